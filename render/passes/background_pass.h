#pragma once

#include "render/passes/shape_painter.h"

#include <array>

namespace patina {

/// Fills the picture with the bound background: sky, ground, then panorama.
class BackgroundPass {
public:
    BackgroundPass(Gl& gl, ShapePainter& painter);

    void draw(DrawList& list, const View& view, glm::vec3 emptyColor);
    /// Clears the depths too. The colour is premultiplied by its alpha.
    void clear(const View& view, glm::vec4 color);

private:
    void drawSky(const Node& background, const View& view);

    Gl& m_gl;
    ShapePainter& m_painter;
    /// Without tone mapping, and with it. Each is made when a gradient first needs it.
    std::array<std::unique_ptr<Program>, 2> m_skies;
    GlVertexArray m_noVertices;
    GlTexture m_stops;
    MeshPtr m_side;
};

} // namespace patina
