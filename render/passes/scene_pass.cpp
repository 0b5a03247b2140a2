#include "passes/scene_pass.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace patina {
namespace {

MeshPtr unitBoxEdges()
{
    Mesh mesh;
    mesh.primitive = Mesh::Primitive::Lines;
    const Box box{glm::vec3(-0.5F), glm::vec3(0.5F)};
    for (unsigned corner = 0; corner < 8; ++corner) {
        mesh.positions.push_back(box.corner(corner));
        for (const unsigned axis : {1U, 2U, 4U}) {
            if ((corner & axis) != 0)
                mesh.indices.insert(mesh.indices.end(), {corner - axis, corner});
        }
    }
    return std::make_shared<const Mesh>(std::move(mesh));
}

bool isMirror(const Look& look)
{
    return std::ranges::any_of(look.layers, [](const Layer& layer) { return layer.texture.generated != nullptr; });
}

/// The box that the node states, else that of what it holds, in its own coordinates.
Box boxToDisplay(DrawList& list, std::uint32_t index)
{
    const FlatScene& flat = list.flat();
    const Node& node = *flat.occurrences[index].values;
    if (const glm::vec3 half = node.vec3("bboxSize") / 2.F; half.x >= 0)
        return {node.vec3("bboxCenter") - half, node.vec3("bboxCenter") + half};
    Box box;
    const glm::mat4 fromWorld = glm::inverse(flat.occurrences[index].world);
    for (const std::uint32_t item : list.itemsUnder(index))
        box.add(flat.items[item].mesh->get()->bounds.transformed(fromWorld *
                                                                 flat.occurrences[flat.items[item].occurrence].world));
    return box;
}

} // namespace

const Node* navigationOf(DrawList& list)
{
    const Occurrence* viewpoint = list.bound("X3DViewpointNode");
    if (const Node* own = viewpoint ? viewpoint->node->child("navigationInfo") : nullptr;
        own && own->is("NavigationInfo"))
        return own;
    const Occurrence* bound = list.bound("NavigationInfo");
    return bound ? bound->values : nullptr;
}

View fittedView(DrawList& list, const Camera& camera, glm::ivec2 size)
{
    const FlatScene& flat = list.flat();
    View view{glm::inverse(camera.toWorld), {}, size};
    float nearest = std::numeric_limits<float>::max();
    float farthest = 0;
    const auto include = [&](const Box& local, std::uint32_t occurrence) {
        if (const Box box = local.transformed(view.toEye * flat.occurrences[occurrence].world);
            box.low.z < 0 && std::isfinite(box.low.z)) {
            nearest = std::min(nearest, -box.high.z);
            farthest = std::max(farthest, -box.low.z);
        }
    };
    for (const DrawItem* piece : list.pieces()) {
        if (list.isShown(*piece))
            include(piece->mesh->get()->bounds, piece->occurrence);
    }
    for (const std::uint32_t index : flat.boxed)
        include(boxToDisplay(list, index), index);

    const Node* navigation = navigationOf(list);
    const float limit = camera.farDistance > 0 ? camera.farDistance
                        : navigation           ? navigation->real("visibilityLimit")
                                               : 0;
    float farPlane = farthest > 0 ? farthest * 1.1F : 1;
    farPlane = limit > 0 ? std::min(farPlane, limit) : farPlane;
    // With shapes all around the eye, 24 bits of depth allow a ratio of 1e4 well. A large world gets more,
    // so that what is at arm's length, half the default avatar's radius, is still seen.
    const float least = std::min(farPlane * 1e-4F, std::max(0.125F, farPlane * 1e-6F));
    const float nearPlane =
        std::max(camera.nearDistance > 0 ? camera.nearDistance : least, std::min(nearest, farPlane) * 0.9F);
    view.projection = camera.projection(static_cast<float>(size.x) / static_cast<float>(size.y), nearPlane,
                                        std::max(farPlane, nearPlane * 1.001F));
    return view;
}

ScenePass::ScenePass(Gl& gl, ShapePainter& painter)
    : m_gl(gl), m_painter(painter), m_background(gl, painter), m_boxEdges(unitBoxEdges())
{
}

bool ScenePass::draw(DrawList& list, const View& view, const Setting& setting)
{
    const Slice slice = setting.slice;
    if (slice.begin == 0)
        m_background.draw(list, view);
    m_gl.glEnable(GL_DEPTH_TEST);
    m_gl.glDepthFunc(GL_LEQUAL);
    m_gl.glPolygonMode(GL_FRONT_AND_BACK, setting.wireframe ? GL_LINE : GL_FILL);
    m_painter.begin(view);

    const FlatScene& flat = list.flat();
    std::vector<std::optional<Surroundings>> surroundings(flat.scopes.size());
    const glm::mat4 toClip = view.projection * view.toEye;
    std::size_t passed = 0;
    const auto draw = [&](const DrawItem& item, bool isClear) {
        const MeshPtr mesh = list.meshFor(item, toClip, setting.detail);
        const std::size_t length = mesh->indices.size();
        const std::size_t first =
            std::exchange(passed, passed + (length + Slice::unit - 1) / Slice::unit * Slice::unit);
        Slice part{std::clamp(slice.begin, first, first + length) - first,
                   std::clamp(slice.end, first, first + length) - first};
        // The two sides of a clear shape are drawn in turn, so it is not divided.
        if (isClear)
            part.end = part.begin == 0 && part.end > 0 ? length : part.begin;
        // A shader is tried in every slice, so that the last knows all the faults.
        if (part.begin == part.end && item.look->get().shaders.empty())
            return;
        auto& around = surroundings[item.scope];
        if (!around) {
            around = surroundingsOf(list, item.scope, view, setting.headlight, setting.shadows);
            if (setting.lighting != Lighting::Scene) {
                // The studio goes round with the viewer, and the sky stays.
                around->eyeToEnvironment =
                    setting.lighting == Lighting::Sky ? glm::inverse(glm::mat3(view.toEye)) : glm::mat3(1);
                around->lights.clear();
                around->shadowsFromEye.clear();
            }
        }
        m_painter.draw(mesh, item.look->get(), flat.occurrences[item.occurrence].world, *around, part);
    };

    std::vector<std::pair<float, const DrawItem*>> clear;
    for (const DrawItem* piece : list.pieces()) {
        const DrawItem& item = *piece;
        if (!list.isShown(item) || (setting.omitsMirrors && isMirror(item.look->get())))
            continue;
        // Wide lines and points, and what a shader moves, may show outside their bounds.
        const Mesh& mesh = *item.mesh->get();
        if (mesh.primitive == Mesh::Primitive::Triangles && item.look->get().shaders.empty() &&
            !mesh.bounds.mayBeSeen(toClip * flat.occurrences[item.occurrence].world))
            continue;
        if (!isBlended(item.look->get(), mesh))
            draw(item, false);
        else if (const float depth =
                     (view.toEye * flat.occurrences[item.occurrence].world * glm::vec4(mesh.bounds.center(), 1)).z;
                 !std::isnan(depth))
            clear.emplace_back(depth, &item);
    }
    if (passed >= slice.begin && passed <= slice.end)
        drawBoundingBoxes(list);
    m_painter.begin(view);
    std::ranges::stable_sort(clear, {}, [](const auto& entry) { return entry.first; });
    for (const auto& [depth, item] : clear)
        draw(*item, true);
    m_gl.glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    m_gl.glDepthMask(GL_TRUE);
    return passed <= slice.end;
}

void ScenePass::drawBoundingBoxes(DrawList& list)
{
    const Look white;
    const Surroundings none;
    for (const std::uint32_t index : list.flat().boxed) {
        // A node's own `visible` does not hide its box, but an ancestor's does.
        const Occurrence& node = list.flat().occurrences[index];
        const Box box = boxToDisplay(list, index);
        if (!box.isEmpty() && !node.otherLevel && !list.flat().occurrences[node.parent].hidden)
            m_painter.draw(m_boxEdges, white, glm::scale(glm::translate(node.world, box.center()), box.size()), none);
    }
}

} // namespace patina
