in Vertex {
#include "vertex_members.glsl"
} vertex;

uniform vec4 surfaceVectors[2 * SURFACE_VECTORS]; // The front, and then the back.

vec4 surfaceVector(int first, int index)
{
#if PART_SURFACES
    if (first == 0 && index < PART_VECTORS)
        return vertex.surface[min(index, PART_VECTORS - 1)];
#endif
    return surfaceVectors[first + index];
}

#include "surface.glsl"

// Shape component, 12.2.3: a back face has its own material, if there is one, and the inverted normal.
Surface surfaceOfThisSide()
{
    bool isBack = PRIMITIVE == TRIANGLES && !gl_FrontFacing;
    vec3 normal = normalize(isBack ? -vertex.normal : vertex.normal);
    Surface surface = unpackSurface(0, normal);
#if BACK_SURFACE
    if (isBack)
        surface = unpackSurface(SURFACE_VECTORS, normal);
#endif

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
