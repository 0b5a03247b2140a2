#include "renderer.h"

#include "passes/aids_pass.h"
#include "passes/cube_map_pass.h"
#include "passes/environment_pass.h"
#include "passes/shadow_pass.h"

#include <QOpenGLContext>
#include <QOpenGLVersionFunctionsFactory>

namespace patina {

struct Renderer::Passes {
    explicit Passes(Gl& functions)
        : gl(functions), painter(gl), scene(gl, painter), shadows(gl, painter), cubeMaps(gl, painter, scene)
    {
    }

    Gl& gl;
    ShapePainter painter;
    ScenePass scene;
    ShadowPass shadows;
    CubeMapPass cubeMaps;
    // These two are made on first use.
    std::unique_ptr<EnvironmentPass> environment;
    std::unique_ptr<AidsPass> aids;
};

QSurfaceFormat Renderer::surfaceFormat()
{
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    return format;
}

Renderer::Renderer()
{
    QOpenGLContext* context = QOpenGLContext::currentContext();
    const bool isRecent = context && !context->isOpenGLES() && context->format().version() >= qMakePair(3, 3);
    Gl* gl = isRecent ? QOpenGLVersionFunctionsFactory::get<Gl>(context) : nullptr;
    if (!gl || !gl->initializeOpenGLFunctions())
        throw RenderError("drawing needs OpenGL 3.3, which this computer's graphics driver does not offer");
    m_passes = std::make_unique<Passes>(*gl);
}

Renderer::~Renderer() = default;

std::string Renderer::shaderLog(const std::string& code, bool isFragment)
{
    return m_passes->painter.customShaders().logOf(code, isFragment);
}

bool Renderer::render(DrawList& list, const Frame& frame)
{
    auto& [gl, painter, scene, shadows, cubeMaps, environment, aids] = *m_passes;
    const auto target = static_cast<GLuint>(integerOf(gl, GL_DRAW_FRAMEBUFFER_BINDING));
    list.faceCamera(frame.camera);

    DrawList& sky = frame.sky ? *frame.sky : list;
    const Lighting lighting =
        frame.lighting == Lighting::Sky && !sky.bound("X3DBackgroundNode") ? Lighting::Studio : frame.lighting;
    if (lighting != Lighting::Scene) {
        if (!environment)
            environment = std::make_unique<EnvironmentPass>(gl, painter);
        environment->update(lighting == Lighting::Sky ? &sky : nullptr);
    }

    const Node* navigation = navigationOf(list);
    const bool hasHeadlight = !navigation || navigation->flag("headlight");
    ScenePass::Setting setting{hasHeadlight ? std::optional(frame.camera.forward()) : std::nullopt,
                               shadows.update(list, frame), lighting};
    setting.detail = frame.detail;
    cubeMaps.update(list, setting);

    gl.glBindFramebuffer(GL_FRAMEBUFFER, target);
    View view = fittedView(list, frame.camera, {frame.size.width(), frame.size.height()});
    view.pixelScale = frame.pixelScale;
    setting.wireframe = frame.wireframe;
    setting.slice = frame.slice;
    const bool isDone = scene.draw(list, view, setting);
    if (frame.aids && isDone) {
        if (!aids)
            aids = std::make_unique<AidsPass>(gl, painter);
        aids->draw(list, view, *frame.aids, target, frame.detail);
    }

    m_problems = painter.customShaders().takeProblems();
    painter.meshes().dropUnused();
    painter.textures().dropUnused();
    return isDone;
}

} // namespace patina
