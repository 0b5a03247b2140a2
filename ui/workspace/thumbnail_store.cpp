#include "ui/workspace/thumbnail_store.h"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>

namespace patina {

ThumbnailStore::ThumbnailStore()
    : m_folder(QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/thumbnails")
{
    const QFileInfo program(QCoreApplication::applicationFilePath());
    m_build = QString("%1-%2").arg(program.lastModified().toSecsSinceEpoch()).arg(program.size());
}

QString ThumbnailStore::pathOf(const QByteArray& scene, QSize size) const
{
    const QString hash = QCryptographicHash::hash(scene, QCryptographicHash::Sha1).toHex();
    return QString("%1/%2/%3-%4x%5.png")
        .arg(m_folder, m_build, hash, QString::number(size.width()), QString::number(size.height()));
}

QImage ThumbnailStore::find(const QByteArray& scene, QSize size) const
{
    const QImage picture(pathOf(scene, size), "PNG");
    return picture.size() == size ? picture : QImage();
}

void ThumbnailStore::keep(const QByteArray& scene, const QImage& picture) const
{
    if (const QDir folder(m_folder); !folder.exists(m_build)) {
        for (const QString& other : folder.entryList(QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks))
            QDir(folder.filePath(other)).removeRecursively();
        folder.mkpath(m_build);
    }
    QSaveFile file(pathOf(scene, picture.size()));
    if (file.open(QIODevice::WriteOnly) && picture.save(&file, "PNG"))
        file.commit();
}

} // namespace patina
