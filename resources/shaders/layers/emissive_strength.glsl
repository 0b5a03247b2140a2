// KHR_materials_emissive_strength.
SHARED void prepareEmissiveStrength(REF(Surface) surface, vec3 eye)
{
    surface.emissiveColor *= surface.emissiveStrength;
}
