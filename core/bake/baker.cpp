#include "core/bake/baker.h"

#include "core/assets/png.h"
#include "core/bake/atlas_set.h"
#include "core/bake/baked_geometry.h"
#include "core/bake/baked_ground.h"
#include "core/bake/fingerprint.h"
#include "core/bake/receivers.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/jobs/parallel.h"
#include "core/trace/ground_shadow.h"
#include "core/trace/rays/bvh_cache.h"

#include <algorithm>

namespace patina {

namespace {

QByteArray bakedPngOf(const QImage& image)
{
    QByteArray png = pngBytesOf(image);
    if (png.isEmpty() && !image.isNull())
        throw std::bad_alloc();
    return png;
}

/// What a bake reads from the scene before it sends its rays.
struct SceneToBake {
    SceneToBake(Document& document, const BakeSettings& chosen)
        : settings(chosen), scene(document), receivers(scene, chosen)
    {
    }

    SceneSnapshot snapshot(const std::function<bool(const DrawItem&)>& includes)
    {
        Camera camera = scene.bindings().boundCamera();
        camera.seesAll = true;
        return snapshotOf(scene, camera, {.hidesFog = true, .includes = includes});
    }
    SceneSnapshot stillShapes()
    {
        return snapshot([this](const DrawItem& item) { return receivers.isStill(item); });
    }

    std::vector<glm::vec3> eyes(glm::dvec3 origin)
    {
        Bindings& bindings = scene.bindings();
        std::vector<glm::vec3> found{glm::dvec3(bindings.boundCamera().position()) - origin};
        for (const Occurrence* viewpoint : bindings.bindables("X3DViewpointNode"))
            found.emplace_back(glm::dvec3(bindings.cameraAt(*viewpoint).position()) - origin);
        return found;
    }

    const BakeSettings& settings;
    EvaluatedScene scene;
    Receivers receivers;
};

} // namespace

class Baker::Work {
public:
    Work(Document& document, const BakeSettings& settings, const Progress& proceeds) : m_chosenSize(settings.size)
    {
        SceneToBake source(document, settings);
        m_result.fingerprint = fingerprintOf(document, settings);
        m_result.leftOut = source.receivers.leftOut();

        const TraceScene surveyed(source.stillShapes(), m_bvhCache, proceeds);
        const Visibility visibility(surveyed, glm::mat4(1));
        const Survey survey(visibility, source.eyes(surveyed.snapshot().origin));
        m_distance = settings.distance.value_or(survey.usualDistance());
        m_scene = std::make_unique<TraceScene>(litSnapshot(source, survey), m_bvhCache, proceeds);
        m_visibility = std::make_unique<Visibility>(*m_scene, glm::mat4(1));
        reportProgress(proceeds, 0.1);

        std::vector<AtlasSet::Receiver> receivers = receiversOf(source, survey);
        if (settings.ground)
            addGround(source, survey, !receivers.empty(), proceeds);
        m_atlases = std::make_unique<AtlasSet>(std::move(receivers), settings.size, survey,
                                               TexelSampler::Setting{*m_visibility, m_backIsInside, m_distance},
                                               partOf(proceeds, 0.1F, 0.95F));
        m_result.shapes = m_atlases->shapes();
        if (settings.light || (m_groundScene && m_groundScene->snapshot().floorLevel))
            findLightsWithShadows(source.scene.flat());
        if (settings.size && m_atlases->size() > *settings.size)
            note(trMessage("the shapes have too many pieces for an image of %1 pixels a side, so it has %2",
                           *settings.size, m_atlases->size()));
    }

    AtlasSet& atlases() { return *m_atlases; }

    Bake result(bool isRough, const Progress& proceeds) const
    {
        Bake bake = m_result;
        const float groundStart = !m_groundScene ? 1 : m_atlases->isEmpty() ? 0 : 0.8F;
        const std::array<QImage, constructionCount> images = m_atlases->images(partOf(proceeds, 0, groundStart));
        inParallel(images.size(), 1,
                   [&](std::size_t kind, std::size_t /*end*/) { bake.atlases.at(kind) = bakedPngOf(images.at(kind)); });
        if (m_groundScene) {
            const int size = m_chosenSize.value_or(m_isGroundWide ? 2048 : 1024);
            const GroundQuality quality = isRough || size <= 256 ? GroundQuality::Coarse
                                          : size <= 1024         ? GroundQuality::Fine
                                                                 : GroundQuality::Finest;
            const GroundShadow shadow = groundShadowOf(*m_groundScene, quality, partOf(proceeds, groundStart, 1));
            bake.groundQuad = groundGeometryOf(shadow.area);
            bake.groundImage = bakedPngOf(groundTextureOf(shadow.alpha, m_isOnPhongFloor));
        }
        return bake;
    }

private:
    void note(std::string text) { m_result.notes.push_back(std::move(text)); }

    void findLightsWithShadows(const FlatScene& flat)
    {
        for (const TracedScope& scope : m_scene->snapshot().scopes) {
            for (const Lamp& lamp : scope.lamps) {
                if (const Occurrence& light = flat.occurrences[lamp.occurrence];
                    light.isOwn && light.node->flag("shadows"))
                    m_result.lightsWithShadows.push_back(addressOf(flat, lamp.occurrence));
            }
        }
    }

    /// Scenes are lit for viewers with no shadows. This keeps true shadows from putting their lights out.
    SceneSnapshot litSnapshot(SceneToBake& source, const Survey& survey)
    {
        SceneSnapshot snapshot = source.stillShapes();
        snapshot.hasFillLight = std::exchange(snapshot.hasHeadlight, false);
        if (!source.settings.light)
            return snapshot;
        for (const std::uint32_t item : survey.lampShades())
            snapshot.items[item].isLampShade = true;
        if (!survey.isIndoors() || source.settings.hasSolidWalls)
            return snapshot;
        snapshot.ambientReach = m_distance;
        const std::set<std::uint32_t> shutOut = survey.lightsShutOut();
        std::set<std::string> names;
        for (TracedScope& scope : snapshot.scopes) {
            for (Lamp& lamp : scope.lamps) {
                const Node& light = *source.scene.flat().occurrences[lamp.occurrence].node;
                if (shutOut.contains(lamp.occurrence) && !light.flag("shadows")) {
                    lamp.shinesThroughWalls = true;
                    // No bounced light of these lamps brightens their shadows.
                    lamp.shadowIntensity *= 0.8F;
                    names.insert(light.title());
                }
            }
        }
        if (!names.empty())
            note(trMessage(
                "the room is closed and would be dark, so these lights outside it were let through its walls: %1",
                joined(names, ", ")));
        return snapshot;
    }

    std::vector<AtlasSet::Receiver> receiversOf(SceneToBake& source, const Survey& survey)
    {
        const Box detailed = survey.shadowedArea();
        const FlatScene& flat = source.scene.flat();
        const std::vector<TracedItem>& items = m_scene->snapshot().items;
        std::vector<AtlasSet::Receiver> receivers;
        std::size_t triangles = 0;
        bool losesHighlights = false;
        for (std::uint32_t index = 0; index < items.size(); ++index) {
            const TracedItem& item = items[index];
            const std::optional<Construction> construction = source.receivers.constructionAt(item.occurrence);
            const bool showsBack = survey.showsBack(index);
            m_backIsInside.push_back(showsBack ? 0 : 1);
            if (!construction || !std::isnormal(glm::determinant(glm::dmat3(item.toWorld))))
                continue;
            triangles += item.mesh->indices.size() / 3;
            if (triangles > limits::bakedTriangles)
                throw EditError(trMessage("a bake needs a mesh for each use of a shape, and this scene would have more "
                                          "than %1 triangles",
                                          limits::bakedTriangles));
            const ResolvedAppearance& appearance = flat.items[flat.itemRange(item.occurrence).first].appearance->get();
            auto surface = std::make_unique<BakeSurface>(
                item, appearance, *construction, survey.isBackdrop(index) ? std::optional(detailed) : std::nullopt,
                !source.scene.document().scene().isX3domPage());
            if (!surface->mesh().indices.empty())
                receivers.push_back(
                    {std::move(surface), addressOf(flat, item.occurrence), index, showsBack, survey.liftOf(index)});
            losesHighlights = losesHighlights || (holdsLight(*construction) && appearance.shading == Shading::Phong &&
                                                  glsl::largest(item.material->front.specularColor) > 0.1F);
        }
        const auto hasNoLight = [](const AtlasSet::Receiver& each) {
            return !holdsLight(each.surface->construction());
        };
        if (const auto count = std::ranges::count_if(receivers, hasNoLight); source.settings.light && count > 0)
            note(trMessage(
                "full light is only for opaque matt surfaces, so %1 of the %2 baked shapes got occlusion instead",
                count, receivers.size()));
        if (losesHighlights)
            note(trMessage("shapes with full light have lost their highlights, because those move with the camera"));
        return receivers;
    }

    void addGround(SceneToBake& source, const Survey& survey, bool hasReceivers, const Progress& proceeds)
    {
        const SceneSnapshot& whole = m_scene->snapshot();
        const Value::Nodes& chosen = source.settings.groundUnder;
        const std::unordered_set<std::uint32_t> objects = objectsOnGround(source.scene.flat(), whole, survey, chosen);
        SceneSnapshot snapshot =
            source.snapshot([&](const DrawItem& item) { return objects.contains(item.occurrence); });
        const std::optional<Floor> floor = floorUnder(*m_scene, objects);
        const auto ofFloor =
            floor ? source.receivers.constructionAt(whole.items[floor->item].occurrence) : std::nullopt;
        if (!(snapshot.bounds.radius() > 0))
            return note(trMessage("there is no ground shadow, because no still shape casts one"));
        if (ofFloor && holdsLight(*ofFloor))
            return note(
                trMessage("no ground shadow was needed, because full light has baked the shadows onto the floor"));
        if (hasReceivers && chosen.empty() && survey.isIndoors() && !floor)
            return note(trMessage("there is no ground shadow, because it would lie under the floor of a closed room"));
        if (floor) {
            // The shadow must lie above the floor's own overlay too.
            const float lift = survey.liftOf(floor->item) * (ofFloor && hasOverlay(*ofFloor) ? 2.F : 1.F);
            snapshot.floorLevel = static_cast<float>(floor->level + whole.origin.y - snapshot.origin.y) + lift;
            m_isOnPhongFloor = whole.items[floor->item].material->shading == Shading::Phong;
            for (TracedScope& scope : snapshot.scopes)
                scope.environment = m_isOnPhongFloor ? nowhere : scope.environment;
        }
        const glm::vec3 size = snapshot.bounds.size();
        m_isGroundWide = std::max(size.x, size.z) > 4 * size.y && objects.size() > 1;
        m_groundScene = std::make_unique<TraceScene>(std::move(snapshot), m_bvhCache, proceeds);
    }

    std::optional<int> m_chosenSize;
    BvhCache m_bvhCache;
    std::unique_ptr<TraceScene> m_scene;
    std::unique_ptr<TraceScene> m_groundScene; ///< It holds only the shapes whose ground shadow is wanted.
    bool m_isGroundWide = false;
    bool m_isOnPhongFloor = false;
    std::unique_ptr<Visibility> m_visibility;
    float m_distance = 0;
    std::vector<char> m_backIsInside;
    std::unique_ptr<AtlasSet> m_atlases;
    Bake m_result; ///< All but the images.
};

Baker::Baker(Document& document, const BakeSettings& settings, const Progress& proceeds)
    : m_work(std::make_unique<Work>(document, settings, proceeds))
{
}

Baker::~Baker() = default;

Bake Baker::rough(const Progress& proceeds) const
{
    return m_work->result(true, proceeds);
}

Bake Baker::finish(const Progress& proceeds)
{
    const float refined = m_work->atlases().isEmpty() ? 0 : 0.8F;
    m_work->atlases().refine(partOf(proceeds, 0, refined));
    return m_work->result(false, partOf(proceeds, refined, 1));
}

} // namespace patina
