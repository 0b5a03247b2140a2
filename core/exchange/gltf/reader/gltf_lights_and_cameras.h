#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"

namespace patina {

// These convert the lights and cameras of a glTF's nodes. glTF measures their distances in the world and X3D in the
// node's own coordinates, so each function takes the scale between the two. They throw GltfPartError.

/// Converts an entry of KHR_lights_punctual.
NodePtr lightOf(const QJsonValue& light, double scale);
NodePtr viewpointOf(const tinygltf::Camera& camera, const std::string& nodeName, double scale);

} // namespace patina
