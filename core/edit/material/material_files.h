#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Makes what copyAsText gave fit to keep and to pass on: it gets a title, holds the files that it uses, and tells
/// nothing of where it came from. Part of an open step.
void makeStandalone(Document& file, const QString& title);

/// A plain X3D file of a ball with this Appearance, whose title is `name`. Its images are embedded, so it can go
/// anywhere.
QByteArray materialFileOf(Document& document, const Path& appearance, const QString& name);

/// A copy of the first Appearance in a file of any encoding, or in nodes cut out of one, made ready to join the
/// document. A material by itself is given an Appearance. Throws EditError or FileError.
NodePtr appearanceFrom(Document& document, const Scene& scene);

/// The same scene with the nearest that VRML97 has to its materials.
Scene withPhongMaterials(const Scene& scene);

} // namespace patina
