#include "ui/viewport/live_tracer.h"

#include "core/jobs/thread_pool.h"
#include "core/trace/path_tracer.h"
#include "core/trace/trace_scene.h"
#include "render/batching/draw_list.h"
#include "ui/workspace/current_workspace.h"

#include <atomic>
#include <mutex>

namespace patina {

namespace {

/// The first picture has a fixed number of pixels, so that it comes as soon in a large window.
constexpr double draftPixels = 200'000;
/// These take about 700 MB.
constexpr double maxTracedPixels = 4'000'000;

TraceView reducedTo(double pixels, TraceView view)
{
    const double scale = std::min(std::sqrt(pixels / view.size.width() / view.size.height()), 1.0);
    view.size = (view.size * scale).expandedTo({1, 1});
    view.pixelScale *= static_cast<float>(scale);
    return view;
}

} // namespace

/// The work on one request, which its jobs share.
class LiveTracer::Refinement {
public:
    Refinement(SceneSnapshot snapshot, std::shared_ptr<BvhCache> cache, const Request& request,
               std::shared_ptr<const TraceScene> lastScene)
        : m_snapshot(std::move(snapshot)), m_cache(std::move(cache)), m_request(request), m_scene(std::move(lastScene))
    {
    }

    Step step(const Progress& proceeds)
    {
        // A job that was paused may not have ended yet.
        const std::scoped_lock lock(m_mutex);
        reportProgress(proceeds, 0);
        if (m_snapshot) {
            // A paused job must not lose the snapshot, so only the end of this refinement cancels the scene's build.
            const Progress isWanted = [this](float) { return !m_isDropped; };
            m_scene = std::make_shared<const TraceScene>(std::move(*m_snapshot), *m_cache, isWanted);
            m_snapshot.reset();
        }
        const TraceView& view = m_request.view;
        if (!m_hasDraft) {
            PathTracer draft(m_scene, reducedTo(draftPixels, view));
            draft.addSamples(2, proceeds);
            Step first{m_scene, pictureOf(draft, proceeds), 1};
            m_hasDraft = true;
            return first;
        }
        PathTracer& tracer = m_tracer ? *m_tracer : m_tracer.emplace(m_scene, reducedTo(maxTracedPixels, view));
        tracer.addSamples(std::clamp(tracer.samples(), 4, 32), proceeds);
        return {m_scene, pictureOf(tracer, proceeds), tracer.samples()};
    }

    void drop() { m_isDropped = true; }

private:
    std::shared_ptr<const TracedPicture> pictureOf(const PathTracer& tracer, const Progress& proceeds) const
    {
        return std::make_shared<const TracedPicture>(tracer.picture(m_request.tone, true, proceeds));
    }

    std::atomic<bool> m_isDropped = false;
    std::mutex m_mutex;
    std::optional<SceneSnapshot> m_snapshot; ///< Until the first job has made the scene of it.
    std::shared_ptr<BvhCache> m_cache;
    Request m_request;
    std::shared_ptr<const TraceScene> m_scene;
    bool m_hasDraft = false;
    std::optional<PathTracer> m_tracer;
};

LiveTracer::LiveTracer(CurrentWorkspace& workspace, std::function<bool()> mustWait)
    : m_workspace(workspace), m_mustWait(std::move(mustWait))
{
    m_rest.setSingleShot(true);
    m_rest.setInterval(std::chrono::milliseconds(60));
    m_rest.callOnTimeout(this, &LiveTracer::startStep);
    connect(&workspace, &CurrentWorkspace::switched, this, [this] {
        forget();
        freeInPool(std::move(m_lastScene));
    });
}

void LiveTracer::setEnabled(bool enabled)
{
    if (enabled == m_isEnabled)
        return;
    m_isEnabled = enabled;
    forget();
    freeInPool(std::move(m_lastScene));
    emit changed();
}

void LiveTracer::forget()
{
    m_rest.stop();
    m_job.cancel();
    if (m_refinement)
        m_refinement->drop();
    freeInPool(std::move(m_refinement));
    m_request.reset();
    m_picture.reset();
    m_samples = 0;
}

std::shared_ptr<const TracedPicture> LiveTracer::pictureFor(const Frame& frame, bool hasGround)
{
    if (!m_isEnabled || frame.wireframe) {
        forget();
        return nullptr;
    }
    const Request request{{.camera = frame.camera,
                           .size = frame.size,
                           .hasGround = hasGround,
                           .emptyColor = frame.emptyColor,
                           .pixelScale = frame.pixelScale},
                          frame.tone,
                          frame.lighting,
                          frame.hidesFog};
    if (request != m_request || !m_workspace->evaluated().isAt(m_revision)) {
        forget();
        m_request = request;
        m_revision = m_workspace->evaluated().revision();
        m_rest.start();
    }
    return m_picture;
}

void LiveTracer::pause()
{
    if (m_job.isEmpty())
        return;
    m_job.cancel();
    m_rest.start();
}

void LiveTracer::startStep()
{
    if (!m_request || m_samples >= maxSamples)
        return;
    if (m_mustWait()) {
        m_rest.start();
        return;
    }
    if (!m_refinement) {
        const Request request = *m_request;
        const bool isTaken = m_workspace->attempt([&] {
            SceneSnapshot snapshot =
                snapshotOf(m_workspace->evaluated(), request.view.camera, {request.lighting, request.hidesFog, true});
            m_refinement = std::make_shared<Refinement>(std::move(snapshot), m_workspace->drawList().bvhCache(),
                                                        request, m_lastScene);
        });
        if (!isTaken) {
            setEnabled(false);
            return;
        }
        // Turning the Billboards to the camera counts as a change of the scene.
        m_revision = m_workspace->evaluated().revision();
    }
    m_job = {[refinement = m_refinement](const Progress& proceeds) { return refinement->step(proceeds); },
             {this, [this] { finishStep(); }}};
}

void LiveTracer::finishStep()
{
    const std::optional<QString> failure = failureOf([&] {
        Step step = m_job.take();
        if (step.scene != m_lastScene)
            freeInPool(std::exchange(m_lastScene, std::move(step.scene)));
        m_picture = std::move(step.picture);
        m_samples = step.samples;
    });
    if (failure) {
        m_workspace->notices().post({"tracing", tr("Tracing was turned off. %1").arg(*failure)});
        setEnabled(false);
        return;
    }
    // The sums take much memory, and a finished picture no longer needs them.
    if (m_samples >= maxSamples)
        freeInPool(std::move(m_refinement));
    startStep();
    emit changed();
}

} // namespace patina
