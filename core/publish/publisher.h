#pragma once

#include "core/publish/page/page.h"
#include "core/publish/passes/passes.h"

namespace patina {

class ImagePacker;
class X3domDialect;
struct Demand;
struct Detail;

/// The viewer that a copy is for, and the kind of file.
struct Target {
    enum class File : std::uint8_t { Page, Plain, Gzipped, JsonGltf };

    Viewer viewer;
    File file;

    /// The target that a file's name stands for, with the viewer if the user has named one. Throws FileError if the two
    /// do not go together.
    static Target of(const QString& path, std::optional<Viewer> viewer);
    bool operator==(const Target&) const = default;
};

/// The extension, without its dot, that a viewer's file usually has.
QString usualSuffixFor(Viewer viewer);

struct PackingOptions {
    /// Without a limit, a page is kept to the size of the scene's own files, if that costs little.
    std::optional<qint64> maxBytes = {};
    PageOptions page = {};
    bool compressesMeshes = false; ///< For glTF, with EXT_meshopt_compression.
};

/// A finished copy.
struct Publication {
    /// What takes the space, in bytes of the file.
    struct Shares {
        qint64 images = 0;
        qint64 shapes = 0; ///< The meshes, with all other nodes.
        qint64 viewer = 0;
        qint64 page = 0; ///< The poster, the buttons and their scripts.

        struct Part {
            std::size_t kind; ///< The position of its member above.
            qint64 bytes;
            QString text;
        };
        /// The parts that take any space, the largest first.
        std::vector<Part> parts() const;
        QString text() const;
    };

    QByteArray bytes;
    Shares shares;
    std::vector<std::string> report; ///< A message for each way in which the copy differs from the scene.
    /// What the viewer will show, as a scene that Patina can draw with `tone`. It holds all its images.
    Scene prediction;
    ToneMapping tone;
};

/// Thrown if no detail is low enough for a size limit.
class TooLargeError : public EditError {
public:
    using EditError::EditError;
};

/// Makes a copy of a scene that looks the same in another viewer. The constructor rewrites a draft for that viewer,
/// which may take long. After that the document is no longer needed, and the draft can be packed at any size, on any
/// one thread at a time.
class Publisher {
public:
    /// `origin` is the file that the scene came from, if the document has no path. Throws FileError or Cancelled, and
    /// std::runtime_error if light must be baked and Embree is missing.
    Publisher(Document& document, const Target& target, const std::optional<StartView>& view = {},
              const QString& origin = {}, const Progress& proceeds = {});
    ~Publisher();

    /// The scene's own title, or else its file's name.
    const QString& title() const { return m_title; }
    /// The size of the files that the scene came from.
    qint64 sourceBytes() const { return m_sourceBytes; }

    /// Throws TooLargeError, FileError or Cancelled.
    Publication pack(const PackingOptions& options, const Progress& proceeds = {});

private:
    struct Attempt;

    void runPasses(const Progress& proceeds);
    Attempt attempt(const Detail& detail, const PackingOptions& options, const PageMaker* page,
                    const Progress& proceeds);
    std::optional<Attempt> finestWithin(qint64 limit, std::size_t stepCount,
                                        const std::function<Attempt(const Detail&)>& make, qint64& smallest);
    Publication finished(Attempt attempt, const PageMaker* page, const Progress& proceeds);

    Target m_target;
    QString m_title;
    qint64 m_sourceBytes = 0;
    std::unique_ptr<Draft> m_draft;
    std::unique_ptr<Demand> m_demand;
    std::unique_ptr<ImagePacker> m_images;
    std::unique_ptr<X3domDialect> m_dialect; ///< Null for other viewers than X3DOM.
};

/// A size such as "820 kB" or "1.4 MB", in steps of 1000.
QString sizeText(qint64 bytes);
/// Reads a number of bytes, which may end in kB, MB or GB. Returns nothing for any other text.
std::optional<qint64> parseSize(const QString& text);

} // namespace patina
