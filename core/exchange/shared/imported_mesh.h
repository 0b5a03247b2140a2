#pragma once

#include "core/exchange/shared/imported_appearance.h"
#include "core/geometry/mesh.h"

namespace patina {

/// What a reader has of one mesh. A list with no indices of its own has an entry for each position.
struct ImportedMesh {
    Mesh::Primitive primitive = Mesh::Primitive::Triangles; ///< Faces may have any number of corners.
    std::vector<glm::vec3> positions;
    Value::Integers corners; ///< Each face or polyline ends with -1. Points have none.
    std::vector<glm::vec3> normals;
    Value::Integers normalIndices; ///< These and the other indices run alongside `corners`.
    std::vector<glm::vec4> colors;
    Value::Integers colorIndices;
    std::vector<std::vector<glm::vec2>> textureSets;
    Value::Integers textureIndices;
    bool isSolid = false;
    float creaseAngle = 0.6F; ///< For faces without normals.

    /// Leaves out the faces that name no vertex, or one that is no number, and the lists that are too short.
    void dropFaults(ImportLosses& losses);
    /// Makes one vertex of those that are equal in every list that goes by `corners`.
    void weld();
    void dropUnused();
    /// Reverses each face that runs against its normals. X3D would take its lit side for its back, and draw it black.
    void turnFacesToNormals();
};

/// The geometry node of a mesh without faults. Its texture coordinates are those that the appearance's maps want.
NodePtr geometryOf(ImportedMesh mesh, const ImportedAppearance& appearance);

/// A Shape of a mesh from a format that does not say which way its faces run. Null if nothing of it can be drawn.
NodePtr importedShape(ImportedMesh mesh, const ImportedAppearance& appearance, ImportLosses& losses);
NodePtr shapeOf(const NodePtr& geometry, const ImportedAppearance& appearance);

} // namespace patina
