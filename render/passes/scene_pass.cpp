#include "render/passes/scene_pass.h"

#include "core/evaluate/view_depth.h"
#include "core/trace/shading/rasterised_shapes.h"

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

/// The bounding box that the node states, or else that of its shapes, in the node's own coordinates.
Box boxToDisplay(DrawList& list, std::uint32_t index)
{
    const FlatScene& flat = list.flat();
    const Node& node = *flat.occurrences[index].values;
    if (const glm::vec3 half = node.vec3("bboxSize") / 2.F; half.x >= 0)
        return {node.vec3("bboxCenter") - half, node.vec3("bboxCenter") + half};
    Box box;
    const glm::dmat4 fromWorld = glm::inverse(flat.occurrences[index].world);
    for (const std::uint32_t item : list.flat().itemsUnder(index))
        box.add(flat.items[item].mesh->get()->bounds.transformed(fromWorld *
                                                                 flat.occurrences[flat.items[item].occurrence].world));
    return box;
}

RenderQueue buildQueue(DrawList& list, const View& view, const ScenePass::Settings& settings)
{
    const FlatScene& flat = list.flat();
    RenderQueue queue(list, view, settings.detail);
    for (const Renderable& renderable : list.renderables()) {
        if (settings.traced && !renderable.item->isWeather &&
            !needsRasteriser(renderable.appearance(), renderable.mesh()))
            continue;
        if (renderable.isShown(flat) && !(settings.omitsMirrors && isMirror(renderable.appearance())))
            queue.add(renderable);
    }
    return queue;
}

} // namespace

/// Draws the calls of one view in turn, and counts their indices to know which of them lie in the slice.
class ScenePass::Executor {
public:
    Executor(ShapePainter& painter, DrawList& list, const RenderQueue& queue, const View& view,
             const Settings& settings)
        : m_painter(painter), m_flat(list.flat()), m_queue(queue), m_settings(settings),
          m_lighting(list, view, settings.headlight, settings.shadows, settings.imageLights, settings.hidesFog)
    {
    }

    /// Counts the call, and returns the range of its indices to draw, if any. A call that may not be divided is drawn
    /// whole by the slice in which it starts.
    std::optional<Slice> advance(const DrawCall& call, bool isDivisible)
    {
        const std::size_t length = call.indexCount();
        const std::size_t first = m_position;
        m_position += (length + Slice::unit - 1) / Slice::unit * Slice::unit;
        Slice indices{std::clamp(m_settings.slice.begin, first, first + length) - first,
                      std::clamp(m_settings.slice.end, first, first + length) - first};
        if (!isDivisible)
            indices.end = indices.begin == 0 && indices.end > 0 ? length : indices.begin;
        // A scene's shader is tried in every slice, so that the last slice can report all that do not compile.
        if (indices.begin == indices.end && call.appearance().shaders.empty())
            return std::nullopt;
        return indices;
    }

    void draw(const DrawCall& call, Slice indices)
    {
        DrawGeometry geometry = m_queue.geometryOf(call);
        // An overlay gets no such help, or the overlays of hidden surfaces would show through at a slant.
        geometry.isDecal = call.items.front()->renderable->item->baked == BakedPart::Ground;
        geometry.sides = call.items.front()->sides;
        m_painter.draw(geometry, call.appearance(),
                       m_lighting.of(call.scope(), [&] { return call.worldBounds(m_flat); }), indices);
    }

    /// The number of indices in the calls so far.
    std::size_t position() const { return m_position; }

private:
    ShapePainter& m_painter;
    const FlatScene& m_flat;
    const RenderQueue& m_queue;
    const Settings& m_settings;
    ViewLighting m_lighting;
    std::size_t m_position = 0;
};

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
    for (const Renderable& renderable : list.renderables()) {
        if (renderable.isShown(flat))
            include(renderable.mesh().bounds, renderable.toWorld(flat));
    }
    for (const std::uint32_t index : flat.boxed)
        include(boxToDisplay(list, index), flat.occurrences[index].world);

    const float limit = visibilityLimitOf(camera, navigationOf(list));
    float farPlane = farthest > 0 ? farthest * 1.1F : 1;
    farPlane = limit > 0 ? std::min(farPlane, limit) : farPlane;
    // 24 bits of depth work well for a ratio of 1e4 between the planes. A large world gets a higher ratio, so that
    // things at half the default avatar's radius, 0.125 m, are still seen.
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

bool ScenePass::draw(DrawList& list, const View& view, const Settings& settings)
{
    RenderQueue queue = buildQueue(list, view, settings);
    const SortedCalls calls = queue.sort();
    return execute(list, queue, calls, view, settings);
}

bool ScenePass::execute(DrawList& list, const RenderQueue& queue, const SortedCalls& calls, const View& view,
                        const Settings& settings)
{
    if (settings.slice.begin == 0)
        drawBehindShapes(list, view, settings);
    m_gl.glEnable(GL_DEPTH_TEST);
    m_gl.glDepthFunc(GL_LEQUAL);
    m_gl.glPolygonMode(GL_FRONT_AND_BACK, settings.wireframe ? GL_LINE : GL_FILL);
    m_painter.begin(view);

    Executor executor(m_painter, list, queue, view, settings);
    for (const DrawCall& call : calls.opaque) {
        // A call that merges items is short, and so need not be divided.
        if (const std::optional<Slice> indices = executor.advance(call, call.items.size() == 1))
            executor.draw(call, *indices);
    }
    if (executor.position() >= settings.slice.begin && executor.position() <= settings.slice.end)
        drawBoundingBoxes(list, view);
    drawTransparent(executor, calls.transparent, view, settings);

    m_gl.glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    m_gl.glDepthMask(GL_TRUE);
    return executor.position() <= settings.slice.end;
}

void ScenePass::drawBehindShapes(DrawList& list, const View& view, const Settings& settings)
{
    if (settings.traced) {
        (m_traced ? *m_traced : m_traced.emplace(m_gl)).draw(settings.traced, view);
        return;
    }
    if (settings.hidesBackground)
        m_background.clear(view, glm::vec4(0));
    else
        m_background.draw(list, view, settings.emptyColor);
    if (settings.groundShadow)
        (m_ground ? *m_ground : m_ground.emplace(m_gl)).draw(settings.groundShadow, view);
}

void ScenePass::drawTransparent(Executor& executor, std::span<const DrawCall> calls, const View& view,
                                const Settings& settings)
{
    const int maxCaptures = m_gl.profile().maxBackdropCaptures;
    const bool blurs = std::ranges::any_of(calls, isFrosted, &DrawCall::appearance);
    int captures = 0;
    std::vector<Box> drawnSinceCapture;
    const auto provideBackdrop = [&](const Box& onScreen) {
        const auto liesBehind = [&](const Box& drawn) { return overlapOnScreen(drawn, onScreen); };
        if (captures == 0 || (captures < maxCaptures && std::ranges::any_of(drawnSinceCapture, liesBehind))) {
            m_gl.glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
            (m_backdrop ? *m_backdrop : m_backdrop.emplace(m_gl)).capture(view.size, blurs);
            m_gl.glPolygonMode(GL_FRONT_AND_BACK, settings.wireframe ? GL_LINE : GL_FILL);
            m_painter.begin(view);
            drawnSinceCapture.clear();
            ++captures;
        }
        m_backdrop->bind(ShapePainter::backdropUnit);
    };

    m_painter.begin(view);
    for (const DrawCall& call : calls) {
        // The two sides of a transparent shape are drawn in turn, so its call cannot be divided.
        const std::optional<Slice> indices = executor.advance(call, false);
        if (!indices)
            continue;
        if (call.appearance().isGlass())
            provideBackdrop(call.items.front()->boxOnScreen(view));
        if (captures > 0 && captures < maxCaptures) {
            for (const VisibleItem* item : call.items)
                drawnSinceCapture.push_back(item->boxOnScreen(view));
        }
        executor.draw(call, *indices);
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
            m_painter.draw({m_boxEdges, view.toEyeFrom(glm::scale(glm::translate(node.world, glm::dvec3(box.center())),
                                                                  glm::dvec3(box.size())))},
                           white, none);
    }
}

} // namespace patina
