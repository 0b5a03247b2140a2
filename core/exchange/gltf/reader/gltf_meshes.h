#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_mesh.h"

namespace patina {

/// What is baked into a mesh's vertices.
struct GltfPose {
    std::vector<double> weights; ///< Of its morph targets.
    std::vector<glm::dmat4> joints; ///< From the mesh as it is stored to the coordinates of its node.
};

Mesh::Primitive primitiveKindOf(const tinygltf::Primitive& primitive);

/// With X3D's texture coordinates, and glTF's own colours. Throws GltfFault.
ImportedMesh meshOf(GltfFile& file, const tinygltf::Primitive& primitive, const GltfPose& pose, ImportLosses& losses);

} // namespace patina
