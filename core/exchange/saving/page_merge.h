#pragma once

#include "core/document/document.h"
#include "core/x3d/scene_file.h"

namespace patina {

struct MergedPage {
    QByteArray text; ///< The text is UTF-8.
    EncodedScene encoded;
    bool keepsOwnScene = true; ///< False if the file has a newer version of the scene that the document edits.
    bool hasConflict = false; ///< Both sides changed the same part, and the document's version was taken.
};

/// Returns what a save of a page must write to keep what others have since saved to its file, such as another tab's
/// edits of another scene. The parts of a page are its scenes and the markup between them. Each part is taken from the
/// side that changed it.
/// `own` is the page as the document has it. `base` is its UTF-8 text when it was opened or last saved; if `base` is
/// null, only the other scenes come from the file. Returns nothing if the file cannot be read or has other parts.
std::optional<MergedPage> mergeWithFile(const Document& document, const EncodedScene& own, const QByteArray& base);

} // namespace patina
