// The part of Viewport that answers the mouse and the keys.

#include "viewport/viewport.h"

#include "viewport/flight.h"

#include <QMouseEvent>
#include <QWheelEvent>

namespace patina {

void Viewport::beginSampling(const QString& prompt, const SampleTaker& take)
{
    m_sampleTaker = take;
    setCursor(Qt::CrossCursor);
    setFocus();
    emit m_workspace.noticePosted({"sample", prompt, {{"Cancel", [this] { endSampling(); }}}});
}

SampleTaker Viewport::endSampling()
{
    unsetCursor();
    emit m_workspace.noticeWithdrawn("sample");
    return std::exchange(m_sampleTaker, nullptr);
}

void Viewport::sampleAt(QPointF position)
{
    m_hidesAids = true;
    const QImage picture = grabFramebuffer();
    m_hidesAids = false;
    update();
    const auto hit = hitAt(position, camera());
    const QPoint pixel = (position * devicePixelRatioF()).toPoint();
    const SampleTaker take = endSampling();
    if (picture.valid(pixel))
        take({picture.pixelColor(pixel), hit ? std::optional(hit->point) : std::nullopt});
}

void Viewport::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape && m_sampleTaker)
        endSampling();
    else
        QOpenGLWidget::keyPressEvent(event);
}

void Viewport::selectAt(QPointF position, bool extends)
{
    std::vector<Path> selection = extends ? m_workspace.selection() : std::vector<Path>();
    if (const Path path = pathAt(position); std::erase(selection, path) == 0)
        selection.push_back(path);
    m_workspace.select(std::move(selection));
}

void Viewport::mousePressEvent(QMouseEvent* event)
{
    followViewpoint();
    m_lastPosition = event->position();
    m_dragging = false;
}

void Viewport::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF moved = event->position() - m_lastPosition;
    m_dragging = m_dragging || moved.manhattanLength() > 3;
    m_orbits = m_dragging && event->buttons() != Qt::NoButton;
    if (!m_orbits)
        return;
    m_lastPosition = event->position();

    constexpr float radiansPerPixel = 0.007F;
    const glm::vec2 shift(moved.x(), moved.y());
    if (event->buttons() == Qt::LeftButton && m_flight->isOn())
        m_navigator.look(-shift * radiansPerPixel / 2.F);
    else if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier))
        m_navigator.orbit(-shift * radiansPerPixel);
    else
        m_navigator.pan(shift / extent() * glm::vec2(2, -2), aspect());
    cameraMoved();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event)
{
    m_orbits = false;
    if (event->button() != Qt::LeftButton || m_dragging)
        return;
    if (m_sampleTaker)
        sampleAt(event->position());
    else
        selectAt(event->position(), event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event)
{
    mousePressEvent(event);
    if (event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier && !m_workspace.selection().empty()) {
        m_dragging = true; // So that the release selects nothing else.
        frameSelection();
    }
}

void Viewport::wheelEvent(QWheelEvent* event)
{
    constexpr float factorPerNotch = 0.85F;
    m_coasting.start();
    followViewpoint();
    const auto hit = hitAt(event->position(), camera());
    const glm::vec2 point =
        (glm::vec2(event->position().x(), event->position().y()) / extent() * 2.F - 1.F) * glm::vec2(1, -1);
    m_navigator.zoom(
        std::pow(factorPerNotch, static_cast<float>(event->angleDelta().y()) / int{QWheelEvent::DefaultDeltasPerStep}),
        point, aspect(), hit ? std::optional(hit->point) : std::nullopt);
    cameraMoved();
}

} // namespace patina
