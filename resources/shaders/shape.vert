layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 color;
layout(location = 3) in vec4 tangent;
layout(location = 4) in float fogDepth;
layout(location = 5) in vec2 lineProgress;
#if COORDINATE_SETS > 0
layout(location = 6) in vec3 coordinates[COORDINATE_SETS];
#endif

uniform mat4 modelToEye;
uniform mat3 normalToEye;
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
