#pragma once

#include "core/evaluate/scene_override.h"

namespace patina {

class EvaluatedScene;

/// Shows some Shapes with an Appearance that they do not have, while the user hovers over a material or drags one.
class HoverPreview final : public SceneOverride {
public:
    explicit HoverPreview(EvaluatedScene& scene) : m_scene(scene) {}

    /// `light` is an EnvironmentLight that would come with the appearance. The meshes' own colours are left out, unless
    /// they are to be kept. A null appearance ends the preview.
    void show(const std::vector<Path>& shapes, NodePtr appearance, const NodePtr& light = nullptr,
              bool keepsMeshColors = false);
    void end() { show({}, nullptr); }
    const NodePtr& light() const { return m_light; }

    Node* extraNode() const override { return m_light.get(); }
    void changeNewItems(FlatScene& flat, SceneCache& cache, std::size_t first, std::size_t end) override;

private:
    EvaluatedScene& m_scene;
    std::unordered_set<NodePtr> m_shapes;
    /// For each of those Shapes whose mesh has colours, a copy of its geometry without them.
    std::unordered_map<NodePtr, NodePtr> m_colorless;
    Value::Nodes m_bakedCopies; ///< The Shapes that a bake shows in their place.
    NodePtr m_appearance;
    NodePtr m_light;
};

} // namespace patina
