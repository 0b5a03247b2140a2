#pragma once

#include "ui/workspace/workspace.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace patina {

/// Reloads the scene, and the images and scenes that it uses, when another program changes them.
class DiskWatcher : public QObject {
    Q_OBJECT

public:
    explicit DiskWatcher(Workspace& workspace);

    /// The state of the file that the scene started from, or was last saved to.
    FileStamp baseStamp() const { return m_baseStamp; }
    void setBaseStamp(FileStamp stamp) { m_baseStamp = stamp; }
    /// Whether a save would replace someone else's change.
    bool isFileChanged() const;
    /// Takes the file as it is now for the scene's own, as after a save.
    void restart();

private:
    /// Takes up the files that have been read since the last call, and looks out for any that are missing.
    void attendToProblems();
    void watchFilesInUse();
    void compare();
    void onSceneChanged();
    void askWhichToKeep();

    Workspace& m_workspace;

    QFileSystemWatcher m_watcher;
    QTimer m_settled; ///< A program may write a file in several goes.
    FileStamp m_baseStamp;
    FileStamp m_lastStamp; ///< When the file was last looked at.
    std::vector<ProblemPlace> m_missing;
};

} // namespace patina
