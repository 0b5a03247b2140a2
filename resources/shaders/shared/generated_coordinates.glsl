// The modes that a TextureCoordinateGenerator has, numbered as in CoordinateSource.
const int SPHERE = 3, SPHERE_LOCAL = 4, EYE_NORMAL = 5, EYE_POSITION = 6, EYE_REFLECTION = 7, LOCAL = 8, NOISE = 9,
          REFRACTION = 11, REFRACTION_LOCAL = 12;

SHARED vec3 latticeGradient(ivec3 cell, uint seed)
{
    uvec3 bits = uvec3(cell) * uvec3(1597334673u, 3812015801u, 2798796415u);
    bits = ((bits.x ^ bits.y ^ bits.z) + seed) * uvec3(2654435761u, 2246822519u, 3266489917u);
    return vec3(bits >> 16u) / 32767.5F - 1.0F;
}

// Perlin's gradient noise, about 0.5.
SHARED float perlin(vec3 point, uint seed)
{
    vec3 within = point - floor(point);
    vec3 weight = within * within * (3.0F - 2.0F * within);
    float sum = 0.0F;
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i & 1, (i >> 1) & 1, i >> 2);
        vec3 share = mix(1.0F - weight, weight, vec3(corner));
        sum += share.x * share.y * share.z * dot(latticeGradient(ivec3(floor(point)) + corner, seed), within - vec3(corner));
    }
    return sum + 0.5F;
}

// Where a point lies in the eye's frame, and in its shape's own. The directions have unit length.
struct GeneratorInput {
    vec3 position;
    vec3 normal;
    vec3 towardsEye;
    vec3 localPosition;
    vec3 localNormal;
};

// 19775-1, 18.4.8. `p` and `q` hold the generator's six parameters.
SHARED vec3 generatedCoordinates(int mode, GeneratorInput point, vec4 p, vec4 q)
{
    if (mode == SPHERE || mode == SPHERE_LOCAL)
        return vec3(vec2(mode == SPHERE ? point.normal : point.localNormal) / 2.0F + 0.5F, 0.0F);
    if (mode == EYE_NORMAL)
        return point.normal;
    if (mode == EYE_REFLECTION)
        return reflect(-point.towardsEye, point.normal);
    if (mode == REFRACTION)
        return refract(-point.towardsEye, -point.normal, p.x);
    if (mode == REFRACTION_LOCAL)
        return refract(normalize(point.localPosition - vec3(p.y, p.z, p.w)), -point.localNormal, p.x);
    vec3 position = mode == LOCAL || mode == NOISE ? point.localPosition : point.position;
    if (mode == LOCAL || mode == EYE_POSITION)
        return position;
    position = position * vec3(p) + vec3(p.w, q.x, q.y);
    return vec3(perlin(position, 0u), perlin(position, 1u), perlin(position, 2u));
}
