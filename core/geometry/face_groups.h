#pragma once

#include "core/geometry/polygons.h"

#include <optional>

namespace patina {

/// Indices of faces, in order.
using Faces = std::vector<std::uint32_t>;

/// For each point, the first that is at the same place. Many formats give every face points of its own.
std::vector<std::uint32_t> weldedPoints(const std::vector<glm::vec3>& positions);

struct ColorGroup {
    glm::vec4 color;
    Faces faces;
};

/// In the order in which the colours first appear. Empty if there are none, or if they blend across some face.
std::vector<ColorGroup> facesByColor(const Polygons& polygons);

/// The pieces that touch no other.
std::vector<Faces> facesByPart(const Polygons& polygons);

/// The face that a point lies on, or of those that it lies over, the nearest.
std::optional<std::uint32_t> faceAt(const Polygons& polygons, glm::vec3 point);

/// Some faces, and all that can be reached from them over edges that bend by less than an angle.
Faces facesUpToCrease(const Polygons& polygons, const Faces& start, float creaseAngle);

} // namespace patina
