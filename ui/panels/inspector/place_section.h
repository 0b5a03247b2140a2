#pragma once

#include "core/scene/path.h"

class QWidget;

namespace patina {

class Workspace;

/// A Shape's position, rotation and scale, which are those of the nearest Transform above it.
QWidget* makePlaceSection(Workspace& workspace, const Path& shape);

} // namespace patina
