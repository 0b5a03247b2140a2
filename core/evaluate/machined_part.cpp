#include "core/evaluate/machined_part.h"

#include "core/geometry/projection.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace patina {

namespace {

/// One cross-section of the part.
struct PartRing {
    float radius; ///< For a square, the distance to its sides.
    float height;
    bool isSquare = false;
};

// From the flange's lower edge up the outside, and down the bore.
constexpr std::array<PartRing, 14> partRings{{{0.94F, -0.85F, true},
                                              {1, -0.79F, true},
                                              {1, -0.27F, true},
                                              {0.92F, -0.19F, true},
                                              {0.76F, -0.19F},
                                              {0.76F, -0.06F},
                                              {0.71F, -0.01F},
                                              {0.58F, -0.01F},
                                              {0.58F, 0.78F},
                                              {0.51F, 0.85F},
                                              {0.38F, 0.85F},
                                              {0.32F, 0.79F},
                                              {0.32F, -0.79F},
                                              {0.38F, -0.85F}}};

/// With this many points in a ring, two of them lie on the edges of each of the square's cut corners.
constexpr std::uint32_t pointsInRing = 64;

glm::vec3 pointOn(const PartRing& ring, std::uint32_t index)
{
    const float step = glm::radians(360.F) / pointsInRing;
    const float angle = step * static_cast<float>(index);
    glm::vec2 point(std::sin(angle), std::cos(angle));
    if (ring.isSquare) {
        const glm::vec2 size = glm::abs(point);
        const float cut = 1 + std::tan(glm::radians(45.F) - step);
        point /= std::max({size.x, size.y, (size.x + size.y) / cut});
    }
    return {point.x * ring.radius, ring.height, point.y * ring.radius};
}

Polygons partPolygons(float radius)
{
    Polygons polygons;
    const auto indexOf = [](std::size_t ring, std::uint32_t point) {
        return static_cast<std::uint32_t>(ring % partRings.size()) * pointsInRing + point % pointsInRing;
    };
    for (const PartRing& ring : partRings) {
        for (std::uint32_t i = 0; i < pointsInRing; ++i)
            polygons.data.positions.push_back(radius * pointOn(ring, i));
    }
    for (std::size_t ring = 0; ring < partRings.size(); ++ring) {
        for (std::uint32_t i = 0; i < pointsInRing; ++i)
            polygons.addFace(
                {{indexOf(ring, i)}, {indexOf(ring, i + 1)}, {indexOf(ring + 1, i + 1)}, {indexOf(ring + 1, i)}});
    }
    return polygons;
}

template <typename Vector> Value nodeOfPoints(Id type, const std::vector<Vector>& points)
{
    Value::Reals numbers;
    for (const Vector& point : points) {
        for (int i = 0; i < Vector::length(); ++i)
            numbers.push_back(point[i]);
    }
    const NodePtr node = Node::make(type);
    node->set("point", Value(std::move(numbers)));
    return Value::ofNode(node);
}

} // namespace

NodePtr machinedPart(float radius)
{
    const Polygons polygons = partPolygons(radius);
    // A mesh with no texture coordinates gets the same projection when it is given a patterned material.
    const ProjectedCoordinates mapped = projected(polygons, glm::mat3(1), {Projection::Box, 2 * radius});
    Value::Integers points;
    Value::Integers textures;
    std::size_t corner = 0;
    for (const std::size_t end : polygons.ends) {
        for (; corner < end; ++corner) {
            points.push_back(static_cast<int>(polygons.corners[corner].point));
            textures.push_back(static_cast<int>(mapped.ofCorners[corner]));
        }
        points.push_back(-1);
        textures.push_back(-1);
    }
    NodePtr part = Node::make("IndexedFaceSet");
    part->set("creaseAngle", Value::ofReal(0.3));
    part->set("coord", nodeOfPoints("Coordinate", polygons.data.positions));
    part->set("coordIndex", Value(std::move(points)));
    part->set("texCoord", nodeOfPoints("TextureCoordinate", mapped.points));
    part->set("texCoordIndex", Value(std::move(textures)));
    return part;
}

} // namespace patina
