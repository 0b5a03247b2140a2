#pragma once

#include "ui/viewport/tools/tool.h"

#include <array>
#include <utility>

namespace patina {

class SelectTool;

/// Owns the viewport's tools. It sends each event to the one active tool, and what that leaves to the navigation tool.
/// It also tells clicks from drags, shows the active tool's cursor, and has Escape end a drag or a tool.
class ToolManager : public QObject {
    Q_OBJECT

public:
    /// Starts with the default tools, which select and orbit.
    explicit ToolManager(const ToolContext& context);

    /// Makes a tool, which is not active yet. Its constructor gets the context and then `arguments`.
    template <typename T, typename... Arguments> T& add(Arguments&&... arguments)
    {
        auto* tool = new T(m_context, std::forward<Arguments>(arguments)...);
        adopt(*tool);
        return *tool;
    }

    /// The prompt if there is one, and otherwise the editing tool.
    Tool& activeTool() const;
    Tool& navigationTool() const { return *inRole(Tool::Role::Navigation).current; }
    SelectTool& selectTool() const { return *m_selectTool; }
    /// The active tool's hint, followed by the navigation tool's.
    QString hint() const;
    bool isDraggingCamera() const { return m_gesture == Gesture::CameraDrag; }

    /// Takes any of the viewport's events. Returns true if the event needs no further handling.
    bool handle(QEvent& event);
    /// Has the tools paint again. Qt does not repaint the children of an OpenGL widget with it.
    void updateOverlay();

signals:
    void hintChanged(const QString& hint);
    void rightClicked(QPointF position);

private:
    /// What the buttons that are down are doing.
    enum class Gesture : std::uint8_t {
        None,
        Click, ///< Becomes a CameraDrag if the pointer moves.
        DoubleClick, ///< The same, but its release is not a click.
        ToolDrag,
        CameraDrag,
        Cancelled, ///< The mouse is ignored until all buttons are up.
    };

    struct RoleState {
        Tool* current = nullptr;
        Tool* byDefault = nullptr; ///< Null for prompts.
    };

    RoleState& inRole(Tool::Role role) { return m_roles.at(static_cast<std::size_t>(role)); }
    const RoleState& inRole(Tool::Role role) const { return m_roles.at(static_cast<std::size_t>(role)); }
    void adopt(Tool& tool);
    void makeDefault(Tool& tool);
    void onActiveChanged(Tool& tool);
    void showCursor();
    void paint(QPainter& painter);

    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void cancelDrag();
    Tool* toolWanting(const QKeyEvent& event) const;
    bool keyPress(const QKeyEvent& event);
    bool escape();

    ToolContext m_context;
    QWidget* m_overlay;
    std::array<RoleState, 3> m_roles;
    SelectTool* m_selectTool = nullptr;
    Gesture m_gesture = Gesture::None;
    QPointF m_lastPosition;
};

} // namespace patina
