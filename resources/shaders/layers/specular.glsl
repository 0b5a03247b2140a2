// KHR_materials_specular. glTF's colour may exceed 1, which X_ITE writes as specularStrength.
SHARED void prepareSpecular(REF(Surface) surface, vec3 eye)
{
    surface.reflectance = min(surface.reflectance * surface.specularColor * surface.specularStrength, 1.0F);
    surface.reflectionWeight = surface.specular;
}
