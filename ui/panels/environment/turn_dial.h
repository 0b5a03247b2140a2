#pragma once

#include <QDial>

#include <functional>

namespace patina {

class Workspace;

/// A dial that turns something about the vertical. Clockwise on the dial is clockwise from above. A drag is one undo
/// step.
class TurnDial final : public QDial {
public:
    /// `angle` reads the turn and `turn` sets it, in radians anticlockwise. `turn` may throw EditError.
    TurnDial(Workspace& workspace, const QString& title, int side, const std::function<double()>& angle,
             const std::function<void(double)>& turn);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    Workspace& m_workspace;
    QString m_title;
};

} // namespace patina
