// Cortona's AdvancedAppearance. Each pass gives back * backgroundFactor + fore * foregroundFactor.

const int ZERO = 0, ONE = 1, FORE_COLOR = 2, INV_FORE_COLOR = 3, FORE_ALPHA = 4, INV_FORE_ALPHA = 5, BACK_COLOR = 6,
          INV_BACK_COLOR = 7, BACK_ALPHA = 8, INV_BACK_ALPHA = 9;

// A shader cannot read what lies behind the shape, so the passes run over black, and blending adds the share of the
// background that they keep. If that share differs between channels, running the passes over white as well finds it.
struct Passes {
    vec4 color;
    vec4 overWhite;
    float behind;
};

SHARED vec4 passFactor(int factor, vec4 fore, vec4 back)
{
    vec4 plain = factor < FORE_COLOR ? vec4(0.0F) : factor < FORE_ALPHA ? fore : factor < BACK_COLOR ? vec4(fore.a) : factor < BACK_ALPHA ? back : vec4(back.a);
    return factor % 2 == 0 ? plain : 1.0F - plain;
}

SHARED vec4 mixedTextures(Passes passes)
{
    return vec4(vec3(passes.color) / max(1.0F - passes.behind, 1e-4F), 1.0F - passes.behind);
}

// Runs one pass, and returns the colour that is to be lit so far. `weights` holds materialBlending, and the material's
// transparency, which is 0 if all the textures have alpha.
SHARED vec4 applyPass(REF(Passes) passes, CONST_REF(Combiner) combiner, vec4 texel, vec3 material, vec2 weights, bool tintsBehind)
{
    // A grey texture takes the material's colour.
    vec4 fore = vec4(combiner.colorMode == REPLACE ? vec3(texel) : vec3(texel) * material, texel.a * (1.0F - weights.y));
    vec4 kept = passFactor(combiner.backFactor, fore, passes.color);
    passes.color = clamp(passes.color * kept + fore * passFactor(combiner.foreFactor, fore, passes.color), 0.0F, 1.0F);
    passes.overWhite = passes.overWhite * passFactor(combiner.backFactor, fore, passes.overWhite) +
                       fore * passFactor(combiner.foreFactor, fore, passes.overWhite);
    passes.behind *= combiner.backFactor == INV_FORE_ALPHA && !tintsBehind ? kept.a : 0.0F;
    return mix(mixedTextures(passes), vec4(material, 1.0F), weights.x);
}
