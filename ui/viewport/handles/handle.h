#pragma once

#include "ui/viewport/handles/projector.h"
#include "ui/workspace/workspace.h"

#include <QIcon>

#include <functional>

namespace patina {

struct Occurrence;

/// Whether the pointer has moved so far from a press that this is a drag and not a click.
inline bool isDragDistance(QPointF moved)
{
    return moved.manhattanLength() > 3;
}

/// What a handle does from a press to its release. These functions run inside one undo step, and may throw EditError.
struct HandleDrag {
    /// Edits for a position of the pointer, and gives the amount to show beside it.
    std::function<QString(QPointF position, bool snaps)> follow;
    /// Edits by a number that was typed instead; null if that makes no sense.
    std::function<void(double)> enter = {};
};

/// Something drawn over the picture, which can be clicked or dragged.
struct Handle {
    enum class Knob : std::uint8_t { Round, Ring, Square, Arrow, Icon };

    QString name; ///< Also the title of its undo step.
    QColor color;
    QList<QLineF> lines = {};
    std::optional<QPointF> knob = {};
    Knob knobShape = Knob::Round;
    QIcon icon = {};
    QColor knobColor = {}; ///< Invalid if the knob has the lines' colour.
    bool linesAreDraggable = false;
    /// Starts a drag at the position of the press. Null if the handle cannot be dragged.
    std::function<HandleDrag(QPointF)> begin = {};
    std::function<void()> click = {};
    QString typedHint = {}; ///< What a click asks for, where a number can be typed.
};

using Handles = std::vector<Handle>;

struct GizmoOptions {
    enum class Mode : std::uint8_t { Select, Move, Rotate, Scale };

    Mode mode = Mode::Select;
    bool localAxes = false;
    bool snaps = false;
};

/// The view with which the background is drawn: from its centre, and in perspective even in a parallel view.
Projector skyView(const Projector& view, const Occurrence& background);
/// A knob that stands in the sky where a directional light comes from, if the sky may show a sun. With no light, it is
/// that of the computed sky.
std::optional<Handle> sunHandleInSky(Workspace& workspace, const Projector& view, const Occurrence* light);

// Each of these adds handles for the scene as it is now. Later handles are drawn on top.

void addGizmoHandles(Handles& handles, Workspace& workspace, const Projector& view, GizmoOptions options);
void addLightHandles(Handles& handles, Workspace& workspace, const Projector& view);
/// The outline of the selected mesh's texture projection, if one was made here.
void addProjectionHandles(Handles& handles, Workspace& workspace, const Projector& view);
/// The computed sky's sun or the rings of the sky's stops, and the fog's range.
void addEnvironmentHandles(Handles& handles, Workspace& workspace, const Projector& view);

} // namespace patina
