#include "render/batching/batcher.h"

#include "core/base/parallel.h"
#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

constexpr std::size_t sectionSize = 512;
/// Fewer items are drawn one by one, in exactly the order of the file.
constexpr std::size_t minItemsToBatch = 256;

/// Items that can be one draw call: those that share an appearance, or whose plain materials differ only in their main
/// colour.
struct BatchKey {
    std::uint32_t scope;
    bool solid;
    bool hasColors;
    const ResolvedAppearance* shared;
    Shading shading = {};
    std::vector<float> numbers = {}; ///< Of the material.
    std::size_t origin = 0; ///< Which of the section's origins it is near.

    auto operator<=>(const BatchKey&) const = default;
};

bool canBatch(const FlatScene& flat, const DrawItem& item)
{
    // Batching copies a mesh for each use, so the more there are, the smaller they must be.
    constexpr std::size_t maxVertices = 600;
    constexpr std::size_t maxVerticesInAll = 8'000'000;
    const Occurrence& shape = flat.occurrences[item.occurrence];
    const Mesh& mesh = *item.mesh->get();
    const ResolvedAppearance& appearance = item.appearance->get();
    const auto hasPlainCoordinates = [&](const TextureStage& stage) {
        return !stage.texture.isCube() && mesh.textureCoordinates.size() == 1 &&
               !mesh.textureCoordinates.front().generator;
    };
    const auto isSelfContained = [](const MaterialLayer* layer) { return layer->input == MaterialLayer::Input::None; };
    return !appearance.needsTangents() && std::ranges::all_of(appearance.layers, isSelfContained) &&
           !shape.followsView && shape.values->flag("castShadow") && mesh.primitive == Mesh::Primitive::Triangles &&
           mesh.positions.size() <= std::min(maxVertices, maxVerticesInAll / flat.items.size()) &&
           mesh.fogDepths.empty() && !mesh.colorsHaveAlpha && appearance.shaders.empty() &&
           !isBlended(appearance, mesh) && std::ranges::all_of(appearance.stages, hasPlainCoordinates);
}

BatchKey keyOf(const DrawItem& item, std::size_t appearanceUses)
{
    constexpr std::size_t minUsesToShare = 32;
    const ResolvedAppearance& appearance = item.appearance->get();
    const Mesh& mesh = *item.mesh->get();
    const bool isPlain = appearance.stages.empty() && !hasExtensions(appearance) && !appearance.back &&
                         appearance.filled && appearance.hatchStyle == 0 &&
                         appearance.alpha == ResolvedAppearance::Alpha::Auto;
    if (!isPlain || appearanceUses >= minUsesToShare)
        return {item.scope, mesh.solid, !mesh.colors.empty(), &appearance};
    return {item.scope,
            mesh.solid,
            true,
            nullptr,
            appearance.shading,
            appearance.shading == Shading::Unlit ? std::vector<float>() : appearance.front.numbers};
}

std::uint32_t commonAncestor(const FlatScene& flat, std::uint32_t first, std::uint32_t last)
{
    while (flat.occurrences[first].end <= last)
        first = flat.occurrences[first].parent;
    return first;
}

glm::dmat4 matrixBelow(const FlatScene& flat, const DrawItem& item, std::uint32_t anchor)
{
    glm::dmat4 matrix(1);
    for (std::uint32_t at = item.occurrence; at != anchor; at = flat.occurrences[at].parent)
        matrix = glm::dmat4(flat.occurrences[at].local) * matrix;
    return matrix;
}

/// A batched mesh holds floats, which are too coarse for a small shape that is far from the mesh's origin. This gives
/// the index of one that is near enough, which it adds if need be.
std::size_t originFor(const Box& bounds, const glm::dmat4& matrix, std::vector<glm::vec3>& origins)
{
    // A float has 24 bits, so a vertex is then placed to a thousandth of its shape's radius.
    constexpr double maxRadii = 1 << 14;
    const glm::dvec3 center = matrix * glm::dvec4(bounds.center(), 1);
    const double radius = glm::length(glm::dmat3(matrix) * glm::dvec3(bounds.size())) / 2;
    const auto found = std::ranges::find_if(
        origins, [&](glm::dvec3 origin) { return radius == 0 || glm::distance(origin, center) <= maxRadii * radius; });
    if (found != origins.end())
        return static_cast<std::size_t>(found - origins.begin());
    origins.emplace_back(center);
    return origins.size() - 1;
}

void append(Mesh& batched, const Mesh& mesh, const glm::mat4& matrix)
{
    const auto base = static_cast<std::uint32_t>(batched.positions.size());
    const glm::mat3 normalTurn = normalMatrix(matrix);
    Box box;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        box.add(batched.positions.emplace_back(matrix * glm::vec4(mesh.positions[i], 1)));
        batched.normals.push_back(unitOrZero(normalTurn * mesh.normals[i]));
    }
    batched.parts.push_back({box, base, static_cast<std::uint32_t>(batched.indices.size())});
    batched.bounds.add(box);
    // A mirroring transform turns faces inside out, so their corners are reversed.
    const std::size_t second = glm::determinant(glm::mat3(matrix)) < 0 ? 2 : 1;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        for (const std::size_t corner : {std::size_t{0}, second, 3 - second})
            batched.indices.push_back(base + mesh.indices[i + corner]);
    }
}

MeshPtr batchedMesh(const FlatScene& flat, const std::vector<std::uint32_t>& members, const BatchKey& key,
                    const DrawItem& call)
{
    Mesh batched;
    batched.solid = key.solid;
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const std::uint32_t member : members) {
        vertices += flat.items[member].mesh->get()->positions.size();
        indices += flat.items[member].mesh->get()->indices.size();
    }
    batched.positions.reserve(vertices);
    batched.normals.reserve(vertices);
    batched.colors.reserve(key.hasColors ? vertices : 0);
    batched.indices.reserve(indices);

    std::vector<glm::vec3>& coordinates = batched.textureCoordinates.emplace_back().points;
    for (const std::uint32_t member : members) {
        const DrawItem& item = flat.items[member];
        const Mesh& mesh = *item.mesh->get();
        glm::dmat4 matrix = matrixBelow(flat, item, call.occurrence);
        matrix[3] -= glm::dvec4(call.origin, 0);
        append(batched, mesh, matrix);
        batched.colors.insert(batched.colors.end(), mesh.colors.begin(), mesh.colors.end());
        if (key.hasColors)
            batched.colors.resize(batched.positions.size(), item.appearance->get().front.color);
        if (key.shared && !key.shared->stages.empty())
            coordinates.insert(coordinates.end(), mesh.textureCoordinates.front().points.begin(),
                               mesh.textureCoordinates.front().points.end());
    }
    return std::make_shared<const Mesh>(std::move(batched));
}

} // namespace

void Batcher::noteStale(const CacheEntry& result)
{
    for (std::size_t i = result.firstSection; i < std::min<std::size_t>(result.endSection, m_sections.size()); ++i)
        m_isStale = m_sections[i].isStale = true;
}

void Batcher::noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem)
{
    for (std::size_t i = firstItem / sectionSize; i * sectionSize < endItem && i < m_sections.size(); ++i) {
        if (m_sections[i].anchor < occurrence) {
            m_isStale = m_sections[i].isStale = true;
            m_sections[i].batches.clear();
        }
    }
}

const DrawCalls& Batcher::all(const FlatScene& flat)
{
    if (!m_isStale)
        return m_all;
    m_isStale = false;
    m_all.clear();
    if (flat.items.size() < minItemsToBatch) {
        std::ranges::transform(flat.items, std::back_inserter(m_all), [](const DrawItem& item) { return &item; });
        return m_all;
    }
    m_sections.resize((flat.items.size() + sectionSize - 1) / sectionSize);
    std::vector<std::uint32_t> stale;
    for (std::uint32_t i = 0; i < m_sections.size(); ++i) {
        if (m_sections[i].isStale) {
            m_sections[i].isStale = false;
            stale.push_back(i);
        }
    }
    // All that the sections will read is brought up to date first, so that they can be built side by side.
    for (const std::uint32_t section : stale) {
        for (const DrawItem& item :
             flat.items | std::views::drop(section * sectionSize) | std::views::take(sectionSize)) {
            item.mesh->get();
            item.appearance->get();
            for (CacheEntry* read : std::initializer_list<CacheEntry*>{item.mesh.get(), item.appearance.get()}) {
                read->firstSection = std::min(read->firstSection, section);
                read->endSection = std::max(read->endSection, section + 1);
            }
        }
    }
    inParallel(stale.size(), 2, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            build(flat, stale[i]);
    });
    for (const Section& section : m_sections)
        m_all.insert(m_all.end(), section.drawCalls.begin(), section.drawCalls.end());
    return m_all;
}

void Batcher::build(const FlatScene& flat, std::size_t index)
{
    Section& section = m_sections[index];
    const auto first = static_cast<std::uint32_t>(index * sectionSize);
    const auto end = static_cast<std::uint32_t>(std::min(first + sectionSize, flat.items.size()));
    section.anchor = commonAncestor(flat, flat.items[first].occurrence, flat.items[end - 1].occurrence);
    section.drawCalls.clear();

    tsl::robin_map<const void*, std::size_t, AddressHash> usesByAppearance;
    for (std::uint32_t i = first; i < end; ++i)
        ++usesByAppearance[flat.items[i].appearance.get()];
    std::map<BatchKey, std::vector<std::uint32_t>> groups;
    std::vector<glm::vec3> origins;
    for (std::uint32_t i = first; i < end; ++i) {
        const DrawItem& item = flat.items[i];
        if (item.concealed || flat.occurrences[item.occurrence].hidden || item.mesh->get()->indices.empty())
            continue;
        if (!canBatch(flat, item)) {
            section.drawCalls.push_back(&item);
            continue;
        }
        BatchKey key = keyOf(item, usesByAppearance[item.appearance.get()]);
        key.origin = originFor(item.mesh->get()->bounds, matrixBelow(flat, item, section.anchor), origins);
        groups[key].push_back(i);
    }

    const std::vector<Batch> before = std::exchange(section.batches, {});
    for (auto& [key, members] : groups) {
        const DrawItem& model = flat.items[members.front()];
        Batch batch{{section.anchor, key.scope, {}, model.appearance, false, origins[key.origin]},
                    std::move(members),
                    key.shared && !key.shared->stages.empty(),
                    key.shared != nullptr};
        for (const std::uint32_t member : batch.members)
            batch.generations +=
                flat.items[member].mesh->generation + (key.shared ? 0 : flat.items[member].appearance->generation);
        const auto same = std::ranges::find_if(before, [&](const Batch& old) { return old.isLike(batch); });
        batch.call.mesh = same != before.end()
                              ? same->call.mesh
                              : std::make_shared<Cached<MeshPtr>>(batchedMesh(flat, batch.members, key, batch.call));
        section.batches.push_back(std::move(batch));
    }
    std::ranges::sort(section.batches, {}, [](const Batch& batch) { return batch.members.front(); });
    for (const Batch& batch : section.batches)
        section.drawCalls.push_back(&batch.call);
}

DrawCalls Batcher::covering(const FlatScene& flat, std::vector<std::uint32_t> items)
{
    all(flat);
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
    DrawCalls drawCalls;
    for (std::size_t i = 0; i < items.size(); ++i) {
        const std::size_t last = i + sectionSize - 1;
        if (!m_sections.empty() && items[i] % sectionSize == 0 && last < items.size() &&
            items[last] == items[i] + sectionSize - 1) {
            std::ranges::copy(m_sections[items[i] / sectionSize].drawCalls, std::back_inserter(drawCalls));
            i = last;
        } else {
            drawCalls.push_back(&flat.items[items[i]]);
        }
    }
    return drawCalls;
}

} // namespace patina
