#pragma once

#include "render/batching/render_queue.h"
#include "render/passes/backdrop.h"
#include "render/passes/background_pass.h"
#include "render/passes/frame.h"
#include "render/passes/ground_pass.h"
#include "render/passes/traced_pass.h"

namespace patina {

/// Draws the scene from one view into the bound framebuffer: the background, opaque shapes, and then glass and
/// transparent shapes from far to near. RenderQueue explains the three steps.
class ScenePass {
public:
    struct Settings {
        std::optional<glm::vec3> headlight; ///< The direction in the world, if the headlight is on.
        const ShadowLayout& shadows;
        Lighting lighting = Lighting::Scene;
        ImageLights imageLights = {};
        bool omitsMirrors = false; ///< Leaves out the shapes with a generated cube map, while one is being made.
        bool wireframe = false;
        bool hidesFog = false;
        bool hidesBackground = false;
        glm::vec3 emptyColor{0};
        std::shared_ptr<const TracedPicture> traced = {};
        std::shared_ptr<const GroundShadow> groundShadow = {};
        float detail = 1;
        Slice slice = {};
    };

    ScenePass(Gl& gl, ShapePainter& painter);

    /// Returns whether the slice was the last.
    bool draw(DrawList& list, const View& view, const Settings& settings);

private:
    class Executor;

    bool execute(DrawList& list, const RenderQueue& queue, const SortedCalls& calls, const View& view,
                 const Settings& settings);
    void drawBehindShapes(DrawList& list, const View& view, const Settings& settings);
    void drawTransparent(Executor& executor, std::span<const DrawCall> calls, const View& view,
                         const Settings& settings);
    void drawBoundingBoxes(DrawList& list, const View& view);

    Gl& m_gl;
    ShapePainter& m_painter;
    BackgroundPass m_background;
    MeshPtr m_boxEdges;
    std::optional<Backdrop> m_backdrop; ///< Made for the first glass.
    std::optional<TracedPass> m_traced; ///< Made on first use, as is the next.
    std::optional<GroundPass> m_ground;
};

/// The camera's view, with near and far planes that fit what there is to see.
View fittedView(DrawList& list, const Camera& camera, glm::ivec2 size);

/// The NavigationInfo in force, or null.
const Node* navigationOf(DrawList& list);

} // namespace patina
