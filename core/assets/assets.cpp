#include "core/assets/assets.h"

#include "core/assets/movie.h"
#include "core/base/gzip.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/jobs/parallel.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"
#include "core/x3d/shared/text_file.h"

#include <QFileInfo>

namespace patina {

namespace {

ImagePtr readImage(const Resource& resource)
{
    return decodeImage(resource.read(), resource.title());
}

} // namespace

void Assets::setScenePath(const QString& path)
{
    m_base = QUrl::fromLocalFile(QFileInfo(path.isEmpty() ? "untitled.x3d" : path).absoluteFilePath());
}

template <typename T> template <typename Read> void Assets::Cached<T>::fill(const Resource& resource, Read read)
{
    stamp = FileStamp::of(resource.url.toLocalFile());
    try {
        content = read(resource);
    } catch (const FileError& error) {
        const Location at = error.location();
        fault = concat(QFileInfo(resource.title()).fileName().toStdString(),
                       at.line > 0 ? concat(':', at.line, ':', at.column) : "", ": ", error.what());
    }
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
        if (isNew)
            cached->second.fill(*resource, read);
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
        loaded.fault = isRemote(firstUrl, base)
                           ? trMessage("\"%1\" is on the network, and network access has not been allowed", firstUrl)
                       : loaded.needsNetwork
                           ? trMessage("\"%1\" was not found, and network access has not been allowed", firstUrl)
                           : trMessage("\"%1\" was not found", firstUrl);
    }
    return loaded;
}

void Assets::dropSmallEmbeddedImages()
{
    constexpr std::size_t sweepEvery = 256;

    if (m_images.size() < m_nextSweep)
        return;
    std::erase_if(m_images, [](const auto& entry) {
        constexpr int fewPixels = 256 * 256;
        const auto& image = entry.second.content;
        return entry.first.scheme() == "data" && image.use_count() == 1 &&
               image->size.width() * image->size.height() <= fewPixels;
    });
    m_nextSweep = 2 * m_images.size() + sweepEvery;
}

Loaded<Image> Assets::image(const Node& node, Id field)
{
    dropSmallEmbeddedImages();
    return load(node, field, m_images, readImage);
}

void Assets::preloadImages(const std::vector<std::pair<const Node*, Id>>& fields)
{
    std::vector<Resource> wanted;
    std::set<QUrl> seen;
    for (const auto& [node, field] : fields) {
        std::optional<Resource> first;
        for (const std::string& url : node->strings(field))
            first = first ? first : m_resolver.resolve(url, baseOf(*node));
        if (first && !m_images.contains(first->url) && seen.insert(first->url).second)
            wanted.push_back(std::move(*first));
    }
    std::vector<Cached<Image>> decoded(wanted.size());
    inParallel(wanted.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            decoded[i].fill(wanted[i], readImage);
    });
    for (std::size_t i = 0; i < wanted.size(); ++i)
        m_images.emplace(wanted[i].url, std::move(decoded[i]));
    m_nextSweep += wanted.size();
}

Loaded<Movie> Assets::movie(const Node& node)
{
    return load(node, "url", m_movies, [](const Resource& resource) {
        return std::make_shared<const Movie>(resource.read(), resource.title());
    });
}

ImagePtr Assets::still(const Node& texture)
{
    if (texture.is(TextureKind::Image))
        return image(texture, "url").content;
    if (texture.is(TextureKind::Pixels))
        return pixelImage(texture.value("image"));
    const auto film = texture.is(TextureKind::Movie) ? movie(texture).content : nullptr;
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

Loaded<QByteArray> Assets::bytes(const Node& node, Id field, bool isPacked)
{
    return load(node, field, m_bytes, [isPacked](const Resource& resource) {
        const QByteArray content = resource.read();
        return std::make_shared<const QByteArray>(isPacked && isGzip(content) ? gunzip(content, resource.title())
                                                                              : content);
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
    add(m_bytes);
    return paths;
}

bool Assets::forgetChanged()
{
    const auto hasChanged = [](const auto& entry) {
        return entry.second.stamp != FileStamp::of(entry.first.toLocalFile());
    };
    return std::erase_if(m_images, hasChanged) + std::erase_if(m_movies, hasChanged) +
               std::erase_if(m_scenes, hasChanged) + std::erase_if(m_texts, hasChanged) +
               std::erase_if(m_bytes, hasChanged) >
           0;
}

} // namespace patina
