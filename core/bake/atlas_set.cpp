#include "core/bake/atlas_set.h"

#include "core/bake/atlas_image.h"
#include "core/bake/baked_geometry.h"
#include "core/jobs/parallel.h"

#include <algorithm>
#include <map>

namespace patina {

namespace {

constexpr int smallAtlas = 1024;
/// After the first rays, each texel of a small atlas gets this many paths on average. A larger atlas gets fewer for
/// each texel, because the denoiser has more texels to blend.
constexpr double occlusionPathsPerTexel = 28;
constexpr double lightPathsPerTexel = 12;

double areaOfCharts(const UnwrappedMesh& mesh)
{
    double area = 0;
    for (const Chart& chart : mesh.charts)
        area += static_cast<double>(chart.size.x) * chart.size.y;
    return area;
}

/// A small atlas does for a few shapes of one size. It would give a typical shape too few texels in a wide scene, and a
/// scan fewer texels than it has triangles.
int usualSizeFor(const std::vector<UnwrappedMesh>& meshes)
{
    constexpr double leastTypicalShare = 0.02;
    constexpr std::size_t manyTriangles = 200'000;
    std::vector<double> areas;
    double whole = 0;
    std::size_t triangles = 0;
    for (const UnwrappedMesh& mesh : meshes) {
        whole += areas.emplace_back(areaOfCharts(mesh));
        for (const Chart& chart : mesh.charts)
            triangles += chart.triangles.size();
    }
    const auto median = areas.begin() + std::ssize(areas) / 2;
    std::ranges::nth_element(areas, median);
    return *median < leastTypicalShare * whole || triangles > manyTriangles ? 2 * smallAtlas : smallAtlas;
}

/// The roof and the scenery of a closed room would otherwise take most of the texels.
void shrinkUnseenCharts(UnwrappedMesh& mesh, const AtlasSet::Receiver& receiver, bool isBack, const Survey& survey)
{
    constexpr float unseenScale = 0.25F;
    for (Chart& chart : mesh.charts) {
        std::vector<std::uint32_t> sources = chart.triangles;
        for (std::uint32_t& triangle : sources)
            triangle = receiver.surface->sourceOf(triangle);
        if (survey.isOutOfSight(receiver.item, sources, isBack, chart.area()))
            chart.scale(unseenScale);
    }
}

} // namespace

AtlasSet::AtlasSet(std::vector<Receiver> receivers, std::optional<int> size, const Survey& survey,
                   const TexelSampler::Setting& setting, const Progress& proceeds)
    : m_receivers(std::move(receivers))
{
    if (m_receivers.empty())
        return;
    pack(unwrapAll(partOf(proceeds, 0, 0.3F)), size, survey);
    const Progress sampling = partOf(proceeds, 0.4F, 1);
    for (Layer& layer : m_layers)
        layer.sampler = std::make_unique<TexelSampler>(setting, *layer.atlas, holdsLight(layer.construction),
                                                       partFor(layer, sampling));
}

std::vector<UnwrappedMesh> AtlasSet::unwrapAll(const Progress& proceeds) const
{
    std::vector<UnwrappedMesh> meshes(m_receivers.size());
    // Several meshes report when each is done, and a single one reports as it goes.
    const Progress ofOne = meshes.size() == 1 ? proceeds : Progress();
    inParallel(meshes.size(), meshes.size() / 256 + 1, proceeds, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            meshes[index] = m_receivers[index].surface->unwrap(ofOne);
    });
    return meshes;
}

void AtlasSet::pack(std::vector<UnwrappedMesh> meshes, std::optional<int> size, const Survey& survey)
{
    const int largest = size.value_or(usualSizeFor(meshes));
    m_texelBudget = static_cast<double>(largest) * std::min(largest, smallAtlas);
    struct Content {
        std::vector<Atlas::Side> sides;
        std::vector<UnwrappedMesh> meshes;
        std::vector<const Receiver*> owners;
        double area = 0;
    };
    std::map<Construction, Content> contents;
    double whole = std::numeric_limits<double>::min();
    for (std::size_t index = 0; index < meshes.size(); ++index) {
        const Receiver& receiver = m_receivers[index];
        Content& content = contents[receiver.surface->construction()];
        const auto addSide = [&](UnwrappedMesh mesh, bool isBack) {
            if (survey.isIndoors())
                shrinkUnseenCharts(mesh, receiver, isBack, survey);
            const double area = areaOfCharts(mesh);
            content.area += area;
            whole += area;
            content.sides.push_back({receiver.surface.get(), isBack, receiver.lift});
            content.meshes.push_back(std::move(mesh));
            content.owners.push_back(&receiver);
        };
        addSide(receiver.showsBack ? meshes[index] : std::move(meshes[index]), false);
        if (receiver.showsBack)
            addSide(std::move(meshes[index]), true);
    }
    for (auto& [construction, content] : contents) {
        // Each image has about the density that one image for all would have. Small shapes do better with a little
        // more.
        const double share = std::min(content.area / whole + 0.05, 1.0);
        const auto used = static_cast<int>(largest * std::sqrt(share));
        m_layers.push_back(
            {construction, std::move(content.owners),
             std::make_unique<Atlas>(std::move(content.sides), std::move(content.meshes), used, largest)});
    }
}

Progress AtlasSet::partFor(const Layer& layer, const Progress& proceeds) const
{
    float before = 0;
    float total = 0;
    for (const Layer& each : m_layers) {
        before = &each == &layer ? total : before;
        total += static_cast<float>(each.atlas->texels().size());
    }
    return partOf(proceeds, before / total, (before + static_cast<float>(layer.atlas->texels().size())) / total);
}

int AtlasSet::size() const
{
    int largest = 0;
    for (const Layer& layer : m_layers)
        largest = std::max(largest, layer.atlas->size());
    return largest;
}

std::vector<BakedShape> AtlasSet::shapes() const
{
    std::vector<BakedShape> made;
    for (const Layer& layer : m_layers) {
        for (std::size_t side = 0; side < layer.owners.size(); ++side) {
            if (!layer.atlas->sides()[side].isBack)
                made.push_back({layer.owners[side]->address, layer.construction, surfaceGeometryOf(*layer.atlas, side),
                                overlayGeometryOf(*layer.atlas, side)});
        }
    }
    return made;
}

void AtlasSet::refine(const Progress& proceeds)
{
    double texels = 0;
    for (const Layer& layer : m_layers)
        texels += static_cast<double>(layer.atlas->texels().size());
    for (Layer& layer : m_layers) {
        const double paths = holdsLight(layer.construction) ? lightPathsPerTexel : occlusionPathsPerTexel;
        const double share = static_cast<double>(layer.atlas->texels().size()) / texels;
        layer.sampler->refine(paths * share * m_texelBudget, partFor(layer, proceeds));
    }
}

std::array<QImage, constructionCount> AtlasSet::images(const Progress& proceeds) const
{
    std::array<QImage, constructionCount> made;
    for (const Layer& layer : m_layers)
        made.at(static_cast<std::size_t>(layer.construction)) =
            developAtlas(*layer.atlas, *layer.sampler, partFor(layer, proceeds));
    return made;
}

} // namespace patina
