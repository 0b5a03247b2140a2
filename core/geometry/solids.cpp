#include "core/geometry/builders.h"

#include <array>
#include <numbers>

namespace patina {
namespace {

constexpr std::uint32_t slices = 64;
constexpr std::uint32_t stacks = slices / 2;

Polygons emptySolid(const Node& node)
{
    Polygons polygons;
    polygons.data.solid = node.flag("solid");
    polygons.data.textureCoordinates.emplace_back();
    return polygons;
}

Polygons::Corner addVertex(Polygons& polygons, glm::vec3 position, glm::vec3 normal, glm::vec2 st)
{
    polygons.data.positions.push_back(position);
    polygons.data.normals.push_back(normal);
    polygons.data.textureCoordinates[0].points.emplace_back(st, 0);
    return {static_cast<std::uint32_t>(polygons.data.positions.size() - 1)};
}

/// The horizontal direction where the texture's s has this value: it starts at the back, and runs counter-clockwise
/// from above.
glm::vec3 around(float s)
{
    const float angle = 2 * std::numbers::pi_v<float> * (s < 1 ? s : 0);
    return {-std::sin(angle), 0, -std::cos(angle)};
}

/// Turns a profile about the y axis. `profile(t)` gives the radius and height, then the normal's two parts.
template <typename Profile> void addLathed(Polygons& polygons, std::uint32_t rows, Profile profile)
{
    const auto first = static_cast<std::uint32_t>(polygons.data.positions.size());
    for (std::uint32_t row = 0; row <= rows; ++row) {
        const float t = static_cast<float>(row) / static_cast<float>(rows);
        const glm::vec4 at = profile(t);
        for (std::uint32_t slice = 0; slice <= slices; ++slice) {
            const float s = static_cast<float>(slice) / slices;
            addVertex(polygons, around(s) * at.x + glm::vec3(0, at.y, 0), around(s) * at.z + glm::vec3(0, at.w, 0),
                      {s, t});
            const std::uint32_t corner = first + row * (slices + 1) + slice;
            if (row > 0 && slice > 0) {
                polygons.addFace({{corner - slices - 2}, {corner - slices - 1}, {corner}});
                polygons.addFace({{corner - slices - 2}, {corner}, {corner - 1}});
            }
        }
    }
}

/// `side` is 1 for the top and -1 for the bottom.
void addCap(Polygons& polygons, float radius, float height, float side)
{
    for (std::uint32_t slice = 0; slice < slices; ++slice) {
        const glm::vec3 out = around(static_cast<float>(side > 0 ? slice : slices - slice) / slices);
        const glm::vec2 st = glm::vec2(out.x, -side * out.z) / 2.F + 0.5F;
        polygons.corners.push_back(
            addVertex(polygons, out * radius + glm::vec3(0, side * height / 2, 0), {0, side, 0}, st));
    }
    polygons.endFace();
}

} // namespace

Polygons buildBox(const Node& node, NodeReader& /*reader*/)
{
    struct Face {
        glm::vec3 s;
        glm::vec3 t;
    };
    constexpr std::array<Face, 6> faces{{{{1, 0, 0}, {0, 1, 0}},
                                         {{-1, 0, 0}, {0, 1, 0}},
                                         {{0, 0, -1}, {0, 1, 0}},
                                         {{0, 0, 1}, {0, 1, 0}},
                                         {{1, 0, 0}, {0, 0, -1}},
                                         {{1, 0, 0}, {0, 0, 1}}}};
    Polygons polygons = emptySolid(node);
    const glm::vec3 half = glm::abs(node.vec3("size")) / 2.F;
    for (const auto& [s, t] : faces) {
        const glm::vec3 normal = glm::cross(s, t);
        for (const glm::vec2 st : {glm::vec2(0, 0), {1, 0}, {1, 1}, {0, 1}})
            polygons.corners.push_back(
                addVertex(polygons, (normal + s * (2 * st.x - 1) + t * (2 * st.y - 1)) * half, normal, st));
        polygons.endFace();
    }
    return polygons;
}

Polygons buildSphere(const Node& node, NodeReader& /*reader*/)
{
    Polygons polygons = emptySolid(node);
    const float radius = std::abs(node.real("radius"));
    addLathed(polygons, stacks, [&](float t) {
        const float angle = std::numbers::pi_v<float> * t;
        const glm::vec2 normal(std::max(std::sin(angle), 0.F), -std::cos(angle));
        return glm::vec4(normal * radius, normal);
    });
    return polygons;
}

Polygons buildRoundSolid(const Node& node, NodeReader& /*reader*/)
{
    Polygons polygons = emptySolid(node);
    const bool isCone = node.is(MeshKind::Cone);
    const float height = std::abs(node.real("height"));
    const float bottom = std::abs(isCone ? node.real("bottomRadius") : node.real("radius"));
    const float top = isCone ? 0 : bottom;
    if (node.flag("side") && height + bottom - top > 0) {
        const glm::vec2 normal = glm::normalize(glm::vec2(height, bottom - top));
        // A cone's faces taper, which would bend its texture if each ran the whole height.
        addLathed(polygons, isCone ? 8 : 1,
                  [&](float t) { return glm::vec4(glm::mix(bottom, top, t), (t - 0.5F) * height, normal); });
    }
    if (node.flag("top"))
        addCap(polygons, top, height, 1);
    if (node.flag("bottom"))
        addCap(polygons, bottom, height, -1);
    return polygons;
}

} // namespace patina
