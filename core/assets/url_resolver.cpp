#include "core/assets/url_resolver.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstring>

namespace patina {
namespace {

QString withSlashes(std::string_view url)
{
    return QString::fromStdString(std::string(trimmed(url))).replace('\\', '/');
}

std::optional<Resource> dataResource(std::string_view url)
{
    const auto comma = url.find(',');
    if (comma == std::string_view::npos)
        return std::nullopt;
    const std::string_view header = url.substr(0, comma);
    QByteArray content(url.data() + comma + 1, std::ssize(url) - static_cast<qsizetype>(comma) - 1);
    // Shader code is often written out bare, with its % operators.
    const auto isEscape = [&](qsizetype at) {
        return at + 2 < content.size() && std::isxdigit(static_cast<unsigned char>(content[at + 1])) &&
               std::isxdigit(static_cast<unsigned char>(content[at + 2]));
    };
    bool escaped = content.contains('%');
    for (auto at = content.indexOf('%'); at >= 0 && escaped; at = content.indexOf('%', at + 1))
        escaped = isEscape(at);
    if (escaped)
        content = QByteArray::fromPercentEncoding(content);
    return Resource{QUrl(QString("data:%1").arg(std::hash<std::string_view>()(url))),
                    {},
                    content,
                    false,
                    header.ends_with(";base64")};
}

std::optional<Resource> localResource(QString text, const QUrl& base, FolderIndex& folders)
{
    if (text.startsWith("file:", Qt::CaseInsensitive)) {
        text.remove(0, 5);
        for (const char* authority : {"//localhost/", "///"})
            text = text.startsWith(authority) ? text.mid(static_cast<qsizetype>(std::strlen(authority)) - 1) : text;
    }
    const QString baseFile = base.toLocalFile();
    const QDir folder = QFileInfo(baseFile).dir();
    const qsizetype hash = text.lastIndexOf('#');
    const QString path = hash < 0 ? text : text.left(hash);
    const QString fragment = hash < 0 ? QString() : text.mid(hash + 1);
    const auto unescaped = [](const QString& escaped) { return QUrl::fromPercentEncoding(escaped.toUtf8()); };

    // The text is tried as a URL first, and then as a plain file name.
    const std::array<std::pair<QString, QString>, 4> readings{
        {{unescaped(path), fragment}, {path, fragment}, {text, {}}, {unescaped(path.section('?', 0, 0)), fragment}}};
    for (const auto& [name, part] : readings) {
        const QFileInfo file(
            folders.existingPath(name.isEmpty() ? baseFile : QDir::cleanPath(folder.absoluteFilePath(name))));
        if (file.isFile())
            return Resource{QUrl::fromLocalFile(file.absoluteFilePath()), part.toStdString(), std::nullopt};
    }
    return std::nullopt;
}

/// Finds a local match for a path from a drive, a server or a home folder, by as much of the path's end as exists in
/// the scene's folder.
std::optional<Resource> namesakeOf(const QString& text, const QUrl& base, FolderIndex& folders)
{
    static const QRegularExpression foreign(R"(^(?:file:/*)?(?:[a-z][:|]|/?(?:Users|home|Volumes)/)|^(?:file:)?//)",
                                            QRegularExpression::CaseInsensitiveOption);
    QStringList parts = foreign.match(text).hasMatch() ? text.split('/', Qt::SkipEmptyParts) : QStringList();
    parts = parts.mid(parts.lastIndexOf("..") + 1);
    constexpr qsizetype maxParts = 4;
    for (qsizetype count = std::min(parts.size(), maxParts); count > 0; --count) {
        const QString end = parts.last(count).join('/');
        if (std::optional<Resource> found =
                end.startsWith('#') ? std::nullopt : localResource("./" + end, base, folders)) {
            found->isStandIn = true;
            return found;
        }
    }
    return std::nullopt;
}

QUrl absoluteUrl(std::string_view url, const QUrl& base)
{
    return base.resolved(QUrl(withSlashes(url)));
}

} // namespace

QByteArray Resource::read() const
{
    return !content ? readBytes(url.toLocalFile()) : isBase64 ? QByteArray::fromBase64(*content) : *content;
}

QString Resource::title() const
{
    return url.isLocalFile() ? url.toLocalFile() : url.scheme() == "data" ? "data URL" : url.toString();
}

bool hasScheme(std::string_view url)
{
    url = trimmed(url);
    const auto end = url.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.");
    return end != std::string_view::npos && end > 1 && url[end] == ':';
}

bool isRemote(std::string_view url, const QUrl& base)
{
    url = trimmed(url);
    const std::string scheme = hasScheme(url) ? std::string(url.substr(0, url.find(':'))) : base.scheme().toStdString();
    return equalIgnoringCase(scheme, "http") || equalIgnoringCase(scheme, "https");
}

std::optional<Resource> UrlResolver::resolve(std::string_view url, const QUrl& base)
{
    url = trimmed(url);
    if (url.empty())
        return std::nullopt;
    if (equalIgnoringCase(url.substr(0, 5), "data:"))
        return dataResource(url);
    if (isRemote(url, base)) {
        const QUrl full = absoluteUrl(url, base);
        const QUrl file = full.adjusted(QUrl::RemoveFragment);
        const auto download = m_downloads.find(file);
        if (download == m_downloads.end())
            m_wanted.insert(file);
        if (download == m_downloads.end() || !download->second.fault.isEmpty())
            return std::nullopt;
        const QUrl& moved = download->second.redirectedTo;
        return Resource{moved.isEmpty() ? file : moved, full.fragment().toStdString(), download->second.content};
    }
    return localFileAt(url, base);
}

std::optional<Resource> UrlResolver::localFileAt(std::string_view url, const QUrl& base)
{
    url = trimmed(url);
    // A file from the network may not refer to files on this computer.
    if (url.empty() || !base.isLocalFile() || (hasScheme(url) && !equalIgnoringCase(url.substr(0, 5), "file:")))
        return std::nullopt;
    const std::optional<Resource> found = localResource(withSlashes(url), base, m_folders);
    return found ? found : namesakeOf(withSlashes(url), base, m_folders);
}

void UrlResolver::addDownload(const QUrl& url, Download download)
{
    m_wanted.erase(url);
    m_downloads[url] = std::move(download);
}

QString UrlResolver::downloadFault(std::string_view url, const QUrl& base) const
{
    const auto download = isRemote(url, base) ? m_downloads.find(absoluteUrl(url, base).adjusted(QUrl::RemoveFragment))
                                              : m_downloads.end();
    return download == m_downloads.end() ? QString() : download->second.fault;
}

QString fileNameOfUrl(std::string_view url)
{
    return QUrl(toQt(replaced(std::string(url), "\\", "/"))).fileName().left(80);
}

std::string urlOfFile(const QString& file, const QString& folder)
{
    if (folder.isEmpty())
        return QUrl::fromLocalFile(file).toString(QUrl::EncodeSpaces).toStdString();
    QString path = QDir(folder).relativeFilePath(file);
    for (const QChar special : QString("%#?\\: "))
        path.replace(special, '%' + QString::number(special.unicode(), 16).toUpper());
    return path.toStdString();
}

std::string rebasedUrl(const std::string& url, const QString& fromFolder, const QString& toFolder)
{
    const QString text = withSlashes(url);
    if (text.isEmpty() || hasScheme(url) || text.startsWith('/') || text.startsWith('#') || text.mid(1, 1) == ":")
        return url;
    // Both sides are spelled as URLs, so the escapes in `url` stay as they are.
    const auto asUrl = [](const QString& folder) { return '/' + QString::fromStdString(urlOfFile(folder, "/")); };
    return QDir(asUrl(toFolder)).relativeFilePath(QDir::cleanPath(asUrl(fromFolder) + '/' + text)).toStdString();
}

} // namespace patina
