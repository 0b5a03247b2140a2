// The code that comes before this file defines `vertex` and `surfaceVector`.

// A material's parameters at one point, after its textures. core/trace/shading/brdf.h has the same members.
struct Surface {
    vec4 color; // Diffuse, base or unlit colour, and opacity.
    SURFACE_PARAMETERS // One for each other row of the material table, such as `float roughness;`.
    float occlusion;
    vec3 normal;

    // Values that some layers compute, and other layers read.
    vec3 reflectance; // The non-metal's reflectance at normal incidence.
    float reflectionWeight; // Scales all that the non-metal mirrors.
    float depth; // How far light goes inside, in eye space.
    vec3 transmittance; // The share of the light that is left after that distance.
    float indexSpread; // From green's index of refraction to blue's.
#if LAYERED
    vec3 meshNormal; // The front's normal, before any normal map.
    vec4 meshTangent; // Zero if the mesh has no tangents.
    vec3 stretchAxis; // A brushed surface is rougher along this axis.
    vec3 grooveAxis;
    vec3 filmOnDielectric; // What an iridescent film reflects.
    vec3 filmOnMetal;
#endif
};

const float DIELECTRIC_REFLECTANCE = 0.04;

Surface unpackSurface(int first, vec3 normal)
{
    Surface surface;
    surface.color = surfaceVector(first, 0);
    surface.normal = normal;
    UNPACK_PARAMETERS
    surface.occlusion = 1.0;
    surface.reflectance = vec3(DIELECTRIC_REFLECTANCE);
    surface.reflectionWeight = 1.0;
    surface.depth = 0.0;
    surface.transmittance = vec3(1.0);
    surface.indexSpread = 0.0;
#if LAYERED
    surface.meshNormal = normalize(vertex.normal);
#if TANGENTS
    surface.meshTangent = vertex.tangent;
#else
    surface.meshTangent = vec4(0.0);
#endif
#endif
    return surface;
}
