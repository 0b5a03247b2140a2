#include "ui/viewport/viewport.h"

#include "core/evaluate/picture_settings.h"
#include "core/geometry/transforms.h"
#include "render/batching/draw_list.h"
#include "ui/viewport/axis_triad.h"
#include "ui/viewport/black_picture_notice.h"
#include "ui/viewport/lighting_badge.h"
#include "ui/viewport/live_ground_shadow.h"
#include "ui/viewport/live_tracer.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/trace_badge.h"
#include "ui/viewport/viewer_sensors.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/face_picking.h"

#include <QGuiApplication>
#include <QOpenGLContext>
#include <QScopedValueRollback>

namespace patina {

bool Viewport::isSupported()
{
    QOpenGLContext context;
    context.setFormat(Renderer::surfaceFormat());
    return context.create() && !context.isOpenGLES() && context.format().version() >= qMakePair(3, 3);
}

Viewport::Viewport(CurrentWorkspace& workspace)
    : m_workspace(workspace), m_navigation(new Navigation(workspace, *this)), m_drops(workspace, *m_navigation),
      m_triad(new AxisTriad(this)), m_badge(new LightingBadge(*this)),
      // A modal dialog may be exporting a picture, which should have the cores to itself.
      m_tracer(
          std::make_unique<LiveTracer>(workspace, [this] { return isMoving() || QGuiApplication::modalWindow(); })),
      m_groundShadow(std::make_unique<LiveGroundShadow>(workspace)), m_traceBadge(new TraceBadge(*this))
{
    m_tools = new ToolManager({workspace, *this, *m_navigation});
    setAcceptDrops(true);
    connectViewerSensors(workspace, *this);
    new BlackPictureNotice(workspace, *this);
    // The context shares its picture with the window's, which has the default format. Both must treat a reset alike.
    QSurfaceFormat surfaceFormat = Renderer::surfaceFormat();
    surfaceFormat.setOption(QSurfaceFormat::ResetNotification,
                            QSurfaceFormat::defaultFormat().testOption(QSurfaceFormat::ResetNotification));
    setFormat(surfaceFormat);
    // The last picture stays while the textures of the next are uploaded.
    setUpdateBehavior(PartialUpdate);
    setFocusPolicy(Qt::StrongFocus);
    // Qt would ask for a menu at the press that starts a pan.
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(200, 120);
    setAccessibleName(tr("Viewport"));
    m_refineDelay.setSingleShot(true);
    m_refineDelay.callOnTimeout(&m_refiner, &IdleStep::request);

    connect(m_badge, &LightingBadge::changed, this, qOverload<>(&QWidget::update));
    connect(m_tracer.get(), &LiveTracer::changed, this, qOverload<>(&QWidget::update));
    connect(m_groundShadow.get(), &LiveGroundShadow::changed, this, qOverload<>(&QWidget::update));
    const auto updateWithHandles = [this] {
        update();
        m_tools->updateOverlay();
    };
    connect(m_navigation, &Navigation::moved, this, updateWithHandles);
    workspace.connectTo(&EvaluatedScene::changed, this, updateWithHandles);
    workspace.connectTo(&Workspace::selectionChanged, this, updateWithHandles);
    workspace.connectTo(&FacePicking::changed, this, qOverload<>(&QWidget::update));
    connect(&workspace, &CurrentWorkspace::switched, this, &Viewport::onSceneSwitched);
}

bool Viewport::event(QEvent* event)
{
    if (m_tools && event->type() == QEvent::WindowBlocked)
        m_tracer->pause();
    if (m_tools && (m_tools->handle(*event) || m_drops.handle(*event)))
        return true;
    return QOpenGLWidget::event(event);
}

void Viewport::onSceneSwitched()
{
    m_contextLosses = 0;
    update();
    // Filling the panels and drawing the first frame of a large scene each get a turn of their own.
    constexpr std::size_t heavyIndexCount = 300'000;
    if (m_workspace->drawList().indexCount() < heavyIndexCount)
        return;
    setUpdatesEnabled(false);
    QTimer::singleShot(std::chrono::milliseconds(60), this, [this] { setUpdatesEnabled(true); });
}

Viewport::~Viewport()
{
    releaseRenderer();
}

void Viewport::initializeGL()
{
    // Qt comes here again with a new context after a reset of the driver, and when the widget moves to another window.
    m_needsNewContext = false;
    m_contextWatch = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] {
        releaseRenderer();
        requestNewContext();
    });
    try {
        m_picture = std::make_unique<LivePicture>();
    } catch (const RenderError& error) {
        m_workspace->notices().post({"rendering", asSentence(error.what())});
    }
}

void Viewport::releaseRenderer()
{
    disconnect(m_contextWatch);
    makeCurrent();
    m_picture.reset();
    doneCurrent();
}

/// Qt may replace the context by itself first, and then nothing is left to do.
void Viewport::requestNewContext()
{
    m_needsNewContext = true;
    QTimer::singleShot(0, this, [this] {
        if (!m_needsNewContext)
            return;
        // QOpenGLWidget has no function for this. Qt sends it the same two events when the window's context is lost.
        for (const QEvent::Type type : {QEvent::WindowAboutToChangeInternal, QEvent::WindowChangeInternal}) {
            QEvent change(type);
            QCoreApplication::sendEvent(this, &change);
        }
        update();
    });
}

void Viewport::resizeGL(int /*width*/, int /*height*/)
{
    m_triad->move(4, height() - m_triad->height() - 4);
}

void Viewport::paintGL()
{
    try {
        if (m_picture)
            drawFrame();
    } catch (const std::exception& error) {
        handleFailure(error);
    }
}

void Viewport::drawFrame()
{
    Frame shown = frame();
    m_workspace->setCamera(shown.camera);
    m_triad->setRotation(glm::transpose(rotationOf(shown.camera.toWorld)));
    Overlays overlays{.gridFocus = m_navigation->pivot(), .selectedItems = m_navigation->selectedItems()};
    overlays.pickedFaces = m_workspace->facePicking().highlight();
    shown.emptyColor = m_badge->viewer() ? glm::vec3(0) : backdropColor;
    addTracedParts(shown);
    if (m_showsGrid && !m_tracer->isEnabled()) {
        const std::optional<glm::vec4> parallel = shown.camera.parallel;
        const float seen = parallel ? parallel->w - parallel->y : m_navigation->distance();
        overlays.gridSpacing = std::pow(10.F, std::floor(std::log10(seen / 3)));
    }
    shown.overlays = m_hidesOverlays ? nullptr : &overlays;
    using enum LivePicture::Urgency;
    m_picture->setSamples(m_samples);
    m_picture->paint(m_workspace->drawList(), shown, m_hidesOverlays ? Exact : isMoving() ? Moving : Still);
    if (m_picture->isExact())
        m_contextLosses = 0;
    else
        m_refiner.request();
    m_workspace->problems().setShaderProblems(m_picture->problems());
}

QImage Viewport::plainPicture()
{
    const QScopedValueRollback hiding(m_hidesOverlays, true);
    QImage picture = grabFramebuffer();
    update();
    return picture;
}

void Viewport::addTracedParts(Frame& frame)
{
    const bool hasGround = !m_badge->viewer() && pictureSettingsOf(m_workspace->document().scene()).groundShadow;
    if (hasGround && !m_workspace->evaluated().flat().hasBakedGround())
        frame.groundShadow = m_groundShadow->shadowFor(frame);
    else
        m_groundShadow->forget();
    frame.traced = m_tracer->pictureFor(frame, hasGround);
    m_traceBadge->showState(*m_tracer, frame.wireframe);
}

bool Viewport::isMoving()
{
    return m_tools->isDraggingCamera() || m_navigation->hasJustMoved() || m_workspace->isInMotion();
}

void Viewport::refine()
{
    constexpr std::chrono::milliseconds pause(40);
    if (!m_picture || m_picture->isExact())
        return;
    if (isMoving()) {
        m_refineDelay.start(pause);
        return;
    }
    makeCurrent();
    try {
        if (m_picture->refine(m_workspace->drawList()))
            m_refiner.request();
        else
            update();
    } catch (const std::exception& error) {
        handleFailure(error);
    }
    doneCurrent();
}

/// An exception may not pass through Qt's painting, and the scene can still be saved.
void Viewport::handleFailure(const std::exception& error)
{
    // A scene may itself be what makes the driver reset, so the attempts are limited.
    constexpr int maxContextLosses = 3;
    if (dynamic_cast<const ContextLostError*>(&error) && m_contextLosses < maxContextLosses) {
        m_contextLosses += m_needsNewContext ? 0 : 1;
        requestNewContext();
        return;
    }
    QMetaObject::invokeMethod(
        this,
        [this, text = tr("The scene cannot be drawn: %1").arg(error.what())] {
            m_workspace->notices().post({"rendering", text});
        },
        Qt::QueuedConnection);
}

Frame Viewport::frame()
{
    const std::optional<Viewer> viewer = m_badge->viewer();
    return {.camera = m_navigation->currentCamera(),
            .size = size() * devicePixelRatioF(),
            .pixelScale = static_cast<float>(devicePixelRatioF()),
            .lighting = m_badge->lighting(),
            .wireframe = m_wireframe,
            .hidesFog = !m_showsFog || (viewer && !draws(*viewer, Feature::Fog)),
            .hidesBackground = viewer && !draws(*viewer, Feature::Backgrounds),
            .tone = viewer ? ToneMapping() : pictureSettingsOf(m_workspace->document().scene()).tone};
}

void Viewport::setWireframe(bool wireframe)
{
    m_wireframe = wireframe;
    update();
}

void Viewport::setFogVisible(bool visible)
{
    m_showsFog = visible;
    update();
}

void Viewport::setSamples(int samples)
{
    m_samples = samples;
    update();
}

void Viewport::setGridVisible(bool visible)
{
    m_showsGrid = visible;
    update();
}

} // namespace patina
