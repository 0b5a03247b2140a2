#pragma once

#include "core/exchange/shared/imported_values.h"
#include "core/material/material_table.h"

#include <glm/mat3x3.hpp>

#include <map>

namespace patina {

/// A texture's wrapping and filtering, as values of TextureProperties' fields.
struct ImportedSampler {
    std::string_view boundaryS = "REPEAT";
    std::string_view boundaryT = "REPEAT";
    std::string_view enlarging = "DEFAULT";
    std::string_view reducing = "DEFAULT";

    auto operator<=>(const ImportedSampler&) const = default;
};

/// Makes a TextureTransform that applies this matrix to (s, t, 1), or a TextureTransformMatrix3D if the matrix shears.
NodePtr textureTransformOf(const glm::dmat3& matrix);

/// Makes each ImageTexture of a model once.
class ImportedTextures {
public:
    NodePtr at(const std::string& url, const ImportedSampler& sampler);

private:
    std::map<std::string, std::map<ImportedSampler, NodePtr>> m_textures;
};

/// An Appearance that is being built, and the texture coordinates that it needs from a mesh.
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
    /// Gives the Appearance its texture transforms, and the maps their mapping names. Call it after the last addMap.
    void finishMaps();
    static std::string mappingName(std::size_t index) { return "map" + std::to_string(index); }

    NodePtr node;
    std::vector<Mapping> mappings; ///< If there is more than one mapping, each is named by mappingName.

private:
    struct Use {
        Node* owner;
        Id field;
        std::size_t mapping;
    };
    std::vector<Use> m_uses;
};

} // namespace patina
