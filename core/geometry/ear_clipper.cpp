#include "core/geometry/ear_clipper.h"

#include "core/geometry/box_tree.h"

#include <algorithm>
#include <array>
#include <deque>

namespace patina {

namespace {

/// Positive if `c` is to the left of the line from `a` to `b`.
double turn(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Projects the outline along the axis that is nearest to the normal, which causes no rounding.
std::vector<glm::vec2> flattened(std::span<const glm::vec3> outline, glm::vec3 normal)
{
    const glm::vec3 size = glm::abs(normal);
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    std::vector<glm::vec2> points;
    points.reserve(outline.size());
    for (const glm::vec3& point : outline)
        points.emplace_back(normal[axis] < 0 ? -point[(axis + 1) % 3] : point[(axis + 1) % 3], point[(axis + 2) % 3]);
    return points;
}

class EarClipper {
public:
    explicit EarClipper(std::vector<glm::vec2> points)
        : m_points(std::move(points)), m_corners(ringOf(m_points.size())), m_hollows(hollowCorners())
    {
    }

    ClippedEars run()
    {
        ClippedEars clipped{};
        // A corner next to one that was cut goes to the back. So the triangles grow slowly, and few of them are long.
        std::deque<std::pair<std::uint32_t, std::uint32_t>> waiting;
        for (std::uint32_t i = 0; i < m_corners.size(); ++i)
            waiting.emplace_back(i, 0);
        for (std::size_t left = m_corners.size(); left > 3 && !waiting.empty(); waiting.pop_front()) {
            const auto [tip, changes] = waiting.front();
            Corner& corner = m_corners[tip];
            if (changes != corner.changes || !isEar(tip))
                continue;
            clipped.triangles.insert(clipped.triangles.end(), {corner.before, tip, corner.after});
            m_corners[corner.before].after = corner.after;
            m_corners[corner.after].before = corner.before;
            corner.isCut = true;
            --left;
            for (const std::uint32_t neighbour : {corner.before, corner.after})
                waiting.emplace_back(neighbour, ++m_corners[neighbour].changes);
        }
        double area = 0;
        for (std::uint32_t i = 0; i < m_corners.size(); ++i) {
            if (m_corners[i].isCut)
                continue;
            clipped.rest.push_back(i);
            area += turn(m_points[clipped.rest.front()], m_points[i], m_points[m_corners[i].after]);
        }
        clipped.isRestTurned = area < 0;
        return clipped;
    }

private:
    struct Corner {
        std::uint32_t before;
        std::uint32_t after;
        std::uint32_t changes = 0; ///< How often the corner's neighbours have changed.
        bool isCut = false;
    };

    static std::vector<Corner> ringOf(std::size_t size)
    {
        const auto count = static_cast<std::uint32_t>(size);
        std::vector<Corner> ring;
        ring.reserve(count);
        for (std::uint32_t i = 0; i < count; ++i)
            ring.push_back({(i + count - 1) % count, (i + 1) % count});
        return ring;
    }

    bool isConvex(std::uint32_t i) const
    {
        return turn(m_points[m_corners[i].before], m_points[i], m_points[m_corners[i].after]) > 0;
    }

    /// Returns the concave corners. A triangle that contains any corner contains a concave one, and cutting makes no
    /// new ones.
    BoxTree hollowCorners() const
    {
        std::vector<Box> boxes(m_points.size());
        for (std::uint32_t i = 0; i < boxes.size(); ++i) {
            if (!isConvex(i))
                boxes[i].add(glm::vec3(m_points[i], 0));
        }
        return BoxTree(boxes);
    }

    bool isEar(std::uint32_t tip) const
    {
        const std::array triangle{m_points[m_corners[tip].before], m_points[tip], m_points[m_corners[tip].after]};
        Box bounds;
        for (const glm::vec2 point : triangle)
            bounds.add(glm::vec3(point, 0));
        const auto touches = [&](const Box& box) {
            const auto isOutside = [&](glm::vec2 from, glm::vec2 to) {
                return turn(from, to,
                            {to.y > from.y ? box.low.x : box.high.x, to.x > from.x ? box.high.y : box.low.y}) < 0;
            };
            return box.touches(bounds) && !isOutside(triangle[0], triangle[1]) &&
                   !isOutside(triangle[1], triangle[2]) && !isOutside(triangle[2], triangle[0]);
        };
        // An outline passes a point twice where it goes in to a hole and out again.
        const auto isInWay = [&](std::uint32_t i) {
            return !m_corners[i].isCut && std::ranges::count(triangle, m_points[i]) == 0;
        };
        return isConvex(tip) && !m_hollows.hasAny(touches, isInWay);
    }

    std::vector<glm::vec2> m_points;
    std::vector<Corner> m_corners;
    BoxTree m_hollows;
};

} // namespace

ClippedEars clipEars(std::span<const glm::vec3> outline, glm::vec3 normal)
{
    return EarClipper(flattened(outline, normal)).run();
}

} // namespace patina
