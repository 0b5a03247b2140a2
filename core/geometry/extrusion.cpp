#include "core/geometry/builders.h"

#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace patina {
namespace {

constexpr std::size_t maxExtrudedPoints = 20'000'000;

/// Replaces each zero vector with the vector before it. Leading zeros get the first vector that is not zero.
bool fillGaps(std::vector<glm::vec3>& vectors)
{
    const auto first = std::ranges::find_if(vectors, [](glm::vec3 v) { return v != glm::vec3(0); });
    if (first == vectors.end())
        return false;
    glm::vec3 last = *first;
    for (glm::vec3& vector : vectors)
        vector = last = vector == glm::vec3(0) ? last : vector;
    return true;
}

/// The spine-aligned cross-section plane at each point (19775-1, 13.3.5.3 and 13.3.5.4).
std::vector<glm::mat3> spineFrames(const std::vector<glm::vec3>& spine)
{
    const std::size_t last = spine.size() - 1;
    const bool closed = last > 1 && spine.front() == spine.back();
    std::vector<glm::vec3> ys;
    std::vector<glm::vec3> zs;
    for (std::size_t i = 0; i <= last; ++i) {
        // Points that coincide share one plane.
        std::size_t before = i;
        std::size_t after = i;
        for (std::size_t n = 0; n < 64 && spine[before] == spine[i] && (before > 0 || closed); ++n)
            before = before > 0 ? before - 1 : last;
        for (std::size_t n = 0; n < 64 && spine[after] == spine[i] && (after < last || closed); ++n)
            after = after < last ? after + 1 : 0;
        const glm::vec3 z = glm::cross(unitOrZero(spine[after] - spine[i]), unitOrZero(spine[before] - spine[i]));
        ys.push_back(unitOrZero(spine[after] - spine[before]));
        zs.push_back(glm::length(z) > 1e-5F ? glm::normalize(z) : glm::vec3(0));
    }
    if (!fillGaps(ys))
        ys.assign(ys.size(), {0, 1, 0});
    if (!fillGaps(zs))
        zs.assign(zs.size(), ys[0].y < -0.999999F ? glm::vec3(0, 0, -1)
                                                  : glm::quat(glm::vec3(0, 1, 0), ys[0]) * glm::vec3(0, 0, 1));

    std::vector<glm::mat3> frames;
    for (std::size_t i = 0; i <= last; ++i) {
        if (i > 0 && glm::dot(zs[i], zs[i - 1]) < 0)
            zs[i] = -zs[i];
        frames.emplace_back(unitOrZero(glm::cross(ys[i], zs[i])), ys[i], zs[i]);
    }
    return frames;
}

/// How far along a polyline each point is, from 0 to 1.
template <typename Vector> std::vector<float> sharesAlong(const std::vector<Vector>& points)
{
    std::vector<float> shares{0};
    for (std::size_t i = 1; i < points.size(); ++i)
        shares.push_back(shares.back() + glm::distance(points[i], points[i - 1]));
    const float total = shares.back();
    for (std::size_t i = 0; i < shares.size(); ++i)
        shares[i] = total > 0 ? shares[i] / total : static_cast<float>(i) / static_cast<float>(shares.size() - 1);
    return shares;
}

void addExtrusionCap(Polygons& polygons, const std::vector<glm::vec2>& section, std::uint32_t firstPoint, bool reversed)
{
    Box bounds;
    for (const glm::vec2& point : section)
        bounds.add(glm::vec3(point, 0));
    const float extent = std::max({bounds.size().x, bounds.size().y, std::numeric_limits<float>::min()});
    std::vector<glm::vec3>& st = polygons.data.textureCoordinates[0].points;
    const auto count = static_cast<std::uint32_t>(section.size() - (section.front() == section.back() ? 1 : 0));
    for (std::uint32_t n = 0; n < count; ++n) {
        const std::uint32_t i = reversed ? count - 1 - n : n;
        // A cap has points of its own, so that it stays flat at any crease angle.
        polygons.data.positions.push_back(polygons.data.positions[firstPoint + i]);
        st.push_back((glm::vec3(section[i], 0) - bounds.low) / extent);
        polygons.corners.push_back({static_cast<std::uint32_t>(st.size() - 1)});
    }
    polygons.endFace();
}

} // namespace

Polygons buildExtrusion(const Node& node, NodeReader& reader)
{
    Polygons polygons = polygonsWithData(node, reader);
    const auto spine = vectorsIn<glm::vec3>(node, "spine");
    const auto section = vectorsIn<glm::vec2>(node, "crossSection");
    const auto scales = vectorsIn<glm::vec2>(node, "scale");
    const auto turns = vectorsIn<glm::vec4>(node, "orientation");
    if (spine.size() < 2 || section.size() < 2 || spine.size() * section.size() > maxExtrudedPoints)
        return polygons;

    const std::vector<glm::mat3> frames = spineFrames(spine);
    const std::vector<float> s = sharesAlong(section);
    const std::vector<float> t = sharesAlong(spine);
    std::vector<glm::vec3>& points = polygons.data.positions;
    polygons.data.textureCoordinates.assign(1, {});
    for (std::size_t row = 0; row < spine.size(); ++row) {
        const glm::vec2 scale = scales.empty() ? glm::vec2(1) : scales[std::min(row, scales.size() - 1)];
        const glm::mat3 frame =
            frames[row] *
            glm::mat3(turns.empty() ? glm::mat4(1) : rotationMatrix(turns[std::min(row, turns.size() - 1)]));
        for (std::size_t i = 0; i < section.size(); ++i) {
            points.push_back(spine[row] + frame * glm::vec3(section[i].x * scale.x, 0, section[i].y * scale.y));
            polygons.data.textureCoordinates[0].points.emplace_back(s[i], t[row], 0);
        }
    }

    // Where the surface closes on itself the two edges share points, and so normals, but not texture coordinates.
    const auto width = static_cast<std::uint32_t>(section.size());
    const auto lastRow = static_cast<std::uint32_t>(spine.size() - 1);
    const std::uint32_t lastRowStart = lastRow * width;
    const auto corner = [&](std::uint32_t row, std::uint32_t i) {
        const std::uint32_t column = i == width - 1 && section.front() == section.back() ? 0 : i;
        const bool wraps = row == lastRow && points[lastRowStart + column] == points[column];
        return Polygons::Corner{(wraps ? 0 : row) * width + column, 0, 0, row * width + i};
    };
    for (std::uint32_t row = 0; row < lastRow; ++row) {
        for (std::uint32_t i = 0; i + 1 < width; ++i)
            polygons.addFace({corner(row, i), corner(row, i + 1), corner(row + 1, i + 1), corner(row + 1, i)});
    }
    if (node.flag("beginCap"))
        addExtrusionCap(polygons, section, 0, true);
    if (node.flag("endCap"))
        addExtrusionCap(polygons, section, lastRowStart, false);
    return polygons;
}

} // namespace patina
