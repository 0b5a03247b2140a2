#if STAGE_COUNT > 0

// As CoordinateSource.
const int GIVEN = 0, SPRITE = 2;

uniform mat4 stageTransforms[STAGE_COUNT];
uniform vec4 generatorParameters[2 * STAGE_COUNT];

#include "shared/normal_mapping.glsl"
#if GENERATES_COORDINATES
#include "shared/generated_coordinates.glsl"
#endif

vec3 stageCoordinates(int stage, int source, int set, vec3 normal)
{
    vec3 coordinates = vertex.coordinates[set];
#if PRIMITIVE == POINTS
    coordinates = source == SPRITE ? vec3(gl_PointCoord.x, 1.0 - gl_PointCoord.y, 0.0) : vec3(0.0);
#elif PRIMITIVE == LINES
    coordinates = vec3(0.0);
#elif GENERATES_COORDINATES
    GeneratorInput point = GeneratorInput(vertex.position, normal, towardsEye(), vertex.localPosition, normalize(vertex.localNormal));
    if (source != GIVEN)
        coordinates = generatedCoordinates(source, point, generatorParameters[2 * stage], generatorParameters[2 * stage + 1]);
#endif
    return (stageTransforms[stage] * vec4(coordinates, 1.0)).xyz;
}

// The directions in which a stage's s and t grow.
mat2x3 tangentsOf(int stage, vec2 st)
{
#if TANGENTS
    return tangentsOfVertex(normalize(vertex.normal), vertex.tangent) * inverse(mat2(stageTransforms[stage]));
#else
    return mat2x3(dFdx(vertex.position), dFdy(vertex.position)) * inverse(mat2(dFdx(st), dFdy(st)));
#endif
}

#endif
