// KHR_materials_dispersion: the parameter is 20 over Abbe's number, and green lies midway between red and blue.
SHARED void prepareDispersion(REF(Surface) surface, vec3 eye)
{
    surface.indexSpread = (surface.indexOfRefraction - 1.0F) * surface.dispersion / 40.0F;
}
