#include "core/exchange/assimp/assimp_geometry.h"

#include "core/exchange/shared/vertex_lists.h"

#include <span>

namespace patina {
namespace {

template <typename Vector, typename Given> std::vector<Vector> listOf(const Given* given, unsigned count)
{
    std::vector<Vector> list(given ? count : 0);
    for (std::size_t i = 0; i < list.size(); ++i) {
        for (int part = 0; part < Vector::length(); ++part)
            list[i][part] = given[i][part];
    }
    return list;
}

Mesh::Primitive primitiveOf(const aiFace& face)
{
    return face.mNumIndices > 2    ? Mesh::Primitive::Triangles
           : face.mNumIndices == 2 ? Mesh::Primitive::Lines
                                   : Mesh::Primitive::Points;
}

} // namespace

ImportedMesh meshOf(const aiMesh& source, Mesh::Primitive primitive)
{
    const bool isPoints = primitive == Mesh::Primitive::Points;
    ImportedMesh mesh;
    mesh.primitive = primitive;
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        const std::span indices(face.mIndices, face.mNumIndices);
        if (primitiveOf(face) != primitive ||
            std::ranges::any_of(indices, [&](unsigned index) { return index >= source.mNumVertices; }))
            continue;
        mesh.corners.insert(mesh.corners.end(), indices.begin(), indices.end());
        if (!isPoints)
            mesh.corners.push_back(-1);
    }
    if (mesh.corners.empty() && (source.mNumFaces > 0 || !isPoints))
        return mesh;
    mesh.positions = listOf<glm::vec3>(source.mVertices, source.mNumVertices);
    mesh.colors = listOf<glm::vec4>(source.mColors[0], source.mNumVertices);
    if (isPoints && source.mNumFaces > 0) {
        mesh.positions = picked(mesh.positions, mesh.corners);
        mesh.colors = picked(mesh.colors, mesh.corners);
        mesh.corners.clear();
    }
    if (primitive == Mesh::Primitive::Triangles) {
        mesh.normals = listOf<glm::vec3>(source.mNormals, source.mNumVertices);
        for (unsigned set = 0; source.HasTextureCoords(set); ++set)
            mesh.textureSets.push_back(listOf<glm::vec2>(source.mTextureCoords[set], source.mNumVertices));
    }
    // Assimp 5.2's JoinIdenticalVertices ignores colours and later sets of texture coordinates, and smears them.
    if (!isPoints)
        mesh.weld();
    return mesh;
}

} // namespace patina
