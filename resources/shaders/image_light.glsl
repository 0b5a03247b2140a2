#if IMAGE_LIGHT

// Light from all around, for judging materials. X3D 4.0 has none, so it is only ever a way of viewing.

uniform samplerCube environment;
uniform mat3 eyeToEnvironment;

vec3 surroundings(vec3 direction, float roughness)
{
    return textureLod(environment, eyeToEnvironment * direction * vec3(1.0, 1.0, -1.0), roughness * 5.0).rgb;
}

#if SHADING == PHYSICAL
// The BRDF over a white environment, by the fit in Karis, "Physically Based Shading on Mobile", 2014.
vec3 environmentReflectance(vec3 headOn, float roughness, float normalDotView)
{
    vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    vec2 scaleAndBias = vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * normalDotView)) * r.x + r.y) + r.zw;
    return headOn * scaleAndBias.x + scaleAndBias.y;
}

vec3 imageLight(Surface surface, vec3 eye)
{
    vec3 mirrored = environmentReflectance(mix(vec3(DIELECTRIC_REFLECTANCE), surface.color.rgb, surface.metallic), surface.roughness, abs(dot(surface.normal, eye)));
    return surroundings(surface.normal, 1.0) * surface.color.rgb * (1.0 - DIELECTRIC_REFLECTANCE) * (1.0 - surface.metallic) +
           surroundings(reflect(-eye, surface.normal), surface.roughness) * mirrored;
}
#else
// Material converts no colours, so it takes the surroundings as they are shown. Only what is bright makes a highlight.
vec3 imageLight(Surface surface, vec3 eye)
{
    float roughness = pow(2.0 / (128.0 * surface.shininess + 2.0), 0.25);
    return toSrgb(surroundings(surface.normal, 1.0)) * surface.color.rgb + surroundings(reflect(-eye, surface.normal), roughness) * 0.3 * surface.specular;
}
#endif

#endif
