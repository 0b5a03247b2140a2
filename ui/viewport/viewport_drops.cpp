#include "viewport/viewport_drops.h"

#include "common/controls.h"
#include "edit/look/texture_sets.h"
#include "materials/texture_caption.h"
#include "shelf/shelf_model.h"
#include "viewport/viewport.h"

#include <QDropEvent>

#include <utility>

namespace patina {

ViewportDrops::ViewportDrops(Workspace& workspace, Viewport& viewport)
    : QObject(&viewport), m_workspace(workspace), m_viewport(viewport)
{
    viewport.setAcceptDrops(true);
    viewport.installEventFilter(this);
}

bool ViewportDrops::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const QEvent::Type type = event->type();
    if (type == QEvent::DragLeave || type == QEvent::Drop) {
        m_tried = {};
        m_workspace.drawList().tryOn({}, nullptr);
    }
    if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
        return false;
    auto* drop = static_cast<QDropEvent*>(event);
    const auto* material = qobject_cast<const DraggedMaterial*>(drop->mimeData());
    const QStringList images = imagesAmong(droppedFiles(*drop->mimeData()));
    if (!material && images.isEmpty())
        return false;

    const Path under = m_viewport.pathAt(drop->position());
    const std::vector<Path> shapes = under.isNull() ? std::vector<Path>() : shapesIn({under});
    drop->setDropAction(Qt::CopyAction);
    drop->setAccepted(type == QEvent::DragEnter || !under.isNull());
    if (type != QEvent::Drop) {
        if (material && std::exchange(m_tried, under) != under)
            m_workspace.drawList().tryOn(shapes, material->entry.appearance.node());
    } else if (!under.isNull()) {
        m_workspace.select({under});
        if (shapes.empty())
            emit m_workspace.noticePosted(
                {"refusal", "That object comes from an Inline or a prototype, so its look is set there."});
        else if (material)
            m_workspace.attempt([&] { material->entry.applyTo(m_workspace.document(), shapes); });
        else
            dropImagesOn(m_workspace, shapes, images);
    }
    return true;
}

} // namespace patina
