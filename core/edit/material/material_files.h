#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Prepares the result of copyAsText for keeping and sharing: it gets a title, embeds the files that it uses, and loses
/// all trace of where it came from. Needs an open undo step.
void makeStandalone(Document& file, const QString& title);

/// Returns a plain X3D file of a ball with this Appearance, titled `name`. Its images are embedded, so the file can be
/// moved anywhere.
QByteArray materialFileOf(Document& document, const Path& appearance, const QString& name);

/// Returns a copy of the first Appearance in a scene, ready to join the document. A bare material is wrapped in an
/// Appearance. Throws EditError or FileError.
NodePtr appearanceFrom(Document& document, const Scene& scene);

/// Returns a copy of the scene in which each material is replaced by the closest VRML97 material.
Scene withPhongMaterials(const Scene& scene);

} // namespace patina
