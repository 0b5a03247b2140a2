#include "ui/viewport/viewport_input.h"

#include "render/batching/draw_list.h"
#include "ui/viewport/camera/flight.h"
#include "ui/workspace/face_picking.h"

#include <QMouseEvent>
#include <QWheelEvent>

#include <utility>

namespace patina {

ViewportInput::ViewportInput(CurrentWorkspace& workspace, QWidget& view, Navigation& navigation, const Flight& flight,
                             std::function<QImage()> picture)
    : QObject(&view), m_workspace(workspace), m_view(view), m_navigation(navigation), m_flight(flight),
      m_picture(std::move(picture))
{
    view.installEventFilter(this);
    workspace.connectTo(&Workspace::sampleRequested, this, &ViewportInput::beginSampling);
    connect(&workspace, &CurrentWorkspace::aboutToSwitch, this, &ViewportInput::endSampling);
}

bool ViewportInput::eventFilter(QObject* /*watched*/, QEvent* event)
{
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: press(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::MouseMove: move(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::MouseButtonRelease: release(*static_cast<QMouseEvent*>(event)); return true;
    case QEvent::Wheel: {
        constexpr float factorPerNotch = 0.85F;
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        m_navigation.zoom(std::pow(factorPerNotch,
                                   static_cast<float>(wheel.angleDelta().y()) / int{QWheelEvent::DefaultDeltasPerStep}),
                          wheel.position());
        return true;
    }
    case QEvent::KeyPress:
        if (static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
            return false;
        m_workspace->facePicking().stop();
        return isSampling() && endSampling();
    default: return false;
    }
}

void ViewportInput::press(const QMouseEvent& event)
{
    m_lastPosition = event.position();
    m_isDrag = event.type() == QEvent::MouseButtonDblClick && event.button() == Qt::LeftButton &&
               event.modifiers() == Qt::NoModifier && !m_workspace->selection().empty();
    if (const auto point = m_isDrag ? pointOnPickedShape(event.position()) : std::nullopt)
        m_workspace->facePicking().growFrom(*point);
    else if (m_isDrag)
        m_navigation.frameSelection();
}

std::optional<glm::vec3> ViewportInput::pointOnPickedShape(QPointF position)
{
    const FacePicking& picking = m_workspace->facePicking();
    const auto hit = picking.isOn() ? m_navigation.hitAt(position, m_navigation.currentCamera()) : std::nullopt;
    return hit && m_workspace->drawList().flat().pathOf(*hit->item) == picking.shape() ? std::optional(hit->point)
                                                                                       : std::nullopt;
}

void ViewportInput::move(const QMouseEvent& event)
{
    const QPointF moved = event.position() - m_lastPosition;
    m_isDrag = m_isDrag || moved.manhattanLength() > 3;
    m_movesCamera = m_isDrag && event.buttons() != Qt::NoButton;
    if (!m_movesCamera)
        return;
    m_lastPosition = event.position();
    if (event.buttons() == Qt::LeftButton && m_flight.isOn())
        m_navigation.lookAround(moved);
    else if (event.buttons() == Qt::LeftButton && !event.modifiers().testFlag(Qt::ShiftModifier))
        m_navigation.orbit(moved);
    else
        m_navigation.pan(moved);
}

void ViewportInput::release(const QMouseEvent& event)
{
    m_movesCamera = false;
    if (event.button() == Qt::RightButton && !m_isDrag) {
        const Path under = m_navigation.pathAt(event.position());
        if (std::ranges::none_of(m_workspace->selection(),
                                 [&](const Path& selected) { return !under.isNull() && under.startsWith(selected); }))
            m_workspace->select({under});
        emit menuRequested(event.globalPosition().toPoint());
    }
    if (event.button() != Qt::LeftButton || m_isDrag)
        return;
    if (isSampling())
        sampleAt(event.position());
    else if (const auto point = pointOnPickedShape(event.position()))
        m_workspace->facePicking().toggleAt(*point);
    else if (!m_workspace->facePicking().isOn())
        m_navigation.selectAt(event.position(),
                              event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
}

void ViewportInput::beginSampling(const QString& prompt, const SampleTaker& take)
{
    m_sampleTaker = take;
    m_view.setCursor(Qt::CrossCursor);
    m_view.setFocus();
    emit samplingChanged(true);
    emit m_workspace->noticePosted({"sample", prompt, {{tr("Cancel"), [this] { endSampling(); }}}});
}

SampleTaker ViewportInput::endSampling()
{
    m_view.unsetCursor();
    emit samplingChanged(false);
    emit m_workspace->noticeWithdrawn("sample");
    return std::exchange(m_sampleTaker, nullptr);
}

void ViewportInput::sampleAt(QPointF position)
{
    const QImage picture = m_picture();
    const auto hit = m_navigation.hitAt(position, m_navigation.camera());
    const QPoint pixel = (position * m_view.devicePixelRatioF()).toPoint();
    const SampleTaker take = endSampling();
    if (picture.valid(pixel))
        m_workspace->attempt(
            [&] { take({picture.pixelColor(pixel), hit ? std::optional(hit->point) : std::nullopt}); });
}

} // namespace patina
