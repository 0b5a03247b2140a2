// The three terms of VRML97, 4.14.4, which X3D keeps for Material.

SHARED vec3 ambientTerm(CONST_REF(Surface) surface)
{
    return surface.ambientIntensity * vec3(surface.color);
}

SHARED vec3 diffuseTerm(CONST_REF(Surface) surface, vec3 light)
{
    return vec3(surface.color) * max(dot(surface.normal, light), 0.0F);
}

SHARED vec3 specularTerm(CONST_REF(Surface) surface, vec3 light, vec3 eye)
{
    // GLSL leaves 0 to the power 0 undefined.
    float alignment = dot(surface.normal, normalize(light + eye));
    return alignment > 0.0F ? surface.specularColor * pow(alignment, 128.0F * surface.shininess) : vec3(0.0F);
}

SHARED vec3 reflected(CONST_REF(Surface) surface, CONST_REF(Incoming) incoming, vec3 eye)
{
    return incoming.ambient * ambientTerm(surface) +
           incoming.direct * (diffuseTerm(surface, incoming.direction) + specularTerm(surface, incoming.direction, eye));
}

// Only the editor's Studio and Sky lighting give a Phong material the highlights of an environment.

SHARED float roughnessOfShininess(float shininess)
{
    return pow(2.0F / (128.0F * shininess + 2.0F), 0.25F);
}

// The mirrored light is left linear, so that only bright areas make a highlight.
SHARED vec3 environmentHighlight(CONST_REF(Surface) surface, vec3 mirrored)
{
    return mirrored * 0.3F * surface.specularColor;
}
