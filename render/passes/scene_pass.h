#pragma once

#include "render/batching/draw_list.h"
#include "render/passes/backdrop.h"
#include "render/passes/background_pass.h"
#include "render/passes/frame.h"

namespace patina {

/// Draws the scene from one view into the bound framebuffer: background, solid shapes, then glass and transparent ones
/// from far to near.
class ScenePass {
public:
    struct Setting {
        std::optional<glm::vec3> headlight; ///< Its direction in the world.
        const ShadowLayout& shadows;
        Lighting lighting = Lighting::Scene;
        ImageLights imageLights = {};
        bool omitsMirrors = false; ///< Leaves out the shapes with a generated cube map, while one is being made.
        bool wireframe = false;
        bool hidesFog = false;
        glm::vec3 emptyColor{0};
        float detail = 1;
        Slice slice = {};
    };

    ScenePass(Gl& gl, ShapePainter& painter);

    /// Says whether the slice was the last.
    bool draw(DrawList& list, const View& view, const Setting& setting);

private:
    /// Calls `before` and draws the run, if that has a part in the slice.
    using Draw = std::function<void(const Run&, const std::function<void()>& before)>;

    void drawSeeThrough(const std::vector<Run>& runs, const View& view, const Setting& setting, const Draw& draw);
    void drawBoundingBoxes(DrawList& list, const View& view);

    Gl& m_gl;
    ShapePainter& m_painter;
    BackgroundPass m_background;
    MeshPtr m_boxEdges;
    std::optional<Backdrop> m_backdrop; ///< Made for the first glass.
};

/// The camera's view, with near and far planes that fit what there is to see.
View fittedView(DrawList& list, const Camera& camera, glm::ivec2 size);

/// The NavigationInfo in force, or null.
const Node* navigationOf(DrawList& list);

} // namespace patina
