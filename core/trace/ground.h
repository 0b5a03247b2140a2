#pragma once

#include "core/trace/sampler.h"
#include "core/trace/visibility.h"

namespace patina {

/// The height of the lowest point that is not clipped, in the coordinates of a snapshot that has items.
float lowestPointOf(const SceneSnapshot& snapshot);

/// An unseen floor under the scene, which shows only the shadows that fall on it.
class Ground {
public:
    explicit Ground(const Visibility& visibility);

    /// The part of the floor that can be in shadow. The shadow fades out towards its rim, so that a picture never cuts
    /// it off. It is empty for an empty scene.
    const Box& area() const { return m_area; }
    /// Where a ray from above meets that area.
    std::optional<glm::vec3> pointOn(const Ray& ray) const;
    /// One estimate of the share of the light that the scene keeps from a point of the floor.
    float shadowAt(glm::vec3 point, glm::vec2 random) const;

private:
    float fadeAt(glm::vec3 point) const;

    const Visibility& m_visibility;
    Box m_footprint;
    float m_reach = 0; ///< How far the area extends beyond the footprint.
    Box m_area;
    std::uint32_t m_scope = nowhere; ///< The floor has the lights of the largest shape.
    std::optional<DirectionSampler> m_sky; ///< By the light that each direction gives to the floor.
};

} // namespace patina
