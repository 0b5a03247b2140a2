// KHR_materials_emissive_strength.
void prepareEmissiveStrength(inout Surface surface, vec3 eye)
{
    surface.emissiveColor *= surface.emissiveStrength;
}
