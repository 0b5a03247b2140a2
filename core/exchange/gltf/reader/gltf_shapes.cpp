#include "core/exchange/gltf/reader/gltf_shapes.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <QJsonArray>

namespace patina {
namespace {

int materialIn(int variant, const tinygltf::Primitive& primitive)
{
    for (const QJsonValue mapping : extensionOf(primitive.extensions, "KHR_materials_variants")["mappings"].toArray()) {
        if (mapping["variants"].toArray().contains(variant))
            return mapping["material"].toInt(-1);
    }
    return primitive.material;
}

/// Returns a key made of everything that affects a primitive's geometry node.
std::string geometryKey(const tinygltf::Primitive& primitive, const GltfMaterial& material, int poseOwner)
{
    std::string key = concat(primitive.mode, ' ', primitive.indices, ' ', poseOwner, material.isSolid ? " solid " : " ",
                             extensionOf(primitive.extensions, "KHR_draco_mesh_compression")["bufferView"].toInt(-1));
    for (const auto& [name, accessor] : primitive.attributes)
        key += concat(' ', name, ' ', accessor);
    for (std::size_t i = 0; poseOwner >= 0 && i < primitive.targets.size(); ++i) {
        for (const auto& [name, accessor] : primitive.targets[i])
            key += concat(" target ", accessor);
    }
    // A material with no maps needs the same geometry as a material with one map on the first set.
    const auto& mappings = material.appearance.mappings;
    for (std::size_t i = 0; i < std::max<std::size_t>(mappings.size(), 1); ++i)
        key += concat(" set ", mappings.empty() ? 0 : mappings[i].set);
    if (primitive.attributes.contains("COLOR_0"))
        key += concat(' ', material.appearance.material().type().name, material.color.r, ' ', material.color.g, ' ',
                      material.color.b, ' ', material.color.a);
    return key;
}

} // namespace

NodePtr GltfShapes::geometryFor(const tinygltf::Primitive& primitive, const GltfMaterial& material,
                                const GltfPose& pose, int poseOwner)
{
    NodePtr& geometry = m_geometries[geometryKey(primitive, material, poseOwner)];
    if (geometry)
        return geometry;
    ImportedMesh mesh = meshOf(m_file, primitive, pose, m_losses);
    mesh.isSolid = material.isSolid;
    const bool isLinear = hasLinearColors(material.appearance.material().type());
    for (glm::vec4& color : mesh.colors) {
        const glm::dvec4 product = glm::dvec4(color) * material.color;
        color = isLinear ? product : glm::dvec4(inSrgb(product), product.a);
    }
    // Editing by faces needs to know which of them meet.
    if (primitive.indices < 0 && mesh.primitive == Mesh::Primitive::Triangles)
        mesh.weld();
    return geometry = geometryOf(std::move(mesh), material.appearance);
}

Value::Nodes GltfShapes::of(int mesh, int variant, const GltfPose& pose, int poseOwner)
{
    const tinygltf::Mesh& given = entryOf(m_file.parts().meshes, mesh, "mesh");
    Value::Nodes shapes;
    for (const tinygltf::Primitive& primitive : given.primitives) {
        const int index = materialIn(variant, primitive);
        const auto [entry, isNew] = m_shapes.try_emplace({&primitive, index, poseOwner});
        try {
            if (isNew) {
                using enum GltfMaterials::Use;
                const GltfMaterial& material =
                    m_materials.at(index, primitiveKindOf(primitive) == Mesh::Primitive::Triangles ? Faces
                                          : primitive.attributes.contains("NORMAL")                ? LitLines
                                                                                                   : UnlitLines);
                // The tangents in Patina's own exports were computed in the same way, so nothing is lost.
                if (material.usesTangents && primitive.attributes.contains("TANGENT") &&
                    m_file.parts().asset.generator != "Patina")
                    m_losses.insert(
                        trMessage("X3D 4.0 has no tangents, so they are computed from the texture coordinates"));
                entry->second = shapeOf(geometryFor(primitive, material, pose, poseOwner), material.appearance);
                entry->second->setName(given.name);
            }
        } catch (const GltfPartError& fault) {
            m_losses.insert(trMessage("a part of mesh %1 is left out: %2",
                                      given.name.empty() ? concat(mesh) : plainText(given.name), fault.what()));
        }
        if (entry->second)
            shapes.push_back(entry->second);
    }
    return shapes;
}

} // namespace patina
