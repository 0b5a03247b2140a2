#pragma once

#include "render/batching/draw_list.h"
#include "render/passes/frame.h"

class QSurfaceFormat;

namespace patina {

/// There is no OpenGL that can do the work.
class RenderError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The one renderer, behind the viewport and every picture. It belongs to the context that is current
/// when it is made, which must be current whenever it is used or destroyed.
class Renderer {
public:
    /// OpenGL 3.3 core, with a depth buffer.
    static QSurfaceFormat surfaceFormat();

    /// Throws RenderError.
    Renderer();
    ~Renderer();

    /// Draws into the bound framebuffer, with colours premultiplied by alpha. Says whether the frame's slice was its
    /// last.
    bool render(DrawList& list, const Frame& frame);
    /// The scene's shaders that the last frame could not use.
    const Problems& problems() const { return m_problems; }

    /// What the driver says against one part of a ComposedShader; empty if it compiles.
    std::string shaderLog(const std::string& code, bool isFragment);

private:
    struct Passes;

    std::unique_ptr<Passes> m_passes;
    Problems m_problems;
};

} // namespace patina
