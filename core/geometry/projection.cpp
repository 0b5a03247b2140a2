#include "core/geometry/projection.h"

#include "core/geometry/normals.h"

#include <algorithm>
#include <numbers>
#include <optional>

namespace patina {

namespace {

constexpr float pi = std::numbers::pi_v<float>;

int largestAxisOf(glm::vec3 vector)
{
    const glm::vec3 size = glm::abs(vector);
    // A face at just 45 degrees must not go to one side or the other by rounding.
    constexpr float margin = 1.001F;
    const int flat = size.x > size.z * margin ? 0 : 2;
    return size.y > size[flat] * margin ? 1 : flat;
}

/// Projects a point as it is seen from outside along an axis, upright and not mirrored.
glm::vec2 onSide(glm::vec3 point, int axis, float sign)
{
    return axis == 0   ? glm::vec2(-sign * point.z, point.y)
           : axis == 1 ? glm::vec2(point.x, -sign * point.z)
                       : glm::vec2(sign * point.x, point.y);
}

/// Returns the axis about which the box is most nearly square, preferring the vertical axis.
int roundAxisOf(glm::vec3 size)
{
    const auto oddness = [&](int axis) { return std::abs(size[(axis + 1) % 3] - size[(axis + 2) % 3]); };
    const int flat = oddness(0) < oddness(2) ? 0 : 2;
    return oddness(flat) < oddness(1) - 0.05F * glm::length(size) ? flat : 1;
}

class Projector {
public:
    Projector(const Box& bounds, const ProjectionSetting& setting)
        : m_center(bounds.center() + setting.shift), m_projection(setting.kind), m_size(setting.size),
          m_radius(roundRadiusOf(setting, bounds)), m_axis(axisOf(setting, bounds))
    {
    }

    std::vector<glm::vec2> ofFace(const std::vector<glm::vec3>& points, glm::vec3 normal) const
    {
        const int facing = largestAxisOf(normal);
        if (m_projection == Projection::Plane)
            return flat(points, m_axis, 1);
        if (m_projection == Projection::Box || (m_projection == Projection::Cylinder && facing == m_axis))
            return flat(points, facing, normal[facing] < 0 ? -1 : 1);
        return round(points);
    }

private:
    std::vector<glm::vec2> flat(const std::vector<glm::vec3>& points, int axis, float sign) const
    {
        std::vector<glm::vec2> places;
        std::ranges::transform(points, std::back_inserter(places),
                               [&](glm::vec3 point) { return onSide(point - m_center, axis, sign) / m_size + 0.5F; });
        return places;
    }

    std::vector<glm::vec2> round(const std::vector<glm::vec3>& points) const
    {
        const int ahead = (m_axis + 1) % 3;
        const int right = (m_axis + 2) % 3;
        const float repeats = std::max(std::round(2 * pi * m_radius / m_size), 1.F);

        std::vector<glm::vec2> places;
        std::vector<std::size_t> onAxis;
        std::optional<float> firstTurn;
        float sum = 0;
        for (const glm::vec3& point : points) {
            const glm::vec3 offset = point - m_center;
            const float out = std::hypot(offset[ahead], offset[right]);
            const float height =
                m_projection == Projection::Sphere ? std::atan2(offset[m_axis], out) * m_radius : offset[m_axis];
            float turn = std::atan2(offset[right], offset[ahead]) / (2 * pi) + 0.5F;
            if (out <= m_radius * 1e-5F) {
                onAxis.push_back(places.size());
            } else {
                // A face across the seam goes on past the end, and not back through the whole texture.
                firstTurn = firstTurn.value_or(turn);
                turn += std::round(*firstTurn - turn);
                sum += turn;
            }
            places.emplace_back(turn * repeats, height / m_size + 0.5F);
        }
        // A pole has every angle, so it takes that of its face.
        for (const std::size_t pole : onAxis)
            places[pole].s =
                sum / static_cast<float>(std::max<std::size_t>(points.size() - onAxis.size(), 1)) * repeats;
        return places;
    }

    glm::vec3 m_center;
    Projection m_projection;
    float m_size;
    float m_radius;
    int m_axis;
};

} // namespace

int axisOf(const ProjectionSetting& setting, const Box& bounds)
{
    return setting.axis.value_or(setting.kind == Projection::Plane
                                     ? largestAxisOf(1.F / glm::max(bounds.size(), 1e-30F))
                                 : setting.kind == Projection::Cylinder ? roundAxisOf(bounds.size())
                                                                        : 1);
}

float roundRadiusOf(const ProjectionSetting& setting, const Box& bounds)
{
    const int axis = axisOf(setting, bounds);
    return (bounds.size()[(axis + 1) % 3] + bounds.size()[(axis + 2) % 3]) / 4;
}

ProjectedCoordinates projected(const Polygons& polygons, const glm::mat3& toWorld, const ProjectionSetting& setting)
{
    // All the points count, also those of other shapes that were split from this one, so that the pieces line up.
    Box bounds;
    for (const glm::vec3& point : polygons.data.positions)
        bounds.add(toWorld * point);
    const Projector projector(bounds, setting);
    const glm::mat3 normalToWorld = glm::transpose(glm::inverse(toWorld));
    const Normals normals(polygons);

    ProjectedCoordinates result;
    std::vector<std::vector<std::uint32_t>> ofPoints(polygons.data.positions.size());
    std::vector<glm::vec3> points;
    for (std::size_t face = 0; face < polygons.ends.size(); ++face) {
        const std::span corners = polygons.face(face);
        points.clear();
        for (const Polygons::Corner& corner : corners)
            points.push_back(toWorld * polygons.data.positions[corner.point]);
        const std::vector<glm::vec2> places = projector.ofFace(points, normalToWorld * normals.ofFace(face));
        for (std::size_t i = 0; i < corners.size(); ++i) {
            // The last few are enough to look through, even at a pole with thousands.
            constexpr std::size_t searchLength = 8;
            std::vector<std::uint32_t>& made = ofPoints[corners[i].point];
            const std::span recent = std::span(made).last(std::min(made.size(), searchLength));
            const auto same =
                std::ranges::find(recent, places[i], [&](std::uint32_t index) { return result.points[index]; });
            if (same != recent.end()) {
                result.ofCorners.push_back(*same);
                continue;
            }
            result.ofCorners.push_back(made.emplace_back(static_cast<std::uint32_t>(result.points.size())));
            result.points.push_back(places[i]);
        }
    }
    return result;
}

} // namespace patina
