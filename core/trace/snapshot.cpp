#include "core/trace/snapshot.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/view_depth.h"
#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"
#include "core/light/studios.h"
#include "core/trace/shading/rasterised_shapes.h"

namespace patina {

namespace glsl {
#include "resources/shaders/shared/fog_curve.glsl"
} // namespace glsl

namespace {

/// The median, because one far shape must not pull the origin away from all the others.
glm::dvec3 middleOf(const FlatScene& flat, const std::vector<DrawItem>& items)
{
    std::vector<glm::dvec3> centers;
    for (const DrawItem& item : items) {
        const glm::dvec3 center = flat.worldOf(item) * glm::dvec4(item.mesh->get()->bounds.center(), 1);
        if (std::isfinite(center.x + center.y + center.z))
            centers.push_back(center);
    }
    glm::dvec3 middle(0);
    for (int axis = 0; axis < 3 && !centers.empty(); ++axis) {
        const auto median = centers.begin() + std::ssize(centers) / 2;
        std::ranges::nth_element(centers, median, {}, [&](glm::dvec3 center) { return center[axis]; });
        middle[axis] = (*median)[axis];
    }
    return middle;
}

class SnapshotMaker {
public:
    SnapshotMaker(EvaluatedScene& scene, const Camera& camera, const SceneSnapshot::Options& options)
        : m_scene(scene), m_flat(scene.flat()), m_camera(camera), m_options(options),
          m_hasOwnLights(options.lighting == Lighting::Scene || options.lighting == Lighting::Lamps)
    {
    }

    SceneSnapshot make()
    {
        std::vector<DrawItem> surfaces;
        for (const DrawItem& shown : m_flat.items) {
            if (!m_flat.isShown(shown) || shown.isBakedShadow() || (m_options.includes && !m_options.includes(shown)))
                continue;
            m_made.needsRasteriser |= shown.isWeather;
            if (shown.isWeather)
                continue;
            DrawItem item = m_scene.unbaked(shown);
            if (item.mesh->get()->indices.empty() || isInvisible(item.appearance->get(), *item.mesh->get()))
                continue;
            m_made.needsRasteriser |= needsRasteriser(item.appearance->get(), *item.mesh->get());
            if (item.mesh->get()->primitive == Mesh::Primitive::Triangles)
                surfaces.push_back(std::move(item));
        }
        m_made.hasBakedGround = m_flat.hasBakedGround();
        m_made.origin = middleOf(m_flat, surfaces);
        for (const DrawItem& item : surfaces)
            addItem(item);
        addSky();
        addScopes();

        const Node* navigation =
            navigationFor(m_scene.bindings().bound("X3DViewpointNode"), m_scene.bindings().bound("NavigationInfo"));
        m_made.hasHeadlight = m_hasOwnLights && (!navigation || navigation->flag("headlight"));
        m_made.visibilityLimit = visibilityLimitOf(m_camera, navigation);
        return std::move(m_made);
    }

private:
    glm::mat4 shifted(glm::dmat4 world) const
    {
        world[3] -= glm::dvec4(m_made.origin, 0);
        return world;
    }

    void addItem(const DrawItem& item)
    {
        const glm::mat4 toWorld = shifted(m_flat.worldOf(item));
        const MeshPtr& mesh = item.drawnMesh();
        const Box bounds = mesh->bounds.transformed(toWorld);
        if (!std::isfinite(bounds.radius()))
            return;
        const ResolvedAppearance& appearance = item.appearance->get();
        const Mesh* madeFor = TracedMaterial::dependsOnMesh(appearance, *mesh) ? mesh.get() : nullptr;
        const TracedMaterial*& material = m_materials[{&appearance, madeFor}];
        if (!material)
            material = m_made.materials.emplace_back(std::make_unique<TracedMaterial>(appearance, *mesh)).get();
        m_made.items.push_back({mesh.get(), material, toWorld, normalMatrix(toWorld),
                                glm::determinant(glm::mat3(toWorld)) < 0, item.scope, mayCastShadow(m_flat, item),
                                item.occurrence});
        m_made.meshes.push_back({mesh, toWorld});
        m_made.bounds.add(bounds);
    }

    void addSky()
    {
        const Occurrence* background = m_scene.bindings().bound("X3DBackgroundNode");
        if (!background)
            return;
        m_made.sky = Sky::of(*background->values, m_scene.document().expansion());
        m_made.skyAlpha = 1 - glm::clamp(background->values->real("transparency"), 0.F, 1.F);
        m_made.worldToSky = glm::transpose(rotationOf(background->world));
    }

    void addScopes()
    {
        const Occurrence* boundFog = m_scene.bindings().bound("Fog");
        if (!m_hasOwnLights) {
            m_made.environmentLightsPhong = true;
            if (m_options.lighting == Lighting::Sky && m_made.sky) {
                m_made.environments.push_back(skyLight());
            } else {
                m_made.cameraTurn = rotationOf(m_camera.toWorld);
                m_made.environments.push_back({previewEnvironment(), glm::vec3(1), *m_made.cameraTurn});
            }
        }
        for (std::uint32_t index = 0; index < m_flat.scopes.size(); ++index) {
            TracedScope& scope = m_made.scopes.emplace_back();
            scope.parent = m_flat.scopes[index].parent;
            scope.environment = m_hasOwnLights ? environmentOf(index) : 0;
            for (const std::uint32_t light : m_flat.scopes[index].lights)
                addLamp(light, scope);
            if (const std::optional<PlacedFog> fog = m_options.hidesFog ? std::nullopt : fogIn(m_flat, index, boundFog))
                scope.fog = {fog->color, fog->start, fog->range, fog->isExponential,
                             glm::inverse(glm::dmat3(fog->world))};
            for (const glm::dvec4& plane : clipPlanesIn(m_flat, index))
                scope.clipPlanes.emplace_back(glm::dvec3(plane), glm::dot(plane, glm::dvec4(m_made.origin, 1)));
        }
    }

    void addLamp(std::uint32_t index, TracedScope& scope) const
    {
        const Occurrence& occurrence = m_flat.occurrences[index];
        const Node& light = *occurrence.values;
        const glm::vec3 color = colorOfLight(occurrence);
        if (!m_hasOwnLights || color == glm::vec3(0) || glm::determinant(occurrence.world) == 0)
            return;
        const glm::mat4 toWorld = shifted(occurrence.world);
        const bool isPlaced = !light.is(LightKind::Directional);
        scope.lamps.push_back(
            {isPlaced, light.is(LightKind::Spot), color * light.real("intensity"),
             color * light.real("ambientIntensity"),
             unitOrZero(isPlaced ? light.vec3("direction") : glm::mat3(toWorld) * light.vec3("direction")),
             glm::clamp(light.real("shadowIntensity"), 0.F, 1.F), toWorld * glm::vec4(light.vec3("location"), 1),
             glm::inverse(glm::mat3(toWorld)), light.vec3("attenuation"), light.real("radius"), light.real("beamWidth"),
             light.real("cutOffAngle"), index});
    }

    PlacedEnvironment skyLight() const { return {nullptr, glm::vec3(1), glm::transpose(m_made.worldToSky)}; }

    std::uint32_t environmentOf(std::uint32_t scope)
    {
        const bool hasAny = m_options.lighting == Lighting::Scene && !m_flat.environments.empty();
        const std::uint32_t index = hasAny ? environmentLightIn(m_flat, scope) : nowhere;
        if (index == nowhere)
            return nowhere;
        const auto [entry, isNew] = m_environments.try_emplace(index, m_made.environments.size());
        if (!isNew)
            return entry->second;
        const Occurrence& light = m_flat.occurrences[index];
        const std::shared_ptr<Environment>& environment = m_flat.environments.at(index)->get();
        // A generated cube map pictures the scene and its sky. Rays find the scene for themselves.
        PlacedEnvironment placed =
            environment->source().generated
                ? skyLight()
                : PlacedEnvironment{m_options.isLive ? m_scene.filteredAtOnce(environment) : environment->exact(),
                                    {},
                                    turnOfEnvironment(light, environment->source())};
        placed.color = colorOfEnvironment(light);
        m_made.environments.push_back(std::move(placed));
        return entry->second;
    }

    EvaluatedScene& m_scene;
    const FlatScene& m_flat;
    const Camera& m_camera;
    const SceneSnapshot::Options& m_options;
    bool m_hasOwnLights;
    SceneSnapshot m_made;
    std::map<std::pair<const ResolvedAppearance*, const Mesh*>, const TracedMaterial*> m_materials;
    std::map<std::uint32_t, std::uint32_t> m_environments; ///< From a light's occurrence to its index in the snapshot.
};

} // namespace

float TracedScope::Fog::leftAfter(float distance, bool isDepth) const
{
    return glsl::fogCurve(distance, isDepth ? 0 : start, range, isExponential);
}

bool SceneSnapshot::isLitAsFrom(const Camera& camera) const
{
    return !cameraTurn || *cameraTurn == rotationOf(camera.toWorld);
}

SceneSnapshot snapshotOf(EvaluatedScene& scene, const Camera& camera, const SceneSnapshot::Options& options)
{
    scene.faceCamera(camera);
    return SnapshotMaker(scene, camera, options).make();
}

} // namespace patina
