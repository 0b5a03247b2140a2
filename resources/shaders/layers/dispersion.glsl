// KHR_materials_dispersion: the parameter is 20 over Abbe's number, and green lies midway between red and blue.
void prepareDispersion(inout Surface surface, vec3 eye)
{
    surface.indexSpread = (surface.indexOfRefraction - 1.0) * surface.dispersion / 40.0;
}
