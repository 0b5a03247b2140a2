#pragma once

#include "core/scene/source.h"

#include <QStringList>

#include <span>

namespace patina {

// The format registry. Each format states its extensions, its detection and what Patina can do with it in one row,
// which the commands, the file dialogs, the importer and the exporter all read.

/// The code that imports a format. The readers live in the importer's process, so the registry only names them.
enum class FormatReader : std::uint8_t { None, Gltf, Obj, Ply, Stl, ThreeMf, Vrml1, Xml3d, Assimp, Archive };
/// The code that exports a format.
enum class FormatWriter : std::uint8_t { None, Glb, Gltf, Obj, Stl };

struct FileFormat {
    std::string_view name; ///< It is used in messages. The names of X3D's encodings are also stored in the settings.
    const char* label = nullptr; ///< It is shown in file dialogs, if the format is written. Pass it through tr().
    QStringList suffixes; ///< In lower case and without the dot. The usual one comes first.
    QStringList gzipSuffixes = {}; ///< Those that mean a gzipped file. Any other suffix may be followed by ".gz".

    std::optional<Encoding> encoding = {}; ///< It is set for the formats that are edited and saved in place.
    FormatReader reader = FormatReader::None;
    FormatWriter writer = FormatWriter::None;
    bool loadsInInline = false; ///< X3D browsers take such a file as the URL of an Inline.
    bool statesUpAxis = true;
    bool hasSeparateData = false; ///< Most of a model's data may be in other files.

    /// Whether a file's bytes start as this format does. Null if only the name tells.
    bool (*hasSignature)(const QByteArray& content) = nullptr;
    /// The same for an encoding of X3D, given the decoded text from its first character that is not blank.
    bool (*startsText)(std::string_view text) = nullptr;

    /// Whether the file's name has one of the suffixes, in any letter case.
    bool matchesName(const QString& path) const;
    /// The suffixes as patterns, such as "*.x3d" and "*.x3dz".
    QStringList patterns() const;
    /// The format's entry in a file dialog, such as "OBJ (*.obj)".
    QString dialogFilter() const;
};

/// X3D's encodings come first, in the order of Encoding. The formats of models follow, and those that keep most of a
/// model's look lead.
std::span<const FileFormat> fileFormats();
const FileFormat& formatOf(Encoding encoding);

/// A file's suffix in lower case. For a name that ends in ".gz" it is the suffix before that.
QString suffixOfName(const QString& path);
/// The first format that has the suffix of this name; null if none has.
const FileFormat* formatOfName(const QString& path);
/// The format whose signature the bytes have; null if there is none.
const FileFormat* formatOfContent(const QByteArray& content);
/// The format in which a file is imported as a model, by its name and by the start of its content. Null for any other
/// file, such as an X3D scene.
const FileFormat* importFormatOf(const QString& path);
/// The format in which a model is exported under this name; null if there is none.
const FileFormat* exportFormatOf(const QString& path);

inline bool isModelFile(const QString& path)
{
    return importFormatOf(path) != nullptr;
}

/// Whether the name is that of a web page.
bool isPagePath(const QString& path);

/// Patterns for a file dialog: those of the X3D and VRML97 files and of pages, and those of all that is imported.
QStringList scenePatterns();
QStringList modelPatterns();

} // namespace patina
