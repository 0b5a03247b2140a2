#include "core/evaluate/stage_coordinates.h"

#include "core/evaluate/scene_cache.h"

namespace patina {

namespace {

/// 19775-1, 18.4.8.
CoordinateSource generatorMode(const Node& generator)
{
    switch (hashOf(generator.string("mode"))) {
    case hashOf("SPHERE-LOCAL"): return CoordinateSource::SphereLocal;
    case hashOf("CAMERASPACENORMAL"): return CoordinateSource::EyeNormal;
    case hashOf("CAMERASPACEPOSITION"):
    case hashOf("COORD-EYE"): return CoordinateSource::EyePosition;
    case hashOf(worldReflectionMode):
    case hashOf("CAMERASPACEREFLECTIONVECTOR"): return CoordinateSource::EyeReflection;
    case hashOf("COORD"): return CoordinateSource::Local;
    case hashOf("NOISE"): return CoordinateSource::Noise;
    case hashOf("NOISE-EYE"): return CoordinateSource::NoiseEye;
    case hashOf("SPHERE-REFLECT"): return CoordinateSource::Refraction;
    case hashOf("SPHERE-REFLECT-LOCAL"): return CoordinateSource::RefractionLocal;
    default: return CoordinateSource::Sphere;
    }
}

} // namespace

CoordinateSource coordinateSourceOf(const TextureStage& stage, const Mesh& mesh, bool isSprite)
{
    const TextureCoordinates& set = mesh.textureCoordinates[coordinateSetFor(stage, mesh)];
    if (stage.reflects)
        return CoordinateSource::Sphere;
    if (mesh.primitive != Mesh::Primitive::Triangles)
        return isSprite ? CoordinateSource::Sprite : CoordinateSource::Origin;
    if (set.generator)
        return generatorMode(*set.generator);
    // 2D coordinates would read only one line of a cube map, so it is mapped as a reflection.
    const bool isFlatOnCube = stage.texture.isCube() && std::ranges::none_of(set.points, &glm::vec3::z);
    return isFlatOnCube ? CoordinateSource::EyeReflection : CoordinateSource::Given;
}

std::array<glm::vec4, 2> generatorParametersOf(const TextureStage& stage, const Mesh& mesh)
{
    const auto& generator = mesh.textureCoordinates[coordinateSetFor(stage, mesh)].generator;
    std::array<glm::vec4, 2> numbers{};
    for (int n = 0; generator && n < 6 && n < std::ssize(generator->reals("parameter")); ++n)
        numbers[n / 4][n % 4] = static_cast<float>(generator->reals("parameter")[n]);
    return numbers;
}

glm::mat4 stageTransformOf(const TextureStage& stage, const Mesh& mesh, CoordinateSource source,
                           const glm::mat3& eyeToWorld)
{
    using enum CoordinateSource;
    if (source != EyeNormal && source != EyeReflection && source != EyePosition && source != Refraction)
        return stage.transform;
    const auto& generator = mesh.textureCoordinates[coordinateSetFor(stage, mesh)].generator;
    // A generated cube lies along the world's axes.
    if (stage.texture.generated || (generator && generator->string("mode") == worldReflectionMode))
        return stage.transform * glm::mat4(eyeToWorld);
    // X_ITE looks a generator's direction up in OpenGL's cube, whose front is at +z.
    if (stage.texture.isCube() && generator)
        return glm::mat4(glm::mat3({1, 0, 0}, {0, 1, 0}, {0, 0, -1})) * stage.transform;
    return stage.transform;
}

bool decodesSrgb(const ResolvedAppearance& appearance, const TextureStage& stage)
{
    return appearance.colorSpace == ColorSpace::Linear && stage.slot->colorSpace == ColorSpace::Srgb;
}

} // namespace patina
