#pragma once

#include "list/draw_list.h"
#include "passes/view.h"

#include <QSize>

class QSurfaceFormat;

namespace patina {

/// What the editor shows on top of the scene. It never reaches a saved picture.
struct Aids {
    float gridSpacing = 0; ///< 0 for no grid.
    glm::vec3 gridFocus{0};
    std::vector<std::uint32_t> selectedItems;
    glm::vec3 selectionColor{1, 0.62F, 0.15F};

    bool operator==(const Aids&) const = default;
};

/// Studio and Sky replace the scene's lights with light from all around.
enum class Lighting : std::uint8_t { Scene, Studio, Sky };

struct Frame {
    Camera camera;
    QSize size; ///< In device pixels.
    float pixelScale = 1;
    const Aids* aids = nullptr;
    Lighting lighting = Lighting::Scene;
    DrawList* sky = nullptr; ///< Whose background gives Lighting::Sky, if not the drawn list's. With no background it
                             ///< is the studio.
    bool wireframe = false;
    bool isDraft = false; ///< Shadows may be coarse.
    float detail = 1; ///< The share of each mesh's triangles that is drawn.
    Slice slice = {};
};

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
