#include "ui/workspace/recovery_copy.h"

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

} // namespace

QByteArray RecoveryCopy::bytes() const
{
    const Storage storage = scene.source ? scene.source->storage() : Storage();
    const QJsonObject header{{"format", currentFormat},
                             {"path", path},
                             {"modified", base.modified},
                             {"size", base.size},
                             {"charset", QString::fromStdString(storage.charset.name())},
                             {"byteOrderMark", storage.byteOrderMark},
                             {"gzip", storage.gzip},
                             {"scene", static_cast<qint64>(scene.dialect.sceneIndex)},
                             {"guessed", storage.isGuessed}};
    return QJsonDocument(header).toJson(QJsonDocument::Compact) + '\n' + sceneText(scene, scene.fittingEncoding());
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

    Scene scene = parseAs(path.isEmpty() ? "untitled.x3d" : path);
    // A VRML97 file that was raised is kept as ClassicVRML, which must not pass for what the .wrl holds.
    if (scene.encoding == Encoding::Classic && Format::ofName(path).value_or(Format()).encoding == Encoding::Vrml97)
        scene = parseAs(path + ".x3dv");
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
