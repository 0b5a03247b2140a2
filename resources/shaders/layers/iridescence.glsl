// KHR_materials_iridescence, after Belcour and Barla, "A Practical Extension to Microfacet Theory for the Modeling of
// Varying Iridescence", 2017.

vec3 filmOnDielectric;
vec3 filmOnMetal;

vec3 reflectanceBetween(vec3 above, vec3 below)
{
    vec3 amplitude = (below - above) / (below + above);
    return amplitude * amplitude;
}

// "Analytic Spectral Integration": the colour of a wave that has gone `path` nanometres further. The eye's three curves
// are fitted by four Gaussians, of which the last is X's second peak.
vec3 interferenceColor(float path, vec3 shift)
{
    const vec4 heights = vec4(5.4856e-13, 4.4201e-13, 5.2481e-13, 9.7470e-14) / 1.0685e-7;
    const vec4 centres = vec4(1.6810e6, 1.7953e6, 2.2084e6, 2.2399e6);
    const vec4 variances = vec4(4.3278e9, 9.3046e9, 6.6121e9, 4.5282e9);
    const mat3 xyzToRgb = mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);
    float phase = 2.0 * PI * path * 1e-9;
    vec4 terms = heights * sqrt(2.0 * PI * variances) * cos(centres * phase + shift.xyzx) * exp(-variances * phase * phase);
    return xyzToRgb * (terms.xyz + vec3(terms.w, 0.0, 0.0));
}

// "Iridescence Fresnel": all the reflections inside a film on a base, to the second order of interference.
vec3 filmReflectance(float index, float thickness, vec3 baseReflectance, float cosine)
{
    float cosineInside = sqrt(max(1.0 - (1.0 - cosine * cosine) / (index * index), 0.0));
    vec3 baseAmplitude = sqrt(clamp(baseReflectance, 0.0, 0.9999));
    vec3 baseIndex = (1.0 + baseAmplitude) / (1.0 - baseAmplitude);
    vec3 top = fresnel(reflectanceBetween(vec3(1.0), vec3(index)), cosine);
    vec3 bottom = fresnel(reflectanceBetween(vec3(index), baseIndex), cosineInside);

    float path = 2.0 * index * thickness * cosineInside;
    vec3 shift = PI + PI * vec3(lessThan(baseIndex, vec3(index)));
    vec3 roundTrip = clamp(top * bottom, 1e-5, 0.9999);
    vec3 emerging = (1.0 - top) * (1.0 - top) * bottom / (1.0 - roundTrip);
    vec3 amplitude = 2.0 * (emerging - (1.0 - top));
    vec3 sum = top + emerging + amplitude * sqrt(roundTrip) * interferenceColor(path, shift) +
               amplitude * roundTrip * interferenceColor(2.0 * path, 2.0 * shift);
    return max(sum, 0.0);
}

void prepareIridescence(inout Surface surface, vec3 eye)
{
    float thickness = mix(surface.iridescenceThicknessMinimum, surface.iridescenceThicknessMaximum, surface.iridescenceThicknessTexture.g);
    float index = max(surface.iridescenceIndexOfRefraction, 1.0);
    float cosine = min(abs(dot(surface.normal, eye)), 1.0);
    filmOnDielectric = filmReflectance(index, thickness, surface.reflectance * surface.reflectionWeight, cosine);
    filmOnMetal = filmReflectance(index, thickness, surface.color.rgb, cosine);
    if (thickness <= 0.0)
        surface.iridescence = 0.0;
}

void surroundIridescence(inout Response response, Surface surface, vec3 eye)
{
    response.dielectricShare = mix(response.dielectricShare, filmOnDielectric, surface.iridescence);
    response.metalShare = mix(response.metalShare, filmOnMetal, surface.iridescence);
}

void lightIridescence(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    surroundIridescence(response, surface, eye);
}
