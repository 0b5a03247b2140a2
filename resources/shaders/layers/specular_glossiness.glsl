// KHR_materials_pbrSpecularGlossiness, as KHR_materials_specular restates it: a non-metal of any reflectance.
void prepareSpecularGlossiness(inout Surface surface, vec3 eye)
{
    surface.reflectance = surface.specularColor;
    surface.roughness = 1.0 - surface.glossiness;
}
