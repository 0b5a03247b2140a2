#pragma once

#include "editors/editors.h"

#include <optional>

// Controls that the generated inspector uses in place of, or beside, the plain ones for some fields and nodes.

namespace patina {

/// Nothing for a field that has only its type's control.
std::optional<Editor> specialEditorFor(FieldBinding& binding);

/// What stands above the fields of some nodes, which are all of one type; null for most.
QWidget* toolsFor(Workspace& workspace, const Subjects& subjects, int depth);

/// A number, with a picture of each hatch style or line type to choose from.
Editor makePatternEditor(FieldBinding& binding);
Editor makeMappingEditor(FieldBinding& binding);
/// Wrapping, filtering, and embedding or extracting.
QWidget* makeTextureTools(Workspace& workspace, const Subjects& textures, int depth);
QWidget* makeAcousticPresets(Workspace& workspace, const Subjects& properties, int depth);

/// Asks for an image file; empty if cancelled.
QString chooseImageFile(QWidget* parent, const Document& document);

/// A texture's picture; null if it has none.
ImagePtr imageOfTexture(Document& document, Node* texture);
/// Over a chequerboard, in a square of this side.
QPixmap thumbnailOf(const ImagePtr& image, int side, double pixelRatio);

} // namespace patina
