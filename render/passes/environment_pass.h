#pragma once

#include "core/light/sky.h"
#include "render/passes/frame.h"
#include "render/passes/scene_pass.h"

namespace patina {

/// Prepares a frame's environment lighting: the scene's EnvironmentLights, or the light of Lighting::Studio or Sky.
class EnvironmentPass {
public:
    EnvironmentPass(Gl& gl, ScenePass& scene) : m_gl(gl), m_scene(scene) {}

    /// `settings` is for drawing a generated cube, which binds another framebuffer.
    ImageLights update(DrawList& list, const Frame& frame, const ScenePass::Settings& settings);

private:
    /// An environment that is made from a scene. It is filtered again only when it has changed.
    struct SceneEnvironment {
        EvaluatedScene::Revision revision;
        std::optional<RadianceCube> cube;
        EnvironmentPtr filtered;

        const EnvironmentPtr& get(EvaluatedScene& scene, const std::function<RadianceCube()>& make);
    };

    ImageLight viewLight(DrawList& list, const Frame& frame);
    RadianceCube generatedCube(DrawList& list, const Occurrence& light, const Node& texture,
                               const ScenePass::Settings& settings);
    /// Uploads the environment on first use.
    ImageLight lightOf(const EnvironmentPtr& environment);

    Gl& m_gl;
    ScenePass& m_scene;
    SkyBaker m_baker;
    SceneEnvironment m_sky;
    std::map<std::uint32_t, SceneEnvironment> m_generated; ///< By the light's occurrence.
    std::map<std::weak_ptr<const FilteredEnvironment>, GlTexture, std::owner_less<>> m_uploaded;
};

} // namespace patina
