// KHR_materials_iridescence, after Belcour and Barla, "A Practical Extension to Microfacet Theory for the Modeling of
// Varying Iridescence", 2017.

SHARED vec3 reflectanceBetween(vec3 above, vec3 below)
{
    vec3 amplitude = (below - above) / (below + above);
    return amplitude * amplitude;
}

// "Analytic Spectral Integration": the colour of a wave that has gone `path` nanometres further. The eye's three curves
// are fitted by four Gaussians, of which the last is X's second peak.
SHARED vec3 interferenceColor(float path, vec3 shift)
{
    const vec4 heights = vec4(5.4856e-13F, 4.4201e-13F, 5.2481e-13F, 9.7470e-14F) / 1.0685e-7F;
    const vec4 centres = vec4(1.6810e6F, 1.7953e6F, 2.2084e6F, 2.2399e6F);
    const vec4 variances = vec4(4.3278e9F, 9.3046e9F, 6.6121e9F, 4.5282e9F);
    const mat3 xyzToRgb = mat3(3.2404542F, -0.9692660F, 0.0556434F, -1.5371385F, 1.8760108F, -0.2040259F, -0.4985314F, 0.0415560F, 1.0572252F);
    float phase = 2.0F * PI * path * 1e-9F;
    vec4 terms = heights * sqrt(2.0F * PI * variances) * cos(centres * phase + vec4(shift, shift.x)) * exp(-variances * phase * phase);
    return xyzToRgb * (vec3(terms) + vec3(terms.w, 0.0F, 0.0F));
}

// "Iridescence Fresnel": all the reflections inside a film on a base, to the second order of interference.
SHARED vec3 filmReflectance(float index, float thickness, vec3 baseReflectance, float cosine)
{
    float cosineInside = sqrt(max(1.0F - (1.0F - cosine * cosine) / (index * index), 0.0F));
    vec3 baseAmplitude = sqrt(clamp(baseReflectance, 0.0F, 0.9999F));
    vec3 baseIndex = (1.0F + baseAmplitude) / (1.0F - baseAmplitude);
    vec3 top = fresnel(reflectanceBetween(vec3(1.0F), vec3(index)), cosine);
    vec3 bottom = fresnel(reflectanceBetween(vec3(index), baseIndex), cosineInside);

    float path = 2.0F * index * thickness * cosineInside;
    vec3 shift = PI + PI * vec3(lessThan(baseIndex, vec3(index)));
    vec3 roundTrip = clamp(top * bottom, 1e-5F, 0.9999F);
    vec3 emerging = (1.0F - top) * (1.0F - top) * bottom / (1.0F - roundTrip);
    vec3 amplitude = 2.0F * (emerging - (1.0F - top));
    vec3 sum = top + emerging + amplitude * sqrt(roundTrip) * interferenceColor(path, shift) +
               amplitude * roundTrip * interferenceColor(2.0F * path, 2.0F * shift);
    return max(sum, 0.0F);
}

SHARED void prepareIridescence(REF(Surface) surface, vec3 eye)
{
    float thickness = mix(surface.iridescenceThicknessMinimum, surface.iridescenceThicknessMaximum, surface.iridescenceThicknessTexture.g);
    float index = max(surface.iridescenceIndexOfRefraction, 1.0F);
    float cosine = min(abs(dot(surface.normal, eye)), 1.0F);
    surface.filmOnDielectric = filmReflectance(index, thickness, surface.reflectance * surface.reflectionWeight, cosine);
    surface.filmOnMetal = filmReflectance(index, thickness, vec3(surface.color), cosine);
    if (thickness <= 0.0F)
        surface.iridescence = 0.0F;
}

SHARED void lightIridescence(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    response.dielectricShare = mix(response.dielectricShare, surface.filmOnDielectric, surface.iridescence);
    response.metalShare = mix(response.metalShare, surface.filmOnMetal, surface.iridescence);
}

SHARED void shareIridescence(REF(Lobes) lobes, CONST_REF(Surface) surface, vec3 eye)
{
    lobes.dielectricShare = mix(lobes.dielectricShare, surface.filmOnDielectric, surface.iridescence);
    lobes.metalShare = mix(lobes.metalShare, surface.filmOnMetal, surface.iridescence);
}
