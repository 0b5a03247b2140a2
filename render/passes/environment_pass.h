#pragma once

#include "core/light/sky.h"
#include "render/passes/frame.h"
#include "render/passes/scene_pass.h"

namespace patina {

/// Gets the light from all around ready for a frame: the scene's EnvironmentLights, or the one of a way of viewing.
class EnvironmentPass {
public:
    EnvironmentPass(Gl& gl, ScenePass& scene) : m_gl(gl), m_scene(scene) {}

    /// `setting` is for drawing a generated cube, which binds another framebuffer.
    ImageLights update(DrawList& list, const Frame& frame, const ScenePass::Setting& setting);

private:
    /// Surroundings that follow a scene, and are filtered again only when they have changed.
    struct Followed {
        EvaluatedScene::Revision revision;
        std::optional<RadianceCube> cube;
        EnvironmentPtr filtered;

        const EnvironmentPtr& get(EvaluatedScene& scene, const std::function<RadianceCube()>& make);
    };

    ImageLight viewLight(DrawList& list, const Frame& frame);
    RadianceCube generatedCube(DrawList& list, const Occurrence& light, const Node& texture,
                               const ScenePass::Setting& setting);
    /// Uploads it at its first use.
    ImageLight lightOf(const EnvironmentPtr& environment);

    Gl& m_gl;
    ScenePass& m_scene;
    SkyBaker m_baker;
    Followed m_sky;
    std::map<std::uint32_t, Followed> m_generated; ///< By the light's occurrence.
    std::map<std::weak_ptr<const FilteredEnvironment>, GlTexture, std::owner_less<>> m_uploaded;
};

} // namespace patina
