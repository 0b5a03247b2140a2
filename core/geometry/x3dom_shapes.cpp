#include "core/geometry/builders.h"

#include <numbers>

namespace patina {
namespace {

Polygons emptyShape(const Node& node)
{
    Polygons polygons;
    polygons.data.solid = node.flag("solid");
    polygons.data.textureCoordinates.emplace_back();
    polygons.ccw = node.flag("ccw");
    return polygons;
}

Polygons::Corner addPoint(Polygons& polygons, glm::vec3 position, glm::vec3 normal, glm::vec2 st)
{
    polygons.data.positions.push_back(position);
    polygons.data.normals.push_back(polygons.ccw ? normal : -normal);
    polygons.data.textureCoordinates[0].points.emplace_back(st, 0);
    return {static_cast<std::uint32_t>(polygons.data.positions.size() - 1)};
}

std::uint32_t stepsOf(float wanted)
{
    constexpr float most = 256;
    return static_cast<std::uint32_t>(std::clamp(std::round(wanted), 3.F, most));
}

} // namespace

Polygons buildPlane(const Node& node, NodeReader& /*reader*/)
{
    // Light is worked out for each pixel, so a subdivision would change nothing.
    Polygons polygons = emptyShape(node);
    for (const glm::vec2 st : {glm::vec2(0, 0), {1, 0}, {1, 1}, {0, 1}})
        polygons.corners.push_back(
            addPoint(polygons, node.vec3("center") + glm::vec3((st - 0.5F) * node.vec2("size"), 0), {0, 0, 1}, st));
    polygons.endFace();
    return polygons;
}

Polygons buildTorus(const Node& node, NodeReader& /*reader*/)
{
    constexpr float turn = 2 * std::numbers::pi_v<float>;
    Polygons polygons = emptyShape(node);
    const float inner = node.real("innerRadius");
    const float outer = node.real("outerRadius");
    // The radii are those of the tube and the ring, about z; or else those of the hole and the rim, about y.
    const bool lies = node.flag("insideOutsideRadius");
    const float tube = lies ? std::abs(outer - inner) / 2 : inner;
    const float ring = lies ? (outer + inner) / 2 : outer;
    const glm::mat3 axes = lies ? glm::mat3({1, 0, 0}, {0, 0, 1}, {0, -1, 0}) : glm::mat3(1);
    const float angle = std::clamp(node.real("angle"), 0.F, turn);
    const std::uint32_t rings = stepsOf(angle / turn * node.vec2("subdivision").x);
    const std::uint32_t sides = stepsOf(node.vec2("subdivision").y);

    const auto share = [](std::uint32_t step, std::uint32_t steps) {
        return static_cast<float>(step) / static_cast<float>(steps);
    };
    const auto outwards = [&](float s) { return axes * glm::vec3(std::cos(s * angle), -std::sin(s * angle), 0); };
    const auto normalAt = [&](float s, float t) {
        return outwards(s) * std::cos(t * turn) + axes[2] * std::sin(t * turn);
    };
    for (std::uint32_t i = 0; i <= rings; ++i) {
        for (std::uint32_t j = 0; j <= sides; ++j) {
            const float s = share(i, rings);
            const float t = share(j, sides);
            const glm::vec3 normal = normalAt(s, t);
            const std::uint32_t last =
                addPoint(polygons, outwards(s) * ring + normal * tube, normal, {-s, lies ? 0 - t : t}).point;
            if (i > 0 && j > 0)
                polygons.addFace({{last - sides - 2}, {last - sides - 1}, {last}, {last - 1}});
        }
    }
    if (!node.flag("caps") || angle > turn - 1e-4F)
        return polygons;
    for (const float s : {0.F, 1.F}) {
        const glm::vec3 facing = glm::cross(axes[2], outwards(s)) * (1 - 2 * s);
        for (std::uint32_t j = 0; j < sides; ++j) {
            const float t = share(s > 0 ? j : sides - j, sides);
            polygons.corners.push_back(addPoint(polygons, outwards(s) * ring + normalAt(s, t) * tube, facing,
                                                glm::vec2(std::cos(t * turn), std::sin(t * turn)) / 2.F + 0.5F));
        }
        polygons.endFace();
    }
    return polygons;
}

} // namespace patina
