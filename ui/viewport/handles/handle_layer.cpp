#include "ui/viewport/handles/handle_layer.h"

#include "core/base/assign.h"
#include "core/base/translation.h"
#include "ui/fields/number_box.h"
#include "ui/workspace/face_picking.h"

#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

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

HandleLayer::HandleLayer(CurrentWorkspace& workspace, QWidget& viewport, Navigation& navigation)
    : QWidget(&viewport), m_workspace(workspace), m_viewport(viewport), m_navigation(navigation)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    viewport.setMouseTracking(true);
    viewport.installEventFilter(this);
    connect(&workspace, &CurrentWorkspace::aboutToSwitch, this, [this] { stop(false); });
}

void HandleLayer::setOptions(const Options& options)
{
    m_options = options;
    update();
}

Handles HandleLayer::handles() const
{
    const Projector view{m_navigation.currentCamera(), m_viewport.size()};
    Handles all;
    if (m_workspace->facePicking().isOn())
        return all;
    if (m_options.showsEnvironment)
        addEnvironmentHandles(all, *m_workspace, view);
    if (m_options.showsLights)
        addLightHandles(all, *m_workspace, view);
    if (m_options.gizmo.tool == GizmoOptions::Tool::Select)
        addProjectionHandles(all, *m_workspace, view);
    addGizmoHandles(all, *m_workspace, view, m_options.gizmo);
    return all;
}

std::optional<Handle> HandleLayer::handleAt(QPointF position) const
{
    // In shares of how near is near enough. A knob goes before any line.
    std::optional<Handle> nearest;
    double least = 1;
    for (const Handle& handle : m_ignoresMouse ? Handles() : handles()) {
        double away = 2;
        const std::optional<QPointF> knob = handle.knob;
        for (const QLineF& line : handle.linesAreGrips ? handle.lines : QList<QLineF>())
            away = std::min(away, distanceToLine(position, line) / 5);
        if (const double off = knob ? QLineF(position, *knob).length() / 12 : 2; off < 1)
            away = off - 1;
        if (away <= least && (handle.begin || handle.click))
            std::tie(nearest, least) = std::pair(handle, away);
    }
    return nearest;
}

bool HandleLayer::eventFilter(QObject* /*watched*/, QEvent* event)
{
    switch (event->type()) {
    case QEvent::Resize: setGeometry(m_viewport.rect()); return false;
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: return press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove: return follow(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseButtonRelease: return release();
    case QEvent::Leave:
        if (setIfChanged(m_hovered, QString()))
            update();
        return false;
    case QEvent::ShortcutOverride:
        if (m_drag)
            event->accept();
        return m_drag.has_value();
    case QEvent::KeyPress:
        if (m_drag && m_pressed && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
            stop(false);
            m_pressed = Handle{}; // So that the release selects nothing.
        }
        return m_pressed.has_value();
    default: return false;
    }
}

bool HandleLayer::press(const QMouseEvent& event)
{
    if (m_pressed) {
        stop(false);
        m_pressed = Handle{};
    } else if (event.button() == Qt::LeftButton) {
        m_pressed = handleAt(m_pressPosition = event.position());
    }
    return m_pressed.has_value();
}

bool HandleLayer::follow(const QMouseEvent& event)
{
    m_position = event.position();
    if (!m_pressed) {
        const auto under = event.buttons() == Qt::NoButton ? handleAt(m_position) : std::nullopt;
        if (const QString name = under ? under->name : QString(); setIfChanged(m_hovered, name))
            update();
        return false;
    }
    const Handle pressed = *m_pressed;
    if (!pressed.begin || (!m_drag && (m_position - m_pressPosition).manhattanLength() <= 3))
        return true;
    const bool works = m_workspace->attempt([&] {
        if (!m_drag) {
            m_workspace->document().beginGesture(pressed.name);
            m_drag = HandleDrag{};
            m_workspace->document().edit({}, [&] { m_drag = pressed.begin(m_pressPosition); });
        }
        const bool snaps = m_options.gizmo.snaps != event.modifiers().testFlag(Qt::ControlModifier);
        const HandleDrag drag = m_drag.value_or(HandleDrag{});
        m_workspace->document().edit({}, [&] { m_readout = drag.follow(m_position, snaps); });
    });
    if (!works) {
        stop(false);
        m_pressed = Handle{};
    }
    update();
    return true;
}

bool HandleLayer::release()
{
    if (!m_pressed)
        return false;
    const Handle handle = *m_pressed;
    const bool wasClick = !m_drag;
    stop(true);
    if (wasClick && handle.click)
        handle.click();
    else if (wasClick && !handle.typedHint.isEmpty())
        askForNumber(handle);
    else if (wasClick && handle.begin)
        m_navigation.selectAt(m_pressPosition, false);
    return true;
}

void HandleLayer::stop(bool keep)
{
    m_pressed.reset();
    m_readout.clear();
    const bool wasDragging = m_drag.has_value();
    m_drag.reset();
    if (wasDragging)
        keep ? m_workspace->document().endGesture() : m_workspace->document().cancelGesture();
    update();
}

void HandleLayer::askForNumber(const Handle& handle)
{
    // As a pop-up it goes at a click elsewhere, before anything that the handle refers to can change.
    auto* edit = new QLineEdit(&m_viewport);
    edit->setWindowFlags(Qt::Popup);
    edit->setAttribute(Qt::WA_DeleteOnClose);
    edit->setPlaceholderText(handle.typedHint);
    edit->setAccessibleName(handle.name);
    edit->setFixedWidth(fontMetrics().horizontalAdvance(handle.typedHint) + 30);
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

void HandleLayer::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBackground(palette().window());
    const QString active = m_pressed ? m_pressed->name : m_hovered;
    for (const Handle& handle : handles())
        paintHandle(painter, handle, !active.isEmpty() && handle.name == active);

    const QString text = m_drag ? m_readout : m_hovered;
    if (text.isEmpty())
        return;
    QRectF label(m_position + QPointF(16, 16), fontMetrics().size(0, text) + QSize(14, 6));
    label.moveRight(std::min(label.right(), width() - 4.0));
    label.moveBottom(std::min(label.bottom(), height() - 4.0));
    painter.setPen(Qt::NoPen);
    painter.setBrush(palette().window());
    painter.drawRoundedRect(label, 4, 4);
    painter.setPen(palette().text().color());
    painter.drawText(label, Qt::AlignCenter, text);
}

} // namespace patina
