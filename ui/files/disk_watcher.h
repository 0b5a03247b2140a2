#pragma once

#include "files/scene_files.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace patina {

/// Reloads the scene, and the images and scenes that it uses, when another program changes them.
class DiskWatcher : public QObject {
    Q_OBJECT

public:
    DiskWatcher(Workspace& workspace, SceneFiles& files);

    /// Takes up the files that have been read since the last call, and looks out for any that are missing.
    void attendTo(const Problems& problems);

private:
    void watchFilesInUse();
    void restart();
    void compare();
    void onSceneChanged();

    Workspace& m_workspace;
    SceneFiles& m_files;
    QFileSystemWatcher m_watcher;
    QTimer m_settled; ///< A program may write a file in several goes.
    FileStamp m_sceneStamp;
    Problems m_missing;
};

} // namespace patina
