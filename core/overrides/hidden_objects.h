#pragma once

#include "core/evaluate/scene_override.h"

namespace patina {

class EvaluatedScene;

/// The objects that the user has hidden from view. The file keeps them.
class HiddenObjects final : public SceneOverride {
public:
    struct Objects {
        std::vector<Path> hidden;
        std::vector<Path> isolated; ///< If there are any, all other objects are hidden.
    };

    explicit HiddenObjects(EvaluatedScene& scene) : m_scene(scene) {}

    void hide(const std::vector<Path>& objects);
    /// Hides all other objects.
    void isolate(const std::vector<Path>& objects);
    void showAll() { isolate({}); }
    /// The objects, at the places that they have now.
    Objects objects() const;

    bool changeAllItems(FlatScene& flat) override;

private:
    EvaluatedScene& m_scene;
    std::vector<Path> m_hidden;
    std::vector<Path> m_isolated;
    bool m_concealsItems = false; ///< Some items may still be marked from before.
};

} // namespace patina
