#include "render/passes/overlay_pass.h"

#include "core/base/assign.h"

namespace patina {
namespace {

/// The pixels that a box in the world can cover, with a margin: left, bottom, width and height.
glm::ivec4 pixelsAround(const Box& box, const View& view, float margin)
{
    Box covered;
    for (unsigned i = 0; i < 8; ++i) {
        const glm::vec4 clip = view.projection * view.toEye * glm::vec4(box.corner(i), 1);
        const glm::vec2 pixel = (glm::vec2(clip) / clip.w / 2.F + 0.5F) * glm::vec2(view.size);
        // A huge scale overflows.
        if (clip.w <= 0 || !std::isfinite(pixel.x + pixel.y))
            return {0, 0, view.size};
        covered.add(glm::vec3(pixel, 0));
    }
    const glm::ivec2 low = glm::clamp(glm::vec2(covered.low) - margin, glm::vec2(0), glm::vec2(view.size));
    const glm::ivec2 high = glm::clamp(glm::vec2(covered.high) + margin, glm::vec2(0), glm::vec2(view.size));
    return {low, high - low};
}

} // namespace

OverlayPass::OverlayPass(Gl& gl, ShapePainter& painter)
    : m_gl(gl), m_painter(painter),
      m_chequers(gl, {Program::source({"screen.vert"}), Program::source({"chequers.frag"})}),
      m_grid(gl, {Program::source({"grid.vert"}), Program::source({"grid.frag"})}),
      m_outline(gl, {Program::source({"screen.vert"}), Program::source({"outline.frag"})}), m_noVertices(gl),
      m_mask(gl), m_maskFramebuffer(gl)
{
}

void OverlayPass::draw(DrawList& list, const View& view, const Overlays& overlays, GLuint target, float detail)
{
    m_gl.glDisable(GL_CULL_FACE);
    m_gl.glEnable(GL_BLEND);
    m_gl.glDepthMask(GL_FALSE);
    if (const Occurrence* background = list.bindings().bound("X3DBackgroundNode");
        background && background->values->real("transparency") > 0)
        drawChequers(view);
    if (overlays.gridSpacing > 0)
        drawGrid(view, overlays);
    if (overlays.pickedFaces)
        drawPickedFaces(view, overlays);
    if (!overlays.selectedItems.empty())
        drawOutline(list, view, overlays, target, detail);
    m_gl.glDepthMask(GL_TRUE);
}

void OverlayPass::coverScreen()
{
    m_gl.glDisable(GL_DEPTH_TEST);
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_TRIANGLES, 0, 3);
}

void OverlayPass::drawChequers(const View& view)
{
    m_chequers.use();
    m_chequers.set("pixelScale", view.pixelScale);
    m_gl.glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    coverScreen();
}

void OverlayPass::drawGrid(const View& view, const Overlays& overlays)
{
    constexpr int linesEachWay = 40;
    const float majorSpacing = overlays.gridSpacing * 10;
    m_grid.use();
    m_grid.set("worldToClip", view.projection * view.toEye);
    m_grid.set("spacing", overlays.gridSpacing);
    m_grid.set("linesEachWay", linesEachWay);
    m_grid.set("middle",
               glm::round(glm::vec2(overlays.gridFocus.x, overlays.gridFocus.z) / majorSpacing) * majorSpacing);
    m_grid.set("eye", glm::vec3(glm::inverse(view.toEye)[3]));
    m_gl.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    // The near and far planes fit the scene, and the grid reaches past both.
    m_gl.glEnable(GL_DEPTH_TEST);
    m_gl.glEnable(GL_DEPTH_CLAMP);
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_LINES, 0, 4 * (2 * linesEachWay + 1));
    m_gl.glDisable(GL_DEPTH_CLAMP);
}

void OverlayPass::drawPickedFaces(const View& view, const Overlays& overlays)
{
    ResolvedAppearance tint;
    tint.front.color = {overlays.selectionColor, 0.6F};
    const LightingState none;
    m_gl.glEnable(GL_DEPTH_TEST);
    m_painter.begin(view);
    m_painter.draw({.mesh = overlays.pickedFaces, .toEye = view.toEye, .isDecal = true}, tint, none);
}

void OverlayPass::drawOutline(DrawList& list, const View& view, const Overlays& overlays, GLuint target, float detail)
{
    const Renderables renderables = list.renderablesOf(overlays.selectedItems);
    const Box bounds = list.boundsOfRenderables(renderables);
    if (bounds.isEmpty())
        return;
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_mask, GL_LINEAR);
    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, m_maskFramebuffer);
    if (setIfChanged(m_maskSize, view.size)) {
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, view.size.x, view.size.y, 0, GL_RED, GL_UNSIGNED_BYTE, nullptr);
        m_gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, m_mask, 0);
        m_gl.checkFramebuffer();
    }
    m_gl.glClearColor(0, 0, 0, 0);
    m_gl.glClear(GL_COLOR_BUFFER_BIT);

    const FlatScene& flat = list.flat();
    const LightingState none;
    float indices = 1;
    for (const Renderable& renderable : renderables)
        indices += static_cast<float>(renderable.mesh().indices.size());
    detail = std::min(detail, 3 * m_gl.profile().maxOutlineTriangles / indices);
    for (const Renderable& renderable : renderables) {
        if (!renderable.isShown(flat))
            continue;
        // The silhouette is plain white, but its lines and points keep their widths.
        ResolvedAppearance silhouette;
        silhouette.alpha = ResolvedAppearance::Alpha::Opaque;
        silhouette.lineWidth = renderable.appearance().lineWidth;
        silhouette.points = renderable.appearance().points;
        m_painter.begin(view, ShapePainter::Purpose::Silhouette);
        m_painter.draw({list.meshFor(renderable, view.projection * view.toEye, detail, view.nominalSize()),
                        view.toEyeFrom(renderable.toWorld(flat))},
                       silhouette, none);
    }

    m_gl.glBindFramebuffer(GL_FRAMEBUFFER, target);
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_mask, GL_LINEAR);
    m_outline.use();
    m_outline.set("color", overlays.selectionColor);
    m_outline.set("reach", 2 * view.pixelScale / glm::vec2(view.size));
    m_gl.glEnable(GL_BLEND);
    m_gl.glDisable(GL_CULL_FACE);
    m_gl.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    const glm::ivec4 area = pixelsAround(bounds, view, 40 * view.pixelScale);
    m_gl.glEnable(GL_SCISSOR_TEST);
    m_gl.glScissor(area.x, area.y, area.z, area.w);
    coverScreen();
    m_gl.glDisable(GL_SCISSOR_TEST);
}

} // namespace patina
