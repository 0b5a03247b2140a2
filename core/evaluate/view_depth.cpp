#include "core/evaluate/view_depth.h"

#include "core/evaluate/flat_scene.h"

#include <algorithm>

namespace patina {

namespace {

/// Sutherland and Hodgman's clipping, which serves for a line and a point too.
void keepInside(std::vector<glm::vec3>& corners, glm::vec4 plane)
{
    std::vector<glm::vec3> kept;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const glm::vec3 next = corners[(i + 1) % corners.size()];
        const float here = glm::dot(plane, glm::vec4(corners[i], 1));
        const float there = glm::dot(plane, glm::vec4(next, 1));
        if (here >= 0)
            kept.push_back(corners[i]);
        if ((here >= 0) != (there >= 0))
            kept.push_back(glm::mix(corners[i], next, here / (here - there)));
    }
    corners = std::move(kept);
}

} // namespace

DepthRange clipPlanesInXite(const Node* viewpoint, const Node* navigation)
{
    // The near plane is at half the avatar's radius, as 19775-1, 23.4.4 suggests.
    const bool hasAvatar = navigation && !navigation->reals("avatarSize").empty();
    DepthRange planes{hasAvatar ? navigation->real("avatarSize") / 2 : 0.125F,
                      viewpoint && viewpoint->has(TypeTrait::Parallel) ? 1e4F : 1e5F};
    if (navigation && navigation->real("visibilityLimit") > 0)
        planes.farthest = navigation->real("visibilityLimit");
    if (viewpoint && viewpoint->real("nearDistance") > 0)
        planes.nearest = viewpoint->real("nearDistance");
    if (viewpoint && viewpoint->real("farDistance") > 0)
        planes.farthest = viewpoint->real("farDistance");
    return planes;
}

const Node* navigationFor(const Occurrence* viewpoint, const Occurrence* bound)
{
    const Node* own = viewpoint ? viewpoint->node->child("navigationInfo") : nullptr;
    return own && own->is(NodeRole::Navigation) ? own : bound ? bound->values : nullptr;
}

float visibilityLimitOf(const Camera& camera, const Node* navigation)
{
    if (camera.seesAll)
        return 0;
    return camera.farDistance > 0 ? camera.farDistance : navigation ? navigation->real("visibilityLimit") : 0;
}

DepthGauge::DepthGauge(const Camera& camera, float closeRange)
    : m_toEye(glm::inverse(glm::dmat4(camera.toWorld))), m_closeRange(closeRange)
{
    constexpr float usualAspect = 1.5F;
    const glm::vec4 atEye = camera.window(usualAspect, 0);
    const glm::vec4 growth = camera.window(usualAspect, 1) - atEye;
    m_sides = {{{1, 0, growth.x, -atEye.x},
                {0, 1, growth.y, -atEye.y},
                {-1, 0, -growth.z, atEye.z},
                {0, -1, -growth.w, atEye.w},
                {0, 0, -1, 0}}};
}

bool DepthGauge::mayBeSeen(const Box& inEye) const
{
    return std::ranges::all_of(m_sides, [&](glm::vec4 side) {
        return glm::dot(side, glm::vec4(inEye.center(), 1)) + glm::dot(glm::abs(glm::vec3(side)), inEye.size()) / 2 >=
               0;
    });
}

void DepthGauge::add(const FlatScene& flat, const DrawItem& item, const Box& bounds, float largest)
{
    const glm::mat4 toEye = m_toEye * flat.worldOf(item);
    const Box inEye = bounds.transformed(toEye);
    if (inEye.isEmpty() || !std::isfinite(inEye.radius()) || !mayBeSeen(inEye))
        return;
    m_seen.farthest = std::max(m_seen.farthest, -inEye.center().z);
    if (-inEye.high.z < std::min(m_closeRange, m_seen.nearest) && inEye.radius() <= largest)
        addMesh(*item.mesh->get(), toEye);
}

void DepthGauge::addMesh(const Mesh& mesh, const glm::mat4& toEye)
{
    const std::size_t count = mesh.primitive == Mesh::Primitive::Triangles ? 3
                              : mesh.primitive == Mesh::Primitive::Lines   ? 2
                                                                           : 1;
    std::vector<glm::vec3> corners;
    const auto leastDepth = [&] { return -std::ranges::max(corners, {}, [](glm::vec3 corner) { return corner.z; }).z; };
    for (std::size_t first = 0; first + count <= mesh.indices.size(); first += count) {
        corners.clear();
        for (std::size_t i = first; i < first + count; ++i)
            corners.emplace_back(toEye * glm::vec4(mesh.positions[mesh.indices[i]], 1));
        const float limit = std::min(m_closeRange, m_seen.nearest);
        if (leastDepth() >= limit)
            continue;
        for (const glm::vec4& side : m_sides)
            keepInside(corners, side);
        // What runs through the eye, such as an axis or a floor that is seen edge on, is cut by any near plane.
        if (!corners.empty() && leastDepth() > m_closeRange * 1e-4F && leastDepth() < limit)
            m_seen.nearest = leastDepth();
    }
}

} // namespace patina
