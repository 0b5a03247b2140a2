#pragma once

#include "core/exchange/gltf/reader/gltf_materials.h"
#include "core/exchange/gltf/reader/gltf_meshes.h"

namespace patina {

/// The Shapes of a glTF's meshes. Whatever the file shares, they share.
class GltfShapes {
public:
    GltfShapes(GltfFile& file, ImportedModel& model) : m_file(file), m_losses(model.losses), m_materials(file, model) {}

    /// With the materials of a variant, or for -1 their own. `poseOwner` tells poses apart, and is -1 for none.
    Value::Nodes of(int mesh, int variant, const GltfPose& pose, int poseOwner);

private:
    NodePtr geometryFor(const tinygltf::Primitive& primitive, const GltfMaterial& material, const GltfPose& pose,
                        int poseOwner);

    GltfFile& m_file;
    ImportLosses& m_losses;
    GltfMaterials m_materials;
    std::map<std::string, NodePtr> m_geometries;
    std::map<std::tuple<const tinygltf::Primitive*, int, int>, NodePtr> m_shapes; ///< With material and pose's owner.
};

} // namespace patina
