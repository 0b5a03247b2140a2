#pragma once

#include "core/geometry/polygons.h"

#include <optional>

namespace patina {

enum class Projection : std::uint8_t { Box, Plane, Cylinder, Sphere };

struct ProjectionSetting {
    Projection kind = Projection::Box;
    float size = 1; ///< The length in the world of one unit of the texture coordinates.
    /// The world axis across a plane or along a cylinder. If empty, the best axis is chosen.
    std::optional<int> axis = {};
    glm::vec3 shift{0}; ///< The offset of the texture's middle from the mesh's middle.
};

/// Returns the setting's axis, or else the axis that suits a mesh with these bounds.
int axisOf(const ProjectionSetting& setting, const Box& bounds);
/// Returns the radius of the cylinder or sphere around a mesh.
float roundRadiusOf(const ProjectionSetting& setting, const Box& bounds);

struct ProjectedCoordinates {
    std::vector<glm::vec2> points;
    std::vector<std::uint32_t> ofCorners; ///< For each of the polygons' corners, an index into `points`.
};

/// Texture coordinates for some faces. Those are first turned and scaled by `toWorld`, so that the
/// texture stands upright there and is not stretched. Round a cylinder or a sphere, the size is adjusted to leave no
/// seam.
ProjectedCoordinates projected(const Polygons& polygons, const glm::mat3& toWorld, const ProjectionSetting& setting);

} // namespace patina
