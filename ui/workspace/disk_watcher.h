#pragma once

#include "core/exchange/saving/page_merge.h"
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
    /// Whether the file holds anything that the scene has not read or written.
    bool isFileChanged() const;
    /// Whether a scene without unsaved edits should be read again.
    bool isSceneOutdated() const;
    /// Whether a save would replace someone else's change, and the user has not yet agreed to that.
    bool wouldLoseChanges() const;
    /// What to save in place of `own`, if the scene's file is a page that has changed.
    std::optional<MergedPage> mergedWithFile(const EncodedScene& own) const;
    /// The same for the scene as it is now.
    std::optional<MergedPage> mergedWithFile() const;
    /// After a save of `own`, or of a page that it was merged into.
    void noteSave(const EncodedScene& own, bool wasMerged);
    /// A message if the file has been deleted, emptied or made unreadable, which leaves the open scene as the only
    /// copy.
    std::optional<QString> lossOfFile() const;

signals:
    /// The file has changed, and the scene has no edits that the user wants to keep.
    void reloadNeeded();
    /// The user wants to see how the scene differs from the changed file.
    void comparisonChosen();

private:
    /// Treats the file's present state as the one that the scene was read from.
    void restart();
    /// Starts watching the files that have been read since the last call, and those that are missing.
    void onProblemsChanged();
    void watchFilesInUse();
    void compare();
    std::optional<QString> markIfLost();
    void onSceneChanged();
    void askWhichToKeep();

    Workspace& m_workspace;

    QFileSystemWatcher m_watcher;
    QTimer m_settled; ///< Waits for the changes to end, because a program may write a file in several steps.
    FileStamp m_baseStamp;
    FileStamp m_lastStamp; ///< When the file was last looked at.
    std::optional<FileStamp> m_overruledStamp; ///< The state of a changed file that the user has chosen to overwrite.
    QByteArray m_basePage; ///< A page's text as the scene had it when it was opened or last saved.
    bool m_isOnlyMarked = false; ///< The scene counts as unsaved only because its file was lost.
    std::vector<ProblemPlace> m_missing;
};

} // namespace patina
