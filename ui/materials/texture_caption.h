#pragma once

#include "editors/field_binding.h"

namespace patina {

/// Whether the field is one that a picture can be put in.
bool takesImages(const Field& field);

/// Under a texture slot: the picture, its size and channels, and which of them the slot reads. Hidden while there is
/// none.
QWidget* makeTextureCaption(FieldBinding& binding);

/// Fills the slot with an image file. Several files are taken for a set, which fills the slots that their names say.
void fillTextureSlot(FieldBinding& binding, const QStringList& images);

/// Textures some shapes from dropped images, and tells the user of any that found no slot.
void dropImagesOn(Workspace& workspace, const std::vector<Path>& shapes, const QStringList& images);

} // namespace patina
