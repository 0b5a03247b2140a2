#pragma once

#include "core/evaluate/camera.h"

namespace patina {

struct DrawItem;
struct FlatScene;
struct Mesh;
struct Occurrence;

// Patina fits the near and far planes to each frame. X_ITE takes them from the file, and so may cut off what shows
// here.

/// Distances ahead of a camera, in its own units.
struct DepthRange {
    float nearest = std::numeric_limits<float>::max();
    float farthest = 0;
};

/// The near and far planes that X_ITE uses. Either node may be null.
DepthRange clipPlanesInXite(const Node* viewpoint, const Node* navigation);

/// The NavigationInfo that goes with a viewpoint: its own, or else the bound one. Either may be null, as may the
/// result.
const Node* navigationFor(const Occurrence* viewpoint, const Occurrence* bound);

/// How far ahead the camera sees, by its own far distance or the NavigationInfo's limit. It is not above 0 if neither
/// sets one.
float visibilityLimitOf(const Camera& camera, const Node* navigation);

/// Measures what a camera sees, one shape at a time.
class DepthGauge {
public:
    /// Only what is nearer than `closeRange` is measured by its mesh.
    DepthGauge(const Camera& camera, float closeRange);

    /// `bounds` holds the item's mesh, which is built only if that box comes close and its radius is within `largest`.
    void add(const FlatScene& flat, const DrawItem& item, const Box& bounds,
             float largest = std::numeric_limits<float>::max());
    /// The nearest point within the close range, and the middle of the farthest shape.
    const DepthRange& seen() const { return m_seen; }

private:
    bool mayBeSeen(const Box& inEye) const;
    void addMesh(const Mesh& mesh, const glm::mat4& toEye);

    glm::dmat4 m_toEye;
    std::array<glm::vec4, 5> m_sides{}; ///< The planes around the view, in eye space, facing inwards.
    float m_closeRange;
    DepthRange m_seen;
};

} // namespace patina
