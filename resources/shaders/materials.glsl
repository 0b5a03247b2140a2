in Vertex vertex;

// A material's parameters at one point, after its textures.
struct Surface {
    vec4 color; // Diffuse, base or unlit colour, and opacity.
    vec3 emissive;
    vec3 ambient;
    vec3 specular;
    float shininess;
    float metallic;
    float roughness;
    float occlusionStrength;
    float normalScale;
    float occlusion;
    vec3 normal;
};

uniform vec4 surfaceVectors[8]; // Four for the front, then four for the back.

Surface unpackSurface(vec4 a, vec4 b, vec4 c, vec4 d)
{
    return Surface(a, b.rgb, vec3(b.a), c.rgb, c.a, d.x, d.y, d.z, d.w, 1.0, vec3(0.0));
}

// Shape component, 12.2.3: a back face has its own material, if there is one, and the inverted normal.
Surface surfaceOfThisSide()
{
    bool isBack = PRIMITIVE == TRIANGLES && !gl_FrontFacing;
    Surface surface = unpackSurface(surfaceVectors[0], surfaceVectors[1], surfaceVectors[2], surfaceVectors[3]);
#if BACK_SURFACE
    if (isBack)
        surface = unpackSurface(surfaceVectors[4], surfaceVectors[5], surfaceVectors[6], surfaceVectors[7]);
#endif
    surface.normal = normalize(isBack ? -vertex.normal : vertex.normal);

    // 12.4.10: Color replaces the colour, and ColorRGBA the opacity too.
#if VERTEX_ALPHA
    surface.color = vertex.color;
#elif VERTEX_COLORS
    surface.color.rgb = vertex.color.rgb;
#endif
    return surface;
}

vec3 towardsEye()
{
    return projection[3][3] != 0.0 ? vec3(0.0, 0.0, 1.0) : -normalize(vertex.position);
}
