// How the textures of a MultiTexture are combined. The numbers are those of Combiner in C++.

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

// 19775-1, table 18.3, for the texel `t` and the second argument `p`.
SHARED vec4 combine(int mode, vec4 t, vec4 p, vec4 previous, vec4 diffuse, vec4 factor)
{
    switch (mode) {
    case MODULATE_2X: return 2.0F * t * p;
    case MODULATE_4X: return 4.0F * t * p;
    case REPLACE: return t;
    case SELECT_PREVIOUS: return p;
    case ADD: return t + p;
    case SUBTRACT: return t - p;
    case ADD_SIGNED: return t + p - 0.5F;
    case ADD_SIGNED_2X: return 2.0F * (t + p - 0.5F);
    case ADD_SMOOTH: return t + (1.0F - t) * p;
    case BLEND_DIFFUSE_ALPHA: return mix(p, t, diffuse.a);
    case BLEND_TEXTURE_ALPHA: return mix(p, t, t.a);
    case BLEND_FACTOR_ALPHA: return mix(p, t, factor.a);
    case BLEND_CURRENT_ALPHA: return mix(p, t, previous.a);
    case MODULATE_ALPHA_ADD_COLOR: return t + t.a * p;
    case MODULATE_INVERSE_ALPHA_ADD_COLOR: return t + (1.0F - t.a) * p;
    case MODULATE_INVERSE_COLOR_ADD_ALPHA: return (1.0F - t) * p + t.a;
    case DOT_PRODUCT_3: return vec4(dot(2.0F * vec3(t) - 1.0F, 2.0F * vec3(p) - 1.0F));
    case OFF: return previous;
    default: return t * p;
    }
}

// 19775-1, table 18.4.
SHARED vec4 secondArgument(int source, vec4 previous, CONST_REF(Surface) bare, vec4 factor)
{
    return source == FROM_DIFFUSE ? bare.color : source == FROM_SPECULAR ? vec4(bare.specularColor, 1.0F) : source == FROM_FACTOR ? factor : previous;
}

// `bare` is the surface before any texture, and `factor` the MultiTexture's colour and alpha.
SHARED vec4 combineStage(CONST_REF(Combiner) combiner, vec4 texel, vec4 previous, CONST_REF(Surface) bare, vec4 factor)
{
    vec4 color = combine(combiner.colorMode, texel, secondArgument(combiner.colorSource, previous, bare, factor), previous, bare.color, factor);
    vec4 alpha = combine(combiner.alphaMode, texel, secondArgument(combiner.alphaSource, previous, bare, factor), previous, bare.color, factor);
    vec4 result = clamp(vec4(vec3(color), alpha.a), 0.0F, 1.0F);
    if (combiner.colorMode == OFF || combiner.function == 0)
        return result;
    return vec4(combiner.function == COMPLEMENT ? 1.0F - vec3(result) : vec3(result.a), result.a); // Table 18.5.
}
