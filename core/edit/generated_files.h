#pragma once

#include "core/base/file_batch.h"
#include "core/document/document.h"

namespace patina {

// The one mechanism for images that Patina makes and that belong in files beside the scene, such as a sky's faces.
//
// Until the scene is saved, such an image is held in the scene, as a data URL whose header says what to call the file.
// So undo, the clipboard and the recovery copy all carry it, and an image that was only tried leaves nothing on disk.
// A save writes it under a name that no other file has. Nothing here ever deletes or replaces a file.

/// The file is named STEM_PART.png or .jpg. Where that is taken, all parts of the stem get one number: STEM_2_PART.
struct GeneratedName {
    QString stem;
    QString part;
};

/// Marks the data URL of a PNG or a JPEG, so that a save writes it to a file.
std::string markedAsGenerated(std::string dataUrl, const GeneratedName& name);

/// Returns the preferred file name, if the URL is marked as generated.
std::optional<QString> generatedFileName(std::string_view url);

bool holdsGeneratedFiles(const Document& document);

/// Points the marked URLs at files in the folder, and returns the files that do not exist yet. A file that has the same
/// bytes is reused, so a second call gives the same names. Needs an open undo step.
std::vector<OutputFile> placeGeneratedFiles(Document& document, const QString& folder);

} // namespace patina
