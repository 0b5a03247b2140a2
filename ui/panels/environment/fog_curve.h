#pragma once

#include "ui/fields/drag_surface.h"

namespace patina {

/// A graph of the bound fog's thickness against the distance from the viewer, with a dot for each object. A drag sets
/// the fog's range.
class FogCurve : public DragSurface {
    Q_OBJECT

public:
    explicit FogCurve(Workspace& workspace);

    /// Returns the distance at the right end of the graph.
    double span() const { return m_span; }
    QPointF positionOf(double distance, double thickness) const;
    /// Returns the position of each object's dot.
    QPolygonF dots() const;

signals:
    void spanChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    /// The dot of one object. An object in ground mist or in a LocalFog lies off the curve.
    struct Dot {
        double distance;
        double thickness;
    };

    QRectF plot() const;
    void measure();

    double m_span = 1;
    std::vector<Dot> m_dots;
};

} // namespace patina
