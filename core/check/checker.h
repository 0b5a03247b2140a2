#pragma once

#include "core/document/document.h"

namespace patina {

/// Everything that is wrong with the scene as it is now, worst first, with repeats folded.
Problems checkDocument(Document& document);

/// What a browser misses that knows only X3D 4.0, and neither the 4.1 draft nor X_ITE's own nodes.
Problems missedByPlainBrowsers(Document& document);

} // namespace patina
