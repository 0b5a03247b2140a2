// The viewport's part of a physical material: it looks up the light of each lobe in the filtered environment.

Surface layered(Surface surface, vec3 eye)
{
    PREPARE_LAYERS(surface, eye)
    return surface;
}

#if IMAGE_LIGHT || LAYERED
vec3 imageLight(Surface surface, vec3 eye)
{
    Lobes lobes = lobesOf(surface, eye);
    vec3 sum = lobes.diffuse * diffuseLight(surface.normal);
    SURROUND_LAYERS(sum, lobes, surface, eye)
    return sum + lobes.specular * mirroredLight(reflect(-eye, surface.normal), surface.roughness);
}
#endif
