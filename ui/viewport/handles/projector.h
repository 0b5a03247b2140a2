#pragma once

#include "core/evaluate/camera.h"

#include <QLineF>
#include <QList>
#include <QSizeF>

namespace patina {

/// Converts between world coordinates and the viewport's logical pixels.
struct Projector {
    Camera camera;
    QSizeF size;

    /// Nothing for a point behind the viewer.
    std::optional<QPointF> toScreen(glm::vec3 point) const;
    /// The parts of a polyline that lie ahead.
    QList<QLineF> lines(const std::vector<glm::vec3>& points) const;
    Ray rayAt(QPointF position) const;
    /// The length in the world of one pixel at a point.
    float pixelAt(glm::vec3 point) const;
    /// The direction in which a point is seen.
    glm::vec3 towards(glm::vec3 point) const;
    /// Where the ray through a position meets a plane; nothing if it does not.
    std::optional<glm::vec3> onPlane(QPointF position, glm::vec3 point, glm::vec3 normal) const;
};

/// A closed polyline.
std::vector<glm::vec3> circleAbout(glm::vec3 centre, glm::vec3 axis, float radius);
/// Some unit vector at right angles to this one.
glm::vec3 anyAcross(glm::vec3 direction);

} // namespace patina
