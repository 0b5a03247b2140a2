// KHR_materials_diffuse_transmission: some of the scattered light leaves by the other side.

void lightDiffuseTransmission(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    vec3 through = diffuseLobe(surface.diffuseTransmissionColor) * ray.back * surface.transmittance;
    response.body = mix(response.body, through, surface.diffuseTransmission);
}

void surroundDiffuseTransmission(inout Response response, Surface surface, vec3 eye)
{
    vec3 through = diffuseLight(-surface.normal) * surface.diffuseTransmissionColor * surface.transmittance;
    response.body = mix(response.body, through, surface.diffuseTransmission);
}
