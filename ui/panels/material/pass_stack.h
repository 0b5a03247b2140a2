#pragma once

#include "ui/workspace/workspace.h"

namespace patina {

/// Makes the list of an AdvancedAppearance's texture stages, first at the top, each with its two factors and its
/// mapping.
QWidget* makePassStack(Workspace& workspace, const NodePtr& appearance);

} // namespace patina
