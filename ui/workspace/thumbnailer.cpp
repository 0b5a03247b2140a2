#include "ui/workspace/thumbnailer.h"

#include "core/edit/material/library.h"
#include "core/evaluate/preview_scene.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"
#include "render/picture_maker.h"

#include <utility>

namespace patina {
namespace {

QImage renderJob(PictureMaker& maker, const Thumbnailer::Job& job)
{
    Document document(parseScene(job.file, job.path), job.path);
    DrawList list(document);
    if (!job.isMaterial)
        return maker.render(list, {list.bindings().boundCamera(), job.size}, 4);
    NodePtr appearance;
    for (Node* node : nodesInScope(*document.content()))
        appearance = !appearance && node->is("Appearance") ? node->shared_from_this() : appearance;
    constexpr int mapSide = 128;
    if (appearance)
        generateMaps(*appearance, mapSide);
    list.scene().setContent(previewScene(appearance, PreviewBody::Ball));
    return maker.render(list,
                        {.camera = previewCamera(list.bounds(), PreviewBody::Ball, {0.5, -0.35}),
                         .size = job.size,
                         .lighting = Lighting::Studio},
                        4);
}

} // namespace

Thumbnailer::Thumbnailer() = default;

Thumbnailer::~Thumbnailer()
{
    if (!m_maker)
        return;
    {
        const std::scoped_lock lock(m_mutex);
        m_jobs.clear();
    }
    QMetaObject::invokeMethod(&m_inThread, [this] { m_maker->moveToThread(thread()); }, Qt::BlockingQueuedConnection);
    m_thread.quit();
    m_thread.wait();
}

bool Thumbnailer::start()
{
    if (m_tried)
        return m_maker != nullptr;
    m_tried = true;
    try {
        m_maker = std::make_unique<PictureMaker>(TextureDetail::Preview);
    } catch (const RenderError&) {
        return false;
    }
    m_maker->moveToThread(&m_thread);
    m_inThread.moveToThread(&m_thread);
    m_thread.start(QThread::LowPriority);
    return true;
}

void Thumbnailer::request(Job job)
{
    // Not at once: this is asked for while painting, which is no time to make a context current.
    QMetaObject::invokeMethod(
        this,
        [this, job = std::move(job)] {
            if (const QImage picture = job.isKept ? m_store.find(job.file, job.size) : QImage(); !picture.isNull()) {
                emit ready(job.key, picture);
                return;
            }
            if (!start())
                return;
            const std::scoped_lock lock(m_mutex);
            m_jobs.push_back(job);
            QMetaObject::invokeMethod(&m_inThread, [this] { renderNext(); }, Qt::QueuedConnection);
        },
        Qt::QueuedConnection);
}

void Thumbnailer::renderNext()
{
    std::unique_lock lock(m_mutex);
    if (m_jobs.empty())
        return;
    const Job job = std::move(m_jobs.back());
    m_jobs.pop_back();
    lock.unlock();
    try {
        const QImage picture = renderJob(*m_maker, job);
        if (job.isKept)
            m_store.keep(job.file, picture);
        emit ready(job.key, picture);
    } catch (const std::exception&) {
        emit ready(job.key, {});
    }
}

} // namespace patina
