#if SHADING != UNLIT

// Each light is eight vectors:
//   0  colour times intensity; kind: 0 directional, 1 point, 2 spot
//   1  colour times ambientIntensity; radius
//   2  direction, for a spot in its own frame; beamWidth
//   3  attenuation; cutOffAngle
//   4  location; first shadow map
//   5 to 7  the matrix from eye space to the light's frame; count of shadow maps, shadowIntensity, shadow texel size
#if MANY_LIGHTS || IMAGE_LIGHT || LAYERED
uniform sampler2D lightTable;
#endif
#if MANY_LIGHTS
uniform int lightCount;
#define LIGHT(light, vector) texelFetch(lightTable, ivec2(vector, 2 * BRDF_TABLE_SIDE + light), 0)
#else
const int lightCount = LIGHT_COUNT;
uniform vec4 lightVectors[64];
#define LIGHT(light, vector) lightVectors[8 * light + vector]
#endif

#include "shared/light_falloff.glsl"

#if SHADING == PHYSICAL
uniform bool dimsLamps;
#endif

#if SHADOWS
uniform sampler2DArrayShadow shadowMaps;
uniform mat4 shadowsFromEye[24];

// From 0 in full shadow to 1. `texelSize` is the width of a texel of the map here.
float unshadowedShare(int firstMap, int mapCount, float texelSize, vec3 towardsLight)
{
    // Looking from a little above the surface keeps it from shadowing itself.
    vec3 normal = normalize(vertex.normal);
    vec4 point = vec4(vertex.position + (normal * sign(dot(normal, towardsLight)) * 2.0 + towardsLight) * texelSize, 1.0);
    float share = 1.0;
    for (int map = firstMap; map < firstMap + mapCount; ++map) {
        vec4 clip = shadowsFromEye[map] * point;
        if (clip.w <= 0.0 || max(abs(clip.x), abs(clip.y)) > clip.w * (mapCount > 1 ? 0.99 : 1.0))
            continue;
        vec3 place = min(clip.xyz / clip.w / 2.0 + 0.5, 1.0); // Beyond the far plane is behind all that casts.
        vec2 halfTexel = 0.5 / vec2(textureSize(shadowMaps, 0).xy);
        share = 0.0;
        for (int i = 0; i < 4; ++i)
            share += texture(shadowMaps, vec4(place.xy + (vec2(i & 1, i >> 1) * 2.0 - 1.0) * halfTexel, map, place.z)) / 4.0;
        break;
    }
    return share;
}
#endif

Incoming incomingFrom(int light)
{
    vec4 direct = LIGHT(light, 0), ambient = LIGHT(light, 1), direction = LIGHT(light, 2);
    Incoming incoming = Incoming(-direction.xyz, direct.rgb, ambient.rgb);
    float distanceInEye = 1.0;
    if (PLACED_LIGHTS != 0 && direct.a > 0.5) {
        // Distances and angles are measured in the light's own frame.
        vec3 offset = vertex.position - LIGHT(light, 4).xyz;
        vec3 local = mat3(LIGHT(light, 5).xyz, LIGHT(light, 6).xyz, LIGHT(light, 7).xyz) * offset;
        vec4 attenuation = LIGHT(light, 3);
        float share = falloffAt(local, attenuation.xyz, ambient.a, direct.a > 1.5, direction.xyz, direction.a, attenuation.a);
#if SHADING == PHYSICAL
        share /= dimsLamps ? dot(local, local) : 1.0;
#endif
        distanceInEye = length(offset);
        incoming = Incoming(-offset / distanceInEye, direct.rgb * share, ambient.rgb * share);
    }
#if SHADOWS
    // 19775-1, 17.3.1.
    float unshadowed = unshadowedShare(int(LIGHT(light, 4).a), int(LIGHT(light, 5).a), LIGHT(light, 7).a * distanceInEye, incoming.direction);
    incoming.direct *= mix(1.0, unshadowed, LIGHT(light, 6).a);
#endif
    return incoming;
}

#endif
