// KHR_materials_clearcoat: a second, colourless reflection with a normal of its own, on top of everything.

// "Layering": by the angle of the view alone, so that no energy is gained.
float coatShare(Surface surface, vec3 eye)
{
    return surface.clearcoat * fresnel(vec3(DIELECTRIC_REFLECTANCE), abs(dot(surface.clearcoatNormalTexture, eye))).r;
}

void addCoat(inout Response response, vec3 mirrored, float share)
{
    response.coat = mix(response.coat, mirrored, share);
    response.uncovered *= 1.0 - share;
}

// "Emission".
void prepareClearcoat(inout Surface surface, vec3 eye)
{
    surface.emissiveColor *= 1.0 - coatShare(surface, eye);
}

void lightClearcoat(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    vec3 normal = surface.clearcoatNormalTexture;
    float cosine = max(dot(normal, ray.direction), 0.0);
    addCoat(response, vec3(specularLobe(normal, ray.halfway, cosine, eye, surface.clearcoatRoughness) * cosine), coatShare(surface, eye));
}

void surroundClearcoat(inout Response response, Surface surface, vec3 eye)
{
    addCoat(response, mirroredLight(reflect(-eye, surface.clearcoatNormalTexture), surface.clearcoatRoughness), coatShare(surface, eye));
}
