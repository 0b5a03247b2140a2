#pragma once

#include "core/edit/edit_target.h"

class QWidget;

namespace patina {

class Workspace;

/// One number that scales all the maps of some Appearances. It shows only while they have any.
QWidget* makeTilingRow(Workspace& workspace, const EditTargets& appearances);

} // namespace patina
