// KHR_materials_clearcoat: a second, colourless reflection with a normal of its own, on top of everything.

// "Layering": by the angle of the view alone, so that no energy is gained.
SHARED float coatShare(CONST_REF(Surface) surface, vec3 eye)
{
    return surface.clearcoat * fresnel(vec3(DIELECTRIC_REFLECTANCE), abs(dot(surface.clearcoatNormalTexture, eye))).r;
}

// "Emission".
SHARED void prepareClearcoat(REF(Surface) surface, vec3 eye)
{
    surface.emissiveColor *= 1.0F - coatShare(surface, eye);
}

SHARED void lightClearcoat(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    vec3 normal = surface.clearcoatNormalTexture;
    float cosine = max(dot(normal, ray.direction), 0.0F);
    float share = coatShare(surface, eye);
    response.coat = mix(response.coat, vec3(specularLobe(normal, ray.halfway, cosine, eye, surface.clearcoatRoughness) * cosine), share);
    response.uncovered *= 1.0F - share;
}

SHARED void shareClearcoat(REF(Lobes) lobes, CONST_REF(Surface) surface, vec3 eye)
{
    lobes.coat = coatShare(surface, eye);
    lobes.sheen *= 1.0F - lobes.coat;
    lobes.uncovered *= 1.0F - lobes.coat;
}

#if IS_GLSL
void surroundClearcoat(inout vec3 sum, inout Lobes lobes, Surface surface, vec3 eye)
{
    sum += lobes.coat * mirroredLight(reflect(-eye, surface.clearcoatNormalTexture), surface.clearcoatRoughness);
}
#endif
