#include "ui/viewport/live_ground_shadow.h"

#include "core/jobs/thread_pool.h"
#include "core/trace/ground_shadow.h"
#include "core/trace/trace_scene.h"
#include "render/batching/draw_list.h"
#include "ui/workspace/current_workspace.h"

namespace patina {

LiveGroundShadow::LiveGroundShadow(CurrentWorkspace& workspace) : m_workspace(workspace)
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::milliseconds(40));
    m_delay.callOnTimeout(this, &LiveGroundShadow::startStep);
    connect(&workspace, &CurrentWorkspace::switched, this, &LiveGroundShadow::forget);
}

void LiveGroundShadow::forget()
{
    m_delay.stop();
    m_job.cancel();
    m_revision = {};
    m_hasFailed = false;
    freeInPool(std::exchange(m_latest, {}).scene);
}

bool LiveGroundShadow::isStale() const
{
    return m_lighting != m_wantedLighting || !m_workspace->evaluated().isAt(m_revision) ||
           (m_latest.scene && !m_latest.scene->snapshot().isLitAsFrom(m_camera));
}

std::shared_ptr<const GroundShadow> LiveGroundShadow::shadowFor(const Frame& frame)
{
    m_camera = frame.camera;
    m_wantedLighting = frame.lighting;
    if (isStale() && !m_hasFailed) {
        // A coarse job is left to finish, or a shape that keeps moving would never get a shadow.
        if (m_isFine)
            m_job.cancel();
        if (m_job.isEmpty() && !m_delay.isActive())
            m_delay.start();
    }
    return m_latest.shadow;
}

void LiveGroundShadow::startStep()
{
    // The snapshot of a larger scene would make a drag stutter.
    constexpr std::size_t maxItemsInMotion = 2000;
    EvaluatedScene& evaluated = m_workspace->evaluated();
    if (m_workspace->isInMotion() && (!isStale() || evaluated.flat().items.size() > maxItemsInMotion)) {
        m_delay.start();
        return;
    }
    m_isFine = !isStale();
    std::shared_ptr<SceneSnapshot> snapshot;
    if (!m_isFine) {
        m_lighting = m_wantedLighting;
        snapshot = std::make_shared<SceneSnapshot>(snapshotOf(evaluated, m_camera, {m_lighting, true, true}));
        m_revision = evaluated.revision();
    }
    const auto work = [snapshot, last = m_latest.scene,
                       cache = m_workspace->drawList().bvhCache()](const Progress& proceeds) {
        const auto scene = snapshot ? std::make_shared<const TraceScene>(std::move(*snapshot), *cache, proceeds) : last;
        const GroundQuality quality = snapshot ? GroundQuality::Coarse : GroundQuality::Fine;
        return Step{scene, std::make_shared<const GroundShadow>(groundShadowOf(*scene, quality, proceeds))};
    };
    m_job = {work, {this, [this] { finishStep(); }}};
}

void LiveGroundShadow::finishStep()
{
    if (const std::optional<QString> failure =
            failureOf([&] { freeInPool(std::exchange(m_latest, m_job.take()).scene); })) {
        m_hasFailed = true;
        m_workspace->notices().post({"tracing", tr("The ground shadow is not shown. %1").arg(*failure)});
        return;
    }
    if (!m_isFine || isStale())
        m_delay.start();
    emit changed();
}

} // namespace patina
