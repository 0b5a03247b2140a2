// KHR_materials_transmission: the body of a non-metal lets light through, tinted by the base colour.

uniform sampler2D backdrop;

// "Transmission BTDF": a light behind a thin wall shows as its mirror image would be reflected.
void lightTransmission(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    float lobe = specularLobe(surface.normal, ray.halfway, ray.back, eye, surface.roughness) * ray.back;
    response.body = mix(response.body, lobe * surface.color.rgb * surface.transmittance, surface.transmission);
}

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
    // With an index of 1 even a rough surface bends nothing.
    float roughness = surface.roughness * clamp(2.0 * index - 2.0, 0.0, 1.0);
    vec4 behind = blurredBackdrop(exit.xy / exit.w / 2.0 + 0.5, roughness);
    if (behind.a < 0.999)
        behind.rgb += (1.0 - behind.a) * mirroredLight(surface.depth > 0.0 ? inside : -eye, roughness);
    return withoutNearFog(behind.rgb);
}

void surroundTransmission(inout Response response, Surface surface, vec3 eye)
{
    vec3 seen = seenThrough(surface, eye, surface.indexOfRefraction);
    if (surface.indexSpread > 0.0) {
        seen.r = seenThrough(surface, eye, surface.indexOfRefraction - surface.indexSpread).r;
        seen.b = seenThrough(surface, eye, surface.indexOfRefraction + surface.indexSpread).b;
    }
    response.body = mix(response.body, seen * surface.color.rgb * surface.transmittance, surface.transmission);
}
