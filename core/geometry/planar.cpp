#include "core/geometry/builders.h"

#include <numbers>

namespace patina {
namespace {

constexpr float fullTurn = 2 * std::numbers::pi_v<float>;

/// The points run counter-clockwise. Equal angles give the whole circle.
std::vector<glm::vec3> arcPoints(float radius, float start = 0, float end = 0)
{
    constexpr float maxStep = fullTurn / 64;
    float sweep = glm::mod(end - start, fullTurn);
    sweep = sweep > 1e-5F ? sweep : fullTurn;
    const int steps = std::max(static_cast<int>(std::ceil(sweep / maxStep - 0.01F)), 1);
    std::vector<glm::vec3> points;
    for (int i = 0; i <= steps; ++i) {
        const float angle = start + glm::mod(sweep * static_cast<float>(i) / static_cast<float>(steps), fullTurn);
        points.emplace_back(radius * std::cos(angle), radius * std::sin(angle), 0);
    }
    return points;
}

void addOutline(Polygons& polygons, const std::vector<glm::vec3>& points)
{
    for (const glm::vec3& point : points) {
        polygons.corners.push_back({static_cast<std::uint32_t>(polygons.data.positions.size())});
        polygons.data.positions.push_back(point);
    }
    polygons.endFace();
}

/// Lays the whole texture over a rectangle about the origin.
void stretchTexture(Polygons& polygons, glm::vec2 size)
{
    TextureCoordinates& set = polygons.data.textureCoordinates.emplace_back();
    for (const glm::vec3& point : polygons.data.positions)
        set.points.emplace_back(glm::vec2(point) / size + 0.5F, 0);
}

void addDisk(Polygons& polygons, float inner, float outer)
{
    const std::vector<glm::vec3> rim = arcPoints(outer);
    if (inner == outer)
        polygons.data.primitive = Mesh::Primitive::Lines;
    if (inner == outer || inner <= 0) {
        addOutline(polygons, rim);
        return;
    }
    const std::vector<glm::vec3> hole = arcPoints(inner);
    for (std::size_t i = 1; i < rim.size(); ++i)
        addOutline(polygons, {hole[i - 1], rim[i - 1], rim[i], hole[i]});
}

} // namespace

Polygons buildPlanar(const Node& node, NodeReader& /*reader*/)
{
    Polygons polygons;
    polygons.data.solid = node.flag("solid");
    polygons.data.primitive = node.field("solid")           ? Mesh::Primitive::Triangles
                              : node.is(MeshKind::Points2D) ? Mesh::Primitive::Points
                                                            : Mesh::Primitive::Lines;
    switch (node.type().mesh) {
    case MeshKind::Points2D: addOutline(polygons, vectorsIn<glm::vec3>(node, "point")); break;
    case MeshKind::Lines2D: addOutline(polygons, vectorsIn<glm::vec3>(node, "lineSegments")); break;
    case MeshKind::Disk2D:
        addDisk(polygons, node.real("innerRadius"), node.real("outerRadius"));
        stretchTexture(polygons, glm::vec2(2 * node.real("outerRadius")));
        break;
    case MeshKind::Rectangle2D: {
        const glm::vec2 half = node.vec2("size") / 2.F;
        addOutline(polygons, {{-half.x, -half.y, 0}, {half.x, -half.y, 0}, {half.x, half.y, 0}, {-half.x, half.y, 0}});
        stretchTexture(polygons, node.vec2("size"));
        break;
    }
    case MeshKind::Triangles2D: {
        const auto points = vectorsIn<glm::vec3>(node, "vertices");
        for (std::size_t i = 2; i < points.size(); i += 3) {
            const bool facesFront = glm::cross(points[i - 1] - points[i - 2], points[i] - points[i - 2]).z >= 0;
            addOutline(polygons, {points[i - 2], points[facesFront ? i - 1 : i], points[facesFront ? i : i - 1]});
        }
        break;
    }
    default: { // Arc2D, ArcClose2D and Circle2D.
        std::vector<glm::vec3> points = arcPoints(node.real("radius"), node.real("startAngle"), node.real("endAngle"));
        if (node.string("closureType") == "PIE" && points.front() != points.back())
            points.insert(points.begin(), glm::vec3(0));
        addOutline(polygons, points);
        stretchTexture(polygons, glm::vec2(2 * node.real("radius")));
    }
    }
    return polygons;
}

} // namespace patina
