// KHR_materials_pbrSpecularGlossiness, as KHR_materials_specular restates it: a non-metal of any reflectance.
SHARED void prepareSpecularGlossiness(REF(Surface) surface, vec3 eye)
{
    surface.reflectance = surface.specularColor;
    surface.roughness = 1.0F - surface.glossiness;
}
