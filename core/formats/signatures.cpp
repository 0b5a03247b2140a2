#include "core/formats/signatures.h"

#include "core/base/gzip.h"
#include "core/base/text.h"
#include "core/x3d/html/page.h"
#include "core/x3d/shared/text_file.h"

#include <QtEndian>

#include <algorithm>

namespace patina {

bool isXmlText(std::string_view text)
{
    return text.starts_with('<') && !startsAsPage(text);
}

bool isClassicText(std::string_view text)
{
    const auto header = words(text.substr(0, 32));
    return !header.empty() && equalIgnoringCase(header[0], "#X3D");
}

bool isJsonText(std::string_view text)
{
    return text.starts_with('{');
}

bool isVrml97Text(std::string_view text)
{
    const auto header = words(text.substr(0, 32));
    return header.size() > 1 && equalIgnoringCase(header[0], "#VRML") && header[1].substr(1).starts_with("2.");
}

bool isBinaryX3d(const QByteArray& content)
{
    // This is Fast Infoset's identifier, which may follow an XML declaration.
    return content.left(128).contains(QByteArrayView("\xE0\0\0\1", 4));
}

bool isGlb(const QByteArray& content)
{
    return content.startsWith("glTF");
}

bool isGltfJson(const QByteArray& content)
{
    return QByteArrayView(content).trimmed().startsWith('{') && content.contains("\"asset\"") &&
           !content.contains("\"X3D\"");
}

bool isPly(const QByteArray& content)
{
    return content.startsWith("ply\n") || content.startsWith("ply\r");
}

bool isBinaryStl(const QByteArray& content)
{
    constexpr qsizetype header = 84;
    constexpr qsizetype facet = 50;
    return content.size() > header &&
           content.size() == header + facet * qFromLittleEndian<quint32>(content.constData() + header - 4);
}

bool isVrml1(const QByteArray& content)
{
    // Without its zeros and its byte order mark, UTF-16 has the same bytes for a header.
    const QByteArray start = (isGzip(content) ? gunzipStart(content) : content.left(256)).replace('\0', "");
    const qsizetype hash = start.left(64).indexOf('#');
    const auto isText = [](char c) { return c > ' ' && c < '\x7F'; };
    return hash >= 0 && std::ranges::none_of(start.left(hash), isText) && isInventorText(start.mid(hash).toStdString());
}

bool holdsXml3d(const QByteArray& content)
{
    // Without its zeros, UTF-16 has the same bytes for this word.
    return QByteArray(content).replace('\0', "").toLower().contains("<xml3d");
}

} // namespace patina
