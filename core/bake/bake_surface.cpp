#include "core/bake/bake_surface.h"

#include "core/base/color.h"

#include <algorithm>
#include <numeric>

namespace patina {

namespace {

/// The density of the texels on a backdrop, away from the objects, as a share of the usual density.
constexpr float farScale = 1.F / 16;

/// Appends the vertex that lies a share of the way from one vertex to another.
std::uint32_t addVertexBetween(Mesh& mesh, std::uint32_t from, std::uint32_t to, float share)
{
    const std::uint32_t added = mesh.copyVertex(mesh, from);
    const auto blend = [&](auto& list) {
        if (!list.empty())
            list[added] = glm::mix(list[from], list[to], share);
    };
    blend(mesh.positions);
    blend(mesh.normals);
    blend(mesh.colors);
    blend(mesh.tangents);
    for (TextureCoordinates& set : mesh.textureCoordinates)
        blend(set.points);
    return added;
}

/// Cuts each triangle that crosses a plane. Neighbours cut their shared edge at the very same point, so no crack opens.
void splitByPlane(Mesh& mesh, std::vector<std::uint32_t>& sources, glm::vec4 plane)
{
    const auto heightOf = [&](std::uint32_t vertex) { return glm::dot(plane, glm::vec4(mesh.positions[vertex], 1)); };
    const std::vector<std::uint32_t> indices = std::exchange(mesh.indices, {});
    const std::vector<std::uint32_t> oldSources = std::exchange(sources, {});
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        std::array<std::vector<std::uint32_t>, 2> sides;
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t here = indices[first + i];
            const std::uint32_t next = indices[first + (i + 1) % 3];
            const bool isAbove = heightOf(here) > 0;
            sides[isAbove ? 1 : 0].push_back(here);
            if (isAbove == (heightOf(next) > 0))
                continue;
            const auto [low, high] = isAbove ? std::pair(next, here) : std::pair(here, next);
            const std::uint32_t cut =
                addVertexBetween(mesh, low, high, heightOf(low) / (heightOf(low) - heightOf(high)));
            sides[0].push_back(cut);
            sides[1].push_back(cut);
        }
        for (const std::vector<std::uint32_t>& side : sides) {
            for (std::size_t i = 2; i < side.size(); ++i)
                mesh.indices.insert(mesh.indices.end(), {side[0], side[i - 1], side[i]});
        }
        sources.resize(mesh.indices.size() / 3, oldSources[first / 3]);
    }
}

void dropCollapsedTriangles(Mesh& mesh, std::vector<std::uint32_t>& sources)
{
    std::size_t kept = 0;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return mesh.positions[mesh.indices[first + corner]]; };
        const float size = glm::distance(at(0), at(1)) + glm::distance(at(1), at(2));
        if (at(0) == at(1) || at(1) == at(2) || at(2) == at(0) || !std::isfinite(size))
            continue;
        sources[kept / 3] = sources[first / 3];
        for (std::size_t corner = 0; corner < 3; ++corner)
            mesh.indices[kept++] = mesh.indices[first + corner];
    }
    mesh.indices.resize(kept);
    sources.resize(kept / 3);
}

/// An overlay can only tint a texture by covering it, which costs contrast. So a strong colour of the material goes
/// into the mesh instead.
std::optional<glm::vec3> tintOf(const ResolvedAppearance& appearance)
{
    constexpr float maxWeakestChannel = 0.7F;
    const glm::vec3 own = glm::clamp(glm::vec3(appearance.front.color), 0.01F, 1.F);
    const glm::vec3 levels = appearance.colorSpace == ColorSpace::Linear ? glm::vec3(inSrgb(own)) : own;
    const glm::vec3 tint = levels / glsl::largest(levels);
    const bool multiplies =
        appearance.stageFor(TextureSlot::Use::Color)->combiner.colorMode == Combiner::Mode::Modulate;
    return multiplies && std::min({tint.r, tint.g, tint.b}) < maxWeakestChannel ? std::optional(tint) : std::nullopt;
}

void makeMatt(glsl::Surface& surface)
{
    surface.specularColor = glm::vec3(0);
    surface.roughness = 1;
}

} // namespace

BakeSurface::BakeSurface(const TracedItem& item, const ResolvedAppearance& appearance, Construction construction,
                         const std::optional<Box>& detailed, bool mayTint)
    : m_construction(construction), m_mesh(*item.mesh),
      m_isTextured(!appearance.stages.empty() || appearance.needsTangents()), m_item(item)
{
    m_sources.resize(m_mesh.indices.size() / 3);
    std::iota(m_sources.begin(), m_sources.end(), 0);
    dropCollapsedTriangles(m_mesh, m_sources);
    if (detailed)
        splitAt(*detailed);

    // An occlusion map that is there already is baked in, unless the shape goes on showing it under an overlay.
    ResolvedAppearance plain = appearance;
    std::erase_if(plain.stages, [&](const TextureStage& stage) {
        return stage.slot->use == TextureSlot::Use::Occlusion ? construction == Construction::OcclusionOverlay
                                                              : construction != Construction::LightOverlay;
    });
    plain.layers.clear();
    if (construction == Construction::LightOverlay)
        replaceTexture(plain);
    if (construction == Construction::LightOverlay && mayTint && m_mesh.colors.empty())
        m_tint = tintOf(appearance);
    m_material = std::make_unique<TracedMaterial>(plain, m_mesh);
    makeMatt(m_material->front);
    if (m_material->back)
        makeMatt(*m_material->back);
    m_item.mesh = &m_mesh;
    m_item.material = m_material.get();
}

void BakeSurface::replaceTexture(ResolvedAppearance& appearance)
{
    for (TextureStage& stage : appearance.stages) {
        if (stage.slot->use != TextureSlot::Use::Color)
            continue;
        const ImagePtr mean = meanImageOf(*stage.texture.images.front());
        const uchar* texel = mean->pixels().constBits();
        m_meanTexel = glm::vec3(texel[0], texel[1], texel[2]) / 255.F;
        stage.texture = {{mean}};
    }
}

void BakeSurface::splitAt(const Box& detailed)
{
    const glm::mat4 rows = glm::transpose(m_item.toWorld);
    for (int axis = 0; axis < 3; ++axis) {
        for (const float side : {detailed.low[axis], detailed.high[axis]})
            splitByPlane(m_mesh, m_sources, rows[axis] - glm::vec4(0, 0, 0, side));
    }
    dropCollapsedTriangles(m_mesh, m_sources);
    for (std::size_t first = 0; first < m_mesh.indices.size(); first += 3) {
        const auto at = [&](std::size_t corner) { return m_mesh.positions[m_mesh.indices[first + corner]]; };
        const glm::vec3 middle = m_item.toWorld * glm::vec4((at(0) + at(1) + at(2)) / 3.F, 1);
        m_scales.push_back(detailed.touches({middle, middle}) ? 1 : farScale);
    }
}

UnwrappedMesh BakeSurface::unwrap(const Progress& proceeds) const
{
    std::vector<glm::vec3> positions = m_mesh.positions;
    for (glm::vec3& position : positions)
        position = glm::mat3(m_item.toWorld) * position;
    return unwrapped(positions, m_mesh.indices, m_scales, proceeds);
}

} // namespace patina
