// KHR_materials_transmission: the body of a non-metal lets light through, tinted by the base colour.

// "Transmission BTDF": a light behind a thin wall shows as its mirror image would be reflected.
SHARED void lightTransmission(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    float lobe = specularLobe(surface.normal, ray.halfway, ray.back, eye, surface.roughness) * ray.back;
    response.body = mix(response.body, lobe * vec3(surface.color) * surface.transmittance, surface.transmission);
}

SHARED void shareTransmission(REF(Lobes) lobes, CONST_REF(Surface) surface, vec3 eye)
{
    lobes.diffuse *= 1.0F - surface.transmission;
    lobes.translucent *= 1.0F - surface.transmission;
    lobes.transmitted = surface.transmission * vec3(surface.color) * surface.transmittance;
}

// With an index of 1 even a rough surface bends nothing.
SHARED float refractedRoughness(float roughness, float index)
{
    return roughness * clamp(2.0F * index - 2.0F, 0.0F, 1.0F);
}

#if IS_GLSL
uniform sampler2D backdrop;

// Roughness 1 reads the level with one texel for the picture's height. Four taps hide the squares of a coarse level.
vec4 blurredBackdrop(vec2 at, float roughness)
{
    if (roughness <= 0.0)
        return textureLod(backdrop, at, 0.0);
    float level = roughness * log2(viewportSize.y);
    vec2 reach = (exp2(level) - 1.0) / 2.0 / viewportSize;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; ++i)
        sum += textureLod(backdrop, at + reach * (vec2(i & 1, i >> 1) * 2.0 - 1.0), level);
    return sum / 4.0;
}

// The backdrop already has the fog between the eye and the glass, which the glass is about to get again.
vec3 withoutNearFog(vec3 behind)
{
#if FOG
    float left = max(fogInterpolant(fogDistance()), 1e-3);
    return toLinear(clamp((toSrgb(behind) - fogColor * (1.0 - left)) / left, 0.0, 1.0));
#else
    return behind;
#endif
}

// What is seen where the ray leaves the volume, after Snell's law. The environment fills in for a transparent background.
vec3 seenThrough(Surface surface, vec3 eye, float index)
{
    vec3 inside = refract(-eye, faceforward(surface.normal, -eye, surface.normal), 1.0 / max(index, 1.0));
    vec4 exit = projection * vec4(vertex.position + inside * surface.depth, 1.0);
    float roughness = refractedRoughness(surface.roughness, index);
    vec4 behind = blurredBackdrop(exit.xy / exit.w / 2.0 + 0.5, roughness);
    if (behind.a < 0.999)
        behind.rgb += (1.0 - behind.a) * exposed(mirroredLight(surface.depth > 0.0 ? inside : -eye, roughness));
    // The backdrop has already been exposed, and the glass is about to be.
    return unexposed(withoutNearFog(behind.rgb));
}

void surroundTransmission(inout vec3 sum, inout Lobes lobes, Surface surface, vec3 eye)
{
    vec3 seen = seenThrough(surface, eye, surface.indexOfRefraction);
    if (surface.indexSpread > 0.0) {
        seen.r = seenThrough(surface, eye, surface.indexOfRefraction - surface.indexSpread).r;
        seen.b = seenThrough(surface, eye, surface.indexOfRefraction + surface.indexSpread).b;
    }
    sum += lobes.transmitted * seen;
}
#endif
