// A physical material in a page for X3DOM. This code joins X3DOM's own fragment shader, and reads its uniforms.
// core/publish/page/shader_code.cpp puts in the viewport's equations, and defines APPLY_MAPS for the material.

struct Vertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
} vertex;

// The material's numbers, and then two rows of a transform for each map.
uniform vec4 surfaceVectors[SURFACE_VECTORS + 2 * MAP_COUNT];

vec4 surfaceVector(int first, int index)
{
    return surfaceVectors[first + index];
}

// The light's cubes are in the world's axes, and have a gamma of 2.2 because they have only eight bits.
vec3 mirroredLight(vec3 direction, float roughness)
{
    float level = roughness * (2.0 - roughness) * ROUGHEST_LEVEL;
    return LIGHT_PEAK * pow(textureLod(specularEnvironmentMap, mat3(viewMatrixInverse) * direction, level).rgb, vec3(2.2));
}

vec3 diffuseLight(vec3 normal)
{
    return LIGHT_PEAK * pow(texture(diffuseEnvironmentMap, mat3(viewMatrixInverse) * normal).rgb, vec3(2.2));
}

vec2 tableEntry(int table, float normalDotView, float roughness)
{
#if HAS_SHEEN
    if (table == 1)
        return vec2(sheenTableEntry(normalDotView, roughness));
#endif
#if IMAGE_LIGHT
    return texture(brdfMap, vec2(normalDotView, roughness)).rg;
#else
    return vec2(0.0);
#endif
}

{{equations}}

vec2 transformed(int map, vec2 st)
{
    vec3 point = vec3(st, 1.0);
    return vec2(dot(surfaceVectors[SURFACE_VECTORS + 2 * map].xyz, point), dot(surfaceVectors[SURFACE_VECTORS + 2 * map + 1].xyz, point));
}

// The directions in which s and t grow. X3DOM's meshes have no tangents.
mat2x3 axesOf(vec2 st)
{
    return mat2x3(dFdx(vertex.position), dFdy(vertex.position)) * inverse(mat2(dFdx(st), dFdy(st)));
}

vec3 bumpedNormal(vec3 smoothNormal, float scale, vec3 texel, mat2x3 axes)
{
    vec3 normal = mappedNormal(vertex.normal, axes, texel, scale);
    return dot(normal, normal) > 0.5 ? normal * sign(dot(vertex.normal, smoothNormal)) : smoothNormal;
}

#define tangentsOf(map, st) axesOf(st)

// X3DOM passes the base colour. Routes can change its uniforms, so they take the place of the material's numbers.
Surface surfaceAt(vec4 color, vec3 eye)
{
    vertex = Vertex(fragPosition.xyz, normalize(fragNormal), vec4(0.0));
#if TANGENTS
    mat2x3 axes = axesOf(TANGENT_COORDINATES);
    vertex.tangent = vec4(axes[0], dot(cross(vertex.normal, axes[0]), axes[1]));
#endif
    // X3DOM does not tell OpenGL which side is the front of a shape that is not solid.
    bool isBack = SOLID == 0 && dot(cross(dFdx(vertex.position), dFdy(vertex.position)), vertex.normal) < 0.0;
    Surface bare = unpackSurface(0, isBack ? -vertex.normal : vertex.normal);
    bare.color = color;
    bare.emissiveColor = emissiveColor;
    bare.metallic = metallicFactor;
    bare.roughness = 1.0 - shininess;

    Surface surface = bare;
    vec2 at;
    vec4 texel;
    APPLY_MAPS
    return layered(surface, eye);
}

// The kind is 0 for a directional light, 1 for a point and 2 for a spot. A radius of 0 has no end.
Incoming incomingFrom(float kind, vec3 location, vec3 direction, vec3 color, vec3 attenuation, float radius, float intensity,
                      float ambientIntensity, float beamWidth, float cutOffAngle)
{
    if (kind == 0.0)
        return Incoming(-normalize(direction), color * intensity, vec3(0.0));
    vec3 offset = vertex.position - location;
    float share = falloffAt(offset, attenuation, radius > 0.0 ? radius : 1e30, kind == 2.0, direction, beamWidth, cutOffAngle);
    return Incoming(-normalize(offset), color * intensity * share, vec3(0.0));
}
