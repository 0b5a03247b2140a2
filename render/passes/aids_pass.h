#pragma once

#include "passes/shape_painter.h"
#include "renderer.h"

namespace patina {

/// The editing aids, drawn over a finished picture.
class AidsPass {
public:
    AidsPass(Gl& gl, ShapePainter& painter);

    void draw(DrawList& list, const View& view, const Aids& aids, GLuint target, float detail);

private:
    void drawChequers(const View& view);
    void drawGrid(const View& view, const Aids& aids);
    void drawOutline(DrawList& list, const View& view, const Aids& aids, GLuint target, float detail);
    void coverScreen();

    Gl& m_gl;
    ShapePainter& m_painter;
    Program m_chequers;
    Program m_grid;
    Program m_outline;
    GlVertexArray m_noVertices;
    GlTexture m_mask;
    GlFramebuffer m_maskFramebuffer;
    glm::ivec2 m_maskSize{0};
};

} // namespace patina
