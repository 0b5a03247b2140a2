#pragma once

#include "passes/background_pass.h"
#include "renderer.h"

namespace patina {

/// Draws the scene from one view into the bound framebuffer: background, solid shapes, then clear ones from far to
/// near.
class ScenePass {
public:
    struct Setting {
        std::optional<glm::vec3> headlight; ///< Its direction in the world.
        const ShadowLayout& shadows;
        Lighting lighting = Lighting::Scene;
        bool omitsMirrors = false; ///< Leaves out the shapes with a generated cube map, while one is being made.
        bool wireframe = false;
        float detail = 1;
        Slice slice = {};
    };

    ScenePass(Gl& gl, ShapePainter& painter);

    /// Says whether the slice was the last.
    bool draw(DrawList& list, const View& view, const Setting& setting);

private:
    void drawBoundingBoxes(DrawList& list);

    Gl& m_gl;
    ShapePainter& m_painter;
    BackgroundPass m_background;
    MeshPtr m_boxEdges;
};

/// The camera's view, with near and far planes that fit what there is to see.
View fittedView(DrawList& list, const Camera& camera, glm::ivec2 size);

/// The NavigationInfo in force, or null.
const Node* navigationOf(DrawList& list);

} // namespace patina
