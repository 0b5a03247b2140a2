#pragma once

#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/shared/imported_images.h"
#include "core/exchange/vrml1/inventor_state.h"

namespace patina {

/// One entry of a Material's lists.
struct InventorMaterial {
    glm::dvec3 ambient;
    glm::dvec3 diffuse;
    glm::dvec3 specular;
    glm::dvec3 emissive;
    double shininess;
    double transparency;
    bool isLit;

    /// How many the state has. An index past them starts again from the first.
    static std::size_t countIn(const InventorState& state);
    static InventorMaterial at(const InventorState& state, std::size_t index);

    /// All of its values, for telling equal ones.
    std::array<double, 15> key() const;
    /// Whether a Color node can make up all the difference between the two.
    bool differsOnlyInColor(const InventorMaterial& other) const;
};

/// Makes each Appearance and texture of a file once.
class InventorAppearances {
public:
    explicit InventorAppearances(ImportedModel& model) : m_images(model) {}

    /// For the material at an index. Lines and points take no light and no texture.
    NodePtr at(const InventorState& state, std::size_t index, bool isSurface);

private:
    NodePtr textureOf(const InventorNode& node);

    ImportedImages m_images;
    std::map<std::tuple<InventorState, std::size_t, bool>, NodePtr> m_appearances;
    std::map<const InventorNode*, NodePtr> m_textures;
};

} // namespace patina
