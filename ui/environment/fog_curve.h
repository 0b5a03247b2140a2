#pragma once

#include "common/drag_surface.h"

namespace patina {

/// How thick the bound fog is against the distance from the viewer, with a mark for each object. A drag sets its range.
class FogCurve : public DragSurface {
    Q_OBJECT

public:
    explicit FogCurve(Workspace& workspace);

    /// The distance at the right end.
    double span() const { return m_span; }
    QPointF positionOf(double distance, double thickness) const;

signals:
    void spanChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    QRectF plot() const;
    void measure();

    double m_span = 1;
    std::vector<double> m_distances; ///< Of the objects.
};

} // namespace patina
