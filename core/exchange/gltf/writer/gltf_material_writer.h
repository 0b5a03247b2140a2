#pragma once

#include "core/evaluate/scene_cache.h"
#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// Converts a colour of an appearance, or of its mesh, to the linear light that glTF uses.
glm::vec4 inLinearLight(glm::vec4 color, const ResolvedAppearance& appearance);

class GltfMaterialWriter {
public:
    /// A written material, and the texture coordinates that its mesh must supply.
    struct Written {
        int index = 0;
        /// For each TEXCOORD attribute: the mesh's coordinate set, and the transform to bake into it.
        std::vector<std::pair<std::size_t, glm::mat4>> sets = {};
    };

    GltfMaterialWriter(GltfBuilder& builder, ExportLosses& losses) : m_builder(builder), m_losses(losses) {}

    Written write(const ResolvedAppearance& appearance, const Mesh& mesh, const std::string& name);

private:
    void addParameters(QJsonObject& material, const ResolvedAppearance& appearance);
    void addTextures(QJsonObject& material, const ResolvedAppearance& appearance, const Mesh& mesh, bool isLit,
                     Written& written);
    QJsonObject textureInfo(const TextureStage& stage, int texture, const Mesh& mesh, Written& written);
    /// `isReversed` asks for an anisotropy map whose angles run in the opposite direction.
    int textureIndexOf(const TextureStage& stage, bool isReversed);

    GltfBuilder& m_builder;
    ExportLosses& m_losses;
    /// Each image's index and format, by the image and whether its anisotropy is reversed.
    std::map<std::pair<ImagePtr, bool>, std::pair<int, QString>> m_images;
};

} // namespace patina
