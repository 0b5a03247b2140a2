#include "core/x3d/shared/text_file.h"

#include "core/base/files.h"
#include "core/base/gzip.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/problem.h"
#include "core/x3d/shared/markup_charset.h"

#include <QStringConverter>

#include <algorithm>

namespace patina {

namespace {

/// Editors leave "UTF-8" in a declaration whatever they save in, so a declared Unicode encoding is ignored.
std::string declaredLegacyName(const QByteArray& bytes)
{
    const std::string name = declaredCharsetName(viewOf(bytes));
    return lowerCase(name).starts_with("utf") ? std::string() : name;
}

/// Whether bytes are valid UTF-8 only by chance. That almost never happens in a one-byte set, and only for a word or so
/// in a two-byte set.
bool isUtf8ByChance(std::string_view bytes, const Charset& declared)
{
    constexpr std::ptrdiff_t maxByChance = 8;
    const auto highBytes = std::ranges::count_if(bytes, [](char c) { return (c & 0x80) != 0; });
    if (highBytes == 0 || highBytes > maxByChance)
        return highBytes == 0;
    const std::string text = declared.decode(bytes);
    std::size_t characters = 0;
    for (std::string_view rest = text; !rest.empty(); ++characters) {
        if (Charset::isStandIn(takeCodePoint(rest)))
            return false;
    }
    return characters < bytes.size();
}

Storage detectStorage(const QByteArray& bytes, const std::optional<Charset>& chosen)
{
    if (bytes.startsWith("\xFF\xFE"))
        return {Charset::utf16Little(), true};
    if (bytes.startsWith("\xFE\xFF"))
        return {Charset::utf16Big(), true};
    if (bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)
        return {Charset::utf16Little()};
    if (bytes.size() >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)
        return {Charset::utf16Big()};

    const bool marked = bytes.startsWith("\xEF\xBB\xBF");
    const std::string name = declaredLegacyName(bytes);
    const std::optional<Charset> declared = Charset::named(name);
    const bool isUtf8 = bytes.isValidUtf8();
    if (declared && (!isUtf8 || isUtf8ByChance(viewOf(bytes), *declared)))
        return {*declared};
    if (isUtf8 && (name.empty() || !isUtf8ByChance(viewOf(bytes), declared.value_or(Charset::windows1252()))))
        return {Charset(), marked};
    if (chosen && chosen->isLegacy())
        return {*chosen, marked};
    return {.charset = Charset::windows1252(), .byteOrderMark = marked, .isGuessed = true};
}

QStringConverter::Encoding qtEncoding(const Charset& utf16)
{
    return utf16 == Charset::utf16Little() ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

} // namespace

std::shared_ptr<const SourceText> decodeText(QByteArray bytes, const QString& path,
                                             const std::optional<Charset>& chosen)
{
    const bool packed = isGzip(bytes);
    if (packed)
        bytes = gunzip(bytes, path);
    Storage storage = detectStorage(bytes, chosen);
    storage.gzip = packed;
    if (storage.byteOrderMark)
        bytes.remove(0, storage.charset.isUtf16() ? 2 : 3);

    if (storage.charset.isUtf16()) {
        QStringDecoder decoder(qtEncoding(storage.charset), QStringConverter::Flag::ConvertInitialBom);
        const QString wide = decoder(bytes);
        if (bytes.size() % 2 != 0 || !wide.isValidUtf16())
            throw FileError(path, {}, trMessage("the file starts as UTF-16 but is cut short or damaged"));
        bytes = wide.toUtf8();
    } else if (storage.charset.isLegacy()) {
        bytes = QByteArray::fromStdString(storage.charset.decode(viewOf(bytes)));
    }
    return std::make_shared<const SourceText>(std::move(bytes), path, std::move(storage));
}

std::optional<Storage> storageAfterEdit(const SourceText& old, std::string_view text)
{
    const std::string name = declaredCharsetName(text);
    const Storage& before = old.storage();
    const bool namesUtf16 = equalIgnoringCase(name, "utf-16");
    // A byte-order mark says as much as a declaration does.
    if (equalIgnoringCase(name, declaredCharsetName(old.text())) ||
        (before.charset.isUtf16() && (name.empty() || namesUtf16)) || (before.isGuessed && name.empty()))
        return before;
    const std::optional<Charset> charset = name.empty() ? Charset()
                                           : namesUtf16 ? Charset::utf16Little()
                                                        : Charset::named(name);
    if (!charset)
        return std::nullopt;
    return Storage{*charset, charset->isUtf16() || (before.byteOrderMark && *charset == before.charset), before.gzip};
}

bool isInventorText(std::string_view text)
{
    const std::string start = lowerCase(trimmed(text).substr(0, 32));
    const auto header = words(start);
    return header.size() > 1 &&
           (header[0] == "#inventor" || (header[0] == "#vrml" && header[1].substr(1).starts_with("1.")));
}

QByteArray encodeText(QByteArray text, const Storage& storage)
{
    if (storage.charset.isUtf16()) {
        QStringEncoder encoder(qtEncoding(storage.charset), storage.byteOrderMark ? QStringConverter::Flag::WriteBom
                                                                                  : QStringConverter::Flag::Default);
        text = encoder(QString::fromUtf8(text.constData(), text.size()));
    } else {
        if (storage.charset.isLegacy())
            text = QByteArray::fromStdString(storage.charset.encode(viewOf(text)).bytes);
        if (storage.byteOrderMark)
            text.prepend("\xEF\xBB\xBF");
    }
    return storage.gzip ? gzip(text) : text;
}

} // namespace patina
