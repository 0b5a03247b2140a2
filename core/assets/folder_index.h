#pragma once

#include <QDateTime>
#include <QHash>
#include <QStringList>

namespace patina {

/// Finds files whose names are spelled in other letter case. A folder is listed again only when it has changed.
class FolderIndex {
public:
    /// The file at this path, or the one whose path differs only in letter case; empty if neither or several exist.
    QString existingPath(const QString& path);

private:
    struct Listing {
        QDateTime modified;
        QMultiHash<QString, QString> byFoldedName;
    };

    QHash<QString, Listing> m_listings;
};

} // namespace patina
