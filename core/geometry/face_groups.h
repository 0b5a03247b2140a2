#pragma once

#include "core/geometry/polygons.h"

#include <optional>

namespace patina {

/// Indices of faces, in order.
using Faces = std::vector<std::uint32_t>;

/// Returns, for each point, the first point at the same position. Many formats give every face its own points.
std::vector<std::uint32_t> weldedPoints(const std::vector<glm::vec3>& positions);

struct ColorGroup {
    glm::vec4 color;
    Faces faces;
};

/// Groups the faces by colour, in the order in which the colours first appear. Empty if there are no colours, or if
/// they blend across a face.
std::vector<ColorGroup> facesByColor(const Polygons& polygons);

/// Groups the faces into connected pieces.
std::vector<Faces> facesByPart(const Polygons& polygons);

/// Returns the face that a point lies on, or else the nearest face that it lies over.
std::optional<std::uint32_t> faceAt(const Polygons& polygons, glm::vec3 point);

/// Returns the start faces, and all faces that can be reached from them across edges that bend by less than the angle.
Faces facesUpToCrease(const Polygons& polygons, const Faces& start, float creaseAngle);

} // namespace patina
