#pragma once

#include "core/edit/edit_target.h"
#include "core/material/sky_stops.h"
#include "ui/fields/drag_surface.h"

#include <functional>

namespace patina {

/// The data that a GradientBar edits. A gradient with no ground uses only the sky's stops, at angles from 0 to pi.
struct Gradient {
    QString name;
    QString help;
    std::array<QString, 3> labels; ///< The labels at the left, middle and right of the bar.
    bool hasGround;
    std::function<Stops(Dome)> stops; ///< Returns a dome's stops. The sky always has at least one.
    std::function<void(Dome, const Stops&)> store; ///< Writes a dome's stops. It is called inside an open undo step.
    std::function<glm::dvec3(double angle)> colorAt;
};

/// A colour bar, with the sky's stops above it and the ground's stops below it.
class GradientBar : public DragSurface {
    Q_OBJECT

public:
    GradientBar(Workspace& workspace, Gradient gradient);

    /// dome() and index() identify the stop that is being edited.
    Dome dome() const;
    std::size_t index() const;
    Stops stops() const;
    /// Returns the position of a dome's marker that is at `angle` from the dome's pole.
    QPointF positionOf(Dome dome, double angle) const;

    /// Changes the stops of the current dome, as one undo step.
    void change(const QString& title, const std::function<void(Stops&)>& edit);
    void addInWidestGap();
    void removeCurrent();

signals:
    void currentChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    QRectF bar() const;
    double angleAt(Dome dome, double x) const;
    void setCurrent(Dome dome, std::size_t index);
    void add(Dome dome, double angle);

    Gradient m_gradient;
    Dome m_dome = Dome::Sky;
    std::size_t m_index = 0;
};

/// Makes a bar for the bound background, with controls for the current stop.
QWidget* makeGradientEditor(Workspace& workspace);
/// Makes a bar for the keys of a ColorInterpolator, with controls for the current key.
QWidget* makeKeyEditor(Workspace& workspace, const EditTarget& interpolator);

inline QColor toQColor(glm::vec3 color)
{
    const glm::vec3 shown = glm::clamp(color, 0.F, 1.F);
    return QColor::fromRgbF(shown.r, shown.g, shown.b);
}

} // namespace patina
