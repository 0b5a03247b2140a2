#pragma once

#include "core/document/document.h"

namespace patina {

/// Converts a page's scene to plain X3D that looks the same, as one undo step. X3DOM's nodes become standard nodes,
/// names become legal, and what only the page understands is removed. Returns what was lost. A scene that is not from a
/// page is not changed.
Problems convertPageToX3d(Document& document);

} // namespace patina
