#if SHADING == PHONG

// The three terms of VRML97, 4.14.4, which X3D keeps for Material.

vec3 ambientTerm(Surface surface)
{
    return surface.ambientIntensity * surface.color.rgb;
}

vec3 diffuseTerm(Surface surface, vec3 light)
{
    return surface.color.rgb * max(dot(surface.normal, light), 0.0);
}

vec3 specularTerm(Surface surface, vec3 light, vec3 eye)
{
    // GLSL leaves 0 to the power 0 undefined.
    float alignment = dot(surface.normal, normalize(light + eye));
    return alignment > 0.0 ? surface.specularColor * pow(alignment, 128.0 * surface.shininess) : vec3(0.0);
}

vec3 reflected(Surface surface, Incoming incoming, vec3 eye)
{
    return incoming.ambient * ambientTerm(surface) +
           incoming.direct * (diffuseTerm(surface, incoming.direction) + specularTerm(surface, incoming.direction, eye));
}

#endif
