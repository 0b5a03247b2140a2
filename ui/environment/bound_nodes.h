#pragma once

#include "edit/subject.h"
#include "workspace.h"

#include <QTimer>
#include <QWidget>

#include <functional>

class QVBoxLayout;

namespace patina {

// The background, fog or NavigationInfo that the viewport shows. `type` is Background, Fog or NavigationInfo; the first
// stands for TextureBackground too.

/// The kind of bindable node that the type competes with.
Id stackOf(Id type);
/// With none bound, a default one.
const Node& shownNode(Workspace& workspace, Id type);
/// With none bound, one that the first edit makes. Nothing where it lies in an Inline or a prototype.
std::optional<Subject> boundSubject(Workspace& workspace, Id type);
/// The same, but throws EditError for nothing.
Subject editedSubject(Workspace& workspace, Id type);

/// A point's distance from the viewer, as the bound fog measures it.
double fogDistanceTo(Workspace& workspace, glm::vec3 point);
/// That of the scene's far side.
double reachOfScene(Workspace& workspace);

/// Calls `refresh` now, and soon after whatever is drawn has changed while the widget shows.
void followScene(Workspace& workspace, QWidget* widget, const std::function<void()>& refresh);

/// Rows for a bound node, which are made again when another is bound.
QWidget* makeBoundForm(Workspace& workspace, Id type, const std::function<void(QVBoxLayout&, const Subject&)>& fill);

} // namespace patina
