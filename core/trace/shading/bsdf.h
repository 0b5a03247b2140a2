#pragma once

#include "core/trace/shading/surface_point.h"

namespace patina {

/// A direction about +z, with a density in proportion to its cosine.
glm::vec3 cosineDirection(glm::vec2 random);
/// Three axes at right angles, of which the last is `normal`.
glm::mat3 frameAround(glm::vec3 normal);
/// The point of the unit circle at a share of a full turn.
glm::vec2 pointOnCircle(float share);

/// How a surface point scatters the light that comes from all around.
///
/// The viewport splits that light into lobes, and looks each up in a filtered environment. This class has the same
/// lobes with the same shares, and spreads each over the directions by its microfacet distribution. So a lone convex
/// shape looks the same in both.
class Bsdf {
public:
    struct Options {
        float leastRoughness = 0; ///< After a diffuse bounce, blurring the reflections prevents bright specks.
        bool isMatt = false; ///< A reflection that is fainter than the diffuse lobe is added to that lobe.
        float outerIndex = 1; ///< The index of refraction on the side of the surface that is not this glass.
        float indexShift = 0; ///< Where the ray's colour lies in the spectrum: -1 for red, and 1 for blue.
        bool transmits = true; ///< If this is off, the lobe of glass is left out.
        bool entersGlass = false; ///< A transmitted ray bends, as it does not at a thin wall.
        bool leavesGlass = false; ///< The ray is inside solid glass, and meets its back.
        float exitChoice =
            0; ///< A random number from 0 to 1. The back reflects the ray if it is below the reflectance.
    };
    struct Value {
        glm::vec3 reflected{0}; ///< The BSDF, multiplied by the cosine.
        float density = 0; ///< The density with which `sample` chooses the direction.
    };
    struct Sample {
        glm::vec3 direction;
        glm::vec3 weight;
        /// 0 for a sharp lobe, which is too narrow to gain anything from sampling the lights.
        float density;
        bool isThrough; ///< The ray leaves on the far side of the surface.
        float roughness;
        bool isRare = false; ///< Glass has reflected a ray that it could have let through.
    };

    Bsdf(const SurfacePoint& point, const Options& options);

    /// The share of white light that all the lobes return.
    glm::vec3 albedo() const { return m_albedo; }
    bool hasWideLobes() const { return m_wideChance > 0; }
    /// Whether the surface shows mostly a clear image of something else, as a mirror or glass does.
    bool showsClearImage() const;
    /// Whether a direction lies on the far side of the surface, where only a translucent lobe gathers light.
    bool isBehind(glm::vec3 direction) const { return glm::dot(direction, m_frame[2]) < 0; }

    /// Sums the lobes that are not sharp.
    Value evaluate(glm::vec3 direction) const;
    std::optional<Sample> sample(glm::vec2 random) const;

private:
    struct Lobe {
        enum class Kind : std::uint8_t { Diffuse, Translucent, Sheen, Specular, Coat, Transmitted, Exit };

        Kind kind;
        bool isSharp;
        float roughness;
        glm::vec2 alphas;
        glm::vec3 color; ///< Scaled so that the lobe as a whole returns its share.
        float chance;
    };

    void addPhysicalLobes(const SurfacePoint& point, const Options& options);
    void add(Lobe::Kind kind, glm::vec3 share, float roughness = 1, glm::vec2 alphas = glm::vec2(1));
    bool transmits() const;
    const glm::mat3& frameOf(const Lobe& lobe) const { return lobe.kind == Lobe::Kind::Coat ? m_coatFrame : m_frame; }
    Value valueOf(const Lobe& lobe, glm::vec3 direction) const;
    std::optional<Sample> sampleMicrofacet(const Lobe& lobe, glm::vec2 random) const;

    glm::vec3 m_eye;
    glm::mat3 m_frame;
    glm::mat3 m_coatFrame;
    float m_indexRatio = 1; ///< The index on the eye's side over that on the other; 1 for a thin wall.
    float m_exitChoice = 0;
    std::array<Lobe, 6> m_lobes;
    std::size_t m_lobeCount = 0;
    glm::vec3 m_albedo{0};
    float m_wideChance = 0;
};

} // namespace patina
