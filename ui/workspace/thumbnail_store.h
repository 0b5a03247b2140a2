#pragma once

#include <QImage>
#include <QString>

namespace patina {

/// Stores pictures between runs, in the user's cache. Another build of Patina may draw them differently, and so starts
/// with an empty store. A picture that cannot be stored is drawn again next time.
class ThumbnailStore {
public:
    ThumbnailStore();

    /// Null if there is none of this size for the scene.
    QImage find(const QByteArray& scene, QSize size) const;
    /// It may be called from another thread.
    void keep(const QByteArray& scene, const QImage& picture) const;

private:
    QString pathOf(const QByteArray& scene, QSize size) const;

    QString m_folder;
    QString m_build;
};

} // namespace patina
