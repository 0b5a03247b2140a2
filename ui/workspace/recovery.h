#pragma once

#include "core/jobs/job.h"
#include "ui/widgets/idle_step.h"
#include "ui/widgets/typing.h"
#include "ui/workspace/workspace.h"

#include <QDeadlineTimer>
#include <QFileInfo>
#include <QLockFile>
#include <QTimer>

namespace patina {

class Snapshot;

/// Keeps a copy of unsaved work in Patina's own folder.
/// docs/files.md gives the format.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Workspace& workspace);
    /// Removes the copy, because the user has been asked about unsaved changes before a scene is closed.
    ~Recovery() override;

    static QString folder();
    /// The copies whose programs have ended without removing them, the latest first.
    static QFileInfoList abandonedCopies();
    /// Writes the copy and waits for it. Returns whether a copy exists afterwards.
    bool writeNow();

private:
    void schedule();
    void startCopy();
    /// Copies more of the scene. Once the copy is whole, a job writes it.
    void advanceCopy(QDeadlineTimer deadline);
    void reportWriteError();
    void removeCopy();

    Workspace& m_workspace;

    QString m_copy;
    QLockFile m_lock; ///< Held while this program runs, so that no other instance treats the copy as abandoned.
    TypingWatcher m_typing;
    QTimer m_delay;
    IdleStep m_nextSlice;
    std::unique_ptr<Snapshot> m_snapshot; ///< While the scene is being copied.
    Job<void> m_writing;
};

} // namespace patina
