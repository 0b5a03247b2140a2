// KHR_materials_anisotropy.

// The directions in which s grows and t falls, as X_ITE has them; so angles run clockwise on the image. Where the mesh
// gives none, as on the side of a flat mapping, any will do.
SHARED mat2x3 brushingFrame(vec3 normal, vec4 tangent)
{
    vec3 alongS = vec3(tangent) - normal * dot(normal, vec3(tangent));
    if (dot(alongS, alongS) > 0.0F) {
        alongS = normalize(alongS);
        return mat2x3(alongS, cross(alongS, normal) * (tangent.w < 0.0F ? -1.0F : 1.0F));
    }
    vec3 across = normalize(cross(abs(normal.y) < 0.99F ? vec3(0.0F, 1.0F, 0.0F) : vec3(1.0F, 0.0F, 0.0F), normal));
    return mat2x3(across, cross(across, normal));
}

SHARED void prepareAnisotropy(REF(Surface) surface, vec3 eye)
{
    vec2 given = vec2(surface.anisotropyTexture) * 2.0F - 1.0F;
    float angle = surface.anisotropyRotation + (given == vec2(0.0F) ? 0.0F : atan(given.y, given.x));
    surface.stretchAxis = brushingFrame(surface.meshNormal, surface.meshTangent) * vec2(cos(angle), sin(angle));
    surface.grooveAxis = cross(surface.meshNormal, surface.stretchAxis);
    surface.anisotropyStrength *= surface.anisotropyTexture.b;
}

// GGX's alpha along the stretch, and along the grooves.
SHARED vec2 stretchedAlphas(CONST_REF(Surface) surface)
{
    float alpha = alphaOf(surface.roughness);
    return vec2(mix(alpha, 1.0F, surface.anisotropyStrength * surface.anisotropyStrength), alpha);
}

SHARED void lightAnisotropy(REF(Response) response, CONST_REF(Surface) surface, CONST_REF(Ray) ray, vec3 eye)
{
    vec2 alphas = stretchedAlphas(surface);
    mat3 frame = mat3(surface.stretchAxis, surface.grooveAxis, surface.normal);
    response.mirrored = vec3(anisotropicDistribution(ray.halfway * frame, alphas) *
                             anisotropicVisibility(ray.direction * frame, eye * frame, alphas) * ray.front);
}

// "Image-based lighting": one sample of the environment, by a normal that is bent round the grooves to the eye, takes
// the place of the plain reflection.
SHARED vec3 brushedNormal(CONST_REF(Surface) surface, vec3 eye)
{
    vec3 facing = eye - surface.grooveAxis * dot(surface.grooveAxis, eye);
    float kept = pow(max(1.0F - surface.anisotropyStrength * (1.0F - surface.roughness), 1e-3F), 4.0F);
    return normalize(mix(facing * inversesqrt(max(dot(facing, facing), 1e-12F)), surface.normal, kept));
}

#if IS_GLSL
void surroundAnisotropy(inout vec3 sum, inout Lobes lobes, Surface surface, vec3 eye)
{
    sum += lobes.specular * mirroredLight(reflect(-eye, brushedNormal(surface, eye)), surface.roughness);
    lobes.specular = vec3(0.0);
}
#endif
