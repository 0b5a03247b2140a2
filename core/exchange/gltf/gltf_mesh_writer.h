#pragma once

#include "core/exchange/gltf/gltf_material_writer.h"

namespace patina {

/// A primitive with its accessors. Nothing for a mesh that has nothing to draw.
std::optional<QJsonObject> primitiveJson(GltfBuilder& builder, Mesh mesh, const ResolvedAppearance& appearance,
                                         const GltfMaterialWriter::Written& material);

} // namespace patina
