#include "render/batching/batcher.h"

#include "core/base/assign.h"
#include "core/base/parallel.h"
#include "render/batching/mesh_joiner.h"

#include <algorithm>
#include <ranges>

namespace patina {

namespace {

// A section ends at either count. Larger ones make fewer calls, and smaller ones are rebuilt sooner after an edit.
constexpr std::size_t sectionItems = 4096;
constexpr std::size_t sectionVertices = 100'000;

/// Batching copies a mesh for each use, so the more there are, the smaller they must be.
bool isSmall(const FlatScene& flat, const Mesh& mesh)
{
    constexpr std::size_t maxVertices = 600;
    constexpr std::size_t maxVerticesInAll = 2'000'000;
    constexpr std::size_t verticesOfBox = 24; // That is small among any number.
    return mesh.positions.size() <= std::min(maxVertices, maxVerticesInAll / flat.items.size() + verticesOfBox);
}

/// Such as the edges that CAD programs write for each part.
bool isPlainLines(const Mesh& mesh, const ResolvedAppearance& appearance)
{
    return mesh.primitive == Mesh::Primitive::Lines && mesh.normals.empty() && mesh.fogDepths.empty() &&
           appearance.lineType == 1 && appearance.stages.empty() && appearance.shaders.empty() &&
           !hasExtensions(appearance) && !isBlended(appearance, mesh);
}

bool canBatch(const FlatScene& flat, const DrawItem& item)
{
    const Occurrence& shape = flat.occurrences[item.occurrence];
    const Mesh& mesh = *item.mesh->get();
    return isSmall(flat, mesh) && !shape.followsView && shape.values->flag("castShadow") &&
           (mesh.positions.size() <= maxVerticesToJoin || !isBlended(item.appearance->get(), mesh)) &&
           (canShareCall(item) || isPlainLines(mesh, item.appearance->get()));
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

MeshPtr joined(const BatchKey& key, const std::vector<std::pair<MeshPtr, glm::mat4>>& parts)
{
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const auto& [mesh, matrix] : parts) {
        vertices += mesh->positions.size();
        indices += mesh->indices.size();
    }
    MeshJoiner joiner(key, vertices, indices);
    for (const auto& [mesh, matrix] : parts)
        joiner.add(*mesh, mesh->asPart(), matrix);
    return joiner.take();
}

struct Member {
    std::uint32_t item;
    glm::dmat4 matrix;
};

PartTablePtr surfacesOf(const FlatScene& flat, const BatchKey& key, const std::vector<Member>& members)
{
    const auto appearanceOf = [&](const Member& member) { return flat.items[member.item].appearance.get(); };
    if (key.primitive == Mesh::Primitive::Lines ||
        (!key.isBlended && std::ranges::adjacent_find(members, std::not_equal_to(), appearanceOf) == members.end()))
        return nullptr;
    PartTable table;
    table.reserve(members.size() * surfaceVectorCount(false));
    for (const Member& member : members)
        appearanceOf(member)->get().front.pack(table, false);
    return std::make_shared<const PartTable>(std::move(table));
}

} // namespace

void Batcher::noteStale(const CacheEntry& result)
{
    for (std::size_t i = result.firstSection; i < std::min<std::size_t>(result.endSection, m_sections.size()); ++i) {
        constexpr std::size_t few = 16;
        Section& section = m_sections[i];
        section.isStale = section.isStale || section.outdated.size() >= few;
        if (!section.isStale)
            section.outdated.push_back(&result);
        m_isStale = true;
    }
}

void Batcher::noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem)
{
    for (Section& section : m_sections) {
        if (section.first < endItem && firstItem < section.end && section.anchor < occurrence)
            m_isStale = section.isStale = true;
    }
}

void Batcher::noteSpliced(const Splice& splice)
{
    m_isStale = true;
    m_needsCutting = m_needsCutting || m_sections.empty();
    if (m_needsCutting)
        return;
    // The new items go to the section that had the first old one, or to the last.
    const Splice::Range& items = splice.items;
    bool isPlaced = false;
    std::uint32_t next = 0;
    for (Section& section : m_sections) {
        const std::uint32_t lost =
            std::clamp(items.end, section.first, section.end) - std::clamp(items.first, section.first, section.end);
        const bool isHome =
            (items.first < section.end || &section == &m_sections.back()) && setIfChanged(isPlaced, true);
        const std::uint32_t gained = isHome ? items.added : 0;
        const std::uint32_t count = section.end - section.first - lost + gained;
        section.first = next;
        section.end = next += count;
        section.isStale = section.isStale || lost > 0 || gained > 0;
        section.anchor = splice.occurrences.shifted(section.anchor);
        for (Batch& batch : section.batches) {
            batch.call.occurrence = section.anchor;
            batch.call.firstItem = section.first;
        }
        m_needsCutting = m_needsCutting || count > 2 * sectionItems;
    }
}

/// The sections keep their batches, which may well be wanted again.
void Batcher::cut(const FlatScene& flat)
{
    std::size_t count = 0;
    for (std::uint32_t at = 0; at < flat.items.size() && flat.items.size() >= minItemsToBatch; ++count) {
        m_sections.resize(std::max(m_sections.size(), count + 1));
        Section& section = m_sections[count];
        section.first = at;
        for (std::size_t vertices = 0;
             at < flat.items.size() && at - section.first < sectionItems && vertices < sectionVertices; ++at) {
            if (const Mesh& mesh = *flat.items[at].mesh->get(); isSmall(flat, mesh))
                vertices += mesh.positions.size();
        }
        section.end = at;
        section.isStale = true;
    }
    m_sections.resize(count);
}

const DrawCalls& Batcher::all(const FlatScene& flat)
{
    if (!std::exchange(m_isStale, false))
        return m_all;
    m_all.clear();
    const bool hasOtherCells = setIfChanged(m_cellSize, lightCellSize(flat));
    if (std::exchange(m_needsCutting, false) || hasOtherCells || flat.items.size() < minItemsToBatch)
        cut(flat);
    if (m_sections.empty()) {
        std::ranges::transform(flat.items, std::back_inserter(m_all), [](const DrawItem& item) { return &item; });
        return m_all;
    }
    // All that the sections will read is brought up to date first, so that they can be built side by side.
    std::vector<Section*> stale;
    for (std::uint32_t index = 0; index < m_sections.size(); ++index) {
        Section& section = m_sections[index];
        const bool isCurrent = !std::exchange(section.isStale, false) && takeNewValues(flat, section);
        section.outdated.clear();
        if (isCurrent)
            continue;
        stale.push_back(&section);
        for (std::uint32_t i = section.first; i < section.end; ++i) {
            const DrawItem& item = flat.items[i];
            item.drawnMesh();
            for (CacheEntry* read : std::initializer_list<CacheEntry*>{item.mesh.get(), item.appearance.get()}) {
                read->firstSection = std::min(read->firstSection, index);
                read->endSection = std::max(read->endSection, index + 1);
            }
        }
    }
    inParallel(stale.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            build(flat, *stale[i]);
    });
    for (const Section& section : m_sections)
        section.listCalls(flat, m_all);
    return m_all;
}

/// A drag of a material's slider changes one row of one table. False if what has changed is more than values.
bool Batcher::takeNewValues(const FlatScene& flat, Section& section)
{
    if (section.outdated.empty())
        return true;
    const auto isOutdated = [&](const CacheEntry* read) { return std::ranges::count(section.outdated, read) > 0; };
    const std::span items = std::span(flat.items).subspan(section.first, section.end - section.first);
    const auto hasChanged = [&](std::uint32_t member) { return isOutdated(items[member].appearance.get()); };
    if (std::ranges::any_of(section.singles, hasChanged) ||
        std::ranges::any_of(items, [&](const DrawItem& item) { return isOutdated(item.mesh.get()); }))
        return false;
    for (Batch& batch : section.batches) {
        const std::vector<std::uint32_t>& members = *batch.call.members;
        if (std::ranges::none_of(members, hasChanged))
            continue;
        const auto model = std::ranges::find_if_not(members, hasChanged);
        if (model == members.end() || !batch.call.surfaces)
            return false;
        const ResolvedAppearance& others = items[*model].appearance->get();
        PartTable table = *batch.call.surfaces;
        for (std::size_t part = 0; part < members.size(); ++part) {
            if (!hasChanged(members[part]))
                continue;
            const DrawItem& item = items[members[part]];
            const ResolvedAppearance& own = item.appearance->get();
            if (!differOnlyInValues(own, others) || isBlended(own, *item.mesh->get()) != batch.isBlended)
                return false;
            PartTable row;
            own.front.pack(row, false);
            std::ranges::copy(row, &table[part * row.size()]);
        }
        batch.call.surfaces = std::make_shared<const PartTable>(std::move(table));
    }
    return true;
}

void Batcher::Section::listCalls(const FlatScene& flat, DrawCalls& calls) const
{
    for (const std::uint32_t single : singles)
        calls.push_back(&flat.items[first + single]);
    for (const Batch& batch : batches)
        calls.push_back(&batch.call);
}

void Batcher::build(const FlatScene& flat, Section& section) const
{
    const std::vector<Batch> before = std::exchange(section.batches, {});
    section.singles.clear();
    if (section.first == section.end)
        return;
    section.anchor = commonAncestor(flat, flat.items[section.first].occurrence, flat.items[section.end - 1].occurrence);

    std::unordered_map<BatchKey, std::size_t, BatchKey::Hash> groupOf;
    std::vector<std::pair<BatchKey, std::vector<Member>>> groups;
    std::vector<glm::vec3> origins;
    for (std::uint32_t i = section.first; i < section.end; ++i) {
        const DrawItem& item = flat.items[i];
        const Occurrence& shape = flat.occurrences[item.occurrence];
        const Mesh& mesh = *item.mesh->get();
        if (item.concealed || shape.hidden || mesh.indices.empty())
            continue;
        if (!canBatch(flat, item)) {
            section.singles.push_back(i - section.first);
            continue;
        }
        const glm::dmat4 matrix = matrixBelow(flat, item, section.anchor);
        BatchKey key(item, shape.world * glm::vec4(mesh.bounds.center(), 1), m_cellSize);
        key.origin = originFor(mesh.bounds, matrix, origins);
        const auto [entry, isNew] = groupOf.try_emplace(key, groups.size());
        if (isNew)
            groups.push_back({key, {}});
        groups[entry->second].second.push_back({i, matrix});
    }

    std::unordered_multimap<const Mesh*, const Batch*> byFirstMesh;
    for (const Batch& old : before)
        byFirstMesh.emplace(old.recipe.parts.front().first.get(), &old);
    for (const auto& [key, members] : groups) {
        const glm::vec3 origin = origins[key.origin];
        Recipe recipe{{}, !key.appearance->stages.empty(), key.appearance->needsTangents()};
        recipe.parts.reserve(members.size());
        for (auto [item, matrix] : members) {
            matrix[3] -= glm::dvec4(origin, 0);
            recipe.parts.emplace_back(flat.items[item].mesh->get(), matrix);
        }
        const auto [begin, end] = byFirstMesh.equal_range(recipe.parts.front().first.get());
        const auto same = std::find_if(begin, end, [&](const auto& old) { return old.second->recipe == recipe; });
        CachedMesh mesh =
            same != end ? same->second->call.mesh : std::make_shared<Cached<MeshPtr>>(joined(key, recipe.parts));
        auto numbers = std::make_shared<std::vector<std::uint32_t>>();
        for (const Member& member : members)
            numbers->push_back(member.item - section.first);
        DrawItem call{section.anchor,
                      key.scope,
                      std::move(mesh),
                      flat.items[members.front().item].appearance,
                      false,
                      origin,
                      surfacesOf(flat, key, members),
                      std::move(numbers),
                      section.first};
        section.batches.push_back({std::move(call), std::move(recipe), key.isBlended});
    }
}

DrawCalls Batcher::covering(const FlatScene& flat, std::vector<std::uint32_t> items)
{
    all(flat);
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
    DrawCalls calls;
    for (std::size_t i = 0; i < items.size();) {
        const auto section = std::ranges::upper_bound(m_sections, items[i], {}, &Section::end);
        const std::size_t count = section == m_sections.end() ? 0 : section->end - section->first;
        if (count > 0 && items[i] == section->first && i + count <= items.size() &&
            items[i + count - 1] == section->end - 1) {
            section->listCalls(flat, calls);
            i += count;
        } else {
            calls.push_back(&flat.items[items[i++]]);
        }
    }
    return calls;
}

} // namespace patina
