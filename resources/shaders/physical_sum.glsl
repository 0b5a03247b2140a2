// A physical material under one light, and under environment light (Shape component, 12.4.6).
//
// The files of layers/ take part by the first word of their functions' names, from the innermost layer out:
//   void prepare...(inout Surface, vec3 eye)                       once, before any light
//   void light...(inout Response, Surface, Ray, vec3 eye)          for each light
//   void surround...(inout Response, Surface, vec3 eye)            for the environment light

Surface layered(Surface surface, vec3 eye)
{
    PREPARE_LAYERS(surface, eye)
    return surface;
}

vec3 reflected(Surface surface, Incoming incoming, vec3 eye)
{
    float cosine = dot(surface.normal, incoming.direction);
    Ray ray = Ray(incoming.direction, vec3(0.0), max(cosine, 0.0), LAYERED != 0 ? max(-cosine, 0.0) : 0.0);
    vec3 between = incoming.direction + 2.0 * ray.back * surface.normal + eye;
    ray.halfway = between * inversesqrt(max(dot(between, between), 1e-12));

    float viewDotHalf = dot(eye, ray.halfway);
    Response response = Response(
        diffuseLobe(surface.color.rgb) * ray.front,
        vec3(specularLobe(surface.normal, ray.halfway, ray.front, eye, surface.roughness) * ray.front),
        fresnel(surface.reflectance, viewDotHalf) * surface.reflectionWeight, fresnel(surface.color.rgb, viewDotHalf),
        vec3(0.0), 1.0);
    LIGHT_LAYERS(response, surface, ray, eye)

    // KHR_materials_specular: the body loses the largest share, or a tinted reflection would tint it the opposite way.
    vec3 lost = mix(vec3(largest(response.dielectricShare)), response.metalShare, surface.metallic);
    vec3 base = response.body * (1.0 - surface.metallic) * (1.0 - lost) +
                response.mirrored * mix(response.dielectricShare, response.metalShare, surface.metallic);
    return incoming.direct * (response.coat + response.uncovered * base);
}

#if IMAGE_LIGHT || LAYERED
// glTF 2.0, appendix B: a blend of a metal and a dielectric, whose body gets what is not mirrored.
vec3 imageLight(Surface surface, vec3 eye)
{
    float normalDotView = abs(dot(surface.normal, eye));
    vec2 brdf = tableEntry(0, normalDotView, surface.roughness);
    Response response = Response(
        diffuseLight(surface.normal) * surface.color.rgb, mirroredLight(reflect(-eye, surface.normal), surface.roughness),
        mirroredShare(surface.reflectance, surface.reflectionWeight, brdf, normalDotView, surface.roughness),
        mirroredShare(surface.color.rgb, 1.0, brdf, normalDotView, surface.roughness), vec3(0.0), 1.0);
    SURROUND_LAYERS(response, surface, eye)

    vec3 dielectric = response.body * (1.0 - largest(response.dielectricShare)) + response.mirrored * response.dielectricShare;
    return response.coat + response.uncovered * mix(dielectric, response.mirrored * response.metalShare, surface.metallic);
}
#endif
