#include "ui/viewport/viewport_drops.h"

#include "core/assets/hdr_image.h"
#include "core/base/assign.h"
#include "core/edit/material/texture_sets.h"
#include "core/overrides/hover_preview.h"
#include "render/batching/draw_list.h"
#include "ui/fields/images.h"
#include "ui/viewport/camera/navigation.h"
#include "ui/widgets/controls.h"
#include "ui/workspace/scene_lighting.h"
#include "ui/workspace/shelf_entry.h"

#include <QDropEvent>

namespace patina {

bool ViewportDrops::handle(QEvent& event)
{
    const QEvent::Type type = event.type();
    if (type == QEvent::DragLeave || type == QEvent::Drop) {
        m_previewed = {};
        m_workspace->hoverPreview().end();
    }
    if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
        return false;
    auto* drop = static_cast<QDropEvent*>(&event);
    const auto* material = qobject_cast<const DraggedMaterial*>(drop->mimeData());
    const QStringList images = imagesAmong(droppedFiles(*drop->mimeData()));
    // The window takes an HDR image, for the sky.
    if (!material && (images.isEmpty() || isHdrFile(images.front())))
        return false;

    const Path under = m_navigation.pathAt(drop->position());
    const std::vector<Path> shapes = under.isNull() ? std::vector<Path>() : shapesIn({under});
    const auto hitUnder = [&] { return m_navigation.hitAt(drop->position(), m_navigation.camera()); };
    drop->setDropAction(Qt::CopyAction);
    drop->setAccepted(type == QEvent::DragEnter || !under.isNull());
    if (type != QEvent::Drop) {
        // A drop would replace only one of a mesh's several colours, so the preview keeps them all.
        const auto hasSeveralColors = [&] {
            const std::optional<Hit> hit = hitUnder();
            return hit && std::ranges::any_of(hit->item->mesh->get()->colors,
                                              [&](glm::vec4 color) { return color != hit->meshColor; });
        };
        if (material && setIfChanged(m_previewed, under))
            applyHoverPreview(*m_workspace, shapes, material->entry.previewFor(*m_workspace, shapes),
                              hasSeveralColors());
    } else if (!under.isNull()) {
        const std::optional<Hit> hit = hitUnder();
        const MeshPart color =
            hit && hit->meshColor && shapes == std::vector{under} ? MeshPart(*hit->meshColor) : MeshPart();
        m_workspace->select({under});
        const std::optional<ShelfEntry> entry = material ? std::optional(material->entry) : std::nullopt;
        withShapesOf(*m_workspace, {under},
                     [&workspace = *m_workspace, entry, images, color](const std::vector<Path>& found) {
                         if (entry)
                             entry->applyTo(workspace, found, partToPaint(workspace, found, color));
                         else
                             dropImagesOn(workspace, found, images, color);
                     });
    }
    return true;
}

} // namespace patina
