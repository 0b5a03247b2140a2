#include "ui/viewport/tools/select_tool.h"

#include "render/picking/sensors.h"
#include "ui/viewport/camera/navigation.h"

#include <QMouseEvent>

namespace patina {

SelectTool::SelectTool(const ToolContext& context)
    : Tool(context, Role::Editing), m_handles(context.workspace, context.view, context.navigation)
{
    attachSensors();
    connect(&workspace(), &CurrentWorkspace::switched, this, &SelectTool::attachSensors);
    connect(&m_handles, &HandleController::changed, this, &SelectTool::update);
}

SelectTool::~SelectTool() = default;

void SelectTool::attachSensors()
{
    m_sensors = std::make_unique<SensorDispatcher>(workspace()->drawList(), workspace()->player());
}

QString SelectTool::hint() const
{
    return tr("Click to select");
}

bool SelectTool::pointAtSensors(const QMouseEvent& event)
{
    // With Ctrl or Shift, a click selects as it does when nothing plays.
    const bool senses = m_sensors->isWanted() && (m_sensors->isPressed() || event.modifiers() == Qt::NoModifier);
    const bool isOver =
        m_sensors->moveTo(senses ? navigation().hitAt(event.position(), navigation().currentCamera()) : std::nullopt);
    setCursor(isOver ? Qt::PointingHandCursor : Qt::ArrowCursor);
    return isOver;
}

bool SelectTool::beginDrag(const QMouseEvent& event)
{
    return (pointAtSensors(event) && m_sensors->press()) || m_handles.press(event.position());
}

void SelectTool::drag(const QMouseEvent& event, QPointF /*step*/)
{
    if (m_sensors->isPressed())
        pointAtSensors(event);
    else
        m_handles.drag(event.position(), event.modifiers());
}

void SelectTool::endDrag(const QMouseEvent& event)
{
    if (m_sensors->isPressed()) {
        pointAtSensors(event);
        m_sensors->release();
    } else {
        m_handles.release();
    }
}

void SelectTool::cancelDrag()
{
    m_handles.cancel();
    if (m_sensors->isPressed()) {
        // A sensor that the pointer has left sends no touchTime.
        endHover();
        m_sensors->release();
    }
}

void SelectTool::click(const QMouseEvent& event)
{
    navigation().selectAt(event.position(), event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
}

void SelectTool::hover(const QMouseEvent& event)
{
    pointAtSensors(event);
    m_handles.hover(event.position());
}

void SelectTool::endHover()
{
    m_sensors->moveTo(std::nullopt);
    setCursor(Qt::ArrowCursor);
    m_handles.endHover();
}

} // namespace patina
