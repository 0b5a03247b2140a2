#pragma once

#include "core/edit/edit_target.h"
#include "core/material/sky_stops.h"
#include "ui/fields/drag_surface.h"

#include <functional>

namespace patina {

/// What a GradientBar edits. Colours that lie along one line only are the sky's, over angles from 0 to pi.
struct Gradient {
    QString name;
    QString help;
    std::array<QString, 3> labels; ///< Left, middle and right.
    bool hasGround;
    std::function<Stops(Dome)> stops; ///< The sky's are never empty.
    std::function<void(Dome, const Stops&)> store; ///< Part of an open step.
    std::function<glm::dvec3(double angle)> colorAt;
};

/// A run of colours, with the sky's stops above it and any ground's below.
class GradientBar : public DragSurface {
    Q_OBJECT

public:
    GradientBar(Workspace& workspace, Gradient gradient);

    /// The stop that is being edited.
    Dome dome() const;
    std::size_t index() const;
    Stops stops() const;
    /// In the lane of a dome's markers, for an angle from its pole.
    QPointF positionOf(Dome dome, double angle) const;

    /// Changes the stops of the present dome, as one step.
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

/// A bar for the bound background, with controls for its present stop.
QWidget* makeGradientEditor(Workspace& workspace);
/// The same for the keys of a ColorInterpolator.
QWidget* makeKeyEditor(Workspace& workspace, const EditTarget& interpolator);

inline QColor toQColor(glm::vec3 color)
{
    const glm::vec3 shown = glm::clamp(color, 0.F, 1.F);
    return QColor::fromRgbF(shown.r, shown.g, shown.b);
}

} // namespace patina
