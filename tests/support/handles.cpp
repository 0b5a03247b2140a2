#include "tests/support/handles.h"

#include <QLineEdit>
#include <QTest>

namespace patina::test {

Handle handleNamed(Window& window, const QString& name)
{
    settle();
    for (const Handle& handle : window.viewport().tools().selectTool().handles().all()) {
        if (handle.name == name)
            return handle;
    }
    throw std::runtime_error("no handle is called " + name.toStdString());
}

QPointF knobOf(Window& window, const QString& name)
{
    if (const auto knob = handleNamed(window, name).knob)
        return *knob;
    throw std::runtime_error(name.toStdString() + " has no knob in view");
}

QPointF seenAt(Window& window, glm::vec3 point)
{
    const QRectF area = window.viewport().rect();
    const double pixelsPerUnit =
        std::min(area.width(), area.height()) / 2 / std::tan(std::numbers::pi / 8) / (10 - point.z);
    return area.center() + QPointF(point.x, -point.y) * pixelsPerUnit;
}

void typeAt(Window& window, QPointF position, const QString& number)
{
    QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, position.toPoint());
    auto* edit = qobject_cast<QLineEdit*>(QApplication::activePopupWidget());
    if (!edit)
        throw std::runtime_error("no box for a number opened");
    QTest::keyClicks(edit, number);
    QTest::keyClick(edit, Qt::Key_Return);
}

QString apart(glm::vec3 found, glm::vec3 wanted, float tolerance)
{
    const auto text = [](glm::vec3 v) { return QString("%1 %2 %3").arg(v.x).arg(v.y).arg(v.z); };
    return glm::distance(found, wanted) <= tolerance ? QString() : text(found) + " is not " + text(wanted);
}

} // namespace patina::test
