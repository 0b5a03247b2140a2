// The terms of the metallic-roughness BRDF of glTF 2.0, appendix B, and those that its extensions add.

SHARED float largest(vec3 color)
{
    return max(color.r, max(color.g, color.b));
}

// A perfect mirror would show a point light nowhere, and divide by zero.
SHARED float alphaOf(float roughness)
{
    return max(roughness, 0.04F) * max(roughness, 0.04F);
}

// Schlick's weight: 0 head on, and 1 at a grazing angle.
SHARED float grazingWeight(float cosine)
{
    float slant = max(1.0F - cosine, 0.0F);
    return slant * slant * slant * slant * slant;
}

// Schlick's approximation.
SHARED vec3 fresnel(vec3 headOn, float viewDotHalf)
{
    return headOn + (1.0F - headOn) * grazingWeight(viewDotHalf);
}

// Trowbridge and Reitz's distribution (GGX).
SHARED float distribution(float normalDotHalf, float alphaSquared)
{
    float root = normalDotHalf * normalDotHalf * (alphaSquared - 1.0F) + 1.0F;
    return alphaSquared / (PI * root * root);
}

// Smith's height-correlated masking and shadowing, with the BRDF's denominator.
SHARED float visibility(float normalDotLight, float normalDotView, float alphaSquared)
{
    vec2 cosines = vec2(normalDotView, normalDotLight);
    vec2 lengths = sqrt(cosines * cosines * (1.0F - alphaSquared) + alphaSquared);
    return 0.5F / max(normalDotLight * lengths.x + normalDotView * lengths.y, 1e-7F);
}

// glTF's specular_brdf.
SHARED float specularLobe(vec3 normal, vec3 halfway, float normalDotLight, vec3 eye, float roughness)
{
    float alphaSquared = alphaOf(roughness) * alphaOf(roughness);
    return distribution(clamp(dot(normal, halfway), 0.0F, 1.0F), alphaSquared) *
           visibility(normalDotLight, abs(dot(normal, eye)), alphaSquared);
}

// Burley's distribution, of KHR_materials_anisotropy. Vectors are along the stretch, the grooves and the normal;
// `alphas` is for the first two.
SHARED float anisotropicDistribution(vec3 halfway, vec2 alphas)
{
    vec3 scaled = halfway / vec3(alphas, 1.0F);
    float root = dot(scaled, scaled);
    return 1.0F / max(PI * alphas.x * alphas.y * root * root, 1e-12F);
}

SHARED float anisotropicVisibility(vec3 light, vec3 eye, vec2 alphas)
{
    vec3 scale = vec3(alphas, 1.0F);
    return 0.5F / max(abs(light.z) * length(eye * scale) + abs(eye.z) * length(light * scale), 1e-7F);
}

// KHR_materials_sheen, after Estevez and Kulla, "Production Friendly Microfacet Sheen BRDF", 2017.

// "Sheen distribution": fibres that stand up from the surface.
SHARED float charlieDistribution(float normalDotHalf, float alpha)
{
    return (2.0F + 1.0F / alpha) * pow(max(1.0F - normalDotHalf * normalDotHalf, 1e-9F), 0.5F / alpha) / (2.0F * PI);
}

SHARED float charlieFit(float x, float alpha)
{
    float weight = (1.0F - alpha) * (1.0F - alpha);
    vec4 k = mix(vec4(21.5473F, 3.82987F, 0.19823F, -1.97760F), vec4(25.3245F, 3.32435F, 0.16801F, -1.27393F), weight);
    return k.x / (1.0F + k.y * pow(max(x, 1e-9F), k.z)) + k.w * x + mix(-4.32054F, -4.85967F, weight);
}

SHARED float charlieLambda(float cosine, float alpha)
{
    return exp(cosine < 0.5F ? charlieFit(cosine, alpha) : 2.0F * charlieFit(0.5F, alpha) - charlieFit(1.0F - cosine, alpha));
}

// "Sheen visibility".
SHARED float charlieVisibility(float normalDotLight, float normalDotView, float alpha)
{
    float hidden = charlieLambda(normalDotView, alpha) + charlieLambda(normalDotLight, alpha);
    return 1.0F / max((1.0F + hidden) * 4.0F * normalDotView * normalDotLight, 1e-7F);
}

// The fit holds for no smaller roughness.
SHARED float sheenAlphaOf(float roughness)
{
    return max(roughness, 0.07F) * max(roughness, 0.07F);
}

// The BRDF of a white sheen.
SHARED float sheenLobe(float normalDotHalf, float normalDotLight, float normalDotView, float roughness)
{
    float alpha = sheenAlphaOf(roughness);
    return charlieDistribution(normalDotHalf, alpha) * charlieVisibility(normalDotLight, normalDotView, alpha);
}
