#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/face_groups.h"

namespace patina {

// What the edits of meshes have in common. Each works on an IndexedFaceSet, as only that can index its data freely.

/// Whether it is an IndexedFaceSet, or a set of triangles or quadrangles, and has its points in the file itself.
bool isEditableMesh(const Node* geometry);
/// The first of the shapes with each such geometry.
std::vector<Path> meshShapesAmong(const std::vector<Path>& shapes);

Polygons polygonsOf(Document& document, const Node& geometry);
Faces allFacesOf(const Polygons& polygons);

/// A new IndexedFaceSet of some of a geometry's faces, but for those that are mere lines. It shares the nodes of
/// points, colours and the rest.
NodePtr faceSetOf(const Node& geometry, const Polygons& polygons, const Faces& wanted);

/// Gives the geometry these polygons' indices, wherever it is used, and gives the IndexedFaceSet that it then is. Part
/// of an open step.
NodePtr rewriteFaces(Document& document, const NodePtr& geometry, const Polygons& polygons);

/// One index for each corner of the faces, and -1 after each face.
Value cornerIndices(const Polygons& polygons, const Faces& faces, std::uint32_t Polygons::Corner::* data);

} // namespace patina
