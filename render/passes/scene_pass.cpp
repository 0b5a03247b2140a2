#include "render/passes/scene_pass.h"

#include "core/evaluate/view_depth.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <deque>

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

bool isMirror(const ResolvedAppearance& appearance)
{
    const auto isGenerated = [](const Texture& texture) { return texture.generated != nullptr; };
    const auto readsGenerated = [&](const CustomShader& shader) {
        return std::ranges::any_of(shader.uniforms, [&](const CustomShader::Uniform& uniform) {
            return std::ranges::any_of(uniform.textures, isGenerated);
        });
    };
    return std::ranges::any_of(appearance.stages, isGenerated, &TextureStage::texture) ||
           std::ranges::any_of(appearance.shaders, readsGenerated);
}

bool overlapOnScreen(const Box& a, const Box& b)
{
    return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}

bool isFrosted(const ResolvedAppearance& appearance)
{
    return appearance.isGlass() &&
           (appearance.front.real("roughness") > 0 || (appearance.back && appearance.back->real("roughness") > 0));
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
    for (const std::uint32_t item : list.flat().itemsUnder(index))
        box.add(flat.items[item].mesh->get()->bounds.transformed(fromWorld *
                                                                 flat.occurrences[flat.items[item].occurrence].world));
    return box;
}

} // namespace

const Node* navigationOf(DrawList& list)
{
    return navigationFor(list.bindings().bound("X3DViewpointNode"), list.bindings().bound("NavigationInfo"));
}

View fittedView(DrawList& list, const Camera& camera, glm::ivec2 size)
{
    const FlatScene& flat = list.flat();
    View view{glm::inverse(camera.toWorld), {}, size};
    float nearest = std::numeric_limits<float>::max();
    float farthest = 0;
    const auto include = [&](const Box& local, const glm::dmat4& toWorld) {
        if (const Box box = local.transformed(view.toEyeFrom(toWorld)); box.low.z < 0 && std::isfinite(box.low.z)) {
            nearest = std::min(nearest, -box.high.z);
            farthest = std::max(farthest, -box.low.z);
        }
    };
    for (const DrawItem* call : list.renderables()) {
        if (list.flat().isShown(*call))
            include(call->mesh->get()->bounds, flat.worldOf(*call));
    }
    for (const std::uint32_t index : flat.boxed)
        include(boxToDisplay(list, index), flat.occurrences[index].world);

    const Node* navigation = navigationOf(list);
    const float limit = camera.seesAll           ? 0
                        : camera.farDistance > 0 ? camera.farDistance
                        : navigation             ? navigation->real("visibilityLimit")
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
        m_background.draw(list, view, setting.emptyColor);
    m_gl.glEnable(GL_DEPTH_TEST);
    m_gl.glDepthFunc(GL_LEQUAL);
    m_gl.glPolygonMode(GL_FRONT_AND_BACK, setting.wireframe ? GL_LINE : GL_FILL);
    m_painter.begin(view);

    const FlatScene& flat = list.flat();
    const RunMaker maker(list, view, setting.detail);
    ViewLighting lighting(list, view, setting.headlight, setting.shadows, setting.imageLights, setting.hidesFog);
    std::size_t passed = 0;
    std::deque<ResolvedAppearance> plain; // The painter knows an appearance by its address.
    const auto draw = [&](const Run& run, const std::function<void()>& beforeSeeThrough) {
        const DrawItem& item = *run.members.front()->item;
        const ResolvedAppearance& own = item.appearance->get();
        const std::size_t length = run.indexCount();
        const std::size_t first =
            std::exchange(passed, passed + (length + Slice::unit - 1) / Slice::unit * Slice::unit);
        Slice part{std::clamp(slice.begin, first, first + length) - first,
                   std::clamp(slice.end, first, first + length) - first};
        // The two sides of a transparent shape are drawn in turn, so it is not divided. Nor is a run, which is short.
        if (beforeSeeThrough || run.members.size() > 1)
            part.end = part.begin == 0 && part.end > 0 ? length : part.begin;
        // A shader is tried in every slice, so that the last knows all the faults.
        if (part.begin == part.end && own.shaders.empty())
            return;
        if (beforeSeeThrough)
            beforeSeeThrough();
        const bool isReduced = setting.lighting == Lighting::Plain && hasExtensions(own);
        m_painter.draw(maker.drawableOf(run), isReduced ? plain.emplace_back(withoutExtensions(own)) : own,
                       lighting.of(item.scope, [&] { return run.bounds(flat); }), part);
    };

    std::vector<Seen> opaque;
    std::vector<Seen> seeThrough;
    for (const DrawItem* call : list.renderables()) {
        const ResolvedAppearance& appearance = call->appearance->get();
        if (!flat.isShown(*call) || (setting.omitsMirrors && isMirror(appearance)))
            continue;
        const Seen seen = maker.see(*call);
        if (staysInBounds(*call) && !seen.part.bounds.mayBeSeen(view.projection * seen.toEye))
            continue;
        if (isBlended(appearance, *seen.mesh) || appearance.isGlass())
            maker.seeParts(seen, seeThrough);
        else
            opaque.push_back(seen);
    }
    for (const Run& run : maker.inAnyOrder(opaque))
        draw(run, {});
    if (passed >= slice.begin && passed <= slice.end)
        drawBoundingBoxes(list, view);
    drawSeeThrough(maker.farToNear(seeThrough), view, setting, draw);
    m_gl.glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    m_gl.glDepthMask(GL_TRUE);
    return passed <= slice.end;
}

void ScenePass::drawSeeThrough(const std::vector<Run>& runs, const View& view, const Setting& setting, const Draw& draw)
{
    // Glass in front of other glass needs a fresh copy of the picture, and each costs a pass over all its pixels.
    constexpr int maxCaptures = 4;
    const auto appearanceOf = [](const Run& run) -> const ResolvedAppearance& {
        return run.members.front()->item->appearance->get();
    };
    const bool blurs = std::ranges::any_of(runs, isFrosted, appearanceOf);
    int captures = 0;
    std::vector<Box> drawnSince;
    const auto provideBackdrop = [&](const Box& onScreen) {
        const auto liesBehind = [&](const Box& drawn) { return overlapOnScreen(drawn, onScreen); };
        if (captures == 0 || (captures < maxCaptures && std::ranges::any_of(drawnSince, liesBehind))) {
            m_gl.glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
            (m_backdrop ? *m_backdrop : m_backdrop.emplace(m_gl)).capture(view.size, blurs);
            m_gl.glPolygonMode(GL_FRONT_AND_BACK, setting.wireframe ? GL_LINE : GL_FILL);
            m_painter.begin(view);
            drawnSince.clear();
            ++captures;
        }
        m_backdrop->bind(ShapePainter::backdropUnit);
    };

    m_painter.begin(view);
    for (const Run& run : runs) {
        draw(run, [&] {
            if (appearanceOf(run).isGlass() && setting.lighting != Lighting::Plain)
                provideBackdrop(run.members.front()->boxOnScreen(view));
            for (const Seen* member : run.members) {
                if (captures > 0 && captures < maxCaptures)
                    drawnSince.push_back(member->boxOnScreen(view));
            }
        });
    }
}

void ScenePass::drawBoundingBoxes(DrawList& list, const View& view)
{
    const ResolvedAppearance white;
    const LightingState none;
    for (const std::uint32_t index : list.flat().boxed) {
        // A node's own `visible` does not hide its box, but an ancestor's does.
        const Occurrence& node = list.flat().occurrences[index];
        const Box box = boxToDisplay(list, index);
        if (!box.isEmpty() && !node.otherLevel && !list.flat().occurrences[node.parent].hidden)
            m_painter.draw(
                {m_boxEdges, view.toEyeFrom(glm::scale(glm::translate(node.world, box.center()), box.size()))}, white,
                none);
    }
}

} // namespace patina
