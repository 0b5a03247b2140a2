// KHR_materials_anisotropy.

vec3 stretchAxis; // Along which the surface is rougher.
vec3 grooveAxis;

// The directions in which s grows and t falls, as X_ITE has them; so angles run clockwise on the image. Where the mesh
// gives none, as on the side of a flat mapping, any will do.
mat2x3 brushingFrame(vec3 normal)
{
#if TANGENTS
    vec3 alongS = vertex.tangent.xyz - normal * dot(normal, vertex.tangent.xyz);
    if (dot(alongS, alongS) > 0.0) {
        alongS = normalize(alongS);
        return mat2x3(alongS, cross(alongS, normal) * (vertex.tangent.w < 0.0 ? -1.0 : 1.0));
    }
#endif
    vec3 across = normalize(cross(abs(normal.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
    return mat2x3(across, cross(across, normal));
}

void prepareAnisotropy(inout Surface surface, vec3 eye)
{
    vec2 given = surface.anisotropyTexture.rg * 2.0 - 1.0;
    float angle = surface.anisotropyRotation + (given == vec2(0.0) ? 0.0 : atan(given.y, given.x));
    vec3 normal = normalize(vertex.normal);
    stretchAxis = brushingFrame(normal) * vec2(cos(angle), sin(angle));
    grooveAxis = cross(normal, stretchAxis);
    surface.anisotropyStrength *= surface.anisotropyTexture.b;
}

// Burley's distribution. Vectors are along the stretch, the grooves and the normal; `alphas` is for the first two.
float anisotropicDistribution(vec3 halfway, vec2 alphas)
{
    vec3 scaled = halfway / vec3(alphas, 1.0);
    float root = dot(scaled, scaled);
    return 1.0 / max(PI * alphas.x * alphas.y * root * root, 1e-12);
}

float anisotropicVisibility(vec3 light, vec3 eye, vec2 alphas)
{
    vec3 scale = vec3(alphas, 1.0);
    return 0.5 / max(abs(light.z) * length(eye * scale) + abs(eye.z) * length(light * scale), 1e-7);
}

void lightAnisotropy(inout Response response, Surface surface, Ray ray, vec3 eye)
{
    float alpha = alphaOf(surface.roughness);
    vec2 alphas = vec2(mix(alpha, 1.0, surface.anisotropyStrength * surface.anisotropyStrength), alpha);
    mat3 frame = mat3(stretchAxis, grooveAxis, surface.normal);
    response.mirrored = vec3(anisotropicDistribution(ray.halfway * frame, alphas) *
                             anisotropicVisibility(ray.direction * frame, eye * frame, alphas) * ray.front);
}

// "Image-based lighting": one sample of the environment, by a normal that is bent round the grooves to the eye.
void surroundAnisotropy(inout Response response, Surface surface, vec3 eye)
{
    vec3 facing = eye - grooveAxis * dot(grooveAxis, eye);
    float kept = pow(max(1.0 - surface.anisotropyStrength * (1.0 - surface.roughness), 1e-3), 4.0);
    vec3 bent = normalize(mix(facing * inversesqrt(max(dot(facing, facing), 1e-12)), surface.normal, kept));
    response.mirrored = mirroredLight(reflect(-eye, bent), surface.roughness);
}
