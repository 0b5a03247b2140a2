#include "io/storage.h"

#include "io/gzip.h"
#include "scene/limits.h"
#include "scene/problem.h"
#include "schema/text.h"

#include <QDateTime>
#include <QDir>
#include <QSaveFile>
#include <QStringConverter>

#include <algorithm>
#include <array>

namespace patina {
namespace {

// Windows-1252's bytes 0x80 to 0x9F. The five it leaves undefined stand for themselves, so any bytes survive.
constexpr std::u32string_view windowsBlock =
    U"\u20AC\x81\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\x8D\u017D\x8F"
    U"\x90\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\x9D\u017E\u0178";

std::optional<char> windowsByte(char32_t character)
{
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF))
        return static_cast<char>(character);
    const auto at = windowsBlock.find(character);
    return at == std::u32string_view::npos ? std::nullopt : std::optional(static_cast<char>(0x80 + at));
}

std::string fromWindows1252(const QByteArray& bytes)
{
    std::string text;
    text.reserve(static_cast<std::size_t>(bytes.size()));
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? windowsBlock[byte - 0x80] : byte);
    }
    return text;
}

bool declaresLegacyCharset(const QByteArray& bytes)
{
    const QByteArray start = bytes.left(200).trimmed().toLower();
    if (!start.startsWith("<?xml"))
        return false;
    const QByteArray declaration = start.left(start.indexOf("?>"));
    constexpr std::array names{"8859", "1252", "latin"};
    return std::ranges::any_of(names, [&](const char* name) { return declaration.contains(name); });
}

Storage detectCharset(const QByteArray& bytes)
{
    if (bytes.startsWith("\xFF\xFE"))
        return {Charset::Utf16Little, true};
    if (bytes.startsWith("\xFE\xFF"))
        return {Charset::Utf16Big, true};
    if (bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)
        return {Charset::Utf16Little};
    if (bytes.size() >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)
        return {Charset::Utf16Big};
    const bool marked = bytes.startsWith("\xEF\xBB\xBF");
    if (!bytes.isValidUtf8())
        return {Charset::Windows1252, marked};
    // Text in a one-byte charset is all but never valid UTF-8 by chance, so the content outranks a declaration.
    const auto isAscii = [&] { return std::ranges::none_of(bytes, [](char c) { return (c & 0x80) != 0; }); };
    return {declaresLegacyCharset(bytes) && isAscii() ? Charset::Windows1252 : Charset::Utf8, marked};
}

QStringConverter::Encoding wideEncoding(Charset charset)
{
    return charset == Charset::Utf16Little ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

bool isWide(Charset charset)
{
    return charset == Charset::Utf16Little || charset == Charset::Utf16Big;
}

} // namespace

FileStamp FileStamp::of(const QString& path)
{
    const QFileInfo file(path);
    return file.exists() ? FileStamp{file.lastModified().toMSecsSinceEpoch(), file.size()} : FileStamp();
}

QByteArray readBytes(const QString& path)
{
    const QFileInfo info(path);
    if (!info.exists())
        throw FileError(path, {}, "there is no such file");
    if (!info.isFile())
        throw FileError(path, {}, info.isDir() ? "this is a folder, not a file" : "this is not an ordinary file");
    if (static_cast<std::size_t>(info.size()) > limits::fileBytes)
        throw FileError(path, {}, concat("the file is larger than the limit of ", limits::fileBytes >> 20, " MiB"));
    QFile file(path);
    QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    if (file.error() != QFile::NoError)
        throw FileError(path, {}, "cannot read: " + file.errorString().toStdString());
    return bytes;
}

void writeBytes(const QString& path, const QByteArray& bytes)
{
    QSaveFile file(path);
    // Qt 6.4 commits even when the last flush fails, so the flush is checked here.
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() || !file.commit())
        throw FileError(path, {}, "cannot write: " + file.errorString().toStdString());
}

void moveToTrash(const QString& path)
{
    if (!QFile::moveToTrash(path))
        throw FileError(path, {}, "there is no trash to move it to");
}

QString freePath(const QString& folder, const QString& name, const QString& suffix)
{
    constexpr qsizetype longestStem = 60;
    if (!QDir().mkpath(folder))
        throw FileError(folder, {}, "the folder cannot be made");
    QString stem = name.left(longestStem);
    std::ranges::replace_if(stem, [](QChar c) { return !c.isLetterOrNumber() && c != '-'; }, '_');
    for (int number = 1;; ++number) {
        if (QString path = QDir(folder).filePath(stem + (number > 1 ? QString("_%1").arg(number) : "") + '.' + suffix);
            !QFileInfo::exists(path))
            return path;
    }
}

std::shared_ptr<const SourceText> decodeText(QByteArray bytes, const QString& path)
{
    const bool packed = isGzip(bytes);
    if (packed)
        bytes = gunzip(bytes, path);
    Storage storage = detectCharset(bytes);
    storage.gzip = packed;
    if (storage.byteOrderMark)
        bytes.remove(0, isWide(storage.charset) ? 2 : 3);

    if (isWide(storage.charset)) {
        QStringDecoder decoder(wideEncoding(storage.charset), QStringConverter::Flag::ConvertInitialBom);
        const QString wide = decoder(bytes);
        if (bytes.size() % 2 != 0 || !wide.isValidUtf16())
            throw FileError(path, {}, "the file starts as UTF-16 but is cut short or damaged");
        bytes = wide.toUtf8();
    } else if (storage.charset != Charset::Utf8) {
        bytes = QByteArray::fromStdString(fromWindows1252(bytes));
    }
    return std::make_shared<const SourceText>(std::move(bytes), path, storage);
}

QByteArray encodeText(std::string_view text, Storage storage)
{
    QByteArray bytes;
    const auto wide = [&] { return QString::fromUtf8(text.data(), std::ssize(text)); };
    if (isWide(storage.charset)) {
        QStringEncoder encoder(wideEncoding(storage.charset), storage.byteOrderMark ? QStringConverter::Flag::WriteBom
                                                                                    : QStringConverter::Flag::Default);
        bytes = encoder(wide());
    } else {
        bytes = storage.byteOrderMark ? "\xEF\xBB\xBF" : "";
        if (storage.charset == Charset::Utf8) {
            bytes.append(text.data(), std::ssize(text));
        } else {
            for (const char32_t character : wide().toStdU32String())
                bytes += windowsByte(character).value_or('?');
        }
    }
    return storage.gzip ? gzip(bytes) : bytes;
}

bool canEncode(char32_t character, Charset charset)
{
    return charset != Charset::Windows1252 || windowsByte(character);
}

} // namespace patina
