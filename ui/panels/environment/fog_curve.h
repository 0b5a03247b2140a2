#pragma once

#include "ui/fields/drag_surface.h"

namespace patina {

/// How thick the bound fog is against the distance from the viewer, with a mark for each object. A drag sets its range.
class FogCurve : public DragSurface {
    Q_OBJECT

public:
    explicit FogCurve(Workspace& workspace);

    /// The distance at the right end.
    double span() const { return m_span; }
    QPointF positionOf(double distance, double thickness) const;
    /// Where each object is marked.
    QPolygonF dots() const;

signals:
    void spanChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    /// An object. One in ground mist or in a LocalFog lies off the curve.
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
