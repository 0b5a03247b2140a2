#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

/// Refers to an appearance, and compares all of it except the values that a PartTable gives to each part.
class SharedAppearance {
public:
    /// With `hasPartTable`, the colours and numbers of the standard's front material may differ among the parts.
    SharedAppearance(const ResolvedAppearance& appearance, bool hasPartTable)
        : m_appearance(&appearance), m_hasPartTable(hasPartTable)
    {
    }

    bool operator==(const SharedAppearance& other) const;
    std::size_t hash(std::size_t seed) const;

private:
    const ResolvedAppearance* m_appearance;
    bool m_hasPartTable;
};

/// Everything that stays fixed during one draw call: what selects the shader, its uniforms and textures, blending and
/// culling. Shapes can share a call only if their states are equal. It is valid until the scene next changes.
struct PipelineState {
    explicit PipelineState(const DrawItem& item);

    std::uint32_t scope; ///< It decides the lights, the fog and the clip planes.
    Mesh::Primitive primitive;
    bool solid;
    bool hasColors;
    bool colorsHaveAlpha;
    bool isBlended;
    SharedAppearance appearance;

    bool operator==(const PipelineState&) const = default;
};

/// Shapes with equal keys go into one batch or draw call. Besides the state, the key holds reasons to keep shapes
/// apart.
struct BatchKey {
    PipelineState state;
    glm::vec3 lightCell{0}; ///< See BatchClassifier::keyOf.
    std::size_t origin = 0; ///< Which of a section's origins the shapes are near.
    const Mesh* instancedMesh = nullptr;
    bool isMirrored = false; ///< Set only for instances, which must share a winding order.

    bool operator==(const BatchKey&) const = default;
    struct Hash {
        std::size_t operator()(const BatchKey& key) const;
    };
};

} // namespace patina
