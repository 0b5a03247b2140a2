#pragma once

#include "core/exchange/gltf/reader/gltf_file.h"
#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/shared/imported_images.h"

namespace patina {

struct GltfMaterial {
    ImportedAppearance appearance;
    glm::dvec4 color{1}; ///< The linear base colour. glTF's vertex colours multiply it, whereas X3D's replace it.
    bool isSolid = true;
    bool usesTangents = false;
};

/// Converts a glTF's materials to Appearances, using the material table. Each material is converted once.
class GltfMaterials {
public:
    enum class Use : std::uint8_t { Faces, LitLines, UnlitLines }; ///< Points are treated as lines.

    GltfMaterials(GltfFile& file, ImportedModel& model) : m_file(file), m_model(model), m_images(model) {}

    /// Returns a converted material. An index that names no material gives glTF's default material.
    const GltfMaterial& at(int index, Use use);

private:
    class Keys;

    GltfMaterial convert(Keys& keys, Use use);
    void addMaps(Keys& keys, const MaterialPart& part, Node& node, GltfMaterial& material);
    /// Returns null if the texture has no image that can be shown.
    NodePtr textureOf(int index, const TextureSlot& slot);
    std::string urlOf(int image);

    GltfFile& m_file;
    ImportedModel& m_model;
    ImportedImages m_images;
    ImportedTextures m_textures;
    /// The key is the texture's index, and whether its anisotropy is reversed.
    std::map<std::pair<int, bool>, NodePtr> m_texturesByIndex;
    std::map<std::pair<int, Use>, GltfMaterial> m_materials;
};

} // namespace patina
