#include "ui/viewport/camera/navigation.h"

#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "render/batching/draw_list.h"

#include <algorithm>
#include <utility>

namespace patina {

namespace {

constexpr float radiansPerPixel = 0.007F;

glm::vec2 vectorOf(QPointF point)
{
    return {point.x(), point.y()};
}

} // namespace

Navigation::Navigation(CurrentWorkspace& workspace, QWidget& view)
    : QObject(&view), m_workspace(workspace), m_view(view)
{
    m_justMoved.setSingleShot(true);
    m_justMoved.setInterval(std::chrono::milliseconds(150));
    workspace.connectTo(&Bindings::viewpointBound, this, &Navigation::goToViewpoint);
    connect(&workspace, &CurrentWorkspace::aboutToSwitch, this,
            [this] { m_states[&*m_workspace] = {m_orbit, m_following, m_needsPivot}; });
    workspace.connectTo(&Workspace::closed, this, [this] { m_states.erase(&*m_workspace); });
    connect(&workspace, &CurrentWorkspace::switched, this, &Navigation::restoreState);
}

void Navigation::restoreState()
{
    const bool keepsCamera = std::exchange(m_keepsCamera, false);
    if (const auto left = m_states.extract(&*m_workspace)) {
        m_orbit = left.mapped().orbit;
        m_following = left.mapped().isFollowing;
        m_needsPivot = left.mapped().needsPivot;
    } else if (!keepsCamera) {
        goToViewpoint();
    }
}

void Navigation::orbit(QPointF moved)
{
    followViewpoint();
    m_orbit.orbit(-vectorOf(moved) * radiansPerPixel, m_orbitsFreely);
    cameraMoved();
}

void Navigation::lookAround(QPointF moved)
{
    followViewpoint();
    m_orbit.look(-vectorOf(moved) * radiansPerPixel / 2.F);
    cameraMoved();
}

void Navigation::pan(QPointF moved)
{
    followViewpoint();
    m_orbit.pan(vectorOf(moved) / extent() * glm::vec2(2, -2), aspect());
    cameraMoved();
}

void Navigation::zoom(float factor, QPointF position)
{
    m_justMoved.start();
    const auto hit = hitAt(position, currentCamera());
    m_orbit.zoom(factor, (vectorOf(position) / extent() * 2.F - 1.F) * glm::vec2(1, -1), aspect(),
                 hit ? std::optional(hit->point) : std::nullopt);
    cameraMoved();
}

const Camera& Navigation::currentCamera()
{
    followViewpoint();
    return camera();
}

void Navigation::goToViewpoint()
{
    m_following = m_needsPivot = true;
    emit moved();
}

void Navigation::followViewpoint()
{
    if (!m_following)
        return;
    DrawList& list = m_workspace->drawList();
    if (!list.bindings().bound("X3DViewpointNode")) {
        if (m_needsPivot) {
            m_needsPivot = false;
            overview(list.bounds());
        }
        return;
    }
    const Camera camera = list.bindings().boundCamera();
    const bool neededPivot = std::exchange(m_needsPivot, false);
    if (!neededPivot) {
        m_orbit.start(camera, camera.position() + camera.forward() * m_orbit.distance());
        return;
    }
    const auto ahead = hitAt(QRectF(m_view.rect()).center(), camera);
    m_orbit.start(camera, ahead ? ahead->point : list.bounds().isEmpty() ? glm::vec3(0) : list.bounds().center());
}

void Navigation::cameraMoved()
{
    m_following = false;
    emit moved();
}

Box Navigation::selectedBounds()
{
    Box box = m_workspace->drawList().boundsOf(selectedItems());
    if (!box.isEmpty())
        return box;
    // A light has no size, so it gets a box that about halves the camera's distance.
    const glm::vec3 margin(m_orbit.distance() / 9);
    for (const Path& path : m_workspace->selection()) {
        if (const Node& node = *path.node(); node.field("location") || node.is(NodeRole::Viewpoint)) {
            const glm::vec3 place = worldMatrixOf(path) * glm::dvec4(node.vec3("location") + node.vec3("position"), 1);
            box.add(Box{place - margin, place + margin});
        }
    }
    return box.isEmpty() ? m_workspace->drawList().bounds() : box;
}

void Navigation::overview(const Box& box)
{
    m_orbit = {};
    m_orbit.start(m_orbit.camera(), glm::vec3(0));
    // A drawing or a picture is best seen from the front.
    if (box.isEmpty() || box.size().z > box.radius() / 100)
        m_orbit.orbit(glm::radians(glm::vec2(35, -22)));
    m_orbit.frame(box);
}

void Navigation::showOverview()
{
    overview(selectedBounds());
    cameraMoved();
}

void Navigation::frameSelection()
{
    followViewpoint();
    m_orbit.frame(selectedBounds());
    cameraMoved();
}

void Navigation::frameAll()
{
    followViewpoint();
    m_orbit.frame(m_workspace->drawList().bounds());
    cameraMoved();
}

void Navigation::lookAlong(glm::vec3 direction, glm::vec3 up)
{
    followViewpoint();
    m_orbit.lookAlong(direction, up);
    m_orbit.setParallel(true);
    cameraMoved();
    frameSelection();
}

void Navigation::switchProjection()
{
    m_orbit.setParallel(!currentCamera().parallel);
    cameraMoved();
}

void Navigation::fly(glm::vec3 travel)
{
    // The speed crosses the scene in about eight seconds. In a large scene it is limited, so that reaching the pivot
    // takes two seconds.
    const float radius = m_workspace->drawList().bounds().radius();
    m_justMoved.start();
    followViewpoint();
    m_orbit.fly(travel * (radius > 0 ? glm::clamp(m_orbit.distance() / 2, radius / 100, radius / 4) : 1));
    cameraMoved();
}

Path Navigation::pathAt(QPointF position)
{
    followViewpoint();
    const auto hit = hitAt(position, camera());
    return hit ? m_workspace->drawList().flat().pathOf(*hit->item) : Path();
}

std::vector<std::uint32_t> Navigation::selectedItems()
{
    std::vector<std::uint32_t> items;
    for (const Path& path : m_workspace->selection())
        std::ranges::copy(m_workspace->drawList().flat().itemsAt(path), std::back_inserter(items));
    return items;
}

/// Positions and sizes are both in Qt's logical pixels, so the screen's scaling drops out.
std::optional<Hit> Navigation::hitAt(QPointF position, const Camera& camera)
{
    return pick(m_workspace->drawList(), camera, {position.x(), position.y()}, extent());
}

void Navigation::selectAt(QPointF position, bool extends)
{
    std::vector<Path> selection = extends ? m_workspace->selection() : std::vector<Path>();
    if (const Path path = pathAt(position); std::erase(selection, path) == 0)
        selection.push_back(path);
    m_workspace->select(std::move(selection));
}

} // namespace patina
