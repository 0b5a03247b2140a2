#include "ui/workspace/image_reading.h"

#include "core/base/translation.h"
#include "ui/widgets/progress_dialog.h"

#include <QApplication>

namespace patina {

namespace {

Value::Strings urlsOfFiles(const QStringList& files)
{
    Value::Strings urls;
    for (const QString& file : files)
        urls.push_back(urlOfFile(file, {}));
    return urls;
}

/// `findUrls` runs in the job too.
bool decodeFound(Document& document, bool isOne, const std::function<Value::Strings()>& findUrls)
{
    // The job works on a copy of the assets, so that images that the scene already has are not decoded again.
    const auto assets = std::make_shared<Assets>(document.expansion().assets());
    const auto work = [assets, findUrls](const Progress&) { decodeImages(*assets, findUrls()); };
    if (!ProgressDialog(QApplication::activeWindow(), isOne ? tr("Reading the image…") : tr("Reading the images…"))
             .run(work))
        return false;
    document.expansion().assets().takeImagesOf(*assets);
    return true;
}

} // namespace

void decodeImages(Assets& assets, const Value::Strings& urls)
{
    Value::Nodes textures;
    std::vector<std::pair<const Node*, Id>> fields;
    for (const std::string& url : urls) {
        const NodePtr& texture = textures.emplace_back(Node::make("ImageTexture"));
        texture->set("url", Value::ofString(url));
        fields.emplace_back(texture.get(), Id("url"));
    }
    assets.preloadImages(fields);
}

bool decodeAhead(Document& document, const QStringList& files)
{
    return decodeFound(document, files.size() == 1, [files] { return urlsOfFiles(files); });
}

std::shared_ptr<const TextureSet> readTextureSet(Document& document, const QStringList& images)
{
    const auto set = std::make_shared<TextureSet>();
    const auto findUrls = [set, images] {
        *set = textureSetOf(images);
        QStringList files;
        for (const auto& [role, file] : set->files)
            files << file;
        Value::Strings urls = urlsOfFiles(files);
        urls.push_back(set->packUrl);
        return urls;
    };
    return decodeFound(document, images.size() == 1, findUrls) ? set : nullptr;
}

} // namespace patina
