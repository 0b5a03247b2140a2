#include "core/geometry/nesting.h"

#include <algorithm>
#include <numeric>

namespace patina {
namespace {

/// This many pairs are tested in about a millisecond.
constexpr std::size_t maxPairs = 200'000;

bool holdsPoint(const Box& box, glm::vec3 point)
{
    const glm::vec3 slack(1e-3F * box.radius());
    return box.touches({point - slack, point + slack});
}

/// Only the middles of the inner box's faces are tested. Its corners may stick out if it is turned, although a round
/// shape in it does not.
bool holdsBox(const Box& outer, const Box& inner, const glm::mat4& innerToOuter)
{
    const glm::vec3 center = innerToOuter * glm::vec4(inner.center(), 1);
    for (int axis = 0; axis < 3; ++axis) {
        const glm::vec3 half = innerToOuter[axis] * inner.size()[axis] / 2.F;
        if (!holdsPoint(outer, center + half) || !holdsPoint(outer, center - half))
            return false;
    }
    return true;
}

} // namespace

bool PlacedBox::contains(glm::vec3 point) const
{
    return holdsPoint(bounds, glm::inverse(toWorld) * glm::vec4(point, 1));
}

std::vector<std::optional<std::size_t>> containersOf(std::span<const PlacedBox> boxes)
{
    struct Ball {
        glm::vec3 center;
        float radius;
        float thickness;
        std::size_t index;
    };
    std::vector<Ball> balls;
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        const auto& [bounds, toWorld] = boxes[index];
        const glm::mat3 axes(toWorld);
        const glm::vec3 size =
            bounds.size() * glm::vec3(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
        if (const float radius = glm::length(size) / 2; std::isfinite(radius))
            balls.push_back(
                {toWorld * glm::vec4(bounds.center(), 1), radius, std::min({size.x, size.y, size.z}), index});
    }
    const auto largest = std::span(balls).first(std::min(balls.size(), maxPairs / (balls.size() + 1)));
    std::ranges::partial_sort(balls, balls.begin() + std::ssize(largest), std::greater(), &Ball::radius);

    std::vector<std::optional<std::size_t>> containers(boxes.size());
    for (const Ball& outer : largest) {
        // A sheet has no inside.
        if (!(outer.thickness > 0.05F * outer.radius))
            continue;
        const glm::mat4 toOuter = glm::inverse(boxes[outer.index].toWorld);
        for (const Ball& inner : balls) {
            const glm::vec3 apart = inner.center - outer.center;
            if (inner.radius < 0.999F * outer.radius && glm::dot(apart, apart) < outer.radius * outer.radius &&
                holdsBox(boxes[outer.index].bounds, boxes[inner.index].bounds, toOuter * boxes[inner.index].toWorld))
                containers[inner.index] = outer.index;
        }
    }
    return containers;
}

} // namespace patina
