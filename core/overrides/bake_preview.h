#pragma once

#include "core/evaluate/scene_override.h"

namespace patina {

class EvaluatedScene;

/// Shows the rough result of a bake that is still running, in the place of any bake that the scene has.
class BakePreview final : public SceneOverride {
public:
    struct Shape {
        Path path; ///< The user's Shape.
        NodePtr copy; ///< Its baked copy, as bake_switch.h describes it.
    };

    explicit BakePreview(EvaluatedScene& scene) : m_scene(scene) {}

    /// `ground` may be null. The preview is right only until the document is edited.
    void show(const std::vector<Shape>& shapes, const NodePtr& ground);
    void end();

    Node* extraNode() const override { return m_shadows.get(); }
    void changeNewItems(FlatScene& flat, SceneCache& cache, std::size_t first, std::size_t end) override;

private:
    struct Replacement {
        NodePtr listed; ///< The node of the occurrence, in case playing has changed the list.
        NodePtr surface;
    };

    EvaluatedScene& m_scene;
    std::unordered_map<std::uint32_t, Replacement> m_replacements; ///< By occurrence.
    NodePtr m_shadows; ///< A Group of the overlays and the ground shadow. It is null while there is no preview.
    NodeMap<BakedPart> m_shadowParts;
};

} // namespace patina
