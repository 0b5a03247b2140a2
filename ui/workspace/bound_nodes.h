#pragma once

#include "core/edit/edit_target.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/key_edits.h"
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
/// The distance to the scene's far side, as the bound fog measures it.
double reachOfScene(Workspace& workspace);
/// The same for what the camera sees. It takes longer to find.
double depthInView(Workspace& workspace);

/// The track that animates the bound background's colours, if there is one.
std::optional<Track> skyTrackOf(Workspace& workspace);

/// Throws EditError.
AtmosphereParts partsInView(Workspace& workspace);
/// Returns nothing where that would throw.
std::optional<AtmosphereParts> editablePartsInView(Workspace& workspace);

/// Calls `refresh` now, and soon after whatever is drawn has changed while the widget shows.
void followScene(Workspace& workspace, QWidget* widget, const std::function<void()>& refresh);

/// Rows for a bound node, which are made again when another is bound.
QWidget* makeBoundForm(Workspace& workspace, Id type, const std::function<void(QVBoxLayout&, const EditTarget&)>& fill);

} // namespace patina
