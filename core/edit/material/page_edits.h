#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

// What a change of material needs in a page. Each is part of an open step.

/// Takes X3DOM's `lit="false"` off the shapes' geometry, and says whether any had it.
bool letGeometryTakeLight(Document& document, const std::vector<Path>& shapes);

/// A page's scripts find an Appearance or a material by its id. If `replace` puts others in their place, those get it.
void keepingIds(Document& document, const std::vector<Path>& shapes, const std::function<void()>& replace);

} // namespace patina
