#pragma once

#include "core/document/document.h"
#include "core/x3d/scene_file.h"

namespace patina {

/// The format for a file of this name. One with the extension that the scene came with keeps its format,
/// whatever that was. Throws FileError.
Format formatFor(const Scene& scene, const QString& path);

/// The bytes of the document as a file at `path`, in that name's format and with URLs that hold there.
/// Generated images become side files. The document stays as it is. Throws FileError.
EncodedScene exportDocument(const Document& document, const QString& path, std::optional<Version> version = {});

/// Whether the scene has been raised to X3D, and its file is VRML97.
bool hasOutgrownFile(const Document& document);
/// The document's own file, or else a name to suggest.
QString pathToSave(const Document& document);
/// What a save there would write, in UTF-8, but with generated images still inside. Throws FileError.
QByteArray savedText(const Document& document);

/// Writes what exportDocument gave, but never over a file that the scene uses. Throws FileError.
void writeScene(Document& document, const QString& path, const EncodedScene& encoded);

/// The same, and makes `path` the document's file; a step brings its version and URLs into line.
/// Throws FileError.
void commitSave(Document& document, const QString& path, const EncodedScene& encoded);

} // namespace patina
