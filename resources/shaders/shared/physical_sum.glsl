// A physical material under one light, and under light from all around (Shape component, 12.4.6).
//
// The files of layers/ take part by the first word of their functions' names, from the innermost layer out:
//   prepare...(Surface, eye)                  once, before any light
//   light...(Response, Surface, Ray, eye)     for each light
//   share...(Lobes, Surface, eye)             for light from all around
//   surround...(sum, Lobes, Surface, eye)     in the viewport alone, to look up the light of the layer's own lobe

SHARED vec3 reflected(CONST_REF(Surface) surface, CONST_REF(Incoming) incoming, vec3 eye)
{
    float cosine = dot(surface.normal, incoming.direction);
    Ray ray = Ray(incoming.direction, vec3(0.0F), max(cosine, 0.0F), LAYERED != 0 ? max(-cosine, 0.0F) : 0.0F);
    vec3 between = incoming.direction + 2.0F * ray.back * surface.normal + eye;
    ray.halfway = between * inversesqrt(max(dot(between, between), 1e-12F));

    float viewDotHalf = dot(eye, ray.halfway);
    Response response = Response(
        diffuseLobe(vec3(surface.color)) * ray.front,
        vec3(specularLobe(surface.normal, ray.halfway, ray.front, eye, surface.roughness) * ray.front),
        fresnel(surface.reflectance, viewDotHalf) * surface.reflectionWeight, fresnel(vec3(surface.color), viewDotHalf),
        vec3(0.0F), 1.0F);
    LIGHT_LAYERS(response, surface, ray, eye)

    // KHR_materials_specular: the body loses the largest share, or a tinted reflection would tint it the opposite way.
    vec3 lost = mix(vec3(largest(response.dielectricShare)), response.metalShare, surface.metallic);
    vec3 base = response.body * (1.0F - surface.metallic) * (1.0F - lost) +
                response.mirrored * mix(response.dielectricShare, response.metalShare, surface.metallic);
    return incoming.direct * (response.coat + response.uncovered * base);
}

#if IMAGE_LIGHT || LAYERED
// The share of the light that is mirrored, with what bounces more than once between microfacets (Fdez-Aguera, "A
// Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting", 2019).
SHARED vec3 mirroredShare(vec3 headOn, float weight, vec2 brdf, float normalDotView, float roughness)
{
    vec3 slanted = headOn + (max(vec3(1.0F - roughness), headOn) - headOn) * grazingWeight(normalDotView);
    vec3 once = weight * (slanted * brdf.x + brdf.y);
    float escaped = 1.0F - brdf.x - brdf.y;
    vec3 meanFresnel = weight * (headOn + (1.0F - headOn) / 21.0F);
    return once / (1.0F - meanFresnel * escaped);
}

// glTF 2.0, appendix B: a blend of a metal and a dielectric, whose body gets what is not mirrored.
SHARED Lobes lobesOf(CONST_REF(Surface) surface, vec3 eye)
{
    float normalDotView = abs(dot(surface.normal, eye));
    vec2 brdf = tableEntry(0, normalDotView, surface.roughness);
    Lobes lobes = Lobes(
        vec3(surface.color), vec3(0.0F), vec3(0.0F), vec3(0.0F), vec3(0.0F), 0.0F,
        mirroredShare(surface.reflectance, surface.reflectionWeight, brdf, normalDotView, surface.roughness),
        mirroredShare(vec3(surface.color), 1.0F, brdf, normalDotView, surface.roughness), 1.0F);
    SHARE_LAYERS(lobes, surface, eye)

    float body = lobes.uncovered * (1.0F - surface.metallic) * (1.0F - largest(lobes.dielectricShare));
    lobes.diffuse *= body;
    lobes.translucent *= body;
    lobes.transmitted *= body;
    lobes.specular = lobes.uncovered * mix(lobes.dielectricShare, lobes.metalShare, surface.metallic);
    return lobes;
}
#endif
