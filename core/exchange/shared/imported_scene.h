#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/geometry/box.h"
#include "core/scene/scene.h"

namespace patina {

/// A new Transform with this matrix.
NodePtr transformOf(const glm::dmat4& matrix);
NodePtr framingViewpoint(const Box& bounds);

/// An X3D 4.0 scene of the nodes, with legal names, true components, and the losses as its `readProblems`.
Scene finishedScene(Value::Nodes nodes, const ImportLosses& losses, const QString& path);

} // namespace patina
