#pragma once

#include "core/exchange/gltf/writer/gltf_material_writer.h"

namespace patina {

/// Writes a primitive and its accessors. The mesh must have something to draw.
QJsonObject primitiveJson(GltfBuilder& builder, Mesh mesh, const ResolvedAppearance& appearance,
                          const GltfMaterialWriter::Written& material);

} // namespace patina
