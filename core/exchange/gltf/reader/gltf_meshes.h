#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_mesh.h"

namespace patina {

/// The morph weights and skin pose that are baked into a mesh's vertices.
struct GltfPose {
    std::vector<double> weights; ///< The weights of the mesh's morph targets.
    std::vector<glm::dmat4> joints; ///< Each joint's matrix from the stored mesh to the coordinates of its node.
};

Mesh::Primitive primitiveKindOf(const tinygltf::Primitive& primitive);

/// Reads a primitive. Its texture coordinates are converted for X3D, but its colours are still glTF's. Throws
/// GltfPartError.
ImportedMesh meshOf(GltfFile& file, const tinygltf::Primitive& primitive, const GltfPose& pose, ImportLosses& losses);

} // namespace patina
