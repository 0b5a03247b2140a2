#pragma once

#include "render/batching/draw_list.h"
#include "render/passes/frame.h"
#include "render/passes/shape_painter.h"

namespace patina {

/// The editing overlays, drawn over a finished picture.
class OverlayPass {
public:
    OverlayPass(Gl& gl, ShapePainter& painter);

    void draw(DrawList& list, const View& view, const Overlays& overlays, GLuint target, float detail);

private:
    void drawChequers(const View& view);
    void drawGrid(const View& view, const Overlays& overlays);
    void drawPickedFaces(const View& view, const Overlays& overlays);
    void drawOutline(DrawList& list, const View& view, const Overlays& overlays, GLuint target, float detail);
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
