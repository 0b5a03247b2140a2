#include "io/scene_file.h"

#include "io/readers.h"
#include "io/scene_writer.h"
#include "io/storage.h"
#include "scene/names.h"
#include "schema/schema.h"
#include "schema/text.h"

#include <QFileInfo>

#include <algorithm>
#include <array>

namespace patina {
namespace {

/// Whether a text that lacks its header still reads as ClassicVRML.
bool startsWithNode(std::string_view text)
{
    const std::string_view first = takeToken(text);
    const TypePtr type = Schema::get().find(Id::of(first.substr(0, first.find('{'))));
    return first == "DEF" || first == "PROTO" || first == "EXTERNPROTO" || first == "PROFILE" ||
           (type && (first.find('{') != std::string_view::npos || trimmed(text).starts_with('{')));
}

Encoding detectEncoding(const SourceText& source)
{
    const std::string_view all = source.text();
    const std::size_t start = std::min(all.find_first_not_of(blanks), all.size());
    const std::string_view text = all.substr(start);
    const auto refuse = [&](const std::string& cause) { return FileError(source.path(), source.locate(start), cause); };
    if (text.empty())
        throw refuse("the file is empty");
    if (text.starts_with('<'))
        return Encoding::Xml;
    if (text.starts_with('{'))
        return Encoding::Json;
    const auto header = words(text.substr(0, 32));
    if (equalIgnoringCase(header[0], "#X3D"))
        return Encoding::Classic;
    if (equalIgnoringCase(header[0], "#VRML") && header.size() > 1 && header[1].substr(1).starts_with("2."))
        return Encoding::Vrml97;
    if (equalIgnoringCase(header[0], "#VRML") && header.size() > 1 && header[1].substr(1).starts_with("1."))
        throw refuse("this is VRML 1.0, a different language from VRML97 and X3D, which Patina does not read");
    if (header[0] == "#Inventor")
        throw refuse("this is Open Inventor, which Patina does not read");
    if (startsWithNode(text))
        return Format::ofName(source.path()).value_or(Format()).encoding == Encoding::Vrml97 ? Encoding::Vrml97
                                                                                             : Encoding::Classic;
    throw refuse("this is not X3D or VRML97: it starts with none of <X3D>, { \"X3D\", #X3D or #VRML V2.0");
}

/// XML and JSON can hold misplaced statements that have no form in another encoding. No file is written that Patina
/// could not open.
void requireReadable(const std::string& text, Encoding encoding, const QString& path)
{
    try {
        parseScene(QByteArray::fromRawData(text.data(), std::ssize(text)), path);
    } catch (const FileError& error) {
        throw FileError(path, {},
                        concat("the scene has a fault that ", encodingName(encoding), " cannot express (", error.what(),
                               "); mend its problems first"));
    }
}

WrittenText writeOnce(const WriteJob& job)
{
    return job.encoding == Encoding::Xml    ? writeXml(job)
           : job.encoding == Encoding::Json ? writeJson(job)
                                            : writeClassic(job);
}

WrittenText writeText(const Scene& scene, Encoding encoding, Charset charset)
{
    Renames renames;
    WriteJob job{scene, encoding, charset, renames};
    WrittenText written = writeOnce(job);
    if (written.lacksDefinition) {
        job.keepsEarlyUses = false;
        written = writeOnce(job);
    }
    if (written.misnamed.empty())
        return written;

    NameSet names(scene.content());
    Problems notes;
    for (const Node* node : written.misnamed) {
        if (renames.contains(node))
            continue;
        renames[node] = names.claim(node->title());
        if (!node->name().empty()) {
            notes.push_back(Problem::about(
                *node, nullptr, Severity::Note,
                concat("another node is also named ", node->name(), ", so this one is written as ", renames[node])));
        }
    }
    written = writeOnce(job);
    written.losses.insert(written.losses.end(), notes.begin(), notes.end());
    return written;
}

} // namespace

std::optional<Format> Format::ofName(const QString& path)
{
    const bool packed = path.endsWith(".gz", Qt::CaseInsensitive);
    switch (Id::of(QFileInfo(packed ? path.chopped(3) : path).suffix().toLower().toStdString())) {
    case Id("x3d"): return Format{Encoding::Xml, packed};
    case Id("x3dz"): return Format{Encoding::Xml, true};
    case Id("x3dv"): return Format{Encoding::Classic, packed};
    case Id("x3dvz"): return Format{Encoding::Classic, true};
    case Id("x3dj"):
    case Id("json"): return Format{Encoding::Json, packed};
    case Id("x3djz"): return Format{Encoding::Json, true};
    case Id("wrl"):
    case Id("vrml"): return Format{Encoding::Vrml97, packed};
    case Id("wrz"): return Format{Encoding::Vrml97, true};
    default: return std::nullopt;
    }
}

std::string_view encodingName(Encoding encoding)
{
    constexpr std::array<std::string_view, 4> names{"XML", "ClassicVRML", "JSON", "VRML97"};
    return names.at(static_cast<std::size_t>(encoding));
}

Scene parseScene(const QByteArray& bytes, const QString& path, std::shared_ptr<const QUrl> base,
                 const Progress& proceeds)
{
    // Fast Infoset's identifier, which may follow an XML declaration.
    if (bytes.left(128).contains(QByteArrayView("\xE0\0\0\1", 4)))
        throw FileError(path, {}, "this is binary X3D (.x3db), which Patina does not read; save it as XML first");
    const auto source = decodeText(bytes, path);
    const Encoding encoding = detectEncoding(*source);
    SceneBuilder builder(source, encoding, std::move(base), proceeds);
    return builder.take(encoding == Encoding::Xml    ? readXml(builder)
                        : encoding == Encoding::Json ? readJson(builder)
                                                     : readClassic(builder));
}

Scene readScene(const QString& path, const Progress& proceeds)
{
    return parseScene(readBytes(path), path, {}, proceeds);
}

EncodedScene encodeScene(const Scene& scene, Format format)
{
    Storage storage = scene.source && format.encoding == scene.encoding ? scene.source->storage() : Storage();
    storage.gzip = format.gzip;
    WrittenText written = writeText(scene, format.encoding, storage.charset);

    if (scene.source && format.encoding != scene.encoding)
        requireReadable(written.text, format.encoding, scene.source->path());
    const auto fits = [&](char32_t character) { return canEncode(character, storage.charset); };
    if (storage.charset == Charset::Windows1252 &&
        !std::ranges::all_of(QString::fromStdString(written.text).toStdU32String(), fits)) {
        // XML's values use character references, so only a comment can be at fault there.
        const bool isXml = format.encoding == Encoding::Xml;
        storage.charset = isXml ? storage.charset : Charset::Utf8;
        written.losses.push_back({isXml ? Severity::Warning : Severity::Note,
                                  concat("Windows-1252 cannot hold all of the new text, so ",
                                         isXml ? "a comment has question marks" : "the file becomes UTF-8"),
                                  scene.source->path()});
    }
    return {encodeText(written.text, storage), std::move(written.losses)};
}

} // namespace patina
