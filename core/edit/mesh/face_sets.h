#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/face_groups.h"

namespace patina {

// Helpers for the mesh edits. Each edit produces an IndexedFaceSet, because only that node can index its data freely.

/// Whether the geometry is an IndexedFaceSet or a set of triangles or quadrangles, and has its points in the file
/// itself.
bool isEditableMesh(const Node* geometry);
/// Returns one shape for each distinct editable mesh: the first shape that has it.
std::vector<Path> meshShapesAmong(const std::vector<Path>& shapes);

Polygons polygonsOf(Document& document, const Node& geometry);
Faces allFacesOf(const Polygons& polygons);

/// Makes an IndexedFaceSet of the wanted faces, without those that are only lines. It shares the geometry's nodes for
/// points, colours and so on.
NodePtr faceSetOf(const Node& geometry, const Polygons& polygons, const Faces& wanted);

/// Gives the geometry these polygons' indices, wherever it is used, and returns the resulting IndexedFaceSet. Needs an
/// open undo step.
NodePtr rewriteFaces(Document& document, const NodePtr& geometry, const Polygons& polygons);

/// Throws EditError if the geometry's texture coordinates cannot simply be replaced.
void requireOneSetOfCoordinates(const Node& geometry);
/// Gives an IndexedFaceSet, which has exactly these faces, the texture coordinates that their corners index. Needs an
/// open undo step.
void setTextureCoordinates(Document& document, const NodePtr& set, const Polygons& polygons,
                           const std::vector<glm::vec2>& points);

/// Returns one index for each corner of the faces, and -1 after each face.
Value cornerIndices(const Polygons& polygons, const Faces& faces, std::uint32_t Polygons::Corner::* data);

} // namespace patina
