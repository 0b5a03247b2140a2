#pragma once

#include "core/edit/edit_target.h"

class QWidget;

namespace patina {

class Workspace;

/// Makes a row with one number that scales all the maps of the Appearances. The row is hidden while they have no maps.
QWidget* makeTilingRow(Workspace& workspace, const EditTargets& appearances);

} // namespace patina
