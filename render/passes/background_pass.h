#pragma once

#include "render/passes/shape_painter.h"

#include <array>

namespace patina {

/// Fills the picture with the bound background: sky, ground, then panorama.
class BackgroundPass {
public:
    BackgroundPass(Gl& gl, ShapePainter& painter);

    void draw(DrawList& list, const View& view, glm::vec3 emptyColor);

private:
    void drawSky(const Node& background, const View& view);

    Gl& m_gl;
    ShapePainter& m_painter;
    std::unique_ptr<Program> m_sky; ///< Made when a scene first has a gradient.
    GlVertexArray m_noVertices;
    GlTexture m_stops;
    MeshPtr m_side;
};

} // namespace patina
