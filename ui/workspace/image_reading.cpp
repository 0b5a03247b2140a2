#include "ui/workspace/image_reading.h"

#include "core/base/translation.h"
#include "ui/widgets/background_work.h"

#include <QApplication>

namespace patina {

namespace {

/// `findFiles` runs on the other thread too.
bool decodeFound(Document& document, bool isOne, const std::function<QStringList()>& findFiles)
{
    // A copy, so that what the scene has is not decoded again.
    const auto assets = std::make_shared<Assets>(document.expansion().assets());
    const auto work = [assets, findFiles](const Progress&) {
        Value::Nodes textures;
        std::vector<std::pair<const Node*, Id>> fields;
        for (const QString& file : findFiles()) {
            const NodePtr& texture = textures.emplace_back(Node::make("ImageTexture"));
            texture->set("url", Value::ofString(urlOfFile(file, {})));
            fields.emplace_back(texture.get(), Id("url"));
        }
        assets->preloadImages(fields);
    };
    if (!runWithProgress(QApplication::activeWindow(), isOne ? tr("Reading the image…") : tr("Reading the images…"),
                         work))
        return false;
    document.expansion().assets().takeImagesOf(*assets);
    return true;
}

} // namespace

bool decodeAhead(Document& document, const QStringList& files)
{
    return decodeFound(document, files.size() == 1, [files] { return files; });
}

std::shared_ptr<const TextureSet> readTextureSet(Document& document, const QStringList& images)
{
    const auto set = std::make_shared<TextureSet>();
    const auto findFiles = [set, images] {
        *set = textureSetOf(images);
        QStringList files;
        for (const auto& [role, file] : set->files)
            files << file;
        return files;
    };
    return decodeFound(document, images.size() == 1, findFiles) ? set : nullptr;
}

} // namespace patina
