#pragma once

#include <QPainter>

#include <cmath>

namespace patina {

/// Paints a circle, unless its position overflowed while it was computed from a scene's numbers.
inline void paintDot(QPainter& painter, QPointF center, double radius)
{
    if (std::isfinite(center.x() + center.y()))
        painter.drawEllipse(center, radius, radius);
}

} // namespace patina
