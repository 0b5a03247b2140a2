uniform bool isBlended;
uniform float alphaCutoff;
uniform int clipPlaneCount;
uniform vec4 clipPlanes[8];

#if TINTS_BEHIND
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 keptOfBehind;
#else
out vec4 result;
#endif

vec3 shaded(Surface surface)
{
#if SHADING == UNLIT
    return surface.color.rgb;
#else
    vec3 eye = towardsEye();
#if SHADING == PHYSICAL
    surface = layered(surface, eye);
#endif
#if IMAGE_LIGHT || LAYERED
    vec3 sum = imageLight(surface, eye);
#else
    vec3 sum = vec3(0.0);
#endif
    for (int light = 0; light < lightCount; ++light)
        sum += reflected(surface, incomingFrom(light), eye);
    return surface.emissiveColor + surface.occlusion * sum;
#endif
}

#if PRIMITIVE == POINTS
// Shape component, 12.4.7: a point with no texture is round and anti-aliased. One of a pixel or two is just those pixels.
float pointCoverage()
{
    if (POINT_COLORS != 0 || vertex.pointSize <= 2.0)
        return 1.0;
    return clamp(vertex.pointSize * (0.5 - distance(gl_PointCoord, vec2(0.5))) + 0.5, 0.0, 1.0);
}
#endif

void main()
{
    Surface surface = textured(surfaceOfThisSide());
#if CLIP_PLANES
    for (int i = 0; i < clipPlaneCount; ++i) {
        if (dot(clipPlanes[i], vec4(vertex.position, 1.0)) < 0.0)
            discard;
    }
#endif

    result = vec4(shaded(surface), isBlended ? surface.color.a : 1.0);
#if PASSES
    result.rgb = mix(clamp(result.rgb, 0.0, 1.0), mixedTextures(passes).rgb, passWeights.y);
#endif
    // As in X_ITE, a physical material is exposed in linear light, and all else in the screen's levels.
    result = clamp(vec4(exposed(result.rgb), result.a), 0.0, 1.0);
#if ENCODES_SRGB
    result.rgb = toSrgb(result.rgb);
#endif

#if HATCHES
    // Shape component, 12.4.3: on top of the finished fill.
    if (isHatched()) {
        result = vec4(exposed(hatchColor), 1.0);
        surface.color.a = 1.0;
    } else if (!isFilled) {
        discard;
    }
#endif
#if DISCARDS
    if (surface.color.a < alphaCutoff)
        discard;
#endif
#if PATTERNED_LINES
    if (!isOnLine())
        discard;
#elif PRIMITIVE == POINTS
    result.a *= pointCoverage();
    if (result.a == 0.0)
        discard;
#endif
    vec3 kept = vec3(0.0);
#if TINTS_BEHIND
    kept = clamp(passes.overWhite.rgb - passes.color.rgb, 0.0, 1.0) * (1.0 - passWeights.x);
    keptOfBehind = vec4(kept, 1.0);
#endif
#if FOG
    result.rgb = mix(fogColor * (1.0 - kept), result.rgb, fogInterpolant(fogDistance()));
#endif
}
