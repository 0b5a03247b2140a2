#pragma once

#include "core/edit/edit_target.h"
#include "ui/fields/field_overrides.h"
#include "ui/workspace/workspace.h"

#include <QVBoxLayout>

namespace patina {

/// Returns the shapes that a panel edits, at the time of the call.
using CurrentShapes = std::function<std::vector<Path>()>;

/// Adds a section for each material layer that the shapes have, and the button that adds another. The window calls
/// material layers "finishes".
void addFinishSections(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes,
                       const FieldOverrides& overrides);

} // namespace patina
