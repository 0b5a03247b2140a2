#include "ui/viewport/tools/face_tool.h"

#include "render/batching/draw_list.h"
#include "ui/viewport/camera/navigation.h"
#include "ui/workspace/face_picking.h"

#include <QMouseEvent>

namespace patina {

FaceTool::FaceTool(const ToolContext& context) : Tool(context, Role::Editing)
{
    const auto followPicking = [this] { setActive(workspace()->facePicking().isOn()); };
    workspace().connectTo(&FacePicking::changed, this, followPicking);
    connect(&workspace(), &CurrentWorkspace::switched, this, followPicking);
}

QString FaceTool::hint() const
{
    return tr("Click to pick a face · Double-click to pick up to a crease · Esc stops picking");
}

void FaceTool::deactivated()
{
    workspace()->facePicking().stop();
}

void FaceTool::click(const QMouseEvent& event)
{
    if (const auto point = pointOnMesh(event.position()))
        workspace()->facePicking().toggleAt(*point);
}

bool FaceTool::doubleClick(const QMouseEvent& event)
{
    const auto point = event.modifiers() == Qt::NoModifier ? pointOnMesh(event.position()) : std::nullopt;
    if (point)
        workspace()->facePicking().growFrom(*point);
    return point.has_value();
}

std::optional<glm::vec3> FaceTool::pointOnMesh(QPointF position) const
{
    const std::optional<Hit> hit = navigation().hitAt(position, navigation().currentCamera());
    if (!hit || workspace()->drawList().flat().pathOf(*hit->item) != workspace()->facePicking().shape())
        return std::nullopt;
    return hit->point;
}

} // namespace patina
