#pragma once

#include "render/batching/view.h"
#include "render/gl/program.h"

#include <memory>

namespace patina {

struct TracedPicture;

/// Fills the bound framebuffer with a traced picture and its depths. The picture may be smaller than the view.
class TracedPass {
public:
    explicit TracedPass(Gl& gl);

    void draw(const std::shared_ptr<const TracedPicture>& picture, const View& view);

private:
    Gl& m_gl;
    Program m_program;
    GlVertexArray m_noVertices;
    GlTexture m_colors;
    GlTexture m_depths;
    std::weak_ptr<const TracedPicture> m_uploaded;
};

} // namespace patina
