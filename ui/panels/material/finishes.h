#pragma once

#include "core/edit/edit_target.h"
#include "ui/fields/field_overrides.h"
#include "ui/workspace/workspace.h"

#include <QVBoxLayout>

namespace patina {

/// The shapes that a panel edits, as they are when it is called.
using CurrentShapes = std::function<std::vector<Path>()>;

/// A section for each layer that any of the shapes' materials has, and the button that adds another.
void addFinishSections(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes,
                       const FieldOverrides& overrides);

} // namespace patina
