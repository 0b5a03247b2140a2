#pragma once

#include "core/geometry/polygons.h"

#include <optional>

namespace patina {

enum class Projection : std::uint8_t { Box, Plane, Cylinder, Sphere };

struct ProjectionSetting {
    Projection kind = Projection::Box;
    float size = 1; ///< How long 1 of the texture coordinates is in the world.
    std::optional<int> axis = {}; ///< The world's, across a plane or along a cylinder. With none, the one that fits.
    glm::vec3 shift{0}; ///< Of the texture's middle from the mesh's.
};

/// The setting's own, or else the one that suits a mesh with these bounds.
int axisOf(const ProjectionSetting& setting, const Box& bounds);
/// Of the cylinder or sphere about a mesh.
float roundRadiusOf(const ProjectionSetting& setting, const Box& bounds);

struct ProjectedCoordinates {
    std::vector<glm::vec2> points;
    std::vector<std::uint32_t> ofCorners; ///< An index of those for each of the polygons' corners.
};

/// Texture coordinates for some faces. Those are first turned and scaled by `toWorld`, so that the
/// texture stands upright there and is not stretched. Round a cylinder or a sphere, the size is adjusted to leave no
/// seam.
ProjectedCoordinates projected(const Polygons& polygons, const glm::mat3& toWorld, const ProjectionSetting& setting);

} // namespace patina
