#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"

namespace patina {

struct DracoPrimitive {
    std::map<std::string, GltfNumbers> attributes;
    std::vector<std::int32_t> indices;
};

/// Returns nothing for a primitive without KHR_draco_mesh_compression. Throws GltfPartError.
std::optional<DracoPrimitive> decodeDraco(GltfFile& file, const tinygltf::Primitive& primitive);

} // namespace patina
