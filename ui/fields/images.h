#pragma once

#include "ui/workspace/fitting.h"
#include "ui/workspace/workspace.h"

#include <QPixmap>

namespace patina {

// What panels share for choosing, showing and dropping images.

/// Asks for an image file, and decodes it ahead; empty if cancelled.
QString chooseImageFile(QWidget* parent, Document& document);
/// Both start in the folder of the last image that was chosen.
QString chooseImageFile(QWidget* parent, const Document& document, const QString& title, const QString& filter);

/// A texture's picture; null if it has none.
ImagePtr imageOfTexture(Document& document, Node* texture);
/// Over a chequerboard, in a square of this side.
QPixmap thumbnailOf(const ImagePtr& image, int side, double pixelRatio);

/// Has a widget take dropped images, and folders of them.
void acceptImageDrops(QWidget* widget, const std::function<void(const QStringList&)>& take);

/// Textures some shapes from dropped images, and tells the user of any that found no slot.
void dropImagesOn(Workspace& workspace, const std::vector<Path>& shapes, const QStringList& images,
                  const MeshPart& part = {});

} // namespace patina
