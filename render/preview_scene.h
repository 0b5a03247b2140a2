#pragma once

#include "scene/node.h"
#include "view/camera.h"

namespace patina {

enum class PreviewBody : std::uint8_t { Ball, Cube, Plane, Own };

/// A Scene statement with one shape of this Appearance, on a transparent background. It shares the nodes that it is
/// given, and is no part of any document. `geometry` is for PreviewBody::Own.
NodePtr previewScene(const NodePtr& appearance, PreviewBody body, const NodePtr& geometry = nullptr);

/// Looks at a body of these bounds, turned by two angles about the upright and the sideways axis.
Camera previewCamera(const Box& bounds, PreviewBody body, glm::vec2 turn);

} // namespace patina
