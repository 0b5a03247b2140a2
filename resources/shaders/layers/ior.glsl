// KHR_materials_ior: Fresnel's reflectance head on, from air.
void prepareIor(inout Surface surface, vec3 eye)
{
    float amplitude = (surface.indexOfRefraction - 1.0) / (surface.indexOfRefraction + 1.0);
    surface.reflectance = vec3(amplitude * amplitude);
}
