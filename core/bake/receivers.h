#pragma once

#include "core/bake/bake.h"
#include "core/evaluate/flat_scene.h"

namespace patina {

class EvaluatedScene;

Address addressOf(const FlatScene& flat, std::uint32_t occurrence);

/// Decides what part each shape of a scene takes in a bake.
class Receivers {
public:
    /// The scene must have no bake, and must not be playing.
    Receivers(EvaluatedScene& scene, const BakeSettings& settings);

    /// Whether the item stays where it is, and so may cast baked shadows.
    bool isStill(const DrawItem& item) const;
    /// How the shape at an occurrence shows the bake. Nothing if it is left out.
    std::optional<Construction> constructionAt(std::uint32_t occurrence) const;
    const std::vector<LeftOut>& leftOut() const { return m_leftOut; }

private:
    /// What a node passes down to all that it shows.
    struct State {
        std::optional<LeftOut::Reason> reason = {};
        std::uint32_t culprit = nowhere; ///< The Inline or the prototype instance.
        bool isStill = true;
        bool isShared = false;
    };

    State stateAt(std::uint32_t index) const;
    bool isAnimatedInside(const Node& node) const;
    std::variant<Construction, LeftOut::Reason> classify(const DrawItem& item) const;
    bool takesOcclusionMap(const Node& shape, const ResolvedAppearance& appearance) const;
    void leaveOut(const DrawItem& item, LeftOut::Reason reason);

    EvaluatedScene& m_scene;
    const FlatScene& m_flat;
    const BakeSettings& m_settings;
    NodeSet m_animated;
    std::vector<State> m_states; ///< One for each occurrence.
    std::unordered_map<std::uint32_t, Construction> m_constructions;
    std::vector<LeftOut> m_leftOut;
};

} // namespace patina
