#pragma once

#include <QCursor>
#include <QObject>
#include <QPointF>

#include <cstdint>

class QKeyEvent;
class QMouseEvent;
class QPainter;
class QWheelEvent;
class QWidget;

namespace patina {

class CurrentWorkspace;
class Navigation;

/// What every tool works on.
struct ToolContext {
    CurrentWorkspace& workspace;
    QWidget& view;
    Navigation& navigation;
};

/// One way of using the mouse and the keys in the viewport. A tool overrides the handlers that it needs, and is
/// registered with ToolManager::add. A handler returns true to take the event; otherwise navigation gets it.
/// Positions are in the viewport's logical pixels.
class Tool : public QObject {
    Q_OBJECT

public:
    /// Activating a tool deactivates the other tool of the same role.
    enum class Role : std::uint8_t {
        Editing, ///< Gets the input first, such as selecting or picking faces.
        Prompt, ///< Interrupts the editing tool to ask for a click, such as the eyedropper.
        Navigation, ///< Moves the camera with the input that the other tools leave.
    };

    Tool(const ToolContext& context, Role role) : m_context(context), m_role(role) {}

    Role role() const { return m_role; }
    bool isActive() const { return m_isActive; }
    /// When a tool is deactivated, the default tool of its role takes over.
    void setActive(bool active);

    /// Says in the status bar what the tool does.
    virtual QString hint() const = 0;
    const QCursor& cursor() const { return m_cursor; }
    /// Draws over the picture. Call update() when the drawing has changed.
    virtual void paint(QPainter& /*painter*/) {}

    /// The left button went down. A tool that takes the press gets drag(), and then endDrag() or cancelDrag().
    virtual bool beginDrag(const QMouseEvent& /*event*/) { return false; }
    /// `step` is the movement since the last call. The navigation tool gets the drags that no other tool took.
    virtual void drag(const QMouseEvent& /*event*/, QPointF /*step*/) {}
    virtual void endDrag(const QMouseEvent& /*event*/) {}
    /// Escape, a second button or a switch of scenes has ended the drag.
    virtual void cancelDrag() {}
    /// The left button went down and up without a drag.
    virtual void click(const QMouseEvent& /*event*/) {}
    virtual bool doubleClick(const QMouseEvent& /*event*/) { return false; }
    /// The pointer moved with no button down.
    virtual void hover(const QMouseEvent& /*event*/) {}
    /// The pointer has left the viewport, or hover() will not be called for some other reason.
    virtual void endHover() {}
    virtual bool wheel(const QWheelEvent& /*event*/) { return false; }

    /// A key that the tool wants goes to keyPress() and keyRelease(), and not to the window's shortcuts.
    virtual bool wantsKey(const QKeyEvent& /*event*/) const { return false; }
    virtual void keyPress(const QKeyEvent& /*event*/) {}
    virtual void keyRelease(const QKeyEvent& /*event*/) {}
    /// Keys that are down will send no release.
    virtual void focusLost() {}

signals:
    void activeChanged(bool active);
    void cursorChanged();
    void repaintNeeded();

protected:
    virtual void activated() {}
    virtual void deactivated() {}

    CurrentWorkspace& workspace() const { return m_context.workspace; }
    QWidget& view() const { return m_context.view; }
    Navigation& navigation() const { return m_context.navigation; }
    void setCursor(const QCursor& cursor);
    void update() { emit repaintNeeded(); }

private:
    ToolContext m_context;
    Role m_role;
    bool m_isActive = false;
    QCursor m_cursor;
};

} // namespace patina
