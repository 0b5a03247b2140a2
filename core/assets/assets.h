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
    std::string fault; ///< The error message. It is also empty if the field names no file.
    bool isMissing = false; ///< None of the alternatives exists.
    bool needsNetwork = false;
};

/// Reads a file that an Inline names, if it is a model and not X3D. Throws FileError.
using ModelReader = std::function<std::optional<Scene>(const Resource&)>;

/// The images, scenes and texts that a scene's url fields name, each read once.
class Assets {
public:
    /// Sets the file of the open scene. It is empty for a new scene, whose URLs are relative to the working folder.
    void setScenePath(const QString& path);
    /// Sets the character set for included files that are not Unicode and declare no set.
    void setCharset(std::optional<Charset> charset) { m_charset = std::move(charset); }
    void setModelReader(ModelReader reader) { m_modelReader = std::move(reader); }
    const QUrl& baseOf(const Node& node) const { return node.base() ? *node.base() : m_base; }

    Loaded<Image> image(const Node& node, Id field);
    /// Decodes on all cores what `image` will be asked for.
    void preloadImages(const std::vector<std::pair<const Node*, Id>>& fields);
    /// Adds the images that another thread has decoded.
    void takeImagesOf(Assets& other) { m_images.merge(other.m_images); }
    Loaded<Movie> movie(const Node& node);
    /// Returns the image of an ImageTexture or PixelTexture, or the first frame of a MovieTexture. Null for other
    /// nodes.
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
    /// Forgets the files that have changed since they were read, and returns whether there were any.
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

    /// Forgets the small embedded images that nothing uses. A drag that bakes images into the scene makes new ones at
    /// each move.
    void dropSmallEmbeddedImages();

    QUrl m_base;
    std::size_t m_nextSweep = 0; ///< The number of cached images at which dropSmallEmbeddedImages next runs.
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
