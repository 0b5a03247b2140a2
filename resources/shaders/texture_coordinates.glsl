#if STAGE_COUNT > 0

// As Variant::Coordinates.
const int GIVEN = 0, ORIGIN = 1, SPRITE = 2, SPHERE = 3, SPHERE_LOCAL = 4, EYE_NORMAL = 5, EYE_POSITION = 6,
          EYE_REFLECTION = 7, LOCAL = 8, NOISE = 9, NOISE_EYE = 10, REFRACTION = 11, REFRACTION_LOCAL = 12;

uniform mat4 stageTransforms[STAGE_COUNT];
uniform vec4 generatorParameters[2 * STAGE_COUNT];

#if GENERATES_COORDINATES
vec3 latticeGradient(ivec3 cell, uint seed)
{
    uvec3 bits = uvec3(cell) * uvec3(1597334673u, 3812015801u, 2798796415u);
    bits = ((bits.x ^ bits.y ^ bits.z) + seed) * uvec3(2654435761u, 2246822519u, 3266489917u);
    return vec3(bits >> 16u) / 32767.5 - 1.0;
}

// Perlin's gradient noise, about 0.5.
float perlin(vec3 point, uint seed)
{
    vec3 within = fract(point);
    vec3 weight = within * within * (3.0 - 2.0 * within);
    float sum = 0.0;
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i & 1, (i >> 1) & 1, i >> 2);
        vec3 share = mix(1.0 - weight, weight, vec3(corner));
        sum += share.x * share.y * share.z * dot(latticeGradient(ivec3(floor(point)) + corner, seed), within - vec3(corner));
    }
    return sum + 0.5;
}

// 19775-1, 18.4.8. `p` and `q` hold the generator's six parameters.
vec3 generatedCoordinates(int mode, vec3 normal, vec4 p, vec4 q)
{
    vec3 localNormal = normalize(vertex.localNormal);
    if (mode == SPHERE || mode == SPHERE_LOCAL)
        return vec3((mode == SPHERE ? normal : localNormal).xy / 2.0 + 0.5, 0.0);
    if (mode == EYE_NORMAL)
        return normal;
    if (mode == EYE_REFLECTION)
        return reflect(-towardsEye(), normal);
    if (mode == REFRACTION)
        return refract(-towardsEye(), -normal, p.x);
    if (mode == REFRACTION_LOCAL)
        return refract(normalize(vertex.localPosition - p.yzw), -localNormal, p.x);
    vec3 position = mode == LOCAL || mode == NOISE ? vertex.localPosition : vertex.position;
    if (mode == LOCAL || mode == EYE_POSITION)
        return position;
    position = position * p.xyz + vec3(p.w, q.xy);
    return vec3(perlin(position, 0u), perlin(position, 1u), perlin(position, 2u));
}
#endif

vec3 stageCoordinates(int stage, int source, int set, vec3 normal)
{
    vec3 coordinates = vertex.coordinates[set];
#if PRIMITIVE == POINTS
    coordinates = source == SPRITE ? vec3(gl_PointCoord.x, 1.0 - gl_PointCoord.y, 0.0) : vec3(0.0);
#elif PRIMITIVE == LINES
    coordinates = vec3(0.0);
#elif GENERATES_COORDINATES
    if (source != GIVEN)
        coordinates = generatedCoordinates(source, normal, generatorParameters[2 * stage], generatorParameters[2 * stage + 1]);
#endif
    return (stageTransforms[stage] * vec4(coordinates, 1.0)).xyz;
}

// The directions in which a stage's s and t grow, at right angles to the normal (Shape component, 12.3.4).
mat2x3 tangentsOf(int stage, vec2 st)
{
    vec3 normal = normalize(vertex.normal);
#if TANGENTS
    vec3 alongS = normalize(vertex.tangent.xyz - normal * dot(normal, vertex.tangent.xyz));
    mat2x3 frame = mat2x3(alongS, cross(normal, alongS) * sign(vertex.tangent.w)) * inverse(mat2(stageTransforms[stage]));
#else
    mat2x3 frame = mat2x3(dFdx(vertex.position), dFdy(vertex.position)) * inverse(mat2(dFdx(st), dFdy(st)));
#endif
    vec3 tangent = normalize(frame[0] - normal * dot(normal, frame[0]));
    vec3 bitangent = cross(normal, tangent);
    return mat2x3(tangent, dot(bitangent, frame[1]) < 0.0 ? -bitangent : bitangent);
}

#endif
