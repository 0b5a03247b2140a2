#pragma once

#include "render/batching/draw_list.h"
#include "render/gl/device_profile.h"
#include "render/gl/render_error.h"
#include "render/passes/frame.h"

#include <QDeadlineTimer>

class QSurfaceFormat;

namespace patina {

class Gl;

enum class TextureDetail : std::uint8_t {
    Full,
    Preview, ///< Leaves out the largest mipmap levels of large textures, which a small picture does not need.
};

/// The one renderer, behind the viewport and every picture. It belongs to the context that is current when it is made.
/// That context must be current whenever the renderer is used, and must outlive it.
///
/// The constructor and all functions that use OpenGL throw RenderError. The renderer then frees what it has uploaded,
/// and can be used again. After a ContextLostError it can only be destroyed.
class Renderer {
public:
    /// OpenGL 3.3 core, with a depth buffer, and with notice of a reset of the driver.
    static QSurfaceFormat surfaceFormat();

    /// Without a profile, the driver's name decides between the software and the hardware profile.
    explicit Renderer(TextureDetail detail = TextureDetail::Full, const std::optional<DeviceProfile>& profile = {});
    ~Renderer();

    Gl& gl() const { return *m_gl; }

    /// Draws into the bound framebuffer, with colours premultiplied by alpha. Returns whether the frame's slice was its
    /// last.
    bool render(DrawList& list, const Frame& frame);
    /// Uploads the list's large textures until the deadline, so that `render` need not. Returns whether all are done.
    bool uploadAhead(DrawList& list, QDeadlineTimer deadline);
    /// Uploads one of the list's large meshes, which drafts do not need. Returns false if none was left.
    bool uploadLargeMesh(DrawList& list);
    /// A problem for each of the scene's shaders that the last frame could not use.
    const Problems& problems() const { return m_problems; }

    /// The driver's errors for one part of a ComposedShader. They are empty if it compiles.
    std::string shaderLog(const std::string& code, bool isFragment);

private:
    struct Passes;

    template <typename Work> auto withPasses(const Work& work);

    std::unique_ptr<Gl> m_gl;
    TextureDetail m_textureDetail;
    std::unique_ptr<Passes> m_passes; ///< Made on first use, and again after an error.
    Problems m_problems;
};

} // namespace patina
