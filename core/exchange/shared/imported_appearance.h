#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/material/material_table.h"

#include <glm/mat3x3.hpp>

#include <map>

namespace patina {

/// In the words of TextureProperties.
struct ImportedSampler {
    std::string_view boundaryS = "REPEAT";
    std::string_view boundaryT = "REPEAT";
    std::string_view enlarging = "DEFAULT";
    std::string_view reducing = "DEFAULT";

    auto operator<=>(const ImportedSampler&) const = default;
};

/// A new TextureTransform that does this to (s, t, 1), or a TextureTransformMatrix3D if it shears.
NodePtr textureTransformOf(const glm::dmat3& matrix);

/// Makes each ImageTexture of a model once.
class ImportedTextures {
public:
    NodePtr at(const std::string& url, const ImportedSampler& sampler);

private:
    std::map<std::string, std::map<ImportedSampler, NodePtr>> m_textures;
};

/// An Appearance that is being made, and the texture coordinates that it wants of a mesh.
struct ImportedAppearance {
    /// Which of a mesh's sets of texture coordinates a map uses, and how it transforms them.
    struct Mapping {
        std::size_t set = 0;
        glm::dmat3 transform{1};

        bool operator==(const Mapping&) const = default;
    };

    explicit ImportedAppearance(const NodePtr& material);

    Node& material() const { return *node->child("material"); }
    /// `owner` is the material or one of its layers. The colour map must come first.
    void addMap(Node& owner, const TextureSlot& slot, const NodePtr& texture, const Mapping& mapping);
    /// After the last map: gives the Appearance its texture transforms, and the maps their mappings' names.
    void finishMaps();
    static std::string mappingName(std::size_t index) { return "map" + std::to_string(index); }

    NodePtr node;
    std::vector<Mapping> mappings; ///< With more than one, each goes by mappingName.

private:
    struct Use {
        Node* owner;
        Id field;
        std::size_t mapping;
    };
    std::vector<Use> m_uses;
};

} // namespace patina
