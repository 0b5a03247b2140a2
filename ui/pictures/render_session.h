#pragma once

#include "core/jobs/job.h"
#include "ui/widgets/idle_step.h"

#include <QObject>

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

namespace patina {

class OfflineRenderer;
class PictureMaker;
class SceneCopy;
class Snapshot;
class Workspace;
struct PreparedScene;

/// Renders a copy of a workspace's scene in the background, for an export and its previews. So the window never waits,
/// and later edits do not reach the result.
///
/// The copy and the OpenGL context belong to one job at a time, and to no thread between jobs. So a new task cannot
/// replace the running job. It asks that job to stop, and starts when it has.
class RenderSession : public QObject {
public:
    struct Task {
        /// Runs on another thread, and must own all else that it touches.
        std::function<void(PreparedScene&, OfflineRenderer&, const Progress&)> work;
        /// Gets the reason if the work has failed. Like `progressed`, it is not called for a task that was cancelled.
        std::function<void(const std::optional<QString>&)> finished;
        std::function<void(float)> progressed = {};
    };

    /// Throws RenderError.
    RenderSession(Workspace& workspace, QObject* parent);
    /// Waits for the running job. Prefer close().
    ~RenderSession() override;

    /// Cancels any earlier task.
    void start(Task task);
    void cancel();
    /// Cancels, and deletes this session when its job has stopped.
    void close();

private:
    void copySome();
    void startNext();
    void run(const Task& task, const Progress& proceeds);
    void onJobEnded();

    Workspace& m_workspace;
    std::unique_ptr<Snapshot> m_snapshot; ///< Null once the scene is copied.
    IdleStep m_copying;
    std::optional<Task> m_waiting;
    Task m_running;
    bool m_isClosed = false;

    // While a job runs, only that job may use these four.
    std::unique_ptr<SceneCopy> m_copy;
    std::unique_ptr<PreparedScene> m_scene; ///< The first job makes it.
    std::unique_ptr<PictureMaker> m_maker;
    std::unique_ptr<OfflineRenderer> m_renderer;

    std::atomic<bool> m_isCancelled = false;
    Job<void> m_job;
};

} // namespace patina
