// KHR_materials_ior: Fresnel's reflectance head on, from air.
SHARED void prepareIor(REF(Surface) surface, vec3 eye)
{
    float amplitude = (surface.indexOfRefraction - 1.0F) / (surface.indexOfRefraction + 1.0F);
    surface.reflectance = vec3(amplitude * amplitude);
}
