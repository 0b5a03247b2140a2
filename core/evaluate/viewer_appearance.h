#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "core/viewers/viewer_table.h"

namespace patina {

/// An appearance as another viewer draws it from the saved file, by the viewer table.
ResolvedAppearance asDrawnIn(Viewer viewer, ResolvedAppearance appearance);

} // namespace patina
