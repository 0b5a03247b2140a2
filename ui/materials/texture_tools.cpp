#include "materials/overrides.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/look/texture_edits.h"

#include <QFileDialog>
#include <QPainter>
#include <QPixmapCache>
#include <QPushButton>

namespace patina {
namespace {

void askAndExtract(Workspace& workspace, QWidget* window, const NodePtr& texture)
{
    Document& document = workspace.document();
    const QString suffix = extractedSuffix(document, *texture);
    const QString name = (texture->name().empty() ? "texture" : toQt(texture->name())) + '.' + suffix;
    const QString file = QFileDialog::getSaveFileName(
        window, "Extract the image to", QDir(document.folder()).filePath(name), QString("Image (*.%1)").arg(suffix));
    if (!file.isEmpty())
        extractImage(document, texture, file);
}

} // namespace

QString chooseImageFile(QWidget* parent, const Document& document)
{
    return QFileDialog::getOpenFileName(
        parent, "Choose an image", document.folder(),
        "Images (*.png *.jpg *.jpeg *.gif *.webp *.bmp *.tga *.tif *.tiff);;All files (*)");
}

ImagePtr imageOfTexture(Document& document, Node* texture)
{
    texture = document.expansion().shown(texture);
    if (texture && texture->is("MultiTexture") && texture->isSet("texture"))
        return imageOfTexture(
            document, texture->children("texture").empty() ? nullptr : texture->children("texture").front().get());
    return texture ? document.expansion().assets().still(*texture) : nullptr;
}

QPixmap thumbnailOf(const ImagePtr& image, int side, double pixelRatio)
{
    const int pixels = qRound(side * pixelRatio);
    const QString key = QString("thumbnail %1 %2").arg(image->pixels.cacheKey()).arg(pixels);
    QPixmap thumbnail;
    if (QPixmapCache::find(key, &thumbnail))
        return thumbnail;
    thumbnail = QPixmap(pixels, pixels);
    {
        QPainter painter(&thumbnail);
        paintChequers(painter, thumbnail.rect(), pixels / 4);
        // A rough reduction first keeps a large image quick.
        painter.drawImage(0, 0,
                          image->pixels.scaled(4 * pixels, 4 * pixels)
                              .scaled(pixels, pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    }
    thumbnail.setDevicePixelRatio(pixelRatio);
    QPixmapCache::insert(key, thumbnail);
    return thumbnail;
}

QWidget* makeTextureTools(Workspace& workspace, const Subjects& textures, int depth)
{
    Document& document = workspace.document();
    auto* tools = new QWidget;
    auto* wrapping = new ChoiceBox({"Repeat", "Mirror", "Stretch the edge", "Border colour"});
    auto* filtering = new ChoiceBox({"Smooth", "Sharp pixels", "Sharp at a slant"});
    wrapping->setPlaceholderText("As below");
    QObject::connect(wrapping, &QComboBox::activated, tools, [&workspace, &document, textures](int index) {
        workspace.attempt([&] { setWrapping(document, textures, static_cast<Wrapping>(index)); });
    });
    QObject::connect(filtering, &QComboBox::activated, tools, [&workspace, &document, textures](int index) {
        workspace.attempt([&] { setFiltering(document, textures, static_cast<Filtering>(index)); });
    });
    QPushButton* storage = commandButton({}, tools, [&workspace, &document, tools, first = textures.front()] {
        if (const Path path = first.path(); !path.isNull())
            workspace.attempt([&] {
                isEmbedded(*path.node()) ? askAndExtract(workspace, tools->window(), path.node())
                                         : embedImage(document, path.node());
            });
    });
    storage->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    QVBoxLayout* layout = column(tools, 2);
    layout->addWidget(labelledRow("Wrapping", wrapping, depth));
    layout->addWidget(labelledRow("Filtering", filtering, depth));
    layout->addWidget(labelledRow("Image", storage, depth));
    storage->setEnabled(textures.size() == 1);
    const auto refresh = [=, first = textures.front()] {
        const Node& texture = first.node();
        const auto indexOf = [](auto choice) { return choice ? static_cast<int>(*choice) : -1; };
        filtering->setPlaceholderText(texture.child("textureProperties") ? "As below" : "Up to the browser");
        wrapping->setCurrentIndex(indexOf(wrappingOf(texture)));
        filtering->setCurrentIndex(indexOf(filteringOf(texture)));
        storage->setText(isEmbedded(texture) ? "Extract to a file…" : "Embed in the scene");
    };
    refresh();
    QObject::connect(&document, &Document::settled, tools, refresh);
    return tools;
}

} // namespace patina
