// The frame's exposure and tone map. `exposed` gives what the picture shows for some light, and `unexposed` goes back.

#if TONE_MAPS

#include "shared/tone_mapping.glsl"

uniform float toneGain;
uniform int toneCurve;

vec3 exposed(vec3 light)
{
    return toneMapped(light, toneGain, toneCurve);
}

// Undoes the two steps of neutralCurve in turn. That curve never reaches 1, so white is taken as a little less.
vec3 beforeNeutralCurve(vec3 color)
{
    color = min(color, 0.997);
    float newPeak = max(color.r, max(color.g, color.b));
    if (newPeak > 0.76) {
        float peak = 0.52 + 0.0576 / (1.0 - newPeak);
        float kept = 1.0 / (1.0 + 0.15 * (peak - newPeak));
        color = max(color - newPeak * (1.0 - kept), 0.0) / kept * (peak / newPeak);
    }
    float least = min(color.r, min(color.g, color.b));
    return color + (least < 0.04 ? sqrt(least / 6.25) - least : 0.04);
}

// The positive root of acesCurve's quadratic equation.
vec3 beforeAcesCurve(vec3 color)
{
    vec3 a = 2.51 - 2.43 * color;
    vec3 b = 0.03 - 0.59 * color;
    return (sqrt(b * b + 0.56 * a * color) - b) / (2.0 * a);
}

vec3 unexposed(vec3 shown)
{
    shown = clamp(shown, 0.0, 1.0);
    if (toneCurve == NEUTRAL_CURVE)
        shown = beforeNeutralCurve(shown);
    else if (toneCurve == ACES_CURVE)
        shown = beforeAcesCurve(shown);
    return shown / toneGain;
}

#else

#define exposed(light) (light)
#define unexposed(shown) (shown)

#endif
