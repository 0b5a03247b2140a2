#pragma once

#include "core/publish/lighting/viewport_light.h"

namespace patina {

/// Some points that stand for a whole mesh. Half are spread by area, and half by triangle, which finds fine parts.
std::vector<RayHit> probesOn(const TracedItem& item, std::size_t count);

/// The colours that an unlit copy of a shape must have, to look as the viewport shows it.
///
/// Without a cube they are those seen from the first viewpoint. With one, the viewer adds the reflection for its own
/// camera: it shows `base + gain × cube`, in the screen's levels.
class ShapeShading {
public:
    struct Sample {
        glm::vec4 base; ///< It is premultiplied by its alpha.
        glm::vec3 gain{1};
    };

    /// `cubeSide` is the greatest side of the cube's faces, or 0 for a viewer with no cube maps. The item must outlive
    /// this object.
    ShapeShading(const ViewportLight& light, const TracedItem& item, std::span<const RayHit> probes, int cubeSide);

    Sample at(const RayHit& hit, bool isBack) const;
    /// The faces in the order of Face. There are none if the reflection is too faint or too even to need them.
    const std::vector<QImage>& cube() const { return m_cube; }
    /// Whether `gain` varies. Otherwise it is 1.
    bool hasGain() const { return m_hasGain; }

private:
    /// A surface's light, split into what the camera's place does not change, and the share that it mirrors.
    struct Split {
        glm::vec3 matt;
        glm::vec3 share;
        float roughness;
    };

    Split splitAt(const SurfacePoint& point) const;
    RadianceCube mirrorOf(float roughness, int side) const;
    void fitCube(std::span<const RayHit> probes, int greatestSide);
    glm::vec3 levelsWith(const Split& split, glm::vec3 mirrored) const;
    glm::vec4 throughGlass(const SurfacePoint& point, glm::vec3 own) const;

    const ViewportLight& m_light;
    const TracedItem& m_item;
    glm::vec3 m_behind{0}; ///< The mean levels behind glass.
    bool m_isSplit = false;
    glm::vec3 m_dimmest{0}; ///< The least light that a white mirror shows in any direction.
    glm::vec3 m_usual{0};
    glm::vec3 m_usualInCube{0};
    std::vector<QImage> m_cube;
    bool m_hasGain = false;
};

} // namespace patina
