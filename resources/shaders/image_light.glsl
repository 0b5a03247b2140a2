#if IMAGE_LIGHT

// Environment lighting, by the split-sum approximation. core/light/split_sum.h computes its two halves.

uniform samplerCube environment;
uniform float lastEnvironmentLevel;
uniform vec3 environmentColor;
uniform vec4 harmonics[9];
uniform mat3 eyeToEnvironment;

// What a surface of this roughness mirrors in a direction. OpenGL's cubes have their front at +z.
vec3 mirroredLight(vec3 direction, float roughness)
{
    float level = roughness * (2.0 - roughness) * lastEnvironmentLevel;
    return textureLod(environment, eyeToEnvironment * direction * vec3(1.0, 1.0, -1.0), level).rgb * environmentColor;
}

// What a matt white surface gives back (Ramamoorthi and Hanrahan, 2001).
vec3 diffuseLight(vec3 normal)
{
    vec3 n = normalize(eyeToEnvironment * normal);
    vec4 sum = harmonics[0] + harmonics[1] * n.y + harmonics[2] * n.z + harmonics[3] * n.x +
               harmonics[4] * (n.x * n.y) + harmonics[5] * (n.y * n.z) + harmonics[6] * (3.0 * n.z * n.z - 1.0) +
               harmonics[7] * (n.x * n.z) + harmonics[8] * (n.x * n.x - n.y * n.y);
    return max(sum.rgb, 0.0);
}

#elif LAYERED

// Glass shows what is behind it even with no environment light, so the layers still need these functions.

vec3 mirroredLight(vec3 direction, float roughness)
{
    return vec3(0.0);
}

vec3 diffuseLight(vec3 normal)
{
    return vec3(0.0);
}

#endif

#if SHADING == PHYSICAL && (IMAGE_LIGHT || LAYERED)
// A BRDF under white light. Table 0 has a scale and a bias for the reflectance head on, and table 1 the sheen's share.
vec2 tableEntry(int table, float normalDotView, float roughness)
{
    vec2 texel = clamp(vec2(sqrt(normalDotView), roughness), 0.0, 1.0) * float(BRDF_TABLE_SIDE - 1) + 0.5;
    texel.y += float(table * BRDF_TABLE_SIDE);
    return textureLod(lightTable, texel / vec2(textureSize(lightTable, 0)), 0.0).rg;
}
#elif IMAGE_LIGHT
// Only the editor's Studio and Sky lighting light a Phong material in this way. Phong shading works in sRGB, so the
// diffuse light is encoded.
vec3 imageLight(Surface surface, vec3 eye)
{
    vec3 mirrored = mirroredLight(reflect(-eye, surface.normal), roughnessOfShininess(surface.shininess));
    return toSrgb(diffuseLight(surface.normal)) * surface.color.rgb + environmentHighlight(surface, mirrored);
}
#endif
