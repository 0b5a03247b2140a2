#pragma once

#include "core/publish/draft/draft.h"
#include "core/publish/page/viewer_files.h"

#include <QJsonObject>

namespace patina {

/// What the user chooses for a page. The title and the description are plain text.
struct PageOptions {
    QString title; ///< Unless it is empty, the page shows it as a heading.
    QString description = {}; ///< For screen readers and search engines. Without it, the title is used.
    QImage poster = {}; ///< It is shown while the viewer loads.
    /// If this is set, the page holds the viewer's files that it reads, and works offline.
    ViewerFileReader viewerFile = {};
};

/// Makes the one HTML file that holds a scene. The scene is gzipped inside it, and a script unpacks it for the viewer.
class PageMaker {
public:
    /// `posterRoom` is the most bytes that the poster may take. Throws FileError if a file of the viewer is missing.
    PageMaker(Draft& draft, const PageOptions& options, const QString& usualTitle, qint64 posterRoom);

    /// `scene` is X3D in XML. `settings` are added to those that the page's scripts read.
    QByteArray holding(const QByteArray& scene, const QJsonObject& settings) const;

    /// Returns the bytes that this saves.
    qint64 dropPoster() { return std::exchange(m_parts.at("poster"), {}).size(); }
    qint64 viewerBytes() const { return m_parts.at("viewerFiles").size(); }
    /// The size of the page with no scene.
    qint64 ownBytes() const { return holding({}, {}).size(); }

private:
    QJsonObject m_settings;
    std::map<std::string, QByteArray> m_parts; ///< By the names of their places in resources/page/page.html.
};

/// Returns the HTML that shows a published page inside another page, which lies in the same folder.
QString embeddingSnippet(const QString& path, const QString& title);

} // namespace patina
