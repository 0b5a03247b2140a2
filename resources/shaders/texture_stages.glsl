#if STAGE_COUNT > 0

// As Combiner.
const int MODULATE = 0, MODULATE_2X = 1, MODULATE_4X = 2, REPLACE = 3, SELECT_PREVIOUS = 4, ADD = 5, SUBTRACT = 6,
          ADD_SIGNED = 7, ADD_SIGNED_2X = 8, ADD_SMOOTH = 9, BLEND_DIFFUSE_ALPHA = 10, BLEND_TEXTURE_ALPHA = 11,
          BLEND_FACTOR_ALPHA = 12, BLEND_CURRENT_ALPHA = 13, MODULATE_ALPHA_ADD_COLOR = 14,
          MODULATE_INVERSE_ALPHA_ADD_COLOR = 15, MODULATE_INVERSE_COLOR_ADD_ALPHA = 16, DOT_PRODUCT_3 = 17, OFF = 18;
const int FROM_PREVIOUS = 0, FROM_DIFFUSE = 1, FROM_SPECULAR = 2, FROM_FACTOR = 3;
const int COMPLEMENT = 1, ALPHA_REPLICATE = 2;

struct Combiner {
    int colorMode;
    int alphaMode;
    int colorSource;
    int alphaSource;
    int function;
    int backFactor;
    int foreFactor;
};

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

// 19775-1, table 18.3, for the texel `t` and the second argument `p`.
vec4 combine(int mode, vec4 t, vec4 p, vec4 previous, vec4 diffuse)
{
    switch (mode) {
    case MODULATE_2X: return 2.0 * t * p;
    case MODULATE_4X: return 4.0 * t * p;
    case REPLACE: return t;
    case SELECT_PREVIOUS: return p;
    case ADD: return t + p;
    case SUBTRACT: return t - p;
    case ADD_SIGNED: return t + p - 0.5;
    case ADD_SIGNED_2X: return 2.0 * (t + p - 0.5);
    case ADD_SMOOTH: return t + (1.0 - t) * p;
    case BLEND_DIFFUSE_ALPHA: return mix(p, t, diffuse.a);
    case BLEND_TEXTURE_ALPHA: return mix(p, t, t.a);
    case BLEND_FACTOR_ALPHA: return mix(p, t, multiTextureFactor.a);
    case BLEND_CURRENT_ALPHA: return mix(p, t, previous.a);
    case MODULATE_ALPHA_ADD_COLOR: return t + t.a * p;
    case MODULATE_INVERSE_ALPHA_ADD_COLOR: return t + (1.0 - t.a) * p;
    case MODULATE_INVERSE_COLOR_ADD_ALPHA: return (1.0 - t) * p + t.a;
    case DOT_PRODUCT_3: return vec4(dot(2.0 * t.rgb - 1.0, 2.0 * p.rgb - 1.0));
    case OFF: return previous;
    default: return t * p;
    }
}

// 19775-1, table 18.4.
vec4 secondArgument(int source, vec4 previous, Surface bare)
{
    return source == FROM_DIFFUSE ? bare.color : source == FROM_SPECULAR ? vec4(bare.specularColor, 1.0) : source == FROM_FACTOR ? multiTextureFactor : previous;
}

vec4 combineStage(Combiner combiner, vec4 texel, vec4 previous, Surface bare)
{
    vec4 result = vec4(combine(combiner.colorMode, texel, secondArgument(combiner.colorSource, previous, bare), previous, bare.color).rgb,
                       combine(combiner.alphaMode, texel, secondArgument(combiner.alphaSource, previous, bare), previous, bare.color).a);
    result = clamp(result, 0.0, 1.0);
    if (combiner.colorMode != OFF && combiner.function != 0) // Table 18.5.
        result.rgb = combiner.function == COMPLEMENT ? 1.0 - result.rgb : result.aaa;
    return result;
}

// Shape component, 12.3.4.
vec3 bumpedNormal(vec3 smoothNormal, float scale, vec3 texel, mat2x3 tangents)
{
    vec3 bump = (texel * 2.0 - 1.0) * vec3(scale, scale, 1.0);
    vec3 normal = normalize(tangents * bump.xy + normalize(vertex.normal) * bump.z);
    return any(isnan(normal)) ? smoothNormal : gl_FrontFacing ? normal : -normal;
}

// Shape component, 12.4.5 and 12.4.6.
void applyStage(inout Surface surface, Surface bare, int stage, int use, vec4 texel, vec2 st, Combiner combiner)
{
#if PASSES
    // A grey texture takes the material's colour.
    applyPass(combiner.backFactor, combiner.foreFactor, combiner.colorMode == REPLACE ? texel : vec4(texel.rgb * bare.color.rgb, texel.a));
    surface.color = mix(mixedTextures(), vec4(bare.color.rgb, 1.0), passWeights.x);
    return;
#endif
    if (use == COLOR_MAP)
        surface.color = combineStage(combiner, texel, surface.color, bare);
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
