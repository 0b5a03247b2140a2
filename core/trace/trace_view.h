#pragma once

#include "core/evaluate/camera.h"

#include <QSize>

#include <cstdint>

namespace patina {

/// Depth of field.
struct Lens {
    float focusDistance = 0; ///< How far ahead of the camera all is sharp, in the world's units.
    /// The diameter to which a point at infinity is blurred, as a share of the picture's shorter side. 0 turns it off.
    float blur = 0;

    bool operator==(const Lens&) const = default;
    bool isOn() const { return focusDistance > 0 && blur > 0; }
};

/// What a traced picture shows of a scene.
struct TraceView {
    Camera camera;
    QSize size;
    Lens lens = {};
    bool hasGround = false; ///< Shadows fall on an unseen floor under the scene.
    bool isTransparent = false; ///< The background is left out, also behind glass. Mirrors still show it.
    glm::vec3 emptyColor{0}; ///< The background of a scene that has none.
    float pixelScale = 1; ///< Device pixels in a nominal one, which sizes hatches.
    std::uint32_t seed = 0;

    bool operator==(const TraceView&) const = default;
};

} // namespace patina
