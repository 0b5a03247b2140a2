#pragma once

#include "core/exchange/shared/imported_appearance.h"
#include "core/geometry/mesh.h"

namespace patina {

/// One mesh, as a reader collects it. A list with no indices of its own has an entry for each position.
struct ImportedMesh {
    Mesh::Primitive primitive = Mesh::Primitive::Triangles; ///< Faces may have any number of corners.
    std::vector<glm::vec3> positions;
    Value::Integers corners; ///< Each face or polyline ends with -1. Points have none.
    std::vector<glm::vec3> normals;
    Value::Integers normalIndices; ///< These indices, like the others below, are parallel to `corners`.
    std::vector<glm::vec4> colors;
    Value::Integers colorIndices;
    std::vector<std::vector<glm::vec2>> textureSets;
    Value::Integers textureIndices;
    bool isSolid = false;
    float creaseAngle = 0.6F; ///< The angle applies to faces without normals.

    /// Removes the faces that refer to a missing or non-numeric vertex, and the lists that are too short.
    void dropInvalidParts(ImportLosses& losses);
    /// Merges the vertices that are equal in every list that `corners` indexes.
    void weld();
    void dropUnused();
    /// Reverses each face whose winding disagrees with its normals. X3D would treat its lit side as its back, and draw
    /// it black.
    void turnFacesToNormals();
};

/// Makes the geometry node of a valid mesh, with the texture coordinates that the appearance's maps need.
NodePtr geometryOf(ImportedMesh mesh, const ImportedAppearance& appearance);

/// Makes a Shape of a mesh from a format that does not define its faces' winding. Null if nothing can be drawn.
NodePtr importedShape(ImportedMesh mesh, const ImportedAppearance& appearance, ImportLosses& losses);
NodePtr shapeOf(const NodePtr& geometry, const ImportedAppearance& appearance);

} // namespace patina
