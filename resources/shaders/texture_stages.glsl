#if STAGE_COUNT > 0

#include "shared/texture_combiners.glsl"

uniform vec4 multiTextureFactor;

vec4 sampleStage(sampler2D stage, vec3 coordinates)
{
    return texture(stage, coordinates.st);
}

// X3D's cube has its front at -z, and OpenGL's at +z.
vec4 sampleStage(samplerCube stage, vec3 direction)
{
    return texture(stage, direction * vec3(1.0, 1.0, -1.0));
}

#if PASSES
#include "shared/cortona.glsl"

uniform vec2 passWeights;
Passes passes = Passes(vec4(0.0, 0.0, 0.0, 1.0), vec4(1.0), 1.0);
#endif

vec3 bumpedNormal(vec3 smoothNormal, float scale, vec3 texel, mat2x3 tangents)
{
    vec3 normal = mappedNormal(normalize(vertex.normal), tangents, texel, scale);
    return any(isnan(normal)) ? smoothNormal : gl_FrontFacing ? normal : -normal;
}

// Shape component, 12.4.5 and 12.4.6.
void applyStage(inout Surface surface, Surface bare, int stage, int use, vec4 texel, vec2 st, Combiner combiner)
{
#if PASSES
    surface.color = applyPass(passes, combiner, texel, bare.color.rgb, passWeights, TINTS_BEHIND != 0);
    return;
#endif
    if (use == COLOR_MAP)
        surface.color = combineStage(combiner, texel, surface.color, bare, multiTextureFactor);
    else if (use == OCCLUSION_MAP)
        surface.occlusion = mix(1.0, texel.r, surface.occlusionStrength);
    else if (use == NORMAL_MAP)
        surface.normal = bumpedNormal(surface.normal, surface.normalScale, texel.rgb, tangentsOf(stage, st));
}

// `multiply` is made from the material table: a semicolon, and then such as `surface.metallic *= texel.b;`.
#define APPLY_STAGE(index, name, use, source, set, combiner, multiply) at = stageCoordinates(index, source, set, bare.normal); texel = sampleStage(name, at); applyStage(surface, bare, index, use, texel, at.st, combiner) multiply

Surface textured(Surface bare)
{
    Surface surface = bare;
    vec3 at;
    vec4 texel;
#if POINT_COLORS
    surface.color = vec4(1.0);
#endif
    FOR_STAGES(APPLY_STAGE)

    // Shape component, 12.4.7.
#if POINT_COLORS == 1
    surface.color = vec4(bare.color.rgb, bare.color.a * surface.color.a);
#elif POINT_COLORS == 3
    surface.color = vec4(surface.color.rgb + bare.color.rgb, bare.color.a * surface.color.a);
#endif
    return surface;
}

#else

Surface textured(Surface bare)
{
    return bare;
}

#endif
