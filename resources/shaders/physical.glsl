#if SHADING == PHYSICAL

// The terms of the metallic-roughness BRDF of glTF 2.0, appendix B. physical_sum.glsl puts them together.

// How one light meets the surface.
struct Ray {
    vec3 direction; // Towards the light.
    vec3 halfway; // Between the eye and the light, or its mirror image if it is behind the surface.
    float front; // The cosine to the normal, or 0 from behind.
    float back; // The same for the other side.
};

// A surface's response to light, split into the terms that layers change.
struct Response {
    vec3 body; // What comes out of a non-metal: scattered, or let through.
    vec3 mirrored; // What a perfect metal would give back.
    vec3 dielectricShare; // The share of `mirrored` that a non-metal gives back.
    vec3 metalShare;
    vec3 coat; // What layers on top add.
    float uncovered; // The share of the other terms that those layers let through.
};

float largest(vec3 color)
{
    return max(color.r, max(color.g, color.b));
}

// A perfect mirror would show a point light nowhere, and divide by zero.
float alphaOf(float roughness)
{
    return pow(max(roughness, 0.04), 2.0);
}

// Schlick's approximation.
vec3 fresnel(vec3 headOn, float viewDotHalf)
{
    return headOn + (1.0 - headOn) * pow(max(1.0 - viewDotHalf, 1e-6), 5.0);
}

// Trowbridge and Reitz's distribution (GGX).
float distribution(float normalDotHalf, float alphaSquared)
{
    float root = normalDotHalf * normalDotHalf * (alphaSquared - 1.0) + 1.0;
    return alphaSquared / (PI * root * root);
}

// Smith's height-correlated masking and shadowing, with the BRDF's denominator.
float visibility(float normalDotLight, float normalDotView, float alphaSquared)
{
    vec2 cosines = vec2(normalDotView, normalDotLight);
    return 0.5 / max(dot(cosines.yx, sqrt(cosines * cosines * (1.0 - alphaSquared) + alphaSquared)), 1e-7);
}

// glTF's specular_brdf.
float specularLobe(vec3 normal, vec3 halfway, float normalDotLight, vec3 eye, float roughness)
{
    float alphaSquared = alphaOf(roughness) * alphaOf(roughness);
    return distribution(clamp(dot(normal, halfway), 0.0, 1.0), alphaSquared) *
           visibility(normalDotLight, abs(dot(normal, eye)), alphaSquared);
}

// Lambert's BRDF, less what the surface has mirrored on the way in.
vec3 diffuseLobe(vec3 color)
{
    return color * (1.0 - DIELECTRIC_REFLECTANCE) / PI;
}

#endif
