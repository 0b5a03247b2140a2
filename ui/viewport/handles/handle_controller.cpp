#include "ui/viewport/handles/handle_controller.h"

#include "core/base/assign.h"
#include "core/base/translation.h"
#include "ui/fields/number_box.h"

#include <QLineEdit>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

/// A ring lies round the sun's disc, and leaves that in view.
constexpr double ringRadius = 22;

double distanceToLine(QPointF point, const QLineF& line)
{
    const QPointF along = line.p2() - line.p1();
    const double share =
        QPointF::dotProduct(point - line.p1(), along) / std::max(QPointF::dotProduct(along, along), 1e-9);
    return QLineF(point, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

void paintKnob(QPainter& painter, const Handle& handle, QPointF at, const QColor& color)
{
    painter.setPen(handle.knobColor.isValid() ? QPen(Qt::white, 1.5) : QPen(QColor(0, 0, 0, 170), 1));
    painter.setBrush(color);
    switch (handle.knobShape) {
    case Handle::Knob::Round: painter.drawEllipse(at, 5.5, 5.5); break;
    case Handle::Knob::Ring:
        painter.setBrush(Qt::NoBrush);
        for (const QPen& pen : {QPen(QColor(0, 0, 0, 110), 3.5), QPen(color, 1.6)}) {
            painter.setPen(pen);
            painter.drawEllipse(at, ringRadius, ringRadius);
        }
        break;
    case Handle::Knob::Square: painter.drawRect(QRectF(at - QPointF(5, 5), QSizeF(10, 10))); break;
    case Handle::Knob::Arrow:
        painter.drawPolygon(QTransform()
                                .translate(at.x(), at.y())
                                .rotate(handle.lines.isEmpty() ? 0 : -handle.lines.back().angle())
                                .map(QPolygonF{{9, 0}, {-6, 6}, {-6, -6}}));
        break;
    case Handle::Knob::Icon:
        painter.setPen(QPen(color, 1.5));
        painter.setBrush(painter.background());
        painter.drawEllipse(at, 12, 12);
        handle.icon.paint(&painter, QRect(at.toPoint() - QPoint(8, 8), QSize(16, 16)));
        break;
    }
}

void paintHandle(QPainter& painter, const Handle& handle, bool isActive)
{
    const QColor color = isActive ? QColor(0xFFE680) : handle.color;
    painter.setPen(QPen(QColor(0, 0, 0, 70), 3.5, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(handle.lines);
    painter.setPen(QPen(color, isActive ? 2.4 : 1.6, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(handle.lines);
    if (handle.knob)
        paintKnob(painter, handle, *handle.knob, handle.knobColor.isValid() ? handle.knobColor : color);
}

} // namespace

HandleController::HandleController(CurrentWorkspace& workspace, QWidget& viewport, Navigation& navigation)
    : m_workspace(workspace), m_viewport(viewport), m_navigation(navigation)
{
}

void HandleController::setOptions(const Options& options)
{
    m_options = options;
    m_hovered.clear();
    emit changed();
}

Handles HandleController::all() const
{
    const Projector view{m_navigation.currentCamera(), m_viewport.size()};
    Handles handles;
    if (m_options.showsEnvironment)
        addEnvironmentHandles(handles, *m_workspace, view);
    if (m_options.showsLights)
        addLightHandles(handles, *m_workspace, view);
    if (m_options.gizmo.mode == GizmoOptions::Mode::Select)
        addProjectionHandles(handles, *m_workspace, view);
    addGizmoHandles(handles, *m_workspace, view, m_options.gizmo);
    return handles;
}

std::optional<Handle> HandleController::handleAt(QPointF position) const
{
    // Distances are divided by the reach of a line or a knob, so 1 is the limit. A knob that is in reach gets a
    // negative distance, and so wins over any line.
    constexpr double lineReach = 5;
    constexpr double knobReach = 12;
    std::optional<Handle> nearest;
    double least = 1;
    for (const Handle& handle : all()) {
        double distance = 2;
        const std::optional<QPointF> knob = handle.knob;
        for (const QLineF& line : handle.linesAreDraggable ? handle.lines : QList<QLineF>())
            distance = std::min(distance, distanceToLine(position, line) / lineReach);
        const double reach = handle.knobShape == Handle::Knob::Ring ? ringRadius + lineReach : knobReach;
        if (const double toKnob = knob ? QLineF(position, *knob).length() / reach : 2; toKnob < 1)
            distance = toKnob - 1;
        if (distance <= least && (handle.begin || handle.click)) {
            nearest = handle;
            least = distance;
        }
    }
    return nearest;
}

void HandleController::hover(QPointF position)
{
    m_position = position;
    const std::optional<Handle> under = handleAt(position);
    if (setIfChanged(m_hovered, under ? under->name : QString()))
        emit changed();
}

void HandleController::endHover()
{
    if (setIfChanged(m_hovered, QString()))
        emit changed();
}

bool HandleController::press(QPointF position)
{
    m_pressPosition = position;
    m_pressed = handleAt(position);
    return m_pressed.has_value();
}

void HandleController::drag(QPointF position, Qt::KeyboardModifiers modifiers)
{
    m_position = position;
    if (!m_pressed || !m_pressed->begin || (!m_drag && !isDragDistance(position - m_pressPosition)))
        return;
    const Handle pressed = *m_pressed;
    const bool works = m_workspace->attempt([&] {
        if (!m_drag) {
            m_workspace->document().beginGesture(pressed.name);
            m_drag = HandleDrag{};
            m_workspace->document().edit({}, [&] { m_drag = pressed.begin(m_pressPosition); });
        }
        const bool snaps = m_options.gizmo.snaps != modifiers.testFlag(Qt::ControlModifier);
        const HandleDrag current = m_drag.value_or(HandleDrag{});
        m_workspace->document().edit({}, [&] { m_readout = current.follow(position, snaps); });
    });
    if (!works)
        cancel();
    emit changed();
}

void HandleController::release()
{
    if (!m_pressed)
        return;
    const Handle handle = *m_pressed;
    if (letGo())
        m_workspace->document().endGesture();
    else if (handle.click)
        handle.click();
    else if (!handle.typedHint.isEmpty())
        askForNumber(handle);
    else
        m_navigation.selectAt(m_pressPosition, false);
}

void HandleController::cancel()
{
    if (letGo())
        m_workspace->document().cancelGesture();
}

bool HandleController::letGo()
{
    const bool wasDragging = m_drag.has_value();
    m_pressed.reset();
    m_drag.reset();
    m_readout.clear();
    emit changed();
    return wasDragging;
}

void HandleController::askForNumber(const Handle& handle)
{
    // A pop-up closes at a click elsewhere, before anything that the handle refers to can change.
    auto* edit = new QLineEdit(&m_viewport);
    edit->setWindowFlags(Qt::Popup);
    edit->setAttribute(Qt::WA_DeleteOnClose);
    edit->setPlaceholderText(handle.typedHint);
    edit->setAccessibleName(handle.name);
    edit->setFixedWidth(m_viewport.fontMetrics().horizontalAdvance(handle.typedHint) + 30);
    edit->move(m_viewport.mapToGlobal(m_pressPosition.toPoint() + QPoint(12, 12)));
    connect(&m_workspace, &CurrentWorkspace::aboutToSwitch, edit, &QWidget::close);
    connect(edit, &QLineEdit::returnPressed, this, [this, edit, handle] {
        edit->close();
        m_workspace->attempt([&] {
            const auto number = typedNumber(edit->text());
            if (!number)
                throw EditError(tr("\"%1\" is not a number").arg(edit->text()));
            m_workspace->document().edit(handle.name, [&] { handle.begin(m_pressPosition).enter(*number); });
        });
    });
    edit->show();
    edit->setFocus();
}

void HandleController::paint(QPainter& painter) const
{
    painter.setBackground(m_viewport.palette().window());
    const QString active = m_pressed ? m_pressed->name : m_hovered;
    for (const Handle& handle : all())
        paintHandle(painter, handle, !active.isEmpty() && handle.name == active);

    const QString text = m_drag ? m_readout : m_hovered;
    if (text.isEmpty())
        return;
    QRectF label(m_position + QPointF(16, 16), m_viewport.fontMetrics().size(0, text) + QSize(14, 6));
    label.moveRight(std::min(label.right(), m_viewport.width() - 4.0));
    label.moveBottom(std::min(label.bottom(), m_viewport.height() - 4.0));
    painter.setPen(Qt::NoPen);
    painter.setBrush(m_viewport.palette().window());
    painter.drawRoundedRect(label, 4, 4);
    painter.setPen(m_viewport.palette().text().color());
    painter.drawText(label, Qt::AlignCenter, text);
}

} // namespace patina
