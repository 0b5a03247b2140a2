#pragma once

#include <QPainter>

#include <cmath>

namespace patina {

/// A circle at a place that is worked out from a scene's numbers, which may overflow. There is then none.
inline void paintDot(QPainter& painter, QPointF center, double radius)
{
    if (std::isfinite(center.x() + center.y()))
        painter.drawEllipse(center, radius, radius);
}

} // namespace patina
