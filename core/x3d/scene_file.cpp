#include "core/x3d/scene_file.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/signatures.h"
#include "core/scene/cortona.h"
#include "core/scene/names.h"
#include "core/schema/value_parser.h"
#include "core/x3d/classic/classic_reader.h"
#include "core/x3d/html/page.h"
#include "core/x3d/json/json_reader.h"
#include "core/x3d/shared/markup_charset.h"
#include "core/x3d/shared/scene_writer.h"
#include "core/x3d/shared/text_file.h"
#include "core/x3d/xml/xml_reader.h"

#include <algorithm>
#include <utility>

namespace patina {
namespace {

Encoding detectEncoding(const SourceText& source)
{
    const std::string_view all = source.text();
    const std::size_t start = std::min(all.find_first_not_of(blanks), all.size());
    const std::string_view text = all.substr(start);
    const auto refuse = [&](const std::string& cause) { return FileError(source.path(), source.locate(start), cause); };
    if (text.empty())
        throw refuse(trMessage("the file is empty"));
    if (isPagePath(source.path()))
        return Encoding::Page;
    for (const FileFormat& format : fileFormats()) {
        if (format.encoding && format.startsText(text))
            return *format.encoding;
    }
    if (isInventorText(text))
        throw refuse(trMessage("this is VRML 1.0 or Open Inventor, not X3D; it can only be imported"));
    if (std::string_view rest = text; startsWithNode(text) || isAmong(takeToken(rest), "DEF PROTO EXTERNPROTO PROFILE"))
        return Format::ofName(source.path()).value_or(Format()).encoding == Encoding::Vrml97 ? Encoding::Vrml97
                                                                                             : Encoding::Classic;
    throw refuse(trMessage("this is not X3D or VRML97: it starts with none of <X3D>, { \"X3D\", #X3D or #VRML V2.0"));
}

/// Refuses text that Patina could not open again. XML and JSON can hold misplaced statements that another encoding
/// cannot express.
void requireReadable(const QByteArray& text, Encoding encoding, const QString& path)
{
    try {
        // The file's name is left out, because a page's name would make the text be read as a page.
        parseScene(text, {}, {.isStrict = true});
    } catch (const FileError& error) {
        throw FileError(path, {},
                        trMessage("the scene has an error that %1 cannot express (%2); fix the scene's problems first",
                                  encodingName(encoding), error.what()));
    }
}

bool isMarkup(Encoding encoding)
{
    return encoding == Encoding::Xml || encoding == Encoding::Page;
}

WrittenText writeOnce(const WriteJob& job)
{
    return isMarkup(job.encoding) ? writeXml(job) : job.encoding == Encoding::Json ? writeJson(job) : writeClassic(job);
}

WrittenText writeText(const Scene& scene, Encoding encoding)
{
    if (scene.fault)
        return {PiecedBytes(QByteArrayView(scene.source->text()).toByteArray()), {}, false, {}};
    Renames renames;
    WriteJob job{scene, encoding, renames};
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
            notes.emplace_back(
                Severity::Note, ProblemCode::RenamedNode,
                trMessage("another node is also named %1, so this one is written as %2", node->name(), renames[node]),
                ProblemPlace::of(*node));
        }
    }
    written = writeOnce(job);
    written.losses.insert(written.losses.end(), notes.begin(), notes.end());
    return written;
}

Location firstNonAscii(const SourceText& source)
{
    const std::string_view text = source.text();
    const auto found = std::ranges::find_if(text, [](char c) { return (c & 0x80) != 0; });
    return source.locate(found == text.end() ? 0 : static_cast<std::size_t>(found - text.begin()));
}

/// Decides what becomes of text that the file's legacy charset cannot hold.
void fitCharset(WrittenText& written, Storage& storage, const Scene& scene)
{
    QByteArray text = written.text.joined();
    const std::optional<char32_t> lacking = storage.charset.encode(viewOf(text)).lacking;
    if (!lacking)
        return;
    if (const auto escaped = isMarkup(scene.encoding)
                                 ? withCharacterReferences(viewOf(text), storage.charset, scene.dialect.isHtml)
                                 : std::nullopt) {
        written.text = PiecedBytes(QByteArray::fromStdString(*escaped));
        return;
    }
    const QString& path = scene.source->path();
    const std::string charset(storage.charset.name());
    if (storage.isGuessed)
        throw CharsetError(path, firstNonAscii(*scene.source),
                           trMessage("the file's character set is only guessed, and %1 has no \"%2\"; choose the right "
                                     "character set, so that the file's other text is not garbled",
                                     charset, utf8Of(*lacking)));
    storage.charset = {};
    if (const Range name = charsetDeclarationIn(viewOf(text)); !name.empty())
        written.text = PiecedBytes(text.replace(name.begin, name.end - name.begin, "UTF-8"));
    written.losses.push_back({Severity::Note,
                              ProblemCode::LostInEncoding,
                              trMessage("%1 has no \"%2\", so the file becomes UTF-8", charset, utf8Of(*lacking)),
                              {path}});
}

} // namespace

std::optional<Format> Format::ofName(const QString& path)
{
    const FileFormat* format = formatOfName(path);
    if (!format || !format->encoding || format->encoding == Encoding::Page)
        return std::nullopt;
    return Format{*format->encoding,
                  path.endsWith(".gz", Qt::CaseInsensitive) || format->gzipSuffixes.contains(suffixOfName(path))};
}

std::string_view encodingName(Encoding encoding)
{
    return formatOf(encoding).name;
}

QString suffixOf(Encoding encoding)
{
    return formatOf(encoding).suffixes.front();
}

Scene parseScene(const std::shared_ptr<const SourceText>& source, const ReadOptions& options)
{
    const Encoding encoding = detectEncoding(*source);
    SceneBuilder builder(source, encoding, options.base, options.proceeds, options.isStrict);
    // Cortona itself needs no declaration of its own nodes.
    if (encoding == Encoding::Classic || encoding == Encoding::Vrml97)
        builder.addBuiltIn("AdvancedAppearance", [] {
            return parseScene(advancedAppearanceFile, {}).content().child("children")->sharedType();
        });
    Scene scene = builder.take(encoding == Encoding::Xml    ? readXml(builder, *source)
                               : encoding == Encoding::Page ? readPage(builder, *source, options.sceneIndex)
                               : encoding == Encoding::Json ? readJson(builder)
                                                            : readClassic(builder));
    scene.chosenCharset = options.charset;
    if (source->storage().isGuessed)
        scene.readProblems.push_back({Severity::Warning,
                                      ProblemCode::GuessedCharset,
                                      trMessage("the text is not UTF-8 and declares no character set that Patina "
                                                "reads, so Patina guessed Windows-1252"),
                                      {source->path(), firstNonAscii(*source)}});
    return scene;
}

Scene parseScene(const QByteArray& bytes, const QString& path, const ReadOptions& options)
{
    if (isBinaryX3d(bytes))
        throw FileError(path, {},
                        trMessage("this is binary X3D (.x3db), which Patina does not read; save it as XML first"));
    const auto source = decodeText(bytes, path, options.charset);
    if (!source->storage().isGuessed)
        return parseScene(source, options);

    detectEncoding(*source); // Throws if the text is not a scene, because no other character set would make it one.
    // In Shift_JIS, GBK and Big5, half of a character may look like a backslash or a bracket, which is no syntax error.
    const auto mayBeOne = [](char first, char second) {
        return (first & 0x80) != 0 && std::string_view("\\[]{}").find(second) != std::string_view::npos;
    };
    ReadOptions guarded = options;
    guarded.isStrict = options.isStrict || std::ranges::adjacent_find(source->text(), mayBeOne) != source->text().end();
    try {
        return parseScene(source, guarded);
    } catch (const FileError& error) {
        throw CharsetError(
            path, error.location(),
            trMessage("%1; the file's character set is only guessed, which may be the cause", error.what()));
    }
}

Scene readScene(const QString& path, const ReadOptions& options)
{
    return parseScene(readBytes(path), path, options);
}

Scene unreadScene(const std::shared_ptr<const SourceText>& source, const FileError& error)
{
    Scene scene = Scene::empty();
    scene.source = source;
    scene.fault = problemOf(error);
    scene.encoding =
        isPagePath(source->path()) ? Encoding::Page : Format::ofName(source->path()).value_or(Format()).encoding;
    scene.dialect.isHtml = scene.encoding == Encoding::Page && !source->path().endsWith(".xhtml", Qt::CaseInsensitive);
    if (scene.encoding == Encoding::Vrml97)
        scene.root->set("version", Value::ofString(vrml97.text()));
    return scene;
}

std::vector<PageScene> scenesOfPage(const QString& path, const std::optional<Charset>& charset)
{
    std::vector<PageScene> scenes;
    if (!isPagePath(path))
        return scenes;
    const auto source = decodeText(readBytes(path), path, charset);
    const Page page(*source);
    for (const Page::Entry& entry : page.scenes())
        scenes.push_back({entry.id, source->locate(entry.holder->whole.begin).line, entry.url});
    return scenes;
}

Scene rereadIn(const Scene& scene, const Charset& charset)
{
    const SourceText& old = *scene.source;
    std::unordered_set<char32_t> read;
    for (std::string_view rest = old.text(); !rest.empty();) {
        if (const char32_t character = takeCodePoint(rest); character > 0x7F)
            read.insert(character);
    }

    // A recovered source has typed text in it too.
    std::erase_if(read, [&](char32_t character) { return !old.storage().charset.holds(character); });

    // What came from the file goes back to its bytes and is read again. What the user has typed is right as it is.
    const QByteArray edited = writeText(scene, scene.fittingEncoding()).text.joined();
    std::string text;
    std::string run;
    const auto endRun = [&] { text += charset.decode(old.storage().charset.encode(std::exchange(run, {})).bytes); };
    for (std::string_view rest = viewOf(edited); !rest.empty();) {
        const char32_t character = takeCodePoint(rest);
        const bool isTyped = character > 0x7F && !read.contains(character);
        if (isTyped)
            endRun();
        appendUtf8(isTyped ? text : run, character);
    }
    endRun();
    Scene reread = parseScene(
        std::make_shared<const SourceText>(QByteArray::fromStdString(text), old.path(),
                                           Storage{charset, old.storage().byteOrderMark, old.storage().gzip}),
        {.charset = charset, .sceneIndex = scene.dialect.sceneIndex});
    reread.isSourceOnDisk = scene.isSourceOnDisk && viewOf(edited) == old.text();
    return reread;
}

EncodedScene encodeScene(const Scene& scene, Format format)
{
    const bool isConverted = scene.source && format.encoding != scene.encoding;
    if (isConverted && scene.fault)
        throw FileError(scene.source->path(), scene.fault->place().location,
                        trMessage("the text cannot be converted to %1 until this error is fixed: %2",
                                  encodingName(format.encoding), scene.fault->text));
    Storage storage = scene.source && !isConverted ? scene.source->storage() : Storage();
    storage.gzip = format.gzip;
    WrittenText written = writeText(scene, format.encoding);
    // A scene that is written from scratch has no source, but its nodes still do.
    if (const NodeSource* read = scene.root->source(); read && format.encoding != scene.encoding)
        requireReadable(written.text.joined(), format.encoding, read->text->path());
    if (storage.charset.isLegacy())
        fitCharset(written, storage, scene);
    if (storage.charset.isLegacy() || storage.charset.isUtf16() || storage.byteOrderMark || storage.gzip)
        written.text = PiecedBytes(encodeText(written.text.joined(), storage));
    return {std::move(written.text), folded(std::move(written.losses))};
}

QByteArray sceneText(const Scene& scene, Encoding encoding)
{
    return writeText(scene, encoding).text.joined();
}

} // namespace patina
