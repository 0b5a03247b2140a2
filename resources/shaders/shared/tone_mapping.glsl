// Exposure and tone mapping, with the curves of X_ITE's canvas. The numbers are those of ToneMapping::Curve.

const int NEUTRAL_CURVE = 1, ACES_CURVE = 2;

// Khronos's PBR Neutral curve keeps a base colour's hue, and compresses only what is brighter than 0.76.
SHARED vec3 neutralCurve(vec3 color)
{
    float least = min(color.r, min(color.g, color.b));
    color -= least < 0.08F ? least - 6.25F * least * least : 0.04F;
    float peak = max(color.r, max(color.g, color.b));
    if (peak <= 0.76F)
        return color;
    float newPeak = 1.0F - 0.0576F / (peak - 0.52F);
    return mix(color * (newPeak / peak), vec3(newPeak), 1.0F - 1.0F / (1.0F + 0.15F * (peak - newPeak)));
}

// Narkowicz's fit of the ACES filmic curve.
SHARED vec3 acesCurve(vec3 color)
{
    return color * (2.51F * color + 0.03F) / (color * (2.43F * color + 0.59F) + 0.14F);
}

// Multiplies a colour by the gain, and brings it into the range from 0 to 1.
SHARED vec3 toneMapped(vec3 color, float gain, int curve)
{
    color = max(color * gain, 0.0F);
    if (curve == NEUTRAL_CURVE)
        color = neutralCurve(color);
    else if (curve == ACES_CURVE)
        color = acesCurve(color);
    return min(color, 1.0F);
}
