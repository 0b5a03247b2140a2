#pragma once

#include "files/scene_files.h"

#include <QFuture>
#include <QLockFile>
#include <QTimer>

namespace patina {

/// Keeps a copy of unsaved work in Patina's own folder, and offers those that a crash left behind.
/// docs/files.md gives the format.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Workspace& workspace, SceneFiles& files);
    /// A window that closes in good order has asked about its changes, so its copy goes.
    ~Recovery() override;

    static QString folder();
    void offerAbandoned();

private:
    void schedule();
    void writeCopy();
    void removeCopy();
    void restore(const QString& copy);

    Workspace& m_workspace;
    SceneFiles& m_files;
    QString m_copy;
    QLockFile m_lock; ///< Held while this program lives, so that no other takes the copy for abandoned.
    QTimer m_soon;
    QFuture<void> m_writing;
};

} // namespace patina
