#include "render/passes/environment_pass.h"

#include "core/geometry/transforms.h"
#include "core/light/studios.h"
#include "render/batching/draw_list.h"

#include <QOpenGLFramebufferObject>

#include <glm/gtc/matrix_transform.hpp>

#include <numbers>

namespace patina {

namespace {

constexpr float pi = std::numbers::pi_v<float>;

} // namespace

const EnvironmentPtr& EnvironmentPass::SceneEnvironment::get(EvaluatedScene& scene,
                                                             const std::function<RadianceCube()>& make)
{
    if (scene.isAt(revision))
        return filtered;
    if (RadianceCube now = make(); now != cube) {
        filtered = std::make_shared<const FilteredEnvironment>(patina::filtered(now));
        cube = std::move(now);
    }
    revision = scene.revision();
    return filtered;
}

ImageLights EnvironmentPass::update(DrawList& list, const Frame& frame, const ScenePass::Settings& settings)
{
    std::erase_if(m_uploaded, [](const auto& entry) { return entry.first.expired(); });
    if (frame.lighting == Lighting::Lamps)
        return {};
    if (frame.lighting != Lighting::Scene)
        return {viewLight(list, frame), {}};

    const FlatScene& flat = list.flat();
    std::erase_if(m_generated, [&](const auto& entry) { return !flat.environments.contains(entry.first); });
    ImageLights lights;
    for (std::uint32_t scope = 0; scope < flat.scopes.size() && !flat.environments.empty(); ++scope) {
        const Scope& own = flat.scopes[scope];
        const bool inherits = own.environmentLights.empty() && own.parent < scope;
        const std::uint32_t index = inherits ? lights.ofScopes[own.parent] : environmentLightIn(flat, scope);
        lights.ofScopes.push_back(index);
        if (index == nowhere || lights.byOccurrence.contains(index))
            continue;
        const Occurrence& occurrence = flat.occurrences[index];
        const std::shared_ptr<Environment>& environment = flat.environments.at(index)->get();
        const EnvironmentSource& source = environment->source();
        const auto generate = [&] { return generatedCube(list, occurrence, *source.generated, settings); };
        ImageLight light = lightOf(source.generated ? m_generated[index].get(list.scene(), generate)
                                   : frame.isLive   ? list.scene().filteredAtOnce(environment)
                                                    : environment->exact());
        light.color = colorOfEnvironment(occurrence);
        light.toWorld = turnOfEnvironment(occurrence, source);
        lights.byOccurrence.emplace(index, light);
    }
    return lights;
}

ImageLight EnvironmentPass::viewLight(DrawList& list, const Frame& frame)
{
    DrawList& sky = frame.sky ? *frame.sky : list;
    const Occurrence* background =
        frame.lighting == Lighting::Sky ? sky.bindings().bound("X3DBackgroundNode") : nullptr;
    const auto bake = [&] { return m_baker.bake(Sky::of(*background->values, sky.scene().document().expansion())); };
    ImageLight light = lightOf(background ? m_sky.get(sky.scene(), bake) : previewEnvironment());
    // The studio turns with the viewer, but the sky is fixed in the world.
    light.toWorld = rotationOf(background ? glm::mat4(background->world) : frame.camera.toWorld);
    return light;
}

RadianceCube EnvironmentPass::generatedCube(DrawList& list, const Occurrence& light, const Node& texture,
                                            const ScenePass::Settings& settings)
{
    // The cube is filtered again at each change of the scene, so it is kept small.
    const int side = texture.integer("size") > 32 ? 64 : 32;
    const glm::vec3 origin = light.world * glm::dvec4(light.values->vec3("origin"), 1);
    const auto framebuffer = bindNewFramebuffer(m_gl, {side, side}, 0);
    ScenePass::Settings withoutMirrors = settings;
    withoutMirrors.omitsMirrors = true;
    std::vector<ImagePtr> faces;
    for (std::size_t face = 0; face < allFaces.size(); ++face) {
        framebuffer->bind();
        const Camera camera{glm::translate(glm::mat4(1), origin) * glm::transpose(towardsCubeSide(face)), pi / 2};
        m_scene.draw(list, fittedView(list, camera, {side, side}), withoutMirrors);
        faces.push_back(imageOfPixels(framebuffer->toImage().convertToFormat(QImage::Format_RGBA8888), 3));
    }
    return RadianceCube::ofFaces(faces, side, 1);
}

ImageLight EnvironmentPass::lightOf(const EnvironmentPtr& environment)
{
    const auto lastLevel = static_cast<GLint>(environment->levels.size()) - 1;
    const auto [entry, isNew] = m_uploaded.try_emplace(environment, m_gl);
    if (isNew) {
        bindPlainTexture(m_gl, ShapePainter::environmentUnit, GL_TEXTURE_CUBE_MAP, entry->second, GL_LINEAR);
        m_gl.glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        m_gl.glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, lastLevel);
        for (GLint level = 0; level <= lastLevel; ++level) {
            const RadianceCube& cube = environment->levels[level];
            for (const Face face : allFaces)
                m_gl.glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + static_cast<GLenum>(face), level, GL_RGBA16F,
                                  cube.side(), cube.side(), 0, GL_RGB, GL_FLOAT, cube.texelsOf(face).data());
        }
        m_gl.checkErrors();
    }
    return {entry->second, environment};
}

} // namespace patina
