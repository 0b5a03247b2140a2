#include "render/renderer.h"

#include "render/gl/debug_output.h"
#include "render/passes/cube_map_pass.h"
#include "render/passes/environment_pass.h"
#include "render/passes/overlay_pass.h"
#include "render/passes/shadow_pass.h"

#include <QOpenGLContext>
#include <QOpenGLVersionFunctionsFactory>

namespace patina {

struct Renderer::Passes {
    explicit Passes(Gl& functions)
        : gl(functions), painter(gl), scene(gl, painter), shadows(gl, painter), cubeMaps(gl, painter, scene),
          environment(gl, scene)
    {
    }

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
    format.setOption(QSurfaceFormat::DebugContext, wantsGlDebugging());
    return format;
}

Renderer::Renderer(TextureDetail detail)
{
    QOpenGLContext* context = QOpenGLContext::currentContext();
    const bool isRecent = context && !context->isOpenGLES() && context->format().version() >= qMakePair(3, 3);
    Gl* gl = isRecent ? QOpenGLVersionFunctionsFactory::get<Gl>(context) : nullptr;
    if (!gl || !gl->initializeOpenGLFunctions())
        throw RenderError("drawing needs OpenGL 3.3, which this computer's graphics driver does not offer");
    watchGlMessages();
    m_passes = std::make_unique<Passes>(*gl);
    constexpr int longestSideInPreview = 1024;
    if (detail == TextureDetail::Preview)
        m_passes->painter.textures().setLongestSide(longestSideInPreview);
}

Renderer::~Renderer() = default;

std::string Renderer::shaderLog(const std::string& code, bool isFragment)
{
    return m_passes->painter.customShaders().logOf(code, isFragment);
}

bool Renderer::uploadAhead(DrawList& list, QDeadlineTimer deadline)
{
    const auto upload = [&](const CachedAppearance& appearance) {
        return m_passes->painter.uploadAhead(appearance->get(), deadline);
    };
    const Occurrence* background = list.bindings().bound("X3DBackgroundNode");
    const auto uploadIfShown = [&](const Renderable& renderable) {
        return !renderable.isShown(list.flat()) || upload(renderable.item->appearance);
    };
    return (!background || std::ranges::all_of(list.scene().panoramaOf(*background->node), upload)) &&
           std::ranges::all_of(list.renderables(), uploadIfShown);
}

bool Renderer::uploadLargeMesh(DrawList& list)
{
    constexpr std::size_t manyVertices = 250'000;
    MeshBuffers& buffers = m_passes->painter.meshes();
    for (const Renderable& renderable : list.renderables()) {
        const DrawMesh mesh = renderable.drawnMesh();
        if (mesh->positions.size() > manyVertices && renderable.isShown(list.flat()) && !buffers.holds(*mesh)) {
            buffers.bind(mesh, !renderable.appearance().stages.empty());
            return true;
        }
    }
    return false;
}

bool Renderer::render(DrawList& list, const Frame& frame)
{
    auto& [gl, painter, scene, shadows, cubeMaps, environment, overlays] = *m_passes;
    const auto target = static_cast<GLuint>(integerOf(gl, GL_DRAW_FRAMEBUFFER_BINDING));
    painter.textures().setOnPixelsFreed(frame.onImageFreed);
    list.scene().faceCamera(frame.camera);

    const Node* navigation = navigationOf(list);
    const bool hasHeadlight = !navigation || navigation->flag("headlight");
    ScenePass::Setting setting{hasHeadlight ? std::optional(frame.camera.forward()) : std::nullopt,
                               shadows.update(list, frame), frame.lighting};
    setting.detail = frame.detail;
    setting.imageLights = environment.update(list, frame, setting);
    cubeMaps.update(list, setting);

    gl.glBindFramebuffer(GL_FRAMEBUFFER, target);
    View view = fittedView(list, frame.camera, {frame.size.width(), frame.size.height()});
    view.pixelScale = frame.pixelScale;
    setting.wireframe = frame.wireframe;
    setting.hidesFog = frame.hidesFog;
    setting.emptyColor = frame.emptyColor;
    setting.slice = frame.slice;
    const bool isDone = scene.draw(list, view, setting);
    if (frame.overlays && isDone) {
        if (!overlays)
            overlays = std::make_unique<OverlayPass>(gl, painter);
        overlays->draw(list, view, *frame.overlays, target, frame.detail);
    }

    m_problems = painter.customShaders().takeProblems();
    painter.meshes().dropUnused();
    painter.textures().dropUnused();
    return isDone;
}

} // namespace patina
