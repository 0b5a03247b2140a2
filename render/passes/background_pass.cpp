#include "render/passes/background_pass.h"

#include "core/base/text.h"
#include "core/geometry/transforms.h"
#include "core/material/sky_stops.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {
namespace {

/// The front side of a cube around the eye.
MeshPtr panoramaSide()
{
    Mesh mesh;
    mesh.positions = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}};
    mesh.textureCoordinates = {{{}, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}}};
    mesh.indices = {0, 1, 2, 0, 2, 3};
    return std::make_shared<const Mesh>(std::move(mesh));
}

/// Each stop is a colour and its angle. The first stop is at the pole.
std::vector<glm::vec4> packedStops(const Node& background, Dome dome)
{
    std::vector<glm::vec4> stops;
    for (const Stop& stop : stopsOf(background, dome))
        stops.emplace_back(stop.color, stop.angle);
    return stops;
}

} // namespace

BackgroundPass::BackgroundPass(Gl& gl, ShapePainter& painter)
    : m_gl(gl), m_painter(painter), m_noVertices(gl), m_stops(gl), m_side(panoramaSide())
{
}

void BackgroundPass::clear(const View& view, glm::vec4 color)
{
    m_gl.glViewport(0, 0, view.size.x, view.size.y);
    m_gl.glDepthMask(GL_TRUE);
    m_gl.glClearColor(color.r, color.g, color.b, color.a);
    m_gl.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void BackgroundPass::draw(DrawList& list, const View& view, glm::vec3 emptyColor)
{
    const Occurrence* bound = list.bindings().bound("X3DBackgroundNode");
    const float alpha = bound ? 1 - glm::clamp(bound->values->real("transparency"), 0.F, 1.F) : 1;
    clear(view, {bound ? view.tone.apply(bound->values->vec3("skyColor")) * alpha : emptyColor, alpha});
    if (!bound)
        return;

    // Only rotations affect the background. A parallel view would see one point of the sky, so it gets the default
    // perspective.
    View turned = view;
    turned.toEye = glm::mat4(glm::transpose(rotationOf(glm::inverse(view.toEye))) * rotationOf(bound->world));
    turned.projection =
        Camera().projection(static_cast<float>(view.size.x) / static_cast<float>(view.size.y), 0.01F, 10);
    for (int column = 0; column < 2 && !view.isParallel(); ++column)
        turned.projection[column] = view.projection[column];

    m_gl.glDisable(GL_DEPTH_TEST);
    const auto& panorama = list.scene().panoramaOf(*bound->node);
    const auto hidesGradient = [this](const CachedAppearance& side) {
        const ResolvedAppearance& appearance = side->get();
        return !appearance.stages.empty() && !isBlended(appearance, *m_side);
    };
    if (!std::ranges::all_of(panorama, hidesGradient))
        drawSky(*bound->values, turned);
    const LightingState none;
    m_painter.begin(turned);
    for (std::size_t side = 0; side < panorama.size(); ++side) {
        if (const ResolvedAppearance& appearance = panorama[side]->get(); !appearance.stages.empty())
            m_painter.draw({m_side, turned.toEye * glm::transpose(towardsCubeSide(side))}, appearance, none);
    }
}

void BackgroundPass::drawSky(const Node& background, const View& view)
{
    std::vector<glm::vec4> stops = packedStops(background, Dome::Sky);
    const std::vector<glm::vec4> ground = packedStops(background, Dome::Ground);
    if (stops.size() < 2 && ground.size() < 2)
        return;

    const int toneMaps = view.tone.isOff() ? 0 : 1;
    std::unique_ptr<Program>& sky = m_skies.at(toneMaps);
    if (!sky)
        sky = std::make_unique<Program>(
            m_gl, Program::Sources{
                      Program::source({"screen.vert"}),
                      Program::source({"exposure.glsl", "sky.frag"}, concat("#define TONE_MAPS ", toneMaps, '\n'))});
    sky->use();
    setToneMapping(*sky, view.tone);
    sky->set("skyCount", static_cast<int>(stops.size()));
    sky->set("groundCount", static_cast<int>(ground.size()));
    sky->set("alpha", 1 - glm::clamp(background.real("transparency"), 0.F, 1.F));
    sky->set("screenToSky",
             glm::transpose(glm::mat3(view.toEye)) *
                 glm::mat3({1 / view.projection[0][0], 0, 0}, {0, 1 / view.projection[1][1], 0}, {0, 0, -1}));
    stops.insert(stops.end(), ground.begin(), ground.end());
    bindPlainTexture(m_gl, 0, GL_TEXTURE_2D, m_stops);
    m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, static_cast<GLsizei>(stops.size()), 1, 0, GL_RGBA, GL_FLOAT,
                      stops.data());
    m_gl.glDisable(GL_BLEND);
    m_gl.glDisable(GL_CULL_FACE);
    m_gl.glBindVertexArray(m_noVertices);
    m_gl.glDrawArrays(GL_TRIANGLES, 0, 3);
}

} // namespace patina
