#include "core/exchange/assimp/assimp_geometry.h"

#include <span>

namespace patina {
namespace {

NodePtr vectorsNode(Id type, Id field, std::span<const aiVector3D> vectors, unsigned width)
{
    Value::Reals numbers;
    numbers.reserve(vectors.size() * width);
    for (const aiVector3D& vector : vectors) {
        for (unsigned i = 0; i < width; ++i)
            numbers.push_back(vector[i]);
    }
    NodePtr node = Node::make(type);
    node->set(field, floatsValue(std::move(numbers)));
    return node;
}

NodePtr vertexColorsOf(const aiMesh& mesh, const ImportedMaterial& imported)
{
    // glTF's colours multiply the material's, where X3D's replace it.
    const Node& material = *imported.appearance->child("material");
    const glm::vec3 tint = material.is("PhysicalMaterial") ? material.vec3("baseColor") : glm::vec3(1);
    const bool isShownAsItIs = imported.isGltf && !material.is("PhysicalMaterial");
    const std::span colors(mesh.mColors[0], mesh.mNumVertices);
    const bool hasAlpha = std::ranges::any_of(colors, [](const aiColor4D& color) { return color.a < 1; }) &&
                          std::ranges::any_of(colors, [](const aiColor4D& color) { return color.a > 0; });
    Value::Reals numbers;
    for (const aiColor4D& color : colors) {
        for (int i = 0; i < 3; ++i)
            numbers.push_back(
                roundedTo(5, std::clamp<double>(isShownAsItIs ? toSrgb(color[i]) : color[i] * tint[i], 0, 1)));
        if (hasAlpha)
            numbers.push_back(roundedTo(5, std::clamp(color.a, 0.F, 1.F)));
    }
    NodePtr node = Node::make(hasAlpha ? Id("ColorRGBA") : Id("Color"));
    node->set("color", floatsValue(std::move(numbers)));
    return node;
}

/// X3D takes such a triangle's lit side for its back, and so draws it black.
bool runsAgainstItsNormals(const aiMesh& mesh, const aiFace& face)
{
    const unsigned* at = face.mIndices;
    const aiVector3D across =
        (mesh.mVertices[at[1]] - mesh.mVertices[at[0]]) ^ (mesh.mVertices[at[2]] - mesh.mVertices[at[0]]);
    return across * (mesh.mNormals[at[0]] + mesh.mNormals[at[1]] + mesh.mNormals[at[2]]) < 0;
}

/// Many programs write zeros for an STL's normals, which would be drawn black.
bool hasUsableNormals(const aiMesh& mesh)
{
    return mesh.HasNormals() && std::ranges::any_of(std::span(mesh.mNormals, mesh.mNumVertices),
                                                    [](const aiVector3D& normal) { return normal.SquareLength() > 0; });
}

/// Those that the appearance's maps use come first, in their order.
Value textureCoordinatesOf(const aiMesh& mesh, const ImportedMaterial& imported)
{
    std::vector<unsigned> order;
    order.reserve(imported.mappings.size());
    for (const ImportedMaterial::Mapping& mapping : imported.mappings)
        order.push_back(mesh.HasTextureCoords(mapping.set) ? mapping.set : 0);
    for (unsigned set = 0; mesh.HasTextureCoords(set); ++set) {
        if (std::ranges::count(order, set) == 0)
            order.push_back(set);
    }
    Value::Nodes sets;
    for (const unsigned set : order) {
        const NodePtr node =
            vectorsNode("TextureCoordinate", "point", {mesh.mTextureCoords[set], mesh.mNumVertices}, 2);
        if (order.size() > 1)
            node->set("mapping", Value::ofString(ImportedMaterial::mappingName(sets.size())));
        sets.push_back(node);
    }
    if (sets.size() == 1)
        return Value(sets);
    const NodePtr several = Node::make("MultiTextureCoordinate");
    several->set("texCoord", Value(sets));
    return Value::ofNode(several);
}

} // namespace

NodePtr shapeOf(const aiMesh& mesh, const ImportedMaterial& imported, ImportLosses& losses)
{
    const unsigned corners = mesh.mNumFaces > 0 ? mesh.mFaces[0].mNumIndices : 1;
    // Without normals, only an IndexedFaceSet can say where the creases are.
    const bool isTriangleSet = corners == 3 && hasUsableNormals(mesh);
    const NodePtr geometry = Node::make(corners < 2     ? Id("PointSet")
                                        : corners == 2  ? Id("IndexedLineSet")
                                        : isTriangleSet ? Id("IndexedTriangleSet")
                                                        : Id("IndexedFaceSet"));
    Value::Integers indices;
    for (const aiFace& face : std::span(mesh.mFaces, corners < 2 ? 0 : mesh.mNumFaces)) {
        indices.insert(indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
        if (!isTriangleSet)
            indices.push_back(-1);
        else if (!imported.isGltf && runsAgainstItsNormals(mesh, face))
            std::reverse(indices.end() - 3, indices.end());
    }
    if (corners >= 2)
        geometry->set(isTriangleSet ? Id("index") : Id("coordIndex"), Value(std::move(indices)));
    geometry->set("coord", Value::ofNode(vectorsNode("Coordinate", "point", {mesh.mVertices, mesh.mNumVertices}, 3)));
    if (mesh.HasVertexColors(0))
        geometry->set("color", Value::ofNode(vertexColorsOf(mesh, imported)));
    if (corners > 2) {
        setUnlessDefault(*geometry, "solid", Value::ofBool(imported.isSolid));
        if (isTriangleSet) {
            std::vector<aiVector3D> normals(mesh.mNormals, mesh.mNormals + mesh.mNumVertices);
            std::ranges::for_each(normals, &aiVector3D::NormalizeSafe);
            geometry->set("normal", Value::ofNode(vectorsNode("Normal", "vector", normals, 3)));
        } else if (!imported.isGltf) {
            geometry->set("creaseAngle", Value::ofReal(0.6));
        }
        if (mesh.HasTextureCoords(0))
            geometry->set("texCoord", textureCoordinatesOf(mesh, imported));
    }
    if (mesh.HasBones() || mesh.mNumAnimMeshes > 0)
        losses.insert("skins and morph targets are not carried over; such meshes are at rest");

    NodePtr shape = Node::make("Shape");
    shape->setName(textOf(mesh.mName));
    shape->set("appearance", Value::ofNode(imported.appearance));
    shape->set("geometry", Value::ofNode(geometry));
    return shape;
}

} // namespace patina
