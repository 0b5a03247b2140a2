#include "core/bake/baker.h"

#include "core/bake/atlas_image.h"
#include "core/bake/baked_geometry.h"
#include "core/bake/baked_ground.h"
#include "core/bake/fingerprint.h"
#include "core/bake/receivers.h"
#include "core/bake/survey.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/jobs/parallel.h"
#include "core/trace/ground_shadow.h"
#include "core/trace/rays/bvh_cache.h"

#include <QBuffer>

#include <algorithm>
#include <list>

namespace patina {

namespace {

/// The paths for each texel of an atlas of the chosen size, on average.
constexpr double occlusionPathsPerTexel = 32;
constexpr double lightPathsPerTexel = 14;

QByteArray pngBytesOf(const QImage& image)
{
    QByteArray png;
    QBuffer buffer(&png);
    image.save(&buffer, "PNG");
    return png;
}

double areaOfCharts(const std::vector<UnwrappedMesh>& meshes)
{
    double area = 0;
    for (const UnwrappedMesh& mesh : meshes) {
        for (const Chart& chart : mesh.charts)
            area += static_cast<double>(chart.size.x) * chart.size.y;
    }
    return area;
}

} // namespace

class Baker::Work {
public:
    Work(Document& document, const BakeSettings& settings, const Progress& proceeds) : m_settings(settings)
    {
        m_settings.groundUnder.clear();
        EvaluatedScene scene(document);
        // The other levels of a LOD are left out by their addresses, and not by a camera.
        m_camera = scene.bindings().boundCamera();
        m_camera.seesAll = true;
        const Receivers receivers(scene, settings);
        m_result.fingerprint = fingerprintOf(document, settings);
        m_result.leftOut = receivers.leftOut();
        const auto snapshot = [&](const std::function<bool(const DrawItem&)>& includes) {
            return snapshotOf(scene, m_camera, {.hidesFog = true, .includes = includes});
        };
        const auto isStill = [&](const DrawItem& item) { return receivers.isStill(item); };

        const TraceScene surveyed(snapshot(isStill), m_bvhCache, proceeds);
        const Visibility visibility(surveyed, glm::mat4(1));
        const Survey survey(visibility, eyesOf(scene, surveyed.snapshot().origin));
        // An overlay must clear its surface by more than a depth buffer's step, at the far side of the scene too.
        m_lift = 2.5e-4F * std::max(survey.objects().radius(), 0.2F * surveyed.snapshot().bounds.radius());
        m_distance = settings.distance.value_or(survey.usualDistance());
        m_scene.emplace(lit(snapshot(isStill), survey, scene.flat()), m_bvhCache, proceeds);
        m_visibility.emplace(*m_scene, glm::mat4(1));
        reportProgress(proceeds, 0.1);

        addSurfaces(scene.flat(), receivers, survey);
        if (settings.ground) {
            const std::unordered_set<std::uint32_t> objects = objectsOnGround(scene.flat(), settings, survey);
            addGround(snapshot([&](const DrawItem& item) { return objects.contains(item.occurrence); }), objects,
                      receivers, proceeds);
        }
        if (m_surfaces.empty() && !m_groundScene)
            throw EditError(reasonForNothing());
        addAtlases(partOf(proceeds, 0.1F, 0.5F));
        forEachLayer(partOf(proceeds, 0.5F, 1), [&](Layer& layer, const Progress& part) {
            layer.sampler.emplace(TexelSampler::Setting{*m_visibility, m_backIsInside, m_distance}, layer.atlas,
                                  holdsLight(layer.construction), part);
        });
    }

    void refine(const Progress& proceeds)
    {
        forEachLayer(proceeds, [&](Layer& layer, const Progress& part) {
            const double paths = holdsLight(layer.construction) ? lightPathsPerTexel : occlusionPathsPerTexel;
            layer.sampler->refine(paths * layer.share * m_size * m_size, part);
        });
    }

    Bake result(bool isRough, const Progress& proceeds)
    {
        Bake bake = m_result;
        const float groundStart = !m_groundScene ? 1 : m_layers.empty() ? 0 : 0.5F;
        forEachLayer(partOf(proceeds, 0, groundStart), [&](Layer& layer, const Progress& part) {
            bake.atlases.at(static_cast<std::size_t>(layer.construction)) =
                pngBytesOf(developAtlas(layer.atlas, *layer.sampler, part));
        });
        if (m_groundScene) {
            const GroundQuality quality = isRough || m_size < 256 ? GroundQuality::Coarse
                                          : m_size > 1024         ? GroundQuality::Finest
                                                                  : GroundQuality::Fine;
            const GroundShadow shadow = groundShadowOf(*m_groundScene, quality, partOf(proceeds, groundStart, 1));
            bake.groundQuad = groundGeometryOf(shadow.area);
            bake.groundImage = pngBytesOf(groundTextureOf(shadow.alpha));
        }
        return bake;
    }

    bool hasLayers() const { return !m_layers.empty(); }

private:
    struct Receiver {
        std::unique_ptr<BakeSurface> surface;
        Address address;
        bool showsBack;
    };
    /// The atlas of one construction.
    struct Layer {
        Construction construction;
        double share; ///< Its share of the area of all charts.
        Atlas atlas;
        std::optional<TexelSampler> sampler = {};
    };

    std::vector<glm::vec3> eyesOf(EvaluatedScene& scene, glm::dvec3 origin) const
    {
        std::vector<glm::vec3> eyes{glm::dvec3(m_camera.position()) - origin};
        for (const Occurrence* viewpoint : scene.bindings().bindables("X3DViewpointNode"))
            eyes.emplace_back(glm::dvec3(scene.bindings().cameraAt(*viewpoint).position()) - origin);
        return eyes;
    }

    /// Scenes are lit for viewers with no shadows. This keeps true shadows from putting their lights out.
    SceneSnapshot lit(SceneSnapshot snapshot, const Survey& survey, const FlatScene& flat)
    {
        snapshot.hasFillLight = std::exchange(snapshot.hasHeadlight, false);
        if (!m_settings.light)
            return snapshot;
        for (const std::uint32_t item : survey.lampShades())
            snapshot.items[item].isLampShade = true;
        if (!survey.isIndoors() || m_settings.hasSolidWalls)
            return snapshot;
        snapshot.ambientReach = m_distance;
        const std::set<std::uint32_t> shutOut = survey.lightsShutOut();
        std::set<std::string> names;
        for (TracedScope& scope : snapshot.scopes) {
            for (Lamp& lamp : scope.lamps) {
                const Node& light = *flat.occurrences[lamp.occurrence].node;
                if (shutOut.contains(lamp.occurrence) && !light.flag("shadows")) {
                    lamp.shadowReach = m_distance;
                    names.insert(light.title());
                }
            }
        }
        if (!names.empty())
            m_result.notes.push_back(
                trMessage("the scene is a closed room, so these lights shine in through its walls, "
                          "and only shapes close to a surface shade it from them: %1",
                          joined(names, ", ")));
        return snapshot;
    }

    void addSurfaces(const FlatScene& flat, const Receivers& receivers, const Survey& survey)
    {
        // Shadows reach about twice as far as the objects are high.
        const Box& objects = survey.objects();
        const glm::vec3 margin(2 * objects.size().y + 0.2F * objects.radius());
        const Box detailed{objects.low - margin, objects.high + margin};
        const std::vector<TracedItem>& items = m_scene->snapshot().items;
        bool losesHighlights = false;
        for (std::uint32_t index = 0; index < items.size(); ++index) {
            const TracedItem& item = items[index];
            const std::optional<Construction> construction = receivers.constructionAt(item.occurrence);
            const bool showsBack = construction ? survey.showsBack(index) : !item.mesh->solid;
            m_backIsInside.push_back(showsBack ? 0 : 1);
            if (!construction)
                continue;
            m_triangleCount += item.mesh->indices.size() / 3;
            if (m_triangleCount > limits::bakedTriangles)
                throw EditError(trMessage("a bake needs a mesh for each use of a shape, and this scene would have more "
                                          "than %1 triangles",
                                          limits::bakedTriangles));
            const ResolvedAppearance& appearance = flat.items[flat.itemRange(item.occurrence).first].appearance->get();
            auto surface = std::make_unique<BakeSurface>(
                item, appearance, *construction, survey.isBackdrop(index) ? std::optional(detailed) : std::nullopt);
            if (!surface->mesh().indices.empty())
                m_surfaces.push_back({std::move(surface), addressOf(flat, item.occurrence), showsBack});
            losesHighlights = losesHighlights || (holdsLight(*construction) && appearance.shading == Shading::Phong &&
                                                  glsl::largest(item.material->front.specularColor) > 0.1F);
        }
        if (losesHighlights)
            m_result.notes.push_back(
                trMessage("highlights follow the camera, so the shapes with full light no longer show theirs"));
    }

    std::unordered_set<std::uint32_t> objectsOnGround(const FlatScene& flat, const BakeSettings& settings,
                                                      const Survey& survey) const
    {
        const std::unordered_set<NodePtr> chosen(settings.groundUnder.begin(), settings.groundUnder.end());
        const std::vector<TracedItem>& items = m_scene->snapshot().items;
        std::unordered_set<std::uint32_t> objects;
        for (std::uint32_t index = 0; index < items.size(); ++index) {
            std::uint32_t above = items[index].occurrence;
            while (above != nowhere && !chosen.contains(flat.occurrences[above].node))
                above = flat.occurrences[above].parent;
            if (chosen.empty() ? !survey.isBackdrop(index) : above != nowhere)
                objects.insert(items[index].occurrence);
        }
        return objects;
    }

    void addGround(SceneSnapshot snapshot, const std::unordered_set<std::uint32_t>& objects, const Receivers& receivers,
                   const Progress& proceeds)
    {
        if (!(snapshot.bounds.radius() > 0)) {
            if (!m_surfaces.empty())
                m_result.notes.push_back(trMessage("there is no ground shadow, because no still shape casts one"));
            return;
        }
        const SceneSnapshot& whole = m_scene->snapshot();
        const auto isObject = [&](std::uint32_t item) { return objects.contains(whole.items[item].occurrence); };
        if (const std::optional<Floor> floor = floorUnder(*m_visibility, isObject)) {
            if (const auto construction = receivers.constructionAt(floor->occurrence);
                construction && holdsLight(*construction)) {
                m_result.notes.push_back(
                    trMessage("there is no separate ground shadow, because the floor has its shadows from full light"));
                return;
            }
            // The shadow must lie above the floor's own overlay too.
            snapshot.floorLevel = static_cast<float>(floor->level + whole.origin.y - snapshot.origin.y) + 2 * m_lift;
        }
        m_groundScene.emplace(std::move(snapshot), m_bvhCache, proceeds);
    }

    std::string reasonForNothing() const
    {
        std::vector<std::string> reasons;
        std::ranges::transform(m_result.leftOut, std::back_inserter(reasons), &LeftOut::message);
        return reasons.empty() ? trMessage("the scene has no still surfaces to bake")
                               : trMessage("no shape can be baked; %1", joined(reasons, "; "));
    }

    void addAtlases(const Progress& proceeds)
    {
        constexpr std::size_t manyTriangles = 200'000;
        std::vector<UnwrappedMesh> meshes(m_surfaces.size());
        const auto unwrap = [&](std::size_t begin, std::size_t end) {
            // A large mesh asks whether to go on, but its own share of the work is not known.
            const Progress asks = m_surfaces.size() == 1 ? proceeds : Progress();
            for (std::size_t index = begin; index < end; ++index)
                meshes[index] = m_surfaces[index].surface->unwrap(asks);
        };
        inParallel(meshes.size(), meshes.size() / 256 + 1, proceeds, unwrap);

        std::array<std::vector<Atlas::Side>, constructionCount> sides;
        std::array<std::vector<UnwrappedMesh>, constructionCount> charts;
        std::array<std::vector<const Receiver*>, constructionCount> owners;
        for (std::size_t index = 0; index < m_surfaces.size(); ++index) {
            const Receiver& receiver = m_surfaces[index];
            const auto kind = static_cast<std::size_t>(receiver.surface->construction());
            for (int side = 0; side < (receiver.showsBack ? 2 : 1); ++side) {
                sides.at(kind).push_back({receiver.surface.get(), side == 1});
                charts.at(kind).push_back(side == 0 && receiver.showsBack ? meshes[index] : std::move(meshes[index]));
                owners.at(kind).push_back(&receiver);
            }
        }
        double area = 1e-300;
        for (const std::vector<UnwrappedMesh>& ofKind : charts)
            area += areaOfCharts(ofKind);
        m_size = m_settings.size.value_or(m_triangleCount > manyTriangles ? 2048 : 1024);
        for (std::size_t kind = 0; kind < constructionCount; ++kind) {
            if (sides.at(kind).empty())
                continue;
            // Each construction has an image of its own, which is as small as an even density allows.
            const double share = areaOfCharts(charts.at(kind)) / area;
            int size = m_size;
            while (size >= 2 * BakeSettings::leastSize && size * size / 4.0 >= share * m_size * m_size)
                size /= 2;
            const Layer& layer =
                m_layers.emplace_back(static_cast<Construction>(kind), share,
                                      Atlas(std::move(sides.at(kind)), std::move(charts.at(kind)), size));
            if (m_settings.size && layer.atlas.size() > m_size)
                m_result.notes.push_back(trMessage("the shapes have too many pieces for an image of %1 texels a side, "
                                                   "so it has %2",
                                                   m_size, layer.atlas.size()));
            addShapes(layer, owners.at(kind));
        }
    }

    void addShapes(const Layer& layer, const std::vector<const Receiver*>& owners)
    {
        for (std::size_t side = 0; side < owners.size(); ++side) {
            if (!layer.atlas.sides()[side].isBack)
                m_result.shapes.push_back({owners[side]->address, layer.construction,
                                           surfaceGeometryOf(layer.atlas, side),
                                           overlayGeometryOf(layer.atlas, side, m_lift)});
        }
    }

    void forEachLayer(const Progress& proceeds, const std::function<void(Layer&, const Progress&)>& work)
    {
        float total = 0;
        for (const Layer& layer : m_layers)
            total += static_cast<float>(layer.atlas.texels().size());
        float done = 0;
        for (Layer& layer : m_layers) {
            const float before = std::exchange(done, done + static_cast<float>(layer.atlas.texels().size()));
            work(layer, partOf(proceeds, before / total, done / total));
        }
    }

    BakeSettings m_settings;
    Camera m_camera;
    BvhCache m_bvhCache;
    std::optional<TraceScene> m_scene;
    std::optional<TraceScene> m_groundScene; ///< It holds only the shapes whose ground shadow is wanted.
    std::optional<Visibility> m_visibility;
    float m_distance = 0;
    float m_lift = 0;
    int m_size = 0;
    std::size_t m_triangleCount = 0;
    std::vector<char> m_backIsInside;
    std::vector<Receiver> m_surfaces;
    std::list<Layer> m_layers; ///< A sampler refers to its atlas, so layers never move.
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
    const float refined = m_work->hasLayers() ? 0.8F : 0;
    m_work->refine(partOf(proceeds, 0, refined));
    return m_work->result(false, partOf(proceeds, refined, 1));
}

} // namespace patina
