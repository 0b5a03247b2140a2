#include "ui/fields/images.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/image_reading.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QPainter>
#include <QPixmapCache>
#include <QSettings>

namespace patina {

namespace {

class ImageDropFilter final : public QObject {
public:
    ImageDropFilter(QWidget* widget, std::function<void(const QStringList&)> take)
        : QObject(widget), m_take(std::move(take))
    {
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
            return false;
        auto* drop = static_cast<QDropEvent*>(event);
        const QStringList images = imagesAmong(droppedFiles(*drop->mimeData()));
        if (images.isEmpty())
            return false;
        drop->setDropAction(Qt::CopyAction);
        drop->accept();
        if (event->type() == QEvent::Drop)
            m_take(images);
        return true;
    }

private:
    std::function<void(const QStringList&)> m_take;
};

} // namespace

namespace {

constexpr auto imageFolderKey = "folders/images";

QString lastImageFolder(const Document& document)
{
    const QString last = QSettings().value(imageFolderKey).toString();
    return QFileInfo(last).isDir() ? last : document.folder();
}

void rememberFolderOf(const QString& file)
{
    if (!file.isEmpty())
        QSettings().setValue(imageFolderKey, QFileInfo(file).absolutePath());
}

} // namespace

QString chooseImageFile(QWidget* parent, Document& document)
{
    const QString file = QFileDialog::getOpenFileName(
        parent, tr("Choose an image"), lastImageFolder(document),
        tr("Images (*.png *.jpg *.jpeg *.gif *.webp *.bmp *.tga *.tif *.tiff);;All files (*)"));
    rememberFolderOf(file);
    return !file.isEmpty() && decodeAhead(document, {file}) ? file : QString();
}

QStringList chooseImageFiles(QWidget* parent, const Document& document, const QString& title, const QString& filter)
{
    const QStringList files = QFileDialog::getOpenFileNames(parent, title, lastImageFolder(document), filter);
    rememberFolderOf(files.value(0));
    return files;
}

ImagePtr imageOfTexture(Document& document, Node* texture)
{
    texture = document.expansion().shown(texture);
    if (texture && texture->is(TextureKind::Multi) && texture->isSet("texture"))
        return imageOfTexture(
            document, texture->children("texture").empty() ? nullptr : texture->children("texture").front().get());
    return texture ? document.expansion().assets().still(*texture) : nullptr;
}

QPixmap thumbnailOf(const ImagePtr& image, int side, double pixelRatio)
{
    const int pixels = qRound(side * pixelRatio);
    const QString key = QString("thumbnail %1 %2").arg(image->pixels().cacheKey()).arg(pixels);
    QPixmap thumbnail;
    if (QPixmapCache::find(key, &thumbnail))
        return thumbnail;
    thumbnail = QPixmap(pixels, pixels);
    {
        QPainter painter(&thumbnail);
        paintChequers(painter, thumbnail.rect(), pixels / 4);
        // A rough reduction first keeps a large image quick.
        painter.drawImage(0, 0,
                          image->pixels()
                              .scaled(4 * pixels, 4 * pixels)
                              .scaled(pixels, pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    }
    thumbnail.setDevicePixelRatio(pixelRatio);
    QPixmapCache::insert(key, thumbnail);
    return thumbnail;
}

void acceptImageDrops(QWidget* widget, const std::function<void(const QStringList&)>& take)
{
    widget->setAcceptDrops(true);
    widget->installEventFilter(new ImageDropFilter(widget, take));
}

void dropImagesOn(Workspace& workspace, const std::vector<Path>& shapes, const QStringList& images,
                  const MeshPart& part)
{
    QStringList unused;
    workspace.attempt([&] {
        if (shapes.empty())
            throw EditError(tr("there is no editable shape there"));
        Document& document = workspace.document();
        const std::shared_ptr<const TextureSet> set = readTextureSet(document, images);
        if (!set)
            return;
        paintAndFitMeshes(workspace, set->title, shapes, partToPaint(workspace, shapes, part),
                          [&](const std::vector<Path>& painted) { applyTextureSet(document, painted, *set); });
        unused = set->unused;
    });
    for (QString& file : unused)
        file = QFileInfo(file).fileName();
    if (!unused.isEmpty())
        workspace.notices().post(
            {"unused", (unused.size() > 4 ? tr("The material has no texture slot for %1 and other images.")
                                          : tr("The material has no texture slot for %1."))
                           .arg(unused.mid(0, 4).join(", "))});
}

} // namespace patina
