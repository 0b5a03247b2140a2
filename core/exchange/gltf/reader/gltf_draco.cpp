#include "core/exchange/gltf/reader/gltf_draco.h"

#include "core/base/translation.h"

#include <draco/compression/decode.h>

namespace patina {

std::optional<DracoPrimitive> decodeDraco(GltfFile& file, const tinygltf::Primitive& primitive)
{
    const QJsonValue extension = extensionOf(primitive.extensions, "KHR_draco_mesh_compression");
    if (!extension.isObject())
        return std::nullopt;
    const QByteArrayView bytes = file.view(extension["bufferView"].toInt(-1));
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    draco::Mesh mesh;
    if (const draco::Status status = draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh); !status.ok())
        throw GltfPartError(trMessage("Draco data cannot be read: %1", status.error_msg_string()));

    DracoPrimitive decoded;
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(face))
            decoded.indices.push_back(corner < mesh.num_points() ? static_cast<std::int32_t>(corner.value()) : noIndex);
    }
    for (const auto& [name, index] : primitive.attributes) {
        const int id = extension["attributes"][QString::fromStdString(name)].toInt(-1);
        const draco::PointAttribute* attribute = id < 0 ? nullptr : mesh.GetAttributeByUniqueId(id);
        if (!attribute || attribute->num_components() == 0)
            continue;
        const tinygltf::Accessor& accessor = entryOf(file.parts().accessors, index, "accessor");
        GltfNumbers& numbers = decoded.attributes[name];
        numbers.width = attribute->num_components();
        numbers.values.resize(numbers.width * mesh.num_points());
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point)
            attribute->ConvertValue(attribute->mapped_index(point), &numbers.values[numbers.width * point.value()]);
        // Draco has already converted to fractions the attributes that it knows to be normalized.
        if (accessor.normalized && !attribute->normalized() && draco::IsDataTypeIntegral(attribute->data_type())) {
            for (double& number : numbers.values)
                number = normalizedComponent(number, accessor.componentType);
        }
    }
    return decoded;
}

} // namespace patina
