#pragma once

#include "ui/viewport/tools/orbit_tool.h"

#include <QElapsedTimer>
#include <QSet>
#include <QTimer>

namespace patina {

/// Navigation in the first person. A drag looks around, and held keys move the camera: W, A, S and D or the arrows, and
/// Q and E for down and up. Panning and zooming work as when orbiting.
class FlyTool : public OrbitTool {
    Q_OBJECT

public:
    explicit FlyTool(const ToolContext& context);

    QString hint() const override;
    void drag(const QMouseEvent& event, QPointF step) override;
    bool wantsKey(const QKeyEvent& event) const override;
    void keyPress(const QKeyEvent& event) override;
    void keyRelease(const QKeyEvent& event) override;
    void focusLost() override { m_heldKeys.clear(); }

protected:
    void activated() override;
    void deactivated() override;

private:
    void advance();

    QSet<int> m_heldKeys;
    QTimer m_tick;
    QElapsedTimer m_sinceAdvance;
};

} // namespace patina
