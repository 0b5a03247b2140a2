#pragma once

#include "core/base/file_batch.h"
#include "core/base/pieced_bytes.h"
#include "core/base/progress.h"
#include "core/scene/scene.h"

#include <QByteArray>

namespace patina {

/// The encoding of a file, and whether it is packed.
struct Format {
    Encoding encoding = Encoding::Xml;
    bool gzip = false;

    /// By a file name's extension, in any letter case.
    static std::optional<Format> ofName(const QString& path);
    bool operator==(const Format&) const = default;
};

std::string_view encodingName(Encoding encoding);
/// The usual extension of a file in this encoding, without the dot.
QString suffixOf(Encoding encoding);

struct ReadOptions {
    std::optional<Charset> charset = {}; ///< For a file that is not Unicode and declares nothing else.
    Progress proceeds = {};
    std::shared_ptr<const QUrl> base = {}; ///< What the URLs of an included file are relative to.
    std::optional<std::size_t> sceneIndex = {}; ///< Among those of a page, from 0. Otherwise the first, with a note.
    bool isStrict = false; ///< A syntax error refuses the text, and does not only cost what it touches.
};

// These tell the encoding by the content, and throw FileError.
Scene parseScene(const std::shared_ptr<const SourceText>& source, const ReadOptions& options = {});
Scene parseScene(const QByteArray& bytes, const QString& path, const ReadOptions& options = {});
Scene readScene(const QString& path, const ReadOptions& options = {});

/// An empty scene that keeps a text which could not be read, so that it can be mended.
Scene unreadScene(const std::shared_ptr<const SourceText>& source, const FileError& error);

/// Whether the name ends in .html, .htm or .xhtml.
bool isPagePath(const QString& path);
/// One of the scenes of a page.
struct PageScene {
    std::string id; ///< Its element's, if that has one.
    int line = 0;
    std::string url; ///< Of the file that holds it, if the page only names that.
};
/// None for a file whose name is not a page's. Throws FileError.
std::vector<PageScene> scenesOfPage(const QString& path, const std::optional<Charset>& charset = {});

/// A scene whose charset was guessed, with its edits, as it reads in another. Throws FileError.
Scene rereadIn(const Scene& scene, const Charset& charset);

struct EncodedScene {
    PiecedBytes content;
    Problems losses;
    std::vector<OutputFile> sideFiles = {}; ///< New files that the scene names.
    bool hasPlacedFiles = false; ///< Generated images are named as files here, whether or not those files are new.

    QByteArray bytes() const { return content.joined(); }
};

/// In the encoding that the scene came in, this changes only what was edited. Throws FileError.
EncodedScene encodeScene(const Scene& scene, Format format);

/// The same text in UTF-8, whatever the file is stored in.
QByteArray sceneText(const Scene& scene, Encoding encoding);

} // namespace patina
