#pragma once

#include "core/scene/scene.h"

namespace patina {

/// The first xml3d element of an XML, XHTML or HTML file. Throws FileError.
Scene importXml3d(const QString& path);

/// By its extension and its content.
bool isXml3dFile(const QString& path);

} // namespace patina
