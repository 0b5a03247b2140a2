#include "viewport/viewport.h"

#include "common/widgets.h"
#include "geometry/transforms.h"
#include "play/scene_sensing.h"
#include "viewport/axis_triad.h"
#include "viewport/flight.h"
#include "viewport/handles/handle_layer.h"
#include "viewport/viewport_drops.h"

#include <QOpenGLContext>
#include <QPushButton>

#include <algorithm>
#include <utility>

namespace patina {

bool Viewport::isSupported()
{
    QOpenGLContext context;
    context.setFormat(Renderer::surfaceFormat());
    return context.create() && !context.isOpenGLES() && context.format().version() >= qMakePair(3, 3);
}

Viewport::Viewport(Workspace& workspace)
    : m_workspace(workspace), m_handles(new HandleLayer(workspace, *this)), m_flight(new Flight(*this)),
      m_triad(new AxisTriad(this)), m_badge(new QPushButton(this))
{
    new ViewportDrops(workspace, *this);
    new SceneSensing(workspace, *this);
    m_badge->setObjectName("lightingBadge");
    m_badge->setProperty("role", "badge");
    m_badge->setToolTip("This is only a way of looking, and is not saved. Click to go back to the scene's lights.");
    m_badge->move(10, 10);
    m_badge->hide();
    connect(m_badge, &QPushButton::clicked, this, [this] { setLighting(Lighting::Scene); });
    connect(&workspace, &Workspace::sampleRequested, this, &Viewport::beginSampling);
    connect(m_flight, &Flight::moved, this, &Viewport::fly);
    connect(m_flight, &Flight::toggled, this, [this](bool on) {
        setFocus();
        if (on)
            m_navigator.setParallel(false);
        update();
    });
    m_refiner.setSingleShot(true);
    m_refiner.callOnTimeout(this, &Viewport::refine);
    m_coasting.setSingleShot(true);
    m_coasting.setInterval(std::chrono::milliseconds(150));
    setFormat(Renderer::surfaceFormat());
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 120);
    setAccessibleName("Viewport");

    connect(&workspace.drawList(), &DrawList::changed, this, qOverload<>(&QWidget::update));
    connect(&workspace, &Workspace::selectionChanged, this, qOverload<>(&QWidget::update));
    // Filling the panels and drawing the first frame of a large scene each get a turn of their own.
    connect(&workspace, &Workspace::openedWith, this, [this] {
        constexpr std::size_t heavyWeight = 300'000;
        if (m_workspace.drawList().weight() < heavyWeight)
            return;
        setUpdatesEnabled(false);
        QTimer::singleShot(std::chrono::milliseconds(60), this, [this] { setUpdatesEnabled(true); });
    });
    connect(&workspace.document(), &Document::changed, this, &Viewport::explainDarkMetal);
    connect(&workspace.drawList(), &DrawList::viewpointBound, this, &Viewport::goToViewpoint);
    connect(&workspace.document(), &Document::wasReset, this, [this] {
        if (!std::exchange(m_keepsCamera, false))
            goToViewpoint();
    });
}

Viewport::~Viewport()
{
    releaseRenderer();
}

void Viewport::initializeGL()
{
    // Moving the widget to another window destroys its context, and comes here again with a new one.
    m_contextWatch = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseRenderer);
    try {
        m_picture = std::make_unique<LivePicture>();
    } catch (const RenderError& error) {
        emit m_workspace.noticePosted({"rendering", asSentence(error.what())});
    }
}

void Viewport::releaseRenderer()
{
    disconnect(m_contextWatch);
    makeCurrent();
    m_picture.reset();
    doneCurrent();
}

void Viewport::resizeGL(int /*width*/, int /*height*/)
{
    m_triad->move(4, height() - m_triad->height() - 4);
}

void Viewport::paintGL()
{
    if (!m_picture)
        return;
    Frame shown = frame();
    m_workspace.setCamera(shown.camera);
    Aids aids{.gridFocus = m_navigator.pivot(), .selectedItems = selectedItems()};
    if (m_showsGrid) {
        const std::optional<glm::vec4> parallel = camera().parallel;
        const float seen = parallel ? parallel->w - parallel->y : m_navigator.distance();
        aids.gridSpacing = std::pow(10.F, std::floor(std::log10(seen / 3)));
    }
    try {
        shown.aids = m_hidesAids ? nullptr : &aids;
        using enum LivePicture::Urgency;
        m_picture->paint(m_workspace.drawList(), shown, m_hidesAids ? Exact : isMoving() ? Moving : Still);
        if (!m_picture->isExact())
            m_refiner.start(0);
    } catch (const std::exception& error) {
        reportFailure(error);
    }
    m_triad->setTurn(glm::transpose(rotationOf(camera().toWorld)));
    if (!std::ranges::equal(m_shaderProblems, m_picture->problems(), {}, &Problem::text, &Problem::text)) {
        m_shaderProblems = m_picture->problems();
        emit shaderProblemsChanged();
    }
}

bool Viewport::isMoving()
{
    return m_orbits || m_coasting.isActive() || m_workspace.isInMotion();
}

void Viewport::refine()
{
    constexpr std::chrono::milliseconds pause(40);
    if (!m_picture || m_picture->isExact())
        return;
    if (isMoving()) {
        m_refiner.start(pause);
        return;
    }
    makeCurrent();
    try {
        if (m_picture->refine(m_workspace.drawList()))
            m_refiner.start(0);
        else
            update();
    } catch (const std::exception& error) {
        reportFailure(error);
    }
    doneCurrent();
}

/// An exception may not pass through Qt's painting, and the scene can still be saved.
void Viewport::reportFailure(const std::exception& error)
{
    QMetaObject::invokeMethod(
        this,
        [this, text = "The scene cannot be drawn: " + QString(error.what())] {
            emit m_workspace.noticePosted({"rendering", text});
        },
        Qt::QueuedConnection);
}

const Camera& Viewport::currentCamera()
{
    followViewpoint();
    return camera();
}

Frame Viewport::frame()
{
    return {.camera = currentCamera(),
            .size = size() * devicePixelRatioF(),
            .pixelScale = static_cast<float>(devicePixelRatioF()),
            .lighting = m_lighting,
            .wireframe = m_wireframe};
}

void Viewport::goToViewpoint()
{
    m_following = m_needsPivot = true;
    update();
}

void Viewport::followViewpoint()
{
    if (!m_following)
        return;
    DrawList& list = m_workspace.drawList();
    if (!list.bound("X3DViewpointNode")) {
        if (std::exchange(m_needsPivot, false)) {
            m_navigator = {};
            m_navigator.frame(list.bounds());
        }
        return;
    }
    const Camera camera = list.boundCamera();
    if (!std::exchange(m_needsPivot, false)) {
        m_navigator.start(camera, camera.position() + camera.forward() * m_navigator.distance());
        return;
    }
    const auto ahead = hitAt(QRectF(rect()).center(), camera);
    m_navigator.start(camera, ahead ? ahead->point : list.bounds().isEmpty() ? glm::vec3(0) : list.bounds().center());
}

void Viewport::cameraMoved()
{
    m_following = false;
    update();
}

void Viewport::frameSelection()
{
    followViewpoint();
    const Box box = m_workspace.drawList().boundsOf(selectedItems());
    m_navigator.frame(box.isEmpty() ? m_workspace.drawList().bounds() : box);
    cameraMoved();
}

void Viewport::frameAll()
{
    followViewpoint();
    m_navigator.frame(m_workspace.drawList().bounds());
    cameraMoved();
}

void Viewport::lookAlong(glm::vec3 direction, glm::vec3 up)
{
    followViewpoint();
    m_navigator.lookAlong(direction, up);
    m_navigator.setParallel(true);
    cameraMoved();
    frameSelection();
}

void Viewport::switchProjection()
{
    m_navigator.setParallel(!currentCamera().parallel);
    cameraMoved();
}

void Viewport::fly(glm::vec3 travel)
{
    // The scene is crossed in some eight seconds, but a vast one no faster than what is looked at is reached in two.
    const float radius = m_workspace.drawList().bounds().radius();
    m_coasting.start();
    followViewpoint();
    m_navigator.fly(travel * (radius > 0 ? glm::clamp(m_navigator.distance() / 2, radius / 100, radius / 4) : 1));
    cameraMoved();
}

void Viewport::setWireframe(bool wireframe)
{
    m_wireframe = wireframe;
    update();
}

void Viewport::setGridVisible(bool visible)
{
    m_showsGrid = visible;
    update();
}

void Viewport::explainDarkMetal(const Change& change)
{
    const Node* material = change.field && change.field->is("material") ? change.node->child("material") : nullptr;
    if (!material || material->real("metallic") < 0.9F || material->child("metallicRoughnessTexture") ||
        m_lighting != Lighting::Scene || std::exchange(m_hasExplainedMetal, true))
        return;
    emit m_workspace.noticePosted({"metal",
                                   "Under a scene's own few lights, a metal is dark but for its highlights.",
                                   {{"See it in the sky's light", [this] { setLighting(Lighting::Sky); }}}});
}

void Viewport::setLighting(Lighting lighting)
{
    m_lighting = lighting;
    m_badge->setText(QString("%1, not the scene's lights  ✕")
                         .arg(lighting == Lighting::Sky ? "Light from the sky" : "Studio light"));
    m_badge->adjustSize();
    m_badge->setVisible(lighting != Lighting::Scene);
    emit lightingChanged(lighting);
    update();
}

Path Viewport::pathAt(QPointF position)
{
    followViewpoint();
    const auto hit = hitAt(position, camera());
    return hit ? m_workspace.drawList().pathOf(*hit->item) : Path();
}

std::vector<std::uint32_t> Viewport::selectedItems()
{
    std::vector<std::uint32_t> items;
    for (const Path& path : m_workspace.selection())
        std::ranges::copy(m_workspace.drawList().itemsAt(path), std::back_inserter(items));
    return items;
}

/// Positions and sizes are both in Qt's logical pixels, so the screen's scaling drops out.
std::optional<Hit> Viewport::hitAt(QPointF position, const Camera& camera)
{
    return pick(m_workspace.drawList(), camera, {position.x(), position.y()}, extent());
}

} // namespace patina
