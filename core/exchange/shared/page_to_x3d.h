#pragma once

#include "core/document/document.h"

namespace patina {

/// Makes plain X3D of a page's scene, with the same picture, as one step: X3DOM's nodes become the standard's, names
/// become legal, and what only the page understands is taken out. Gives what was lost. Other scenes stay as they are.
Problems convertPageToX3d(Document& document);

} // namespace patina
