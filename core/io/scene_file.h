#pragma once

#include "io/progress.h"
#include "scene/scene.h"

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

/// Tells the encoding by the content. `base` is what the URLs of an included file are relative to. Throws FileError.
Scene parseScene(const QByteArray& bytes, const QString& path, std::shared_ptr<const QUrl> base = {},
                 const Progress& proceeds = {});
Scene readScene(const QString& path, const Progress& proceeds = {});

struct EncodedScene {
    QByteArray bytes;
    Problems losses;
};

/// In the encoding that the scene came in, this changes only what was edited.
EncodedScene encodeScene(const Scene& scene, Format format);

} // namespace patina
