#pragma once

#include "core/document/document.h"
#include "core/x3d/scene_file.h"

namespace patina {

struct MergedPage {
    QByteArray text; ///< In UTF-8.
    EncodedScene encoded;
    bool keepsOwnScene = true; ///< False if the file has a newer version of the scene that the document edits.
    bool hasConflict = false; ///< Both sides changed one part. The document's version of it was taken.
};

/// What a save of a page must write so as to keep what others have since saved to its file, such as another tab's edits
/// of another scene. The parts of a page are its scenes and the markup between them, and each comes from the side that
/// changed it.
///
/// `own` is the page as the document has it. `base` is its text in UTF-8 when it was opened or last saved; if that is
/// null, only the other scenes come from the file. Gives nothing if the file cannot be read or has other parts.
std::optional<MergedPage> mergeWithFile(const Document& document, const EncodedScene& own, const QByteArray& base);

} // namespace patina
