#pragma once

#include "core/exchange/gltf/reader/gltf_materials.h"
#include "core/exchange/gltf/reader/gltf_meshes.h"

namespace patina {

/// Makes Shapes from a glTF's meshes. The Shapes share whatever the file shares.
class GltfShapes {
public:
    GltfShapes(GltfFile& file, ImportedModel& model) : m_file(file), m_losses(model.losses), m_materials(file, model) {}

    /// Returns a mesh's Shapes, with the materials of `variant`, or their own for -1. `poseOwner` identifies the pose,
    /// and is -1 for none.
    Value::Nodes of(int mesh, int variant, const GltfPose& pose, int poseOwner);

private:
    NodePtr geometryFor(const tinygltf::Primitive& primitive, const GltfMaterial& material, const GltfPose& pose,
                        int poseOwner);

    GltfFile& m_file;
    ImportLosses& m_losses;
    GltfMaterials m_materials;
    std::map<std::string, NodePtr> m_geometries;
    /// The key is the primitive, its material and its pose's owner.
    std::map<std::tuple<const tinygltf::Primitive*, int, int>, NodePtr> m_shapes;
};

} // namespace patina
