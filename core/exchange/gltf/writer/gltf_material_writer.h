#pragma once

#include "core/evaluate/scene_cache.h"
#include "core/exchange/gltf/writer/gltf_builder.h"
#include "core/exchange/shared/export_plan.h"

namespace patina {

/// A colour of the appearance's, or of a mesh that has it, as glTF wants it.
glm::vec4 inLinearLight(glm::vec4 color, const ResolvedAppearance& appearance);

class GltfMaterialWriter {
public:
    /// What a material wants of its mesh.
    struct Written {
        int index = 0;
        /// For each TEXCOORD, the mesh's set and what is to be baked into it.
        std::vector<std::pair<std::size_t, glm::mat4>> sets = {};
    };

    GltfMaterialWriter(GltfBuilder& builder, ExportLosses& losses) : m_builder(builder), m_losses(losses) {}

    Written write(const ResolvedAppearance& appearance, const Mesh& mesh, const std::string& name);

private:
    void addParameters(QJsonObject& material, const ResolvedAppearance& appearance);
    void addTextures(QJsonObject& material, const ResolvedAppearance& appearance, const Mesh& mesh, bool isLit,
                     Written& written);
    QJsonObject textureInfo(const TextureStage& stage, int texture, const Mesh& mesh, Written& written);
    /// `isReversed` asks for a map of anisotropy whose angles run the other way round.
    int textureIndexOf(const TextureStage& stage, bool isReversed);

    GltfBuilder& m_builder;
    ExportLosses& m_losses;
    /// Each image's index and format, by the image and whether its anisotropy is reversed.
    std::map<std::pair<ImagePtr, bool>, std::pair<int, QString>> m_images;
};

} // namespace patina
