#include "ui/viewport/handles/projector.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

float aspectOfSize(QSizeF size)
{
    return static_cast<float>(size.width() / size.height());
}

} // namespace

std::optional<QPointF> Projector::toScreen(glm::vec3 point) const
{
    const glm::vec3 seen = glm::inverse(camera.toWorld) * glm::vec4(point, 1);
    if (!camera.parallel && !(-seen.z > 1e-3F * glm::length(seen)))
        return std::nullopt;
    const glm::vec4 window = camera.window(aspectOfSize(size), -seen.z);
    const QPointF place((seen.x - window.x) / (window.z - window.x) * size.width(),
                        (window.w - seen.y) / (window.w - window.y) * size.height());
    return std::isfinite(place.x() + place.y()) ? std::optional(place) : std::nullopt;
}

QList<QLineF> Projector::lines(const std::vector<glm::vec3>& points) const
{
    // Far outside the picture a line is of no use, and slow to draw.
    const QRectF wide(-2 * size.width(), -2 * size.height(), 5 * size.width(), 5 * size.height());
    QList<QLineF> found;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const auto from = toScreen(points[i - 1]);
        const auto to = toScreen(points[i]);
        if (from && to && wide.contains(*from) && wide.contains(*to))
            found.append({*from, *to});
    }
    return found;
}

Ray Projector::rayAt(QPointF position) const
{
    return camera.rayThrough({2 * position.x() / size.width() - 1, 1 - 2 * position.y() / size.height()},
                             aspectOfSize(size));
}

float Projector::pixelAt(glm::vec3 point) const
{
    const float scale = glm::length(glm::vec3(camera.toWorld[1]));
    const glm::vec4 window =
        camera.window(aspectOfSize(size), std::abs(glm::dot(point - camera.position(), camera.forward())) / scale);
    return scale * (window.w - window.y) / static_cast<float>(size.height());
}

glm::vec3 Projector::towards(glm::vec3 point) const
{
    return camera.parallel || point == camera.position() ? camera.forward() : glm::normalize(point - camera.position());
}

std::optional<glm::vec3> Projector::onPlane(QPointF position, glm::vec3 point, glm::vec3 normal) const
{
    const Ray ray = rayAt(position);
    const float slope = glm::dot(ray.direction, normal);
    if (std::abs(slope) < 1e-3F)
        return std::nullopt;
    const float along = glm::dot(point - ray.origin, normal) / slope;
    return along > 0 || camera.parallel ? std::optional(ray.origin + ray.direction * along) : std::nullopt;
}

glm::vec3 anyAcross(glm::vec3 direction)
{
    return glm::normalize(glm::cross(
        direction, std::abs(direction.y) < 0.9F * glm::length(direction) ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0)));
}

std::vector<glm::vec3> circleAbout(glm::vec3 centre, glm::vec3 axis, float radius)
{
    constexpr int segments = 96;
    const glm::vec3 first = anyAcross(axis);
    const glm::vec3 second = glm::cross(glm::normalize(axis), first);
    std::vector<glm::vec3> points;
    for (int i = 0; i <= segments; ++i) {
        const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(i) / segments;
        points.push_back(centre + radius * (first * std::cos(angle) + second * std::sin(angle)));
    }
    return points;
}

} // namespace patina
