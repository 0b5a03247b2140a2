#pragma once

#include "render/batching/draw_list.h"
#include "render/passes/frame.h"

#include <QDeadlineTimer>

class QSurfaceFormat;

namespace patina {

/// There is no OpenGL that can do the work.
class RenderError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class TextureDetail : std::uint8_t {
    Full,
    Preview, ///< Without the largest levels of a large picture, which a small frame has no use for.
};

/// The one renderer, behind the viewport and every picture. It belongs to the context that is current
/// when it is made, which must be current whenever it is used or destroyed.
class Renderer {
public:
    /// OpenGL 3.3 core, with a depth buffer.
    static QSurfaceFormat surfaceFormat();

    /// Throws RenderError.
    explicit Renderer(TextureDetail detail = TextureDetail::Full);
    ~Renderer();

    /// Draws into the bound framebuffer, with colours premultiplied by alpha. Says whether the frame's slice was its
    /// last.
    bool render(DrawList& list, const Frame& frame);
    /// Uploads the list's large textures until the deadline, so that `render` need not. Says whether they are whole.
    bool uploadAhead(DrawList& list, QDeadlineTimer deadline);
    /// Uploads one of the list's large meshes, which a draft does without. False if none was left.
    bool uploadLargeMesh(DrawList& list);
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
