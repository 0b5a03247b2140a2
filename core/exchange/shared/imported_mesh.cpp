#include "core/exchange/shared/imported_mesh.h"

#include "core/base/translation.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/jobs/parallel.h"

#include <span>

namespace patina {
namespace {

using Face = std::span<const std::int32_t>;

/// Calls `visit(first, face)` for each face, where `first` is the index of its first corner.
template <typename Visit> void forEachFace(const Value::Integers& corners, Visit visit)
{
    for (std::size_t first = 0, end = 0; end < corners.size(); ++end) {
        if (corners[end] != -1)
            continue;
        visit(first, Face(corners).subspan(first, end - first));
        first = end + 1;
    }
}

/// Keeps the faces that `isKept` accepts, and returns whether it kept them all.
template <typename Predicate> bool keepFaces(ImportedMesh& mesh, Predicate isKept)
{
    const std::array lists{&mesh.corners, &mesh.normalIndices, &mesh.colorIndices, &mesh.textureIndices};
    const std::size_t before = mesh.corners.size();
    std::size_t kept = 0;
    // Only corners before the next face are overwritten.
    forEachFace(mesh.corners, [&](std::size_t first, Face face) {
        if (!isKept(face))
            return;
        for (Value::Integers* list : lists) {
            if (!list->empty() && kept < first)
                std::copy(list->begin() + first, list->begin() + first + face.size() + 1, list->begin() + kept);
        }
        kept += face.size() + 1;
    });
    for (Value::Integers* list : lists)
        list->resize(std::min(list->size(), kept));
    return kept == before;
}

/// Returns a normal whose length is twice the face's area.
glm::vec3 faceNormal(const ImportedMesh& mesh, Face face)
{
    glm::vec3 sum(0);
    for (std::size_t i = 2; i < face.size(); ++i)
        sum += glm::cross(mesh.positions[face[i - 1]] - mesh.positions[face[0]],
                          mesh.positions[face[i]] - mesh.positions[face[0]]);
    return sum;
}

bool isConvex(const ImportedMesh& mesh, Face face)
{
    const glm::vec3 normal = face.size() > 3 ? faceNormal(mesh, face) : glm::vec3(0);
    for (std::size_t i = 0; face.size() > 3 && i < face.size(); ++i) {
        const auto at = [&](std::size_t step) { return mesh.positions[face[(i + step) % face.size()]]; };
        if (glm::dot(glm::cross(at(1) - at(0), at(2) - at(1)), normal) < 0)
            return false;
    }
    return true;
}

bool isUsable(glm::vec3 normal)
{
    return std::isnormal(glm::dot(normal, normal));
}

/// Many programs write zeros for normals, which would be drawn black.
void repairNormals(ImportedMesh& mesh)
{
    if (std::ranges::none_of(mesh.normals, isUsable)) {
        mesh.normals.clear();
        mesh.normalIndices.clear();
    } else if (mesh.primitive == Mesh::Primitive::Triangles && !std::ranges::all_of(mesh.normals, isUsable)) {
        if (mesh.normalIndices.empty())
            mesh.normalIndices = mesh.corners;
        forEachFace(mesh.corners, [&](std::size_t first, Face face) {
            for (std::int32_t& index : std::span(mesh.normalIndices).subspan(first, face.size())) {
                if (isUsable(mesh.normals[index]))
                    continue;
                index = static_cast<std::int32_t>(mesh.normals.size());
                mesh.normals.push_back(faceNormal(mesh, face));
            }
        });
    }
    for (glm::vec3& normal : mesh.normals) {
        // A normal that already has unit length keeps its few digits.
        if (!isUsable(normal))
            normal = {0, 0, 1};
        else if (std::abs(glm::length(normal) - 1) > 1e-4F ||
                 glm::any(glm::greaterThan(glm::abs(normal), glm::vec3(1))))
            normal = glm::clamp(glm::normalize(normal), -1.F, 1.F);
    }
}

template <typename Vector> NodePtr listNode(Id type, Id field, const std::vector<Vector>& vectors)
{
    constexpr std::size_t grain = 1 << 13;
    Value::Reals numbers(vectors.size() * Vector::length());
    inParallel(vectors.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            for (int part = 0; part < Vector::length(); ++part)
                numbers[i * Vector::length() + part] = shortestFloat(vectors[i][part]);
        }
    });
    NodePtr node = Node::make(type);
    node->set(field, Value(std::move(numbers)));
    return node;
}

void setColors(Node& geometry, ImportedMesh& mesh)
{
    for (glm::vec4& color : mesh.colors)
        color = glm::round(glm::clamp(color, 0.F, 1.F) * 1e5F) / 1e5F;
    const bool hasAlpha = std::ranges::any_of(mesh.colors, [](glm::vec4 color) { return color.a < 1; });
    geometry.set("color",
                 Value::ofNode(hasAlpha ? listNode("ColorRGBA", "color", mesh.colors)
                                        : listNode("Color", "color",
                                                   std::vector<glm::vec3>(mesh.colors.begin(), mesh.colors.end()))));
    if (mesh.colorIndices.empty())
        return;
    Value::Integers byFace;
    bool isByFace = true;
    forEachFace(mesh.colorIndices, [&](std::size_t, Face face) {
        isByFace = isByFace && std::ranges::count(face, face.front()) == std::ssize(face);
        byFace.push_back(face.front());
    });
    setUnlessDefault(geometry, "colorPerVertex", Value::ofBool(!isByFace));
    geometry.set("colorIndex", Value(std::move(isByFace ? byFace : mesh.colorIndices)));
}

/// The coordinate sets that the appearance's maps use come first, in the maps' order.
Value textureCoordinatesOf(const ImportedMesh& mesh, const ImportedAppearance& appearance)
{
    std::vector<std::size_t> order;
    order.reserve(appearance.mappings.size());
    for (const ImportedAppearance::Mapping& mapping : appearance.mappings)
        order.push_back(mapping.set < mesh.textureSets.size() ? mapping.set : 0);
    for (std::size_t set = 0; set < mesh.textureSets.size(); ++set) {
        if (std::ranges::count(order, set) == 0)
            order.push_back(set);
    }
    Value::Nodes sets;
    for (const std::size_t set : order) {
        const NodePtr node = listNode("TextureCoordinate", "point", mesh.textureSets[set]);
        if (order.size() > 1)
            node->set("mapping", Value::ofString(ImportedAppearance::mappingName(sets.size())));
        sets.push_back(node);
    }
    if (sets.size() == 1)
        return Value(sets);
    const NodePtr several = Node::make("MultiTextureCoordinate");
    several->set("texCoord", Value(sets));
    return Value::ofNode(several);
}

NodePtr faceSetOf(ImportedMesh& mesh)
{
    bool areTriangles = true;
    bool areConvex = true;
    forEachFace(mesh.corners, [&](std::size_t, Face face) {
        areTriangles = areTriangles && face.size() == 3;
        areConvex = areConvex && isConvex(mesh, face);
    });
    // Without normals, only an IndexedFaceSet can say where the creases are.
    if (areTriangles && !mesh.normals.empty() && mesh.normalIndices.empty() && mesh.colorIndices.empty() &&
        mesh.textureIndices.empty()) {
        NodePtr set = Node::make("IndexedTriangleSet");
        std::erase(mesh.corners, -1);
        set->set("index", Value(std::move(mesh.corners)));
        return set;
    }
    NodePtr set = Node::make("IndexedFaceSet");
    setUnlessDefault(*set, "convex", Value::ofBool(areConvex));
    if (mesh.normals.empty())
        setUnlessDefault(*set, "creaseAngle", floatsValue({mesh.creaseAngle}));
    set->set("coordIndex", Value(std::move(mesh.corners)));
    setUnlessDefault(*set, "normalIndex", Value(std::move(mesh.normalIndices)));
    setUnlessDefault(*set, "texCoordIndex", Value(std::move(mesh.textureIndices)));
    return set;
}

} // namespace

void ImportedMesh::dropInvalidParts(ImportLosses& losses)
{
    const auto dropIfShort = [&](auto& list, const Value::Integers& indices) {
        if (list.empty() || !indices.empty())
            return;
        if (list.size() < positions.size())
            losses.insert(trMessage("a list of normals, colours or texture coordinates is too short, and is left out"));
        list.resize(list.size() < positions.size() ? 0 : positions.size());
    };
    dropIfShort(normals, normalIndices);
    dropIfShort(colors, colorIndices);
    for (std::vector<glm::vec2>& set : textureSets)
        dropIfShort(set, textureIndices);
    std::erase_if(textureSets, [](const std::vector<glm::vec2>& set) { return set.empty(); });

    const auto isVertex = [&](std::int32_t index) {
        return index >= 0 && index < std::ssize(positions) &&
               std::isfinite(positions[index].x + positions[index].y + positions[index].z);
    };
    const std::size_t fewest = primitive == Mesh::Primitive::Triangles ? 3 : 2;
    if (!keepFaces(*this, [&](Face face) { return face.size() >= fewest && std::ranges::all_of(face, isVertex); }))
        losses.insert(trMessage(
            "faces are left out if they have too few corners, or a corner that is missing or is not a number"));
}

void ImportedMesh::weld()
{
    VertexWelder welder(positions.size());
    welder.add(positions);
    if (normalIndices.empty())
        welder.add(normals);
    if (colorIndices.empty())
        welder.add(colors);
    for (std::size_t set = 0; textureIndices.empty() && set < textureSets.size(); ++set)
        welder.add(textureSets[set]);
    welder.weld(corners);
}

void ImportedMesh::dropUnused()
{
    if (primitive == Mesh::Primitive::Points)
        return;
    const Value::Integers used = renumber(corners);
    const auto keep = [](auto& list, const Value::Integers& numbers) {
        if (numbers.size() != list.size() || (!numbers.empty() && numbers.back() + 1 != std::ssize(list)))
            list = picked(list, numbers);
    };
    keep(positions, used);
    keep(normals, normalIndices.empty() ? used : renumber(normalIndices));
    keep(colors, colorIndices.empty() ? used : renumber(colorIndices));
    const Value::Integers usedInSets = textureIndices.empty() ? used : renumber(textureIndices);
    for (std::vector<glm::vec2>& set : textureSets)
        keep(set, usedInSets);
}

void ImportedMesh::turnFacesToNormals()
{
    if (primitive != Mesh::Primitive::Triangles || normals.empty())
        return;
    forEachFace(corners, [&](std::size_t first, Face face) {
        glm::vec3 given(0);
        for (const std::int32_t index : normalIndices.empty() ? face : Face(normalIndices).subspan(first, face.size()))
            given += normals[index];
        if (!(glm::dot(given, faceNormal(*this, face)) < 0))
            return;
        for (Value::Integers* list : {&corners, &normalIndices, &colorIndices, &textureIndices}) {
            if (!list->empty())
                std::ranges::reverse(std::span(*list).subspan(first, face.size()));
        }
    });
}

NodePtr geometryOf(ImportedMesh mesh, const ImportedAppearance& appearance)
{
    // A triangle with a repeated corner, as is used to join strips, has no area.
    if (mesh.primitive == Mesh::Primitive::Triangles)
        keepFaces(mesh, [](Face face) {
            return face.size() > 3 || (face[0] != face[1] && face[1] != face[2] && face[2] != face[0]);
        });
    mesh.dropUnused();
    repairNormals(mesh);
    NodePtr geometry;
    if (mesh.primitive == Mesh::Primitive::Triangles) {
        geometry = faceSetOf(mesh);
        setUnlessDefault(*geometry, "solid", Value::ofBool(mesh.isSolid));
        if (!mesh.textureSets.empty())
            geometry->set("texCoord", textureCoordinatesOf(mesh, appearance));
    } else if (mesh.primitive == Mesh::Primitive::Lines) {
        geometry = Node::make("IndexedLineSet");
        geometry->set("coordIndex", Value(std::move(mesh.corners)));
    } else {
        geometry = Node::make("PointSet");
    }
    geometry->set("coord", Value::ofNode(listNode("Coordinate", "point", mesh.positions)));
    if (!mesh.normals.empty())
        geometry->set("normal", Value::ofNode(listNode("Normal", "vector", mesh.normals)));
    if (!mesh.colors.empty())
        setColors(*geometry, mesh);
    return geometry;
}

NodePtr importedShape(ImportedMesh mesh, const ImportedAppearance& appearance, ImportLosses& losses)
{
    mesh.dropInvalidParts(losses);
    if (mesh.positions.empty() || (mesh.corners.empty() && mesh.primitive != Mesh::Primitive::Points))
        return nullptr;
    // Some programs write 0 for an alpha that they do not use.
    if (std::ranges::all_of(mesh.colors, [](glm::vec4 color) { return color.a == 0; })) {
        for (glm::vec4& color : mesh.colors)
            color.a = 1;
    }
    mesh.turnFacesToNormals();
    return shapeOf(geometryOf(std::move(mesh), appearance), appearance);
}

NodePtr shapeOf(const NodePtr& geometry, const ImportedAppearance& appearance)
{
    NodePtr shape = Node::make("Shape");
    shape->set("appearance", Value::ofNode(appearance.node));
    shape->set("geometry", Value::ofNode(geometry));
    return shape;
}

} // namespace patina
