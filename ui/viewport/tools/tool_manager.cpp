#include "ui/viewport/tools/tool_manager.h"

#include "ui/viewport/handles/handle.h"
#include "ui/viewport/tools/orbit_tool.h"
#include "ui/viewport/tools/select_tool.h"
#include "ui/workspace/current_workspace.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QWheelEvent>
#include <QWidget>

#include <functional>

namespace patina {
namespace {

/// A transparent widget over the picture. Tools draw on it, so that a change to their drawing renders no new frame.
class ToolOverlay : public QWidget {
public:
    ToolOverlay(QWidget& view, std::function<void(QPainter&)> paint) : QWidget(&view), m_paint(std::move(paint))
    {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        lower();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        m_paint(painter);
    }

private:
    std::function<void(QPainter&)> m_paint;
};

} // namespace

ToolManager::ToolManager(const ToolContext& context)
    : QObject(&context.view), m_context(context),
      m_overlay(new ToolOverlay(context.view, [this](QPainter& painter) { paint(painter); })),
      m_selectTool(&add<SelectTool>())
{
    makeDefault(*m_selectTool);
    makeDefault(add<OrbitTool>());
    context.view.setMouseTracking(true);
    connect(&context.workspace, &CurrentWorkspace::aboutToSwitch, this, [this] {
        cancelDrag();
        if (Tool* prompt = inRole(Tool::Role::Prompt).current)
            prompt->setActive(false);
    });
}

void ToolManager::updateOverlay()
{
    m_overlay->update();
}

void ToolManager::adopt(Tool& tool)
{
    tool.setParent(this);
    connect(&tool, &Tool::activeChanged, this, [this, &tool] { onActiveChanged(tool); });
    connect(&tool, &Tool::cursorChanged, this, &ToolManager::showCursor);
    connect(&tool, &Tool::repaintNeeded, m_overlay, qOverload<>(&QWidget::update));
}

void ToolManager::makeDefault(Tool& tool)
{
    inRole(tool.role()) = {.current = &tool, .byDefault = &tool};
    tool.setActive(true);
}

void ToolManager::onActiveChanged(Tool& tool)
{
    RoleState& role = inRole(tool.role());
    Tool* const previous = role.current;
    // There is nothing to do for a change that this function has made itself.
    if (tool.isActive() == (previous == &tool))
        return;
    if (tool.role() != Tool::Role::Navigation) {
        cancelDrag();
        activeTool().endHover();
    }
    role.current = tool.isActive() ? &tool : role.byDefault;
    if (previous)
        previous->setActive(false);
    if (role.current)
        role.current->setActive(true);
    showCursor();
    m_overlay->update();
    emit hintChanged(hint());
}

Tool& ToolManager::activeTool() const
{
    Tool* const prompt = inRole(Tool::Role::Prompt).current;
    return prompt ? *prompt : *inRole(Tool::Role::Editing).current;
}

QString ToolManager::hint() const
{
    return activeTool().hint() + " · " + navigationTool().hint();
}

void ToolManager::showCursor()
{
    // Without a cursor of its own, the viewport shows its parent's.
    if (const QCursor& cursor = activeTool().cursor(); cursor.shape() != Qt::ArrowCursor)
        m_context.view.setCursor(cursor);
    else
        m_context.view.unsetCursor();
}

void ToolManager::paint(QPainter& painter)
{
    for (const RoleState& role : m_roles) {
        if (!role.current)
            continue;
        painter.save();
        role.current->paint(painter);
        painter.restore();
    }
}

bool ToolManager::handle(QEvent& event)
{
    switch (event.type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: press(static_cast<QMouseEvent&>(event)); return true;
    case QEvent::MouseMove: move(static_cast<QMouseEvent&>(event)); return true;
    case QEvent::MouseButtonRelease: release(static_cast<QMouseEvent&>(event)); return true;
    case QEvent::Wheel: {
        const auto& wheel = static_cast<QWheelEvent&>(event);
        return activeTool().wheel(wheel) || navigationTool().wheel(wheel);
    }
    case QEvent::ShortcutOverride: {
        // No command may run in the middle of a tool's drag, which is an open edit.
        const bool takesKey = m_gesture == Gesture::ToolDrag || toolWanting(static_cast<QKeyEvent&>(event));
        if (takesKey)
            event.accept();
        return takesKey;
    }
    case QEvent::KeyPress: return keyPress(static_cast<QKeyEvent&>(event));
    case QEvent::KeyRelease: {
        Tool* const tool = toolWanting(static_cast<QKeyEvent&>(event));
        if (tool)
            tool->keyRelease(static_cast<QKeyEvent&>(event));
        return tool != nullptr;
    }
    case QEvent::FocusOut:
        activeTool().focusLost();
        navigationTool().focusLost();
        return false;
    case QEvent::Leave: activeTool().endHover(); return false;
    case QEvent::Resize: m_overlay->setGeometry(m_context.view.rect()); return false;
    default: return false;
    }
}

void ToolManager::press(const QMouseEvent& event)
{
    // The drag that this cancels is either still held with another button, or has lost its release to a pop-up.
    cancelDrag();
    const bool isSecondButton = event.buttons().testAnyFlags(~Qt::MouseButtons(event.button()));
    if (m_gesture == Gesture::Cancelled && isSecondButton)
        return;
    m_lastPosition = event.position();
    m_gesture = Gesture::Click;
    if (event.button() != Qt::LeftButton)
        return;
    if (activeTool().beginDrag(event))
        m_gesture = Gesture::ToolDrag;
    else if (event.type() == QEvent::MouseButtonDblClick &&
             (activeTool().doubleClick(event) || navigationTool().doubleClick(event)))
        m_gesture = Gesture::DoubleClick;
}

void ToolManager::move(const QMouseEvent& event)
{
    const QPointF step = event.position() - m_lastPosition;
    if (m_gesture == Gesture::ToolDrag) {
        m_lastPosition = event.position();
        activeTool().drag(event, step);
        return;
    }
    if (event.buttons() == Qt::NoButton) {
        m_gesture = Gesture::None;
        activeTool().hover(event);
        return;
    }
    if ((m_gesture == Gesture::Click || m_gesture == Gesture::DoubleClick) && isDragDistance(step)) {
        m_gesture = Gesture::CameraDrag;
        activeTool().endHover();
    }
    if (m_gesture == Gesture::CameraDrag) {
        m_lastPosition = event.position();
        navigationTool().drag(event, step);
    }
}

void ToolManager::release(const QMouseEvent& event)
{
    const Gesture gesture = m_gesture;
    const bool goesOn =
        event.buttons() != Qt::NoButton && (gesture == Gesture::CameraDrag || gesture == Gesture::Cancelled);
    if (goesOn)
        return;
    m_gesture = Gesture::None;
    if (gesture == Gesture::ToolDrag)
        activeTool().endDrag(event);
    else if (gesture == Gesture::Click && event.button() == Qt::LeftButton)
        activeTool().click(event);
    else if (gesture == Gesture::Click && event.button() == Qt::RightButton)
        emit rightClicked(event.position());
}

void ToolManager::cancelDrag()
{
    if (m_gesture != Gesture::ToolDrag)
        return;
    m_gesture = Gesture::Cancelled;
    activeTool().cancelDrag();
}

Tool* ToolManager::toolWanting(const QKeyEvent& event) const
{
    if (activeTool().wantsKey(event))
        return &activeTool();
    return navigationTool().wantsKey(event) ? &navigationTool() : nullptr;
}

bool ToolManager::keyPress(const QKeyEvent& event)
{
    if (m_gesture == Gesture::ToolDrag) {
        if (event.key() == Qt::Key_Escape)
            cancelDrag();
        return true;
    }
    if (Tool* const tool = toolWanting(event)) {
        tool->keyPress(event);
        return true;
    }
    return event.key() == Qt::Key_Escape && escape();
}

/// Ends the first tool that is not a default one.
bool ToolManager::escape()
{
    for (Tool* const tool : {&activeTool(), &navigationTool()}) {
        if (tool != inRole(tool->role()).byDefault) {
            tool->setActive(false);
            return true;
        }
    }
    return false;
}

} // namespace patina
