#include "core/publish/lighting/shading_atlas.h"

#include "core/jobs/parallel.h"
#include "core/publish/draft/audience.h"

#include <ranges>

namespace patina {
namespace {

/// The share of an atlas that its charts fill.
constexpr double atlasFill = 0.6;

/// The side of an atlas that shows all that the picture, or else the shape's own textures, can show.
int atlasSideFor(const LitPart& first, const std::vector<UnwrappedMesh>& meshes, bool keepsTexture, bool hasShadows)
{
    double area = 0;
    for (const UnwrappedMesh& mesh : meshes) {
        for (const Chart& chart : mesh.charts)
            area += chart.area();
    }
    double ownTexels = 0;
    for (const TextureStage& stage : first.shape.appearance->stages)
        ownTexels = std::max(ownTexels,
                             keepsTexture ? 0 : texelsOn(*first.item.mesh, stage) * static_cast<double>(meshes.size()));
    const double pixels = area / std::pow(first.shape.pixelLength, 2);
    // Light alone is smoother than a texture, and smoother still with no shadows and no reflections in it.
    const bool holdsReflections = first.shading->cube().empty() && !keepsTexture;
    const double texels = std::clamp(ownTexels, pixels / (hasShadows ? 3 : holdsReflections ? 8 : 48), pixels);
    const double side = std::clamp(std::sqrt(texels / atlasFill), 16.0, double{greatestAtlas});
    return 1 << std::lround(std::log2(side));
}

/// The backs come first, from the outside in, and then the fronts from the inside out.
Atlas packedAtlas(const LitParts& parts, bool keepsTexture, bool hasShadows, const Progress& proceeds)
{
    std::deque<std::pair<const LitPart*, bool>> order;
    for (const LitPart& part : std::views::reverse(parts)) {
        order.emplace_back(&part, false);
        if (part.hasBack)
            order.emplace_front(&part, true);
    }
    std::map<const LitPart*, UnwrappedMesh> charts;
    std::vector<Atlas::Side> sides;
    std::vector<UnwrappedMesh> meshes;
    for (const auto& [part, isBack] : order) {
        if (!charts.contains(part))
            charts[part] = part->surface.unwrap(proceeds);
        sides.push_back({&part->surface, isBack, 0});
        meshes.push_back(charts[part]);
    }
    const int side = atlasSideFor(parts.front(), meshes, keepsTexture, hasShadows);
    return {std::move(sides), std::move(meshes), side, greatestAtlas};
}

} // namespace

ShadingAtlas::ShadingAtlas(const LitParts& parts, bool keepsTexture, bool hasShadows, const Progress& proceeds)
    : Atlas(packedAtlas(parts, keepsTexture, hasShadows, proceeds)), m_parts(parts), m_keepsTexture(keepsTexture)
{
}

const LitPart& ShadingAtlas::partOf(const Side& side) const
{
    return *std::ranges::find(m_parts, side.surface, [](const LitPart& part) { return &part.surface; });
}

std::array<std::vector<glm::vec4>, 2> ShadingAtlas::samples(const Progress& proceeds) const
{
    constexpr std::array offsets{glm::vec2(-0.3, -0.1), glm::vec2(0.3, 0.1), glm::vec2(0.1, -0.3),
                                 glm::vec2(-0.1, 0.3)};
    // A large atlas is about as fine as the textures, so fewer samples do.
    const auto used = std::span(offsets).first(size() > 1024 ? 2 : 4);
    const std::size_t places = static_cast<std::size_t>(size()) * size();
    std::array sums{std::vector<glm::vec4>(places),
                    std::vector<glm::vec4>(m_parts.front().shading->hasGain() ? places : 0)};
    inParallel(texels().size(), 4096, proceeds, [&](std::size_t begin, std::size_t end) {
        for (const Texel& texel : std::span(texels()).subspan(begin, end - begin)) {
            const Side& side = sideOf(texel);
            for (const glm::vec2 offset : used) {
                const ShapeShading::Sample sample = partOf(side).shading->at(hitOf(texel, offset), side.isBack);
                sums[0][texel.place] += sample.base / static_cast<float>(used.size());
                if (!sums[1].empty())
                    sums[1][texel.place] += glm::vec4(sample.gain, 1) / static_cast<float>(used.size());
            }
        }
    });
    return sums;
}

Mesh ShadingAtlas::mesh() const
{
    Mesh joined;
    joined.textureCoordinates.resize(2);
    for (std::size_t side = 0; side < sides().size(); ++side) {
        const LitPart& part = partOf(sides()[side]);
        const std::vector<glm::vec2> inAtlas = cornersOf(side);
        for (const std::uint32_t corner : appendSide(joined, m_parts, part, sides()[side].isBack)) {
            joined.textureCoordinates[0].points.emplace_back(inAtlas[corner] / static_cast<float>(size()), 0);
            if (!m_keepsTexture)
                continue;
            const Mesh& own = *part.item.mesh;
            const TextureStage& stage = part.colorStage();
            const glm::vec3 point = own.textureCoordinates[coordinateSetFor(stage, own)].points[own.indices[corner]];
            joined.textureCoordinates[1].points.emplace_back(glm::vec2(stage.transform * glm::vec4(point, 1)), 0);
        }
    }
    return joined;
}

} // namespace patina
