#include "render/renderer.h"

#include "render/gl/debug_output.h"
#include "render/passes/cube_map_pass.h"
#include "render/passes/environment_pass.h"
#include "render/passes/overlay_pass.h"
#include "render/passes/shadow_pass.h"

#include <QSurfaceFormat>

#include <algorithm>

namespace patina {

/// Owns all of the renderer's OpenGL objects. To add a pass, give it a member here and a step in `render`.
struct Renderer::Passes {
    Passes(Gl& functions, TextureDetail detail)
        : gl(functions), painter(gl), scene(gl, painter), shadows(gl, painter), cubeMaps(gl, painter, scene),
          environment(gl, scene)
    {
        constexpr int longestSideInPreview = 1024;
        if (detail == TextureDetail::Preview)
            painter.textures().setLongestSide(longestSideInPreview);
    }

    bool render(DrawList& list, const Frame& frame);

    Gl& gl;
    ShapePainter painter;
    ScenePass scene;
    ShadowPass shadows;
    CubeMapPass cubeMaps;
    EnvironmentPass environment;
    std::unique_ptr<OverlayPass> overlays; ///< Made on first use.
};

QSurfaceFormat Renderer::surfaceFormat()
{
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    format.setOption(QSurfaceFormat::ResetNotification);
    format.setOption(QSurfaceFormat::DebugContext, wantsGlDebugging());
    return format;
}

Renderer::Renderer(TextureDetail detail, const std::optional<DeviceProfile>& profile)
    : m_gl(std::make_unique<Gl>(profile)), m_textureDetail(detail)
{
    watchGlMessages();
}

Renderer::~Renderer() = default;

template <typename Work> auto Renderer::withPasses(const Work& work)
{
    if (!m_gl->isCurrent())
        throw ContextLostError();
    try {
        if (!m_passes)
            m_passes = std::make_unique<Passes>(*m_gl, m_textureDetail);
        auto result = work(*m_passes);
        m_gl->checkErrors();
        return result;
    } catch (...) {
        // The passes may have cached work that was never finished, and may have left these two settings changed.
        m_passes.reset();
        m_gl->glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
        m_gl->glDisable(GL_POLYGON_OFFSET_FILL);
        // In a lost context even a correct shader fails to compile, so the true cause is reported in its place.
        m_gl->checkErrors();
        throw;
    }
}

std::string Renderer::shaderLog(const std::string& code, bool isFragment)
{
    return withPasses([&](Passes& passes) { return passes.painter.customShaders().logOf(code, isFragment); });
}

bool Renderer::uploadAhead(DrawList& list, QDeadlineTimer deadline)
{
    return withPasses([&](Passes& passes) {
        const auto upload = [&](const CachedAppearance& appearance) {
            return passes.painter.uploadAhead(appearance->get(), deadline);
        };
        const auto uploadIfShown = [&](const Renderable& renderable) {
            return !renderable.isShown(list.flat()) || upload(renderable.item->appearance);
        };
        const Occurrence* background = list.bindings().bound("X3DBackgroundNode");
        return (!background || std::ranges::all_of(list.scene().panoramaOf(*background->node), upload)) &&
               std::ranges::all_of(list.renderables(), uploadIfShown);
    });
}

bool Renderer::uploadLargeMesh(DrawList& list)
{
    return withPasses([&](Passes& passes) {
        MeshBuffers& buffers = passes.painter.meshes();
        for (const Renderable& renderable : list.renderables()) {
            const DrawMesh mesh = renderable.drawnMesh();
            const bool isLarge = mesh->positions.size() > m_gl->profile().maxVerticesToUploadInFrame;
            if (isLarge && renderable.isShown(list.flat()) && !buffers.holds(*mesh)) {
                buffers.bind(mesh, !renderable.appearance().stages.empty());
                return true;
            }
        }
        return false;
    });
}

bool Renderer::render(DrawList& list, const Frame& frame)
{
    list.setLimits(m_gl->profile().batching);
    return withPasses([&](Passes& passes) {
        const bool isDone = passes.render(list, frame);
        m_problems = passes.painter.customShaders().takeProblems();
        return isDone;
    });
}

bool Renderer::Passes::render(DrawList& list, const Frame& frame)
{
    const auto target = static_cast<GLuint>(integerOf(gl, GL_DRAW_FRAMEBUFFER_BINDING));
    painter.textures().setOnPixelsFreed(frame.onImageFreed);
    list.scene().faceCamera(frame.camera);

    // These passes draw into textures of their own, which the scene pass reads.
    const Node* navigation = navigationOf(list);
    const bool hasHeadlight = !navigation || navigation->flag("headlight");
    ScenePass::Settings settings{hasHeadlight ? std::optional(frame.camera.forward()) : std::nullopt,
                                 shadows.update(list, frame), frame.lighting};
    settings.detail = frame.detail;
    settings.imageLights = environment.update(list, frame, settings);
    cubeMaps.update(list, settings);

    gl.glBindFramebuffer(GL_FRAMEBUFFER, target);
    View view = fittedView(list, frame.camera, {frame.size.width(), frame.size.height()});
    view.pixelScale = frame.pixelScale;
    view.tone = frame.tone;
    settings.hidesBackground = frame.hidesBackground;
    settings.wireframe = frame.wireframe;
    settings.hidesFog = frame.hidesFog;
    settings.emptyColor = frame.emptyColor;
    settings.traced = frame.traced;
    settings.groundShadow = frame.groundShadow;
    settings.slice = frame.slice;
    const bool isDone = scene.draw(list, view, settings);
    if (frame.overlays && isDone) {
        if (!overlays)
            overlays = std::make_unique<OverlayPass>(gl, painter);
        view.tone = {};
        overlays->draw(list, view, *frame.overlays, target, frame.detail);
    }

    painter.meshes().dropUnused();
    painter.textures().dropUnused();
    return isDone;
}

} // namespace patina
