layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 color;
layout(location = 3) in vec4 tangent;
layout(location = 4) in float fogDepth;
#if PRIMITIVE == LINES
layout(location = 5) in vec2 lineProgress;
#else
layout(location = 5) in float partIndex;
#endif
#if COORDINATE_SETS > 0
layout(location = 6) in vec3 coordinates[COORDINATE_SETS];
#endif

#if PART_SURFACES
// For each part its material's vectors, and for an instance then the three rows of its matrix to eye space.
uniform samplerBuffer partTable;
#endif
#if !INSTANCED
uniform mat4 modelToEye;
uniform mat3 normalToEye;
#endif
uniform vec3 pointSizes; // Scale factor, least and greatest.
uniform vec3 pointAttenuation;

out Vertex {
#include "vertex_members.glsl"
} vertex;
#if PRIMITIVE == LINES
out vec2 lineVertexProgress;
#endif

// Shape component, 12.4.7.
float pointSizeAt(float distance)
{
    float attenuation = dot(pointAttenuation, vec3(1.0, distance, distance * distance));
    float size = pointSizes.x / max(attenuation, 1e-12);
    return max(min(max(size, pointSizes.y), pointSizes.z), 1.0) * pixelScale;
}

void main()
{
#if INSTANCED
    int part = gl_InstanceID * (PART_VECTORS + 3);
    int rows = part + PART_VECTORS;
    mat4 modelToEye = transpose(mat4(texelFetch(partTable, rows), texelFetch(partTable, rows + 1),
                                     texelFetch(partTable, rows + 2), vec4(0.0, 0.0, 0.0, 1.0)));
    mat3 axes = mat3(modelToEye);
    float volume = determinant(axes);
    mat3 normalToEye = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) / (volume != 0.0 ? volume : 1.0);
#elif PART_SURFACES
    int part = int(partIndex) * PART_VECTORS;
#endif
#if PART_SURFACES
    for (int i = 0; i < PART_VECTORS; ++i)
        vertex.surface[i] = texelFetch(partTable, part + i);
#endif
    vec4 inEye = modelToEye * vec4(position, 1.0);
    gl_Position = projection * inEye;
    vertex.position = inEye.xyz;
    vertex.normal = normalize(normalToEye * normal);
#if VERTEX_COLORS
    vertex.color = color;
#endif
#if TANGENTS
    vertex.tangent = vec4(mat3(modelToEye) * tangent.xyz, tangent.w * sign(determinant(mat3(modelToEye))));
#endif
#if FOG_DEPTHS
    vertex.fogDepth = fogDepth;
#endif
#if COORDINATE_SETS > 0
    vertex.coordinates = coordinates;
#endif
#if GENERATES_COORDINATES
    vertex.localPosition = position;
    vertex.localNormal = normal;
#endif
#if PRIMITIVE == POINTS
    gl_PointSize = vertex.pointSize = pointSizeAt(length(inEye.xyz));
#elif PRIMITIVE == LINES
    lineVertexProgress = lineProgress;
#endif
}
