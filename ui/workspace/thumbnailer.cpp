#include "ui/workspace/thumbnailer.h"

#include "core/edit/material/library.h"
#include "core/evaluate/preview_scene.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"
#include "render/picture_maker.h"

#include <QScopeGuard>
#include <QThread>

#include <utility>

namespace patina {
namespace {

QImage renderThumbnail(PictureMaker& maker, const Thumbnailer::Request& request)
{
    Document document(parseScene(request.makeScene ? request.makeScene() : request.file, request.path), request.path);
    DrawList list(document);
    if (!request.isMaterial)
        return maker.render(list, {list.bindings().boundCamera(), request.size}, 4);
    NodePtr appearance;
    for (Node* node : nodesInScope(*document.content()))
        appearance = !appearance && node->is(NodeRole::Appearance) ? node->shared_from_this() : appearance;
    constexpr int mapSide = 128;
    if (appearance)
        generateMaps(*appearance, mapSide);
    list.scene().setContent(previewScene(appearance, PreviewBody::Ball));
    return maker.render(list,
                        {.camera = previewCamera(list.bounds(), PreviewBody::Ball, {0.5, -0.35}),
                         .size = request.size,
                         .lighting = Lighting::Studio},
                        4);
}

} // namespace

Thumbnailer::Thumbnailer() = default;

Thumbnailer::~Thumbnailer()
{
    m_rendering.wait();
    if (m_maker)
        m_maker->moveToThread(thread());
}

bool Thumbnailer::hasOpenGl()
{
    if (m_hasTriedOpenGl)
        return m_maker != nullptr;
    m_hasTriedOpenGl = true;
    try {
        m_maker = std::make_unique<PictureMaker>(TextureDetail::Preview);
    } catch (const RenderError&) {
        return false;
    }
    m_maker->moveToThread(nullptr);
    return true;
}

void Thumbnailer::request(Request request)
{
    // The call is queued, because requests come while a widget paints, when no other context may be made current.
    QMetaObject::invokeMethod(
        this,
        [this, request = std::move(request)] {
            const QImage stored = request.isKept ? m_store.find(request.file, request.size) : QImage();
            if (!stored.isNull()) {
                emit ready(request.key, stored);
            } else if (hasOpenGl()) {
                m_waiting.push_back(request);
                renderNext();
            }
        },
        Qt::QueuedConnection);
}

void Thumbnailer::renderNext()
{
    if (m_waiting.empty() || !m_rendering.isEmpty())
        return;
    const Request request = std::move(m_waiting.back());
    m_waiting.pop_back();
    // The job may use the members, because the destructor waits for it.
    const auto render = [this, request](const Progress&) {
        m_maker->moveToThread(QThread::currentThread());
        const auto release = qScopeGuard([this] { m_maker->moveToThread(nullptr); });
        QImage picture = renderThumbnail(*m_maker, request);
        if (request.isKept)
            m_store.keep(request.file, picture);
        return picture;
    };
    const auto deliver = [this, key = request.key] {
        QImage picture;
        try {
            picture = m_rendering.take();
        } catch (const std::exception&) {
            picture = {};
        }
        renderNext();
        emit ready(key, picture);
    };
    m_rendering = {render, {this, deliver}};
}

} // namespace patina
