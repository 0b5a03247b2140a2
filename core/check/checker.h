#pragma once

#include "edit/document.h"

namespace patina {

/// Everything that is wrong with the scene as it is now, worst first, with repeats folded.
Problems checkDocument(Document& document);

/// Makes one of each run of problems with the same text, and counts them.
Problems folded(Problems problems);

} // namespace patina
