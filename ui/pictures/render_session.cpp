#include "ui/pictures/render_session.h"

#include "core/base/translation.h"
#include "core/document/snapshot.h"
#include "core/jobs/thread_pool.h"
#include "render/offline_renderer.h"
#include "render/picture_maker.h"
#include "render/prepared_scene.h"
#include "ui/pictures/scene_copy.h"
#include "ui/workspace/sky_maker.h"
#include "ui/workspace/workspace.h"

#include <QScopeGuard>
#include <QThread>

#include <utility>

namespace patina {

RenderSession::RenderSession(Workspace& workspace, QObject* parent)
    : QObject(parent), m_workspace(workspace), m_copying([this] { copySome(); }),
      m_maker(std::make_unique<PictureMaker>())
{
    workspace.sky().finish();
    m_snapshot = std::make_unique<Snapshot>(workspace.document());
    m_maker->moveToThread(nullptr);
    m_copying.request();
}

RenderSession::~RenderSession()
{
    m_isCancelled = true;
    m_job.wait();
    m_maker->moveToThread(thread());
    freeInPool(std::move(m_renderer));
    freeInPool(std::move(m_scene));
}

void RenderSession::copySome()
{
    if (!m_snapshot)
        return;
    std::optional<Scene> scene = m_snapshot->advance(QDeadlineTimer(workSlice));
    if (!scene) {
        m_copying.request();
        return;
    }
    m_snapshot.reset();
    m_copy = std::make_unique<SceneCopy>(m_workspace, std::move(*scene));
    startNext();
}

void RenderSession::start(Task task)
{
    cancel();
    m_waiting = std::move(task);
    startNext();
}

void RenderSession::cancel()
{
    m_waiting.reset();
    m_isCancelled = true;
}

void RenderSession::close()
{
    cancel();
    m_snapshot.reset();
    m_isClosed = true;
    if (m_job.isEmpty())
        deleteLater();
}

void RenderSession::startNext()
{
    if (!m_waiting || m_snapshot || !m_job.isEmpty())
        return;
    m_running = std::move(*m_waiting);
    m_waiting.reset();
    m_isCancelled = false;
    const auto showProgress = [this](float share) {
        if (!m_isCancelled && m_running.progressed)
            m_running.progressed(share);
    };
    // The job may use the members, because the destructor waits for it.
    m_job = {[this](const Progress& proceeds) {
                 run(m_running, [&](float share) { return !m_isCancelled && proceeds(share); });
             },
             {this, [this] { onJobEnded(); }, showProgress}};
}

void RenderSession::run(const Task& task, const Progress& proceeds)
{
    if (!m_scene) {
        // The copy can be prepared only once, even if that fails.
        if (!m_copy)
            throw EditError(trMessage("the scene could not be copied; close this dialog and try again"));
        m_scene = std::exchange(m_copy, nullptr)->prepare();
        m_renderer = std::make_unique<OfflineRenderer>(m_scene->list, [this]() -> PictureMaker& { return *m_maker; });
    }
    const auto moveTo = [this](QThread* thread) {
        m_scene->moveToThread(thread);
        m_maker->moveToThread(thread);
    };
    moveTo(QThread::currentThread());
    const auto release = qScopeGuard([&] { moveTo(nullptr); });
    // The reason is shown beside the file's name, so it need not repeat that.
    try {
        task.work(*m_scene, *m_renderer, proceeds);
    } catch (const RenderError& error) {
        throw EditError(error.what());
    } catch (const FileError& error) {
        throw EditError(error.what());
    }
}

void RenderSession::onJobEnded()
{
    std::optional<QString> failure;
    if (m_isCancelled)
        m_job.cancel();
    else
        failure = failureOf([this] { m_job.take(); });
    const Task ended = std::exchange(m_running, {});
    if (m_isClosed)
        deleteLater();
    else if (m_isCancelled)
        startNext();
    else
        ended.finished(failure);
}

} // namespace patina
