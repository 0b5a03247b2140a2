#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

// The extra edits that a change of material needs in a web page. Each needs an open undo step.

/// Removes X3DOM's `lit="false"` from the shapes' geometry, and returns whether any geometry had it.
bool letGeometryTakeLight(Document& document, const std::vector<Path>& shapes);

/// Runs `replace`, and gives each new Appearance or material the id of the node that it replaced, because a page's
/// scripts find nodes by id.
void keepingIds(Document& document, const std::vector<Path>& shapes, const std::function<void()>& replace);

} // namespace patina
