#pragma once

#include "core/edit/edit_target.h"
#include "core/edit/environment/atmospheres.h"
#include "ui/workspace/workspace.h"

#include <QTimer>
#include <QWidget>

#include <functional>

class QVBoxLayout;

namespace patina {

// The background, fog or NavigationInfo that the viewport shows. `type` is Background, Fog or NavigationInfo; the first
// stands for TextureBackground too.

/// The binding stack that nodes of the type belong to.
Id stackOf(Id type);
/// The bound node, or a node with default values if none is bound.
const Node& shownNode(Workspace& workspace, Id type);
/// The target for editing the bound node. If none is bound, the first edit adds one. Nothing if the bound node lies in
/// an Inline or a prototype.
std::optional<EditTarget> boundTarget(Workspace& workspace, Id type);
/// The same, but throws EditError for nothing.
EditTarget requiredBoundTarget(Workspace& workspace, Id type);

/// A point's distance from the viewer, as the bound fog measures it.
double fogDistanceTo(Workspace& workspace, glm::vec3 point);
/// The same for many points, during edits that change the scene.
std::function<double(glm::dvec3)> fogMeasure(Workspace& workspace);
/// The distance to the scene's far side, as the bound fog measures it.
double reachOfScene(Workspace& workspace);

/// Throws EditError.
AtmosphereParts partsInView(Workspace& workspace);

/// Calls `refresh` now, and soon after whatever is drawn has changed while the widget shows.
void followScene(Workspace& workspace, QWidget* widget, const std::function<void()>& refresh);

/// Rows for a bound node, which are made again when another is bound.
QWidget* makeBoundForm(Workspace& workspace, Id type, const std::function<void(QVBoxLayout&, const EditTarget&)>& fill);

} // namespace patina
