#include "ui/workspace/recovery_copy.h"

#include "core/exchange/saving/saving.h"
#include "core/x3d/html/page.h"
#include "core/x3d/scene_file.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

namespace patina {

namespace {

constexpr int currentFormat = 2;

QJsonObject headerOf(const QString& file)
{
    QFile input(file);
    return input.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(input.readLine()).object() : QJsonObject();
}

Storage storageIn(const QJsonObject& header)
{
    return {Charset::named(header["charset"].toString().toStdString()).value_or(Charset()),
            header["byteOrderMark"].toBool(), header["gzip"].toBool(), header["guessed"].toBool()};
}

/// Format 1 has no record of the file, but one that is older than the copy is the one that the work started from.
FileStamp baseOfFormat1(const QString& copy, const QString& path)
{
    const FileStamp now = FileStamp::of(path);
    return now.modified <= FileStamp::of(copy).modified ? now : FileStamp();
}

/// The encoding and the packing of what the file holds, which need not be those of its name.
std::optional<Format> formatOnDisk(const QString& path)
{
    try {
        const Scene scene = readScene(path);
        return Format{scene.encoding, scene.source->storage().gzip};
    } catch (const FileError&) {
        return std::nullopt;
    }
}

/// A save keeps the format of a scene that was read under the file's own name. A copy that is in another format, as
/// after Save As or a raise from VRML97, is therefore read under a name that fits it.
QString pathWithFittingSuffix(const Scene& copy, const QString& path)
{
    const Format held{copy.encoding, copy.source->storage().gzip};
    const std::optional<Format> named = Format::ofName(path);
    if (!named || named == held || formatOnDisk(path) == held)
        return path;
    const bool isXhtml = copy.encoding == Encoding::Page && !copy.dialect.isHtml;
    return path + '.' + (isXhtml ? "xhtml" : suffixOf(copy.encoding)) +
           (held.gzip && copy.encoding != Encoding::Page ? ".gz" : "");
}

} // namespace

QByteArray RecoveryCopy::bytes() const
{
    // After Save As the scene's source is still in the old encoding, and the copy is in the file's.
    const Document document(scene, path);
    const Format format = formatFor(scene, pathToSave(document));
    const bool isConverted = scene.source && format.encoding != scene.fittingEncoding();
    Storage storage = scene.source && !isConverted ? scene.source->storage() : Storage();
    storage.gzip = hasOutgrownFile(document) ? storage.gzip : format.gzip;
    const QJsonObject header{{"format", currentFormat},
                             {"path", path},
                             {"modified", base.modified},
                             {"size", base.size},
                             {"charset", QString::fromStdString(storage.charset.name())},
                             {"byteOrderMark", storage.byteOrderMark},
                             {"gzip", storage.gzip},
                             {"scene", static_cast<qint64>(scene.dialect.sceneIndex)},
                             {"guessed", storage.isGuessed}};
    return QJsonDocument(header).toJson(QJsonDocument::Compact) + '\n' +
           (isConverted ? savedText(document) : sceneText(scene, scene.fittingEncoding()));
}

RecoveryCopy RecoveryCopy::read(const QString& file)
{
    const QJsonObject header = headerOf(file);
    const QString path = header["path"].toString();
    const QByteArray bytes = readBytes(file);
    const QByteArray body = bytes.mid(bytes.indexOf('\n') + 1);
    const bool isFormat1 = header["format"].toInt() == 1;
    const auto parseAs = [&](const QString& name) {
        if (isFormat1)
            return parseScene(body, name);
        const Storage storage = storageIn(header);
        const bool isKnownLegacy = storage.charset.isLegacy() && !storage.isGuessed;
        const auto source = std::make_shared<const SourceText>(body, name, storage);
        try {
            return parseScene(source, {.charset = isKnownLegacy ? std::optional(storage.charset) : std::nullopt,
                                       .sceneIndex = header["scene"].toInt()});
        } catch (const FileError& error) {
            // Text is kept as it was typed, also when it is broken.
            Scene unread = unreadScene(source, error);
            unread.dialect.sceneIndex = header["scene"].toInt();
            return unread;
        }
    };

    const bool isStrayPage = Format::ofName(path) && startsWithHtmlElement(viewOf(body));
    Scene scene = parseAs(path.isEmpty() ? "untitled.x3d" : isStrayPage ? path + ".html" : path);
    if (const QString name = scene.fault || isStrayPage ? path : pathWithFittingSuffix(scene, path); name != path)
        scene = parseAs(name);
    scene.isSourceOnDisk = false;
    return {std::move(scene), path,
            isFormat1 ? baseOfFormat1(file, path)
                      : FileStamp{header["modified"].toInteger(), header["size"].toInteger()}};
}

std::optional<QString> RecoveryCopy::scenePathIn(const QString& file)
{
    const QJsonObject header = headerOf(file);
    const int format = header["format"].toInt();
    return format >= 1 && format <= currentFormat ? std::optional(header["path"].toString()) : std::nullopt;
}

} // namespace patina
