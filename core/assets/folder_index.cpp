#include "core/assets/folder_index.h"

#include "core/base/assign.h"

#include <QDir>

namespace patina {

namespace {

QString foldedName(const QString& name)
{
    return name.normalized(QString::NormalizationForm_C).toCaseFolded();
}

} // namespace

QString FolderIndex::existingPath(const QString& path)
{
    const QFileInfo info(path);
    if (info.exists())
        return path;
    const QString folder = info.isRoot() || info.path() == path ? QString() : existingPath(info.path());
    if (folder.isEmpty())
        return {};
    if (QString exact = folder + '/' + info.fileName(); folder != info.path() && QFileInfo::exists(exact))
        return exact;
    Listing& listing = m_listings[folder];
    if (setIfChanged(listing.modified, QFileInfo(folder).lastModified())) {
        listing.byFoldedName.clear();
        for (const QString& name : QDir(folder).entryList(QDir::AllEntries | QDir::Hidden, QDir::Unsorted))
            listing.byFoldedName.insert(foldedName(name), name);
    }
    const QStringList names = listing.byFoldedName.values(foldedName(info.fileName()));
    return names.size() == 1 ? folder + '/' + names.front() : QString();
}

} // namespace patina
