#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Imports the first xml3d element of an XML, XHTML or HTML file. Throws FileError.
void importXml3d(ImportedModel& model);

} // namespace patina
