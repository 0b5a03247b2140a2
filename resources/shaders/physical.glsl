#if SHADING == PHYSICAL

// The metallic-roughness BRDF of glTF 2.0, appendix B, on the inputs of the Shape component, 12.4.6.

const float DIELECTRIC_REFLECTANCE = 0.04;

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

vec3 reflected(Surface surface, Incoming incoming, vec3 eye)
{
    vec3 halfway = normalize(incoming.direction + eye);
    float normalDotLight = max(dot(surface.normal, incoming.direction), 0.0);
    // A perfect mirror would show a point light nowhere, and divide by zero.
    float alphaSquared = pow(max(surface.roughness, 0.04), 4.0);

    vec3 diffuse = surface.color.rgb * (1.0 - DIELECTRIC_REFLECTANCE) * (1.0 - surface.metallic) / PI;
    float specular = distribution(clamp(dot(surface.normal, halfway), 0.0, 1.0), alphaSquared) *
                     visibility(normalDotLight, abs(dot(surface.normal, eye)), alphaSquared);
    vec3 share = fresnel(mix(vec3(DIELECTRIC_REFLECTANCE), surface.color.rgb, surface.metallic), dot(eye, halfway));
    return normalDotLight > 0.0 ? incoming.direct * normalDotLight * mix(diffuse, vec3(specular), share) : vec3(0.0);
}

#endif

// IEC 61966-2-1.
vec3 toSrgb(vec3 linear)
{
    return mix(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, 12.92 * linear, lessThan(linear, vec3(0.0031308)));
}
