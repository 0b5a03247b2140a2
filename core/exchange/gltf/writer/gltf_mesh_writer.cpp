#include "core/exchange/gltf/writer/gltf_mesh_writer.h"

#include "core/exchange/gltf/gltf_conventions.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/geometry/tangents.h"

namespace patina {
namespace {

glm::vec3 unitOr(glm::vec3 vector, glm::vec3 otherwise)
{
    return std::isnormal(glm::dot(vector, vector)) ? glm::normalize(vector) : otherwise;
}

/// Viewers that derive tangents themselves disagree where a texture is mirrored or turned, and derive none for a layer
/// without a normal map. These follow the normal map as it lies on the mesh.
void addMapTangents(Mesh& mesh, const ResolvedAppearance& appearance)
{
    TextureCoordinates placed = mesh.textureCoordinates[tangentSetFor(appearance, mesh)];
    if (const TextureStage* stage = appearance.tangentStage()) {
        for (glm::vec3& point : placed.points)
            point = stage->transform * glm::vec4(point, 1);
    }
    mesh.textureCoordinates.push_back(std::move(placed));
    addTangents(mesh, mesh.textureCoordinates.size() - 1);
    mesh.tangents.resize(mesh.positions.size());
    // glTF wants unit vectors across the normal, also where the texture gives no direction.
    for (std::size_t i = 0; i < mesh.tangents.size(); ++i) {
        const glm::vec3 normal = mesh.normals[i];
        const auto across = [&](glm::vec3 vector) { return vector - normal * glm::dot(normal, vector); };
        const glm::vec3 any =
            glm::normalize(across(std::abs(normal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
        mesh.tangents[i] = {unitOr(across(mesh.tangents[i]), any), mesh.tangents[i].w < 0 ? -1 : 1};
    }
}

/// Whether every normal is its triangle's normal, which is what a viewer assumes for a mesh with no normals.
bool isFaceted(const Mesh& mesh)
{
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return mesh.positions[mesh.indices[first + corner]]; };
        const glm::vec3 across = glm::cross(at(1) - at(0), at(2) - at(0));
        for (std::size_t corner = 0; corner < 3; ++corner) {
            if (glm::dot(across, mesh.normals[mesh.indices[first + corner]]) < 0.9999F * glm::length(across))
                return false;
        }
    }
    return true;
}

} // namespace

QJsonObject primitiveJson(GltfBuilder& builder, Mesh mesh, const ResolvedAppearance& appearance,
                          const GltfMaterialWriter::Written& material)
{
    // Leaving out flat normals makes a mesh a sixth of the size, which matters only for a large mesh.
    constexpr std::size_t largeMesh = 1000;
    const bool isSurface = mesh.primitive == Mesh::Primitive::Triangles;
    for (glm::vec3& normal : mesh.normals)
        normal = unitOr(normal, {0, 0, 1});
    mesh.tangents.clear();
    if (isSurface && appearance.needsTangents() && !mesh.normals.empty())
        addMapTangents(mesh, appearance);
    else if (isSurface && mesh.normals.size() > largeMesh && isFaceted(mesh))
        mesh.normals.clear();
    for (glm::vec4& color : mesh.colors)
        color = inLinearLight(mesh.colorsHaveAlpha ? color : glm::vec4(glm::vec3(color), 1), appearance);
    std::vector<std::vector<glm::vec2>> sets;
    for (const auto& [set, transform] : material.sets) {
        std::vector<glm::vec2>& points = sets.emplace_back();
        for (const glm::vec3& point : mesh.textureCoordinates[set].points)
            points.push_back(flipped(transform * glm::vec4(point, 1)));
    }

    VertexWelder welder(mesh.positions.size());
    welder.add(mesh.positions);
    welder.add(mesh.normals);
    welder.add(mesh.tangents);
    welder.add(mesh.colors);
    for (const std::vector<glm::vec2>& points : sets)
        welder.add(points);
    std::vector<std::int32_t> indices(mesh.indices.begin(), mesh.indices.end());
    welder.weld(indices);
    const std::vector<std::int32_t> used = renumber(indices);

    QJsonObject attributes{{"POSITION", builder.addVertices(picked(mesh.positions, used), true)}};
    if (!mesh.normals.empty())
        attributes["NORMAL"] = builder.addVertices(picked(mesh.normals, used));
    if (!mesh.tangents.empty())
        attributes["TANGENT"] = builder.addVertices(picked(mesh.tangents, used));
    if (const std::vector<glm::vec4> colors = picked(mesh.colors, used); !colors.empty())
        attributes["COLOR_0"] = mesh.colorsHaveAlpha
                                    ? builder.addVertices(colors)
                                    : builder.addVertices(std::vector<glm::vec3>(colors.begin(), colors.end()));
    for (std::size_t i = 0; i < sets.size(); ++i)
        attributes[QString("TEXCOORD_%1").arg(i)] = builder.addVertices(picked(sets[i], used));
    QJsonObject primitive{{"attributes", attributes}, {"material", material.index}};
    if (mesh.primitive != Mesh::Primitive::Points)
        primitive["indices"] = builder.addIndices(indices, used.size(), isSurface);
    if (!isSurface)
        primitive["mode"] = mesh.primitive == Mesh::Primitive::Lines ? 1 : 0;
    return primitive;
}

} // namespace patina
