#include "core/assets/assets.h"

#include "core/assets/movie.h"
#include "core/base/text.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"
#include "core/x3d/shared/text_file.h"

#include <QFileInfo>

namespace patina {

void Assets::setScenePath(const QString& path)
{
    m_base = QUrl::fromLocalFile(QFileInfo(path.isEmpty() ? "untitled.x3d" : path).absoluteFilePath());
}

template <typename T, typename Read> Loaded<T> Assets::load(const Node& node, Id field, Cache<T>& cache, Read read)
{
    Loaded<T> loaded;
    const QUrl& base = baseOf(node);
    std::string firstUrl;
    Loaded<T> standIn;
    for (const std::string& url : node.strings(field)) {
        if (firstUrl.empty())
            firstUrl = trimmed(url).substr(0, 200);
        const auto resource = m_resolver.resolve(url, base);
        if (!resource) {
            const QString fault = m_resolver.downloadFault(url, base);
            loaded.needsNetwork = loaded.needsNetwork || (isRemote(url, base) && fault.isEmpty());
            if (loaded.fault.empty() && !fault.isEmpty())
                loaded.fault = concat(url, ": ", fault.toStdString());
            continue;
        }
        const auto [cached, isNew] = cache.try_emplace(resource->url);
        try {
            if (isNew) {
                cached->second.stamp = FileStamp::of(resource->url.toLocalFile());
                cached->second.content = read(*resource);
            }
        } catch (const FileError& error) {
            const Location at = error.location();
            cached->second.fault = concat(QFileInfo(resource->title()).fileName().toStdString(),
                                          at.line > 0 ? concat(':', at.line, ':', at.column) : "", ": ", error.what());
        }
        if (cached->second.content && !resource->isStandIn)
            return {cached->second.content, *resource, {}};
        if (cached->second.content && !standIn.content)
            standIn = {cached->second.content, *resource, {}};
        if (loaded.fault.empty())
            loaded.fault = cached->second.fault;
    }
    if (standIn.content)
        return standIn;
    if (loaded.fault.empty() && !firstUrl.empty()) {
        loaded.isMissing = true;
        loaded.fault = concat('"', firstUrl,
                              isRemote(firstUrl, base) ? "\" is on the network, which has not been allowed"
                              : loaded.needsNetwork    ? "\" was not found, and the network has not been allowed"
                                                       : "\" was not found");
    }
    return loaded;
}

void Assets::dropSmallEmbeddedImages()
{
    constexpr std::size_t sweepEvery = 256;

    if (m_images.size() < m_nextSweep)
        return;
    std::erase_if(m_images, [](const auto& entry) {
        constexpr qsizetype smallBytes = 4L * 256 * 256;
        const auto& image = entry.second.content;
        return entry.first.scheme() == "data" && image.use_count() == 1 && image->pixels.sizeInBytes() <= smallBytes;
    });
    m_nextSweep = m_images.size() + sweepEvery;
}

Loaded<Image> Assets::image(const Node& node, Id field)
{
    dropSmallEmbeddedImages();
    return load(node, field, m_images,
                [](const Resource& resource) { return decodeImage(resource.read(), resource.title()); });
}

Loaded<Movie> Assets::movie(const Node& node)
{
    return load(node, "url", m_movies, [](const Resource& resource) {
        return std::make_shared<const Movie>(resource.read(), resource.title());
    });
}

ImagePtr Assets::still(const Node& texture)
{
    if (texture.is("ImageTexture"))
        return image(texture, "url").content;
    if (texture.is("PixelTexture"))
        return pixelImage(texture.value("image"));
    const auto film = texture.is("MovieTexture") ? movie(texture).content : nullptr;
    return film ? film->firstPicture() : nullptr;
}

Loaded<Scene> Assets::scene(const Node& node, Id field)
{
    return load(node, field, m_scenes, [&](const Resource& resource) {
        const auto base = std::make_shared<const QUrl>(resource.url.scheme() == "data" ? baseOf(node) : resource.url);
        if (std::optional<Scene> model = m_modelReader ? m_modelReader(resource) : std::nullopt) {
            visitNodes(*model->root, [&](Node& part) {
                part.setBase(base);
                return true;
            });
            return std::make_shared<const Scene>(std::move(*model));
        }
        return std::make_shared<const Scene>(parseScene(resource.read(), resource.title(), {m_charset, {}, base}));
    });
}

Loaded<std::string> Assets::text(const Node& node)
{
    return load(node, "url", m_texts, [&](const Resource& resource) {
        return std::make_shared<const std::string>(decodeText(resource.read(), resource.title(), m_charset)->text());
    });
}

Loaded<Resource> Assets::locate(const Node& node, Id field)
{
    Cache<Resource> unkept;
    return load(node, field, unkept,
                [](const Resource& resource) { return std::make_shared<const Resource>(resource); });
}

QStringList Assets::files() const
{
    QStringList paths;
    const auto add = [&](const auto& cache) {
        for (const auto& [url, cached] : cache) {
            if (url.isLocalFile())
                paths.append(url.toLocalFile());
        }
    };
    add(m_images);
    add(m_movies);
    add(m_scenes);
    add(m_texts);
    return paths;
}

bool Assets::forgetChanged()
{
    const auto hasChanged = [](const auto& entry) {
        return entry.second.stamp != FileStamp::of(entry.first.toLocalFile());
    };
    return std::erase_if(m_images, hasChanged) + std::erase_if(m_movies, hasChanged) +
               std::erase_if(m_scenes, hasChanged) + std::erase_if(m_texts, hasChanged) >
           0;
}

} // namespace patina
