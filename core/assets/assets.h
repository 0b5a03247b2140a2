#pragma once

#include "core/assets/image.h"
#include "core/assets/url_resolver.h"
#include "core/base/files.h"
#include "core/scene/scene.h"

#include <QStringList>

#include <functional>
#include <map>

namespace patina {

class Movie;

/// The first alternative of a url field that could be read, or why none could.
template <typename T> struct Loaded {
    std::shared_ptr<const T> content;
    Resource resource;
    std::string fault; ///< Empty also where the field names nothing.
    bool isMissing = false; ///< No alternative led anywhere.
    bool needsNetwork = false;
};

/// Reads a file that an Inline names, if it is a model and not X3D. Throws FileError.
using ModelReader = std::function<std::optional<Scene>(const Resource&)>;

/// The images, scenes and texts that a scene's url fields name, each read once.
class Assets {
public:
    /// The file of the open scene; empty for a new one, whose URLs start at the working folder.
    void setScenePath(const QString& path);
    /// For included files that are not Unicode and declare nothing else.
    void setCharset(std::optional<Charset> charset) { m_charset = std::move(charset); }
    void setModelReader(ModelReader reader) { m_modelReader = std::move(reader); }
    const QUrl& baseOf(const Node& node) const { return node.base() ? *node.base() : m_base; }

    Loaded<Image> image(const Node& node, Id field);
    /// Decodes on all cores what `image` will be asked for.
    void preloadImages(const std::vector<std::pair<const Node*, Id>>& fields);
    /// Adds those that another thread has decoded.
    void takeImagesOf(Assets& other) { m_images.merge(other.m_images); }
    Loaded<Movie> movie(const Node& node);
    /// The picture of an ImageTexture or PixelTexture, or the first of a MovieTexture; null for other nodes.
    ImagePtr still(const Node& texture);
    Loaded<Scene> scene(const Node& node, Id field = "url");
    Loaded<std::string> text(const Node& node);
    /// A file of raw numbers, which is unpacked if `isPacked` and it is gzipped.
    Loaded<QByteArray> bytes(const Node& node, Id field, bool isPacked);
    /// Only finds the file, for sounds and the like.
    Loaded<Resource> locate(const Node& node, Id field);

    UrlResolver& resolver() { return m_resolver; }
    /// The local files that have been read.
    QStringList files() const;
    /// Forgets those that have changed since, and says whether there were any.
    bool forgetChanged();

private:
    template <typename T> struct Cached {
        FileStamp stamp;
        std::shared_ptr<const T> content;
        std::string fault;

        template <typename Read> void fill(const Resource& resource, Read read);
    };
    template <typename T> using Cache = std::map<QUrl, Cached<T>>;

    template <typename T, typename Read> Loaded<T> load(const Node& node, Id field, Cache<T>& cache, Read read);

    /// A drag that bakes pictures into the scene makes new ones at each move. This forgets those that nothing uses.
    void dropSmallEmbeddedImages();

    QUrl m_base;
    std::size_t m_nextSweep = 0; ///< The count of images at which that is next done.
    std::optional<Charset> m_charset;
    ModelReader m_modelReader;
    UrlResolver m_resolver;
    Cache<Image> m_images;
    Cache<Movie> m_movies;
    Cache<Scene> m_scenes;
    Cache<std::string> m_texts;
    Cache<QByteArray> m_bytes;
};

} // namespace patina
