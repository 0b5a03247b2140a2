#pragma once

#include "edit/look/shapes.h"

namespace patina {

/// A plain X3D file of a ball with this Appearance, whose title is `name`. Its images are embedded, so it can go
/// anywhere.
QByteArray lookFileOf(Document& document, const Path& appearance, const QString& name);

/// A copy of the first Appearance in a file of any encoding, or in nodes cut out of one, made ready to join the
/// document. A material by itself is given an Appearance. Throws EditError or FileError.
NodePtr appearanceFrom(Document& document, const Scene& scene);

} // namespace patina
