// Cortona's AdvancedAppearance. Each pass gives back * backgroundFactor + fore * foregroundFactor.

#if PASSES

const int ZERO = 0, ONE = 1, FORE_COLOR = 2, INV_FORE_COLOR = 3, FORE_ALPHA = 4, INV_FORE_ALPHA = 5, BACK_COLOR = 6,
          INV_BACK_COLOR = 7, BACK_ALPHA = 8, INV_BACK_ALPHA = 9;

uniform vec2 passWeights; // materialBlending, and the material's transparency: 0 if all the textures have alpha.

// A shader cannot read what lies behind the shape, so the passes run over black, and blending adds the share of the
// background that they keep. If that share differs between channels, running the passes over white as well finds it.
vec4 passColor = vec4(0.0, 0.0, 0.0, 1.0);
vec4 passOverWhite = vec4(1.0);
float passBehind = 1.0;

vec4 passFactor(int factor, vec4 fore, vec4 back)
{
    vec4 plain = factor < FORE_COLOR ? vec4(0.0) : factor < FORE_ALPHA ? fore : factor < BACK_COLOR ? fore.aaaa : factor < BACK_ALPHA ? back : back.aaaa;
    return factor % 2 == 0 ? plain : 1.0 - plain;
}

void applyPass(int backFactor, int foreFactor, vec4 fore)
{
    fore.a *= 1.0 - passWeights.y;
    vec4 kept = passFactor(backFactor, fore, passColor);
    passColor = clamp(passColor * kept + fore * passFactor(foreFactor, fore, passColor), 0.0, 1.0);
    passOverWhite = passOverWhite * passFactor(backFactor, fore, passOverWhite) + fore * passFactor(foreFactor, fore, passOverWhite);
    passBehind *= backFactor == INV_FORE_ALPHA && TINTS_BEHIND == 0 ? kept.a : 0.0;
}

vec4 mixedTextures()
{
    return vec4(passColor.rgb / max(1.0 - passBehind, 1e-4), 1.0 - passBehind);
}

#endif
