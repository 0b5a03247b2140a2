#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/projection.h"

namespace patina {

struct FlatScene;

// Edits of a mesh's shading and texture coordinates. Each is one undo step, changes a geometry wherever it is used, and
// skips geometries that it does not apply to.

/// Returns the box around a mesh's points, in world coordinates.
Box worldBoundsOfMesh(const Path& shape);
/// Returns the longest side of the box around the shapes' meshes, in world coordinates.
float spanOfMeshes(const std::vector<Path>& shapes);

/// Replaces the meshes' texture coordinates.
void projectTextures(Document& document, const std::vector<Path>& shapes, const ProjectionSetting& setting);

/// Returns the shapes whose material has maps, but whose mesh has no texture coordinates and is not flat. X3D's default
/// coordinates smear the maps along one axis.
std::vector<Path> shapesLackingTextureCoordinates(const std::vector<Path>& shapes);

/// 40 degrees, in radians. A cylinder of ten sides then looks round, and a chamfer keeps its edges.
inline constexpr double usualCreaseAngle = 0.698132;

bool canBeShaded(const Node* geometry);
/// Removes the geometries' normals and sets their crease angle. Faces that meet at less than the angle are smoothed, so
/// 0 makes them flat.
void shadeByAngle(Document& document, const std::vector<Path>& shapes, double creaseAngle);
/// Returns the shown shapes whose normals are blended across hard edges, as many exporters write them. Such a shape
/// looks melted, unless a normal map makes up for it.
std::vector<Path> shapesWithRoundedEdges(const FlatScene& flat);

/// Swaps the front and back of each face.
void flipFaces(Document& document, const std::vector<Path>& shapes);

} // namespace patina
