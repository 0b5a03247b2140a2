// KHR_materials_diffuse_transmission: some of the scattered light leaves by the other side.

SHARED void lightDiffuseTransmission(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    vec3 through = diffuseLobe(surface.diffuseTransmissionColor) * ray.back * surface.transmittance;
    response.body = mix(response.body, through, surface.diffuseTransmission);
}

SHARED void shareDiffuseTransmission(REF(Lobes) lobes, CONST_REF(Surface) surface, vec3 eye)
{
    lobes.diffuse *= 1.0F - surface.diffuseTransmission;
    lobes.translucent = surface.diffuseTransmission * surface.diffuseTransmissionColor * surface.transmittance;
}

#if IS_GLSL
void surroundDiffuseTransmission(inout vec3 sum, inout Lobes lobes, Surface surface, vec3 eye)
{
    sum += lobes.translucent * diffuseLight(-surface.normal);
}
#endif
