#include "render/passes/shadow_pass.h"

#include "core/geometry/normals.h"
#include "render/batching/render_queue.h"

#include <glm/gtc/matrix_transform.hpp>

#include <map>

namespace patina {
namespace {

glm::mat4 lookingAlong(glm::vec3 from, glm::vec3 direction)
{
    return glm::lookAt(from, from + direction, std::abs(direction.y) < 0.9F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0));
}

bool isMostlyGlass(const ResolvedAppearance& appearance)
{
    const auto isMask = [](const TextureStage& stage) { return stage.slot->field == Id("transmissionTexture"); };
    return appearance.isGlass() && appearance.front.real("transmission") > 0.5F &&
           std::ranges::none_of(appearance.stages, isMask);
}

bool castsShadow(const FlatScene& flat, const Renderable& renderable)
{
    return renderable.isShown(flat) && mayCastShadow(flat, *renderable.item) &&
           renderable.mesh().primitive == Mesh::Primitive::Triangles && !isMostlyGlass(renderable.appearance());
}

/// The maps need to cover only what casts shadows, so a wide floor that casts none leaves them sharp.
Box casterBounds(DrawList& list)
{
    const FlatScene& flat = list.flat();
    Renderables casters = list.renderables();
    std::erase_if(casters, [&](const Renderable& renderable) { return !castsShadow(flat, renderable); });
    return list.boundsOfRenderables(casters);
}

} // namespace

const ShadowLayout& ShadowPass::update(DrawList& list, const Frame& frame)
{
    const FlatScene& flat = list.flat();
    const int side = frame.isDraft ? m_gl.profile().draftShadowMapSide : m_gl.profile().shadowMapSide;
    const bool followsView = !flat.viewDependent.empty() && frame.slice.begin == 0;
    const bool isOutdated = !list.scene().isAt(m_revision);
    m_revision = list.scene().shapeRevision();
    if (isOutdated || followsView || m_mapSide < side) {
        m_mapSide = side;
        m_views.clear();
        m_layout = {};
        std::optional<Box> bounds;
        for (const Scope& scope : flat.scopes) {
            for (const std::uint32_t index : scope.lights) {
                if (const Occurrence& light = flat.occurrences[index];
                    light.values->flag("shadows") && light.values->flag("on"))
                    addLight(index, light, bounds ? *bounds : bounds.emplace(casterBounds(list)));
            }
        }
        if (!m_views.empty())
            render(list, frame.detail);
    }
    if (!m_views.empty())
        bindPlainTexture(m_gl, ShapePainter::shadowUnit, GL_TEXTURE_2D_ARRAY, m_maps, GL_LINEAR);
    return m_layout;
}

void ShadowPass::addLight(std::uint32_t index, const Occurrence& light, const Box& bounds)
{
    const Node& node = *light.values;
    const glm::vec3 direction = unitOrZero(glm::mat3(light.world) * node.vec3("direction"));
    const glm::vec3 location = light.world * glm::dvec4(node.vec3("location"), 1);
    if (bounds.radius() == 0 || (direction == glm::vec3(0) && !node.is(LightKind::Point)))
        return;

    std::vector<View> views;
    float halfWidth = 0;
    if (node.is(LightKind::Directional)) {
        const glm::mat4 toEye = lookingAlong(glm::vec3(0), direction);
        const Box box = bounds.transformed(toEye);
        const float margin = bounds.radius() / 100;
        halfWidth = std::max(box.size().x, box.size().y) / 2 + margin;
        views.push_back({toEye, glm::ortho(box.low.x - margin, box.high.x + margin, box.low.y - margin,
                                           box.high.y + margin, -box.high.z - margin, -box.low.z + margin)});
    } else {
        constexpr float widestSingleMap = 1.1F;
        const bool isNarrow = node.is(LightKind::Spot) && node.real("cutOffAngle") < widestSingleMap;
        // The view is a little wider than needed, so that filtering at the edge stays on the map.
        halfWidth = (isNarrow ? std::tan(std::max(node.real("cutOffAngle"), 0.01F)) : 1) * 1.02F;
        const float farPlane = glm::distance(location, bounds.center()) + bounds.radius() * 1.01F;
        const glm::mat4 projection = glm::perspective(2 * std::atan(halfWidth), 1.F, farPlane / 1000, farPlane);
        for (std::size_t side = 0; side < (isNarrow ? 1 : 6); ++side)
            views.push_back(
                {isNarrow ? lookingAlong(location, direction) : glm::translate(towardsCubeSide(side), -location),
                 projection});
    }
    if (m_views.size() + views.size() > maxMaps)
        return;
    m_layout.byLight[index] = {static_cast<int>(m_views.size()), static_cast<int>(views.size()),
                               2 * halfWidth / static_cast<float>(m_mapSide)};
    for (View& view : views) {
        view.size = glm::ivec2(m_mapSide);
        m_views.push_back(view);
        m_layout.fromWorld.push_back(view.projection * view.toEye);
    }
}

void ShadowPass::render(DrawList& list, float detail)
{
    bindPlainTexture(m_gl, ShapePainter::shadowUnit, GL_TEXTURE_2D_ARRAY, m_maps, GL_LINEAR);
    m_gl.glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    m_gl.glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT24, m_mapSide, m_mapSide,
                      static_cast<GLsizei>(m_views.size()), 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer);
    m_gl.glDrawBuffer(GL_NONE);
    m_gl.glReadBuffer(GL_NONE);
    m_gl.glEnable(GL_DEPTH_TEST);

    for (GLint map = 0; map < std::ssize(m_views); ++map) {
        m_gl.glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, m_maps, 0, map);
        m_gl.checkFramebuffer();
        m_gl.glDepthMask(GL_TRUE);
        m_gl.glClear(GL_DEPTH_BUFFER_BIT);
        drawCasters(list, m_views[map], detail);
    }
}

void ShadowPass::drawCasters(DrawList& list, const View& view, float detail)
{
    const FlatScene& flat = list.flat();
    RenderQueue queue(list, view, detail);
    for (const Renderable& renderable : list.renderables()) {
        if (castsShadow(flat, renderable))
            queue.addUnordered(renderable);
    }

    const SortedCalls calls = queue.sort();

    m_painter.begin(view, ShapePainter::Purpose::Depth);
    std::map<std::uint32_t, LightingState> clipping;
    for (const DrawCall& call : calls.opaque) {
        const auto [entry, isNew] = clipping.try_emplace(call.scope());
        if (isNew)
            entry->second.clipPlanes = clipPlanesIn(flat, call.scope(), view);
        m_painter.draw(queue.geometryOf(call), call.appearance(), entry->second);
    }
}

} // namespace patina
