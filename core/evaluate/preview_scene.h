#pragma once

#include "core/evaluate/body_size.h"
#include "core/evaluate/camera.h"
#include "core/scene/node.h"

namespace patina {

/// The settings store these by number, so a new one goes last.
enum class PreviewBody : std::uint8_t { Ball, Cube, Plane, Own, Part };

/// A Scene statement with one shape of this Appearance, on a transparent background, or for glass a chequered one. It
/// shares the nodes that it is given, and is no part of any document. `geometry` is for PreviewBody::Own. Solid glass
/// is shown on a body of `size`, or without that on one as large as the glass is thick.
NodePtr previewScene(const NodePtr& appearance, PreviewBody body, const NodePtr& geometry = nullptr,
                     std::optional<BodySize> size = {});

/// Looks at a body of these bounds, turned by two angles about the upright and the sideways axis.
Camera previewCamera(const Box& bounds, PreviewBody body, glm::vec2 turn);

} // namespace patina
