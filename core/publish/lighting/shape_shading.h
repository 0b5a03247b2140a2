#pragma once

#include "core/publish/lighting/viewport_light.h"

namespace patina {

/// Some points that stand for a whole mesh. Half are spread by area, and half by triangle, which finds fine parts.
std::vector<RayHit> probesOn(const TracedItem& item, std::size_t count);

/// Whether a cube map can stand in for a material's reflections.
bool canMirrorCube(const TracedMaterial& material);

/// The colours that an unlit copy of a shape must have, to look as the viewport shows it.
///
/// Without a cube they are those seen from the first viewpoint. With one, the viewer adds the reflection for its own
/// camera: it shows `base + gain × cube + rim`, in the screen's levels.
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
    /// A sphere map of the light that the surface mirrors in addition at a slant. It is null if that is faint.
    const QImage& rim() const { return m_rim; }
    /// Whether `gain` varies. Otherwise it is 1.
    bool hasGain() const { return m_hasGain; }

private:
    /// A surface's light, split into what the camera's place does not change, and the share that it mirrors.
    struct Split {
        glm::vec3 matt;
        glm::vec3 share;
        float roughness;
        float coat = 0; ///< The part of `share` that a clear coat mirrors.
        float coatRoughness = 0;
        float tilt = 0; ///< About the angle by which a normal map turns the normal.
        const RayHit* probe = nullptr;
    };

    Split splitAt(const SurfacePoint& point) const;
    glm::vec3 mirroredTowards(glm::vec3 direction, float roughness) const;
    RadianceCube mirrorOf(const Split& model, int side) const;
    void fitCube(std::span<const RayHit> probes, int greatestSide);
    /// The splits are sorted by their shares.
    void fitRim(std::span<const Split> splits);
    /// From 1 where the cube shows a point's reflection, to 0 where that is painted on.
    float suitability(const Split& split) const;
    glm::vec3 levelsWith(const Split& split, glm::vec3 mirrored) const;
    glm::vec4 throughGlass(const SurfacePoint& point, glm::vec3 own) const;

    const ViewportLight& m_light;
    const TracedItem& m_item;
    glm::vec3 m_behind{0}; ///< The mean levels behind glass.
    bool m_isSplit = false;
    float m_roughness = 0; ///< The roughness that the cube is made for.
    glm::vec3 m_dimmest{0}; ///< The least light that a white mirror shows in any direction.
    glm::vec3 m_usual{0};
    glm::vec3 m_usualInCube{0};
    std::vector<QImage> m_cube;
    QImage m_rim;
    bool m_hasGain = false;
};

} // namespace patina
