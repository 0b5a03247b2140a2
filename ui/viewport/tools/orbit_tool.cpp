#include "ui/viewport/tools/orbit_tool.h"

#include "ui/viewport/camera/navigation.h"

#include <QMouseEvent>
#include <QWheelEvent>

#include <cmath>

namespace patina {

QString OrbitTool::hint() const
{
    return tr("Drag to orbit · Right-drag to pan · Scroll to zoom · F frames the selection · Ctrl+K finds a command");
}

void OrbitTool::drag(const QMouseEvent& event, QPointF step)
{
    if (event.buttons() == Qt::LeftButton && !event.modifiers().testFlag(Qt::ShiftModifier))
        navigation().orbit(step);
    else
        navigation().pan(step);
}

bool OrbitTool::doubleClick(const QMouseEvent& event)
{
    if (event.modifiers() != Qt::NoModifier || workspace()->selection().empty())
        return false;
    navigation().frameSelection();
    return true;
}

bool OrbitTool::wheel(const QWheelEvent& event)
{
    constexpr float factorPerNotch = 0.85F;
    const float notches = static_cast<float>(event.angleDelta().y()) / int{QWheelEvent::DefaultDeltasPerStep};
    navigation().zoom(std::pow(factorPerNotch, notches), event.position());
    return true;
}

} // namespace patina
