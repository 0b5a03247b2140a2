// KHR_materials_sheen, after Estevez and Kulla, "Production Friendly Microfacet Sheen BRDF", 2017.

// "Sheen distribution": fibres that stand up from the surface.
float charlieDistribution(float normalDotHalf, float alpha)
{
    return (2.0 + 1.0 / alpha) * pow(max(1.0 - normalDotHalf * normalDotHalf, 1e-9), 0.5 / alpha) / (2.0 * PI);
}

float charlieFit(float x, float alpha)
{
    float weight = (1.0 - alpha) * (1.0 - alpha);
    vec4 k = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), weight);
    return k.x / (1.0 + k.y * pow(max(x, 1e-9), k.z)) + k.w * x + mix(-4.32054, -4.85967, weight);
}

float charlieLambda(float cosine, float alpha)
{
    return exp(cosine < 0.5 ? charlieFit(cosine, alpha) : 2.0 * charlieFit(0.5, alpha) - charlieFit(1.0 - cosine, alpha));
}

// "Sheen visibility".
float charlieVisibility(float normalDotLight, float normalDotView, float alpha)
{
    float hidden = charlieLambda(normalDotView, alpha) + charlieLambda(normalDotLight, alpha);
    return 1.0 / max((1.0 + hidden) * 4.0 * normalDotView * normalDotLight, 1e-7);
}

// "Sheen layering": the share of white light that the fibres give back, and so keep from the base.
float sheenAlbedo(float cosine, float roughness)
{
    return tableEntry(1, cosine, roughness).r;
}

void lightSheen(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    // The fit holds no further down.
    float alpha = pow(max(surface.sheenRoughness, 0.07), 2.0);
    float normalDotView = abs(dot(surface.normal, eye));
    float lobe = charlieDistribution(dot(surface.normal, ray.halfway), alpha) * charlieVisibility(ray.front, normalDotView, alpha);
    float albedo = max(sheenAlbedo(normalDotView, surface.sheenRoughness), sheenAlbedo(ray.front + ray.back, surface.sheenRoughness));
    response.coat += surface.sheenColor * lobe * ray.front;
    response.uncovered *= 1.0 - largest(surface.sheenColor) * albedo;
}

// The lobe is so wide that the environment is read at its blurriest level.
void surroundSheen(inout Response response, Surface surface, vec3 eye)
{
    float albedo = sheenAlbedo(abs(dot(surface.normal, eye)), surface.sheenRoughness);
    response.coat += surface.sheenColor * albedo * mirroredLight(reflect(-eye, surface.normal), 1.0);
    response.uncovered *= 1.0 - largest(surface.sheenColor) * albedo;
}
