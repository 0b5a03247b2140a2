#pragma once

#include "edit/document.h"
#include "io/scene_file.h"

namespace patina {

/// A scene that shares only values and source text with this one, and so can be changed, or written on another thread.
Scene copyOf(const Scene& scene);

/// The format for a file of this name. One with the extension that the scene came with keeps its format,
/// whatever that was. Throws FileError.
Format formatFor(const Scene& scene, const QString& path);

/// The fields that hold URLs, those of prototypes included.
std::vector<Expansion::Binding> urlFields(Document& document);

/// Makes the relative URLs lead from another folder to the same files.
void rebaseUrls(Document& document, const QString& folder);

/// The bytes of the document as a file at `path`, in that name's format and with URLs that hold there.
/// The document stays as it is. Throws FileError.
EncodedScene exportDocument(const Document& document, const QString& path, std::optional<Version> version = {});

/// Writes what exportDocument gave, and makes `path` the document's file; a step brings its version and URLs into line.
/// Throws FileError.
void commitSave(Document& document, const QString& path, const EncodedScene& encoded);

} // namespace patina
