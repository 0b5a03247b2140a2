// Shape component, 12.3.4.

// The directions in which a mesh's s and t grow.
SHARED mat2x3 tangentsOfVertex(vec3 normal, vec4 tangent)
{
    vec3 alongS = normalize(vec3(tangent) - normal * dot(normal, vec3(tangent)));
    return mat2x3(alongS, cross(normal, alongS) * (tangent.w < 0.0F ? -1.0F : 1.0F));
}

// The front's normal under a normal map, whose s and t grow along `axes`. It is not a number if those are degenerate.
SHARED vec3 mappedNormal(vec3 normal, mat2x3 axes, vec3 texel, float scale)
{
    vec3 tangent = normalize(axes[0] - normal * dot(normal, axes[0]));
    vec3 bitangent = cross(normal, tangent);
    vec3 bump = (texel * 2.0F - 1.0F) * vec3(scale, scale, 1.0F);
    return normalize(tangent * bump.x + (dot(bitangent, axes[1]) < 0.0F ? -bitangent : bitangent) * bump.y + normal * bump.z);
}
