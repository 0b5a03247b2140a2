#pragma once

#include "ui/viewport/handles/handle_controller.h"
#include "ui/viewport/tools/tool.h"

#include <memory>

namespace patina {

class SensorDispatcher;

/// The default tool. A press goes to a TouchSensor under the pointer while the scene plays, or else to a handle, such
/// as one that moves, rotates or scales. A click anywhere else selects.
class SelectTool : public Tool {
    Q_OBJECT

public:
    explicit SelectTool(const ToolContext& context);
    ~SelectTool() override;

    HandleController& handles() { return m_handles; }

    QString hint() const override;
    void paint(QPainter& painter) override { m_handles.paint(painter); }
    bool beginDrag(const QMouseEvent& event) override;
    void drag(const QMouseEvent& event, QPointF step) override;
    void endDrag(const QMouseEvent& event) override;
    void cancelDrag() override;
    void click(const QMouseEvent& event) override;
    void hover(const QMouseEvent& event) override;
    void endHover() override;

private:
    void attachSensors();
    /// Tells the sensors where the pointer is. Returns whether it is over one.
    bool pointAtSensors(const QMouseEvent& event);

    HandleController m_handles;
    std::unique_ptr<SensorDispatcher> m_sensors;
};

} // namespace patina
