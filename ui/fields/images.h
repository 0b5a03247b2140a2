#pragma once

#include "ui/workspace/fitting.h"
#include "ui/workspace/workspace.h"

#include <QPixmap>

namespace patina {

// Helpers that panels share for choosing, showing and dropping images.

/// Asks for an image file, and decodes it in advance. Returns an empty string if cancelled.
QString chooseImageFile(QWidget* parent, Document& document);
/// Asks for one image file or several. Both dialogs start in the folder of the last chosen image.
QStringList chooseImageFiles(QWidget* parent, const Document& document, const QString& title, const QString& filter);

/// Returns a texture's image, or null if it has none.
ImagePtr imageOfTexture(Document& document, Node* texture);
/// Draws the image over a chequerboard, in a square whose side is `side`.
QPixmap thumbnailOf(const ImagePtr& image, int side, double pixelRatio);

/// Makes a widget accept dropped images and folders of images.
void acceptImageDrops(QWidget* widget, const std::function<void(const QStringList&)>& take);

/// Applies dropped images to shapes as textures, and tells the user about images that have no texture slot.
void dropImagesOn(Workspace& workspace, const std::vector<Path>& shapes, const QStringList& images,
                  const MeshPart& part = {});

} // namespace patina
