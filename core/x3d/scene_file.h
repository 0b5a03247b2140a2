#pragma once

#include "core/base/file_batch.h"
#include "core/base/pieced_bytes.h"
#include "core/base/progress.h"
#include "core/formats/file_format.h"
#include "core/scene/scene.h"

#include <QByteArray>

namespace patina {

/// The encoding of a file, and whether it is gzipped.
struct Format {
    Encoding encoding = Encoding::Xml;
    bool gzip = false;

    /// Returns the format that a file name's extension stands for, in any letter case.
    static std::optional<Format> ofName(const QString& path);
    bool operator==(const Format&) const = default;
};

std::string_view encodingName(Encoding encoding);
/// The usual extension of a file in this encoding, without the dot.
QString suffixOf(Encoding encoding);

struct ReadOptions {
    std::optional<Charset> charset = {}; ///< The character set for a file that is not Unicode and declares no set.
    Progress proceeds = {};
    std::shared_ptr<const QUrl> base = {}; ///< The base for the relative URLs of an included file.
    /// The scene to read from a page, counted from 0. Without it, the first scene is read, with a note.
    std::optional<std::size_t> sceneIndex = {};
    bool isStrict = false; ///< A syntax error refuses the whole text, instead of only the part that it touches.
};

// These functions detect the encoding from the content, and throw FileError.
Scene parseScene(const std::shared_ptr<const SourceText>& source, const ReadOptions& options = {});
Scene parseScene(const QByteArray& bytes, const QString& path, const ReadOptions& options = {});
Scene readScene(const QString& path, const ReadOptions& options = {});

/// Returns an empty scene that keeps an unreadable text, so that the user can fix the text.
Scene unreadScene(const std::shared_ptr<const SourceText>& source, const FileError& error);

/// One of the scenes of a page.
struct PageScene {
    std::string id; ///< The id of the scene's element, if it has one.
    int line = 0;
    std::string url; ///< The scene's file, if the page only refers to it.
};
/// Lists the scenes of a page. Returns none if the file's name is not a page's. Throws FileError.
std::vector<PageScene> scenesOfPage(const QString& path, const std::optional<Charset>& charset = {});

/// Reads a scene whose character set was guessed again in another set, and keeps its edits. Throws FileError.
Scene rereadIn(const Scene& scene, const Charset& charset);

struct EncodedScene {
    PiecedBytes content;
    Problems losses;
    std::vector<OutputFile> sideFiles = {}; ///< New files that the scene names.
    /// The content refers to generated images as files, whether or not those files are new.
    bool hasPlacedFiles = false;

    QByteArray bytes() const { return content.joined(); }
};

/// Writes a scene. In the scene's own encoding, only the edited parts of the text change. Throws FileError.
EncodedScene encodeScene(const Scene& scene, Format format);

/// Returns the same text as encodeScene, but always in UTF-8 and not gzipped.
QByteArray sceneText(const Scene& scene, Encoding encoding);

} // namespace patina
