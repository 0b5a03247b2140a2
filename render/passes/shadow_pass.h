#pragma once

#include "render/batching/draw_list.h"
#include "render/passes/frame.h"
#include "render/passes/shape_painter.h"

namespace patina {

/// Renders depth maps for the lights that ask for shadows, and keeps them until the scene changes.
class ShadowPass {
public:
    /// A directional light or a narrow spot takes one map, and any other light six. lights.glsl has the same number.
    static constexpr std::size_t maxMaps = 24;

    ShadowPass(Gl& gl, ShapePainter& painter) : m_gl(gl), m_painter(painter), m_maps(gl), m_framebuffer(gl) {}

    /// Leaves the maps bound for the painter. This may bind another framebuffer.
    const ShadowLayout& update(DrawList& list, const Frame& frame);

private:
    void addLight(std::uint32_t index, const Occurrence& light, const Box& bounds);
    void render(DrawList& list, float detail);
    void drawCasters(DrawList& list, const View& view, float detail);

    Gl& m_gl;
    ShapePainter& m_painter;
    GlTexture m_maps;
    GlFramebuffer m_framebuffer;
    std::vector<View> m_views;
    ShadowLayout m_layout;
    EvaluatedScene::Revision m_revision;
    int m_mapSide = 0;
};

} // namespace patina
