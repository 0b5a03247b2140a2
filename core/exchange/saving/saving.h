#pragma once

#include "core/document/document.h"
#include "core/x3d/scene_file.h"

namespace patina {

/// Returns the format for a file of this name. If the extension is the one that the scene was read with, the scene
/// keeps its format. Throws FileError.
Format formatFor(const Scene& scene, const QString& path);

/// Encodes the document for a file at `path`, in that name's format and with URLs relative to that folder. Generated
/// images become side files. The document is not changed. Throws FileError.
EncodedScene exportDocument(const Document& document, const QString& path, std::optional<Version> version = {});

/// Whether the scene has been raised to X3D while its file is still VRML97.
bool hasOutgrownFile(const Document& document);
/// Returns the document's own file, or else a name to suggest.
QString pathToSave(const Document& document);
/// Returns the text that a save would write, in UTF-8 and with generated images still embedded. Throws FileError.
QByteArray savedText(const Document& document);

/// Writes the result of exportDocument, but never over a file that the scene uses. Throws FileError.
void writeScene(Document& document, const QString& path, const EncodedScene& encoded);

/// Works like writeScene, and makes `path` the document's file. An undo step updates the document's version and URLs to
/// match. Throws FileError.
void commitSave(Document& document, const QString& path, const EncodedScene& encoded);

} // namespace patina
