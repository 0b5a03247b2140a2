#pragma once

#include "common/drag_surface.h"
#include "edit/environment/sky_stops.h"

#include <functional>

namespace patina {

/// The bound background from zenith to nadir, with the sky's stops above it and the ground's below.
class GradientBar : public DragSurface {
    Q_OBJECT

public:
    explicit GradientBar(Workspace& workspace);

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

    Dome m_dome = Dome::Sky;
    std::size_t m_index = 0;
};

/// The bar, with controls for its present stop.
QWidget* makeGradientEditor(Workspace& workspace);

inline QColor toQColor(glm::vec3 color)
{
    const glm::vec3 shown = glm::clamp(color, 0.F, 1.F);
    return QColor::fromRgbF(shown.r, shown.g, shown.b);
}

} // namespace patina
