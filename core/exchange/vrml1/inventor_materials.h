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

    /// Returns how many materials the state has. An index past the last one wraps around to the first.
    static std::size_t countIn(const InventorState& state);
    static InventorMaterial at(const InventorState& state, std::size_t index);

    /// Returns all the material's values, for finding equal materials.
    std::array<double, 15> key() const;
    /// Whether a Color node can express the whole difference between the two materials.
    bool differsOnlyInColor(const InventorMaterial& other) const;
};

/// Makes each Appearance and texture of a file once.
class InventorAppearances {
public:
    explicit InventorAppearances(ImportedModel& model) : m_images(model) {}

    /// Returns the Appearance for the material at an index. Lines and points are unlit and have no texture.
    NodePtr at(const InventorState& state, std::size_t index, bool isSurface);

private:
    NodePtr textureOf(const InventorNode& node);

    ImportedImages m_images;
    std::map<std::tuple<InventorState, std::size_t, bool>, NodePtr> m_appearances;
    std::map<const InventorNode*, NodePtr> m_textures;
};

} // namespace patina
