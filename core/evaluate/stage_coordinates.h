#pragma once

#include "core/evaluate/resolved_appearance.h"

namespace patina {

/// Where a texture stage gets its coordinates. The shaders know these by the same numbers.
enum class CoordinateSource : std::uint8_t {
    Given,
    Origin, ///< Lines and points read one texel.
    Sprite,
    Sphere,
    SphereLocal,
    EyeNormal,
    EyePosition,
    EyeReflection,
    Local,
    Noise,
    NoiseEye,
    Refraction,
    RefractionLocal,
};

/// Castle's own mode of a TextureCoordinateGenerator. It mirrors a cube that is fixed in the world, and whose faces lie
/// as a Background's do.
inline constexpr std::string_view worldReflectionMode = "WORLDSPACEREFLECTIONVECTOR";

CoordinateSource coordinateSourceOf(const TextureStage& stage, const Mesh& mesh, bool isSprite = false);

/// The six parameters of the stage's TextureCoordinateGenerator. Missing ones are 0.
std::array<glm::vec4, 2> generatorParametersOf(const TextureStage& stage, const Mesh& mesh);

/// The matrix from the stage's coordinates to its texture. `eyeToWorld` matters only for a cube that is fixed in the
/// world.
glm::mat4 stageTransformOf(const TextureStage& stage, const Mesh& mesh, CoordinateSource source,
                           const glm::mat3& eyeToWorld);

/// Whether the stage's texels are decoded from sRGB before they are filtered.
bool decodesSrgb(const ResolvedAppearance& appearance, const TextureStage& stage);

} // namespace patina
