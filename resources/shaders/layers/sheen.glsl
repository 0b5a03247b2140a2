// KHR_materials_sheen. shared/microfacets.glsl has its BRDF.

// "Sheen layering": the share of white light that the fibres give back, and so keep from the base.
SHARED float sheenAlbedo(float cosine, float roughness)
{
    return tableEntry(1, cosine, roughness).r;
}

SHARED void lightSheen(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    float normalDotView = abs(dot(surface.normal, eye));
    float lobe = sheenLobe(dot(surface.normal, ray.halfway), ray.front, normalDotView, surface.sheenRoughness);
    float albedo = max(sheenAlbedo(normalDotView, surface.sheenRoughness), sheenAlbedo(ray.front + ray.back, surface.sheenRoughness));
    response.coat += surface.sheenColor * lobe * ray.front;
    response.uncovered *= 1.0F - largest(surface.sheenColor) * albedo;
}

SHARED void shareSheen(REF(Lobes) lobes, CONST_REF(Surface) surface, vec3 eye)
{
    lobes.sheen = surface.sheenColor * sheenAlbedo(abs(dot(surface.normal, eye)), surface.sheenRoughness);
    lobes.uncovered *= 1.0F - largest(lobes.sheen);
}

#if IS_GLSL
// The lobe is so wide that the environment is read at its blurriest level.
void surroundSheen(inout vec3 sum, inout Lobes lobes, Surface surface, vec3 eye)
{
    sum += lobes.sheen * mirroredLight(reflect(-eye, surface.normal), 1.0);
}
#endif
