#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"

namespace patina {

// The lights and cameras that a glTF's nodes hold. glTF measures their distances in the world and X3D in the node's own
// coordinates, so each takes the scale between the two. They throw GltfFault.

/// From an entry of KHR_lights_punctual.
NodePtr lightOf(const QJsonValue& light, double scale);
NodePtr viewpointOf(const tinygltf::Camera& camera, const std::string& nodeName, double scale);

} // namespace patina
