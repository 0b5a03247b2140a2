#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/shared/imported_images.h"

namespace patina {

struct GltfMaterial {
    ImportedAppearance appearance;
    glm::dvec4 color{1}; ///< Linear. glTF's vertex colours multiply it, where X3D's replace it.
    bool isSolid = true;
    bool usesTangents = false;
};

/// Turns a glTF's materials into Appearances by the material table, each once.
class GltfMaterials {
public:
    enum class Use : std::uint8_t { Faces, LitLines, UnlitLines }; ///< Points go as lines.

    GltfMaterials(GltfFile& file, ImportedModel& model) : m_file(file), m_model(model), m_images(model) {}

    /// An index that names no material gives glTF's default one.
    const GltfMaterial& at(int index, Use use);

private:
    class Keys;

    GltfMaterial convert(Keys& keys, Use use);
    void addMaps(Keys& keys, const MaterialPart& part, Node& node, GltfMaterial& material);
    /// Null if it has no image that can be shown.
    NodePtr textureOf(int index, const TextureSlot& slot);
    std::string urlOf(int image);

    GltfFile& m_file;
    ImportedModel& m_model;
    ImportedImages m_images;
    ImportedTextures m_textures;
    std::map<std::pair<int, bool>, NodePtr> m_texturesByIndex; ///< With whether its anisotropy is reversed.
    std::map<std::pair<int, Use>, GltfMaterial> m_materials;
};

} // namespace patina
