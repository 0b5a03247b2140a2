#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/projection.h"

namespace patina {

// Edits of how a mesh takes light and textures. Each is one step, changes a geometry wherever it is used, and passes
// over those that it does not suit.

/// Of a mesh's points, in the world.
Box worldBoundsOfMesh(const Path& shape);
/// The longest side of the box about the shapes' meshes, in the world.
float spanOfMeshes(const std::vector<Path>& shapes);

/// Replaces the meshes' texture coordinates.
void projectTextures(Document& document, const std::vector<Path>& shapes, const ProjectionSetting& setting);

/// Those whose material has maps and whose mesh has no coordinates for them, unless that is flat. X3D's default
/// coordinates smear the maps along one axis.
std::vector<Path> smearedAmong(const std::vector<Path>& shapes);

/// In radians: 40 degrees. A cylinder of ten sides is then round, and a chamfer still has its edges.
inline constexpr double usualCreaseAngle = 0.698132;

bool canBeShaded(const Node* geometry);
/// Drops any normals that the geometries give. Faces are then smoothed where they meet at less than the angle, so 0
/// makes them flat.
void shadeByAngle(Document& document, const std::vector<Path>& shapes, double creaseAngle);

/// Makes the backs of the faces their fronts.
void flipFaces(Document& document, const std::vector<Path>& shapes);

} // namespace patina
