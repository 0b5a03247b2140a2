#pragma once

#include "core/assets/folder_index.h"

#include <QByteArray>
#include <QString>
#include <QUrl>

#include <map>
#include <optional>
#include <set>

namespace patina {

/// What a URL leads to.
struct Resource {
    QUrl url; ///< The URL without its fragment. It is the same for every spelling of one file.
    std::string fragment;
    std::optional<QByteArray> content; ///< Nothing for a local file, which is read on demand.
    /// The URL is a path on another computer, and this is a file of the same name beside the scene.
    bool isStandIn = false;
    bool isBase64 = false; ///< The content has yet to be decoded. A URL is resolved far more often than it is read.

    /// Throws FileError.
    QByteArray read() const;
    QString title() const;
};

/// The outcome of fetching an http(s) URL.
struct Download {
    QByteArray content;
    QString fault;
    QUrl redirectedTo = {}; ///< The final URL, if the request was redirected.
};

/// Finds what one entry of a url field means. It never uses the network: it notes the URLs that it would
/// need, and serves those that it is then given.
class UrlResolver {
public:
    std::optional<Resource> resolve(std::string_view url, const QUrl& base);
    /// What a URL leads to, if that is a file on this computer.
    std::optional<Resource> localFileAt(std::string_view url, const QUrl& base);

    const std::set<QUrl>& wanted() const { return m_wanted; }
    void addDownload(const QUrl& url, Download download);
    /// Why a URL could not be fetched, if that was tried.
    QString downloadFault(std::string_view url, const QUrl& base) const;

private:
    FolderIndex m_folders;
    std::set<QUrl> m_wanted;
    std::map<QUrl, Download> m_downloads;
};

/// Whether the URL starts with a scheme, such as `https:` or `data:`. A drive letter is not a scheme.
bool hasScheme(std::string_view url);
bool isRemote(std::string_view url, const QUrl& base);
/// The last part of a URL or of a path on any system, cut to a length that suits a message.
QString fileNameOfUrl(std::string_view url);

/// The URL by which a scene in `folder` names a file; an absolute one if there is no folder yet.
std::string urlOfFile(const QString& file, const QString& folder);

/// The URL that leads from one folder to where `url` led from another. Only a relative URL changes.
std::string rebasedUrl(const std::string& url, const QString& fromFolder, const QString& toFolder);

} // namespace patina
