#include "render/batching/batcher.h"

#include "core/base/assign.h"
#include "core/jobs/parallel.h"
#include "core/material/surface_vectors.h"

#include <algorithm>
#include <functional>
#include <unordered_map>

namespace patina {

namespace {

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
        matrix = flat.occurrences[at].local * matrix;
    return matrix;
}

/// A batched mesh holds floats, which are too coarse for a small shape that is far from the mesh's origin. This
/// returns the index of an origin that is near enough, and adds one if there is none.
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

/// Gives the batch its mesh and its parts.
void joinParts(Batch& batch, const std::vector<std::pair<MeshPtr, glm::mat4>>& parts,
               const ResolvedAppearance& appearance)
{
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const auto& [mesh, matrix] : parts) {
        vertices += mesh->positions.size();
        indices += mesh->indices.size();
    }
    MeshJoiner joiner(*parts.front().first, appearance, vertices, indices);
    Box bounds;
    batch.parts.reserve(parts.size());
    for (const auto& [mesh, matrix] : parts) {
        const Submesh whole = Submesh::whole(*mesh);
        joiner.add(*mesh, whole, batch.parts.size(), matrix);
        batch.parts.push_back(joiner.lastPart(matrix * glm::vec4(whole.center, 1)));
        bounds.add(batch.parts.back().bounds);
    }
    batch.mesh = joiner.take(bounds);
}

struct Member {
    std::uint32_t item;
    glm::dmat4 matrix; ///< From the item to its section's anchor.
};

PartTablePtr surfacesOf(const FlatScene& flat, const PipelineState& state, const std::vector<Member>& members)
{
    const auto appearanceOf = [&](const Member& member) { return flat.items[member.item].appearance.get(); };
    if (state.primitive == Mesh::Primitive::Lines ||
        (!state.isBlended && std::ranges::adjacent_find(members, std::not_equal_to(), appearanceOf) == members.end()))
        return nullptr;
    PartTable table;
    table.reserve(members.size() * surfaceVectorCount(false));
    for (const Member& member : members)
        appendSurfaceVectors(table, appearanceOf(member)->get().front);
    return std::make_shared<const PartTable>(std::move(table));
}

} // namespace

void Batcher::setLimits(const BatchLimits& limits)
{
    if (setIfChanged(m_limits, limits))
        noteRelisted();
}

void Batcher::noteStale(const CacheEntry& result)
{
    // With more changes than this, a section is rebuilt in place of being updated.
    constexpr std::size_t maxOutdated = 16;
    for (Section& section : m_sections) {
        if (section.isStale || !std::ranges::binary_search(section.sources, &result))
            continue;
        section.outdated.push_back(&result);
        section.isStale = section.outdated.size() > maxOutdated;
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
        const bool isHome = !isPlaced && (items.first < section.end || &section == &m_sections.back());
        isPlaced = isPlaced || isHome;
        const std::uint32_t gained = isHome ? items.added : 0;
        const std::uint32_t count = section.end - section.first - lost + gained;
        section.first = next;
        section.end = next += count;
        if (lost > 0 || gained > 0) {
            section.isStale = true;
            section.sources.clear();
        }
        section.anchor = splice.occurrences.shifted(section.anchor);
        for (CachedBatch& cached : section.batches) {
            cached.batch.anchor = section.anchor;
            cached.batch.firstItem = section.first;
        }
        m_needsCutting = m_needsCutting || count > 2 * m_limits.sectionItems;
    }
}

/// Divides the items among sections. The sections keep their old batches, whose meshes `build` may be able to reuse.
void Batcher::cut(const FlatScene& flat)
{
    std::size_t count = 0;
    for (std::uint32_t at = 0; m_classifier.sharesCalls() && at < flat.items.size(); ++count) {
        m_sections.resize(std::max(m_sections.size(), count + 1));
        Section& section = m_sections[count];
        section.first = at;
        const std::size_t maxEnd = std::min(flat.items.size(), at + m_limits.sectionItems);
        for (std::size_t vertices = 0; at < maxEnd && vertices < m_limits.sectionVertices; ++at) {
            const std::size_t own = flat.items[at].mesh->get()->positions.size();
            vertices += own <= m_classifier.maxBatchedVertices() ? own : 0;
        }
        section.end = at;
        section.isStale = true;
        section.sources.clear();
    }
    m_sections.resize(count);
}

const Renderables& Batcher::all(const FlatScene& flat)
{
    if (!m_isStale)
        return m_all;
    m_isStale = false;
    m_all.clear();
    const float oldCellSize = m_classifier.lightCellSize();
    m_classifier = BatchClassifier(flat, m_limits);
    if (m_needsCutting || m_classifier.lightCellSize() != oldCellSize || !m_classifier.sharesCalls())
        cut(flat);
    m_needsCutting = false;
    if (m_sections.empty()) {
        for (const DrawItem& item : flat.items)
            m_all.push_back({&item});
        return m_all;
    }

    std::vector<Section*> stale;
    for (Section& section : m_sections) {
        const bool isCurrent = !section.isStale && section.updateValues(flat);
        section.isStale = false;
        section.outdated.clear();
        if (isCurrent)
            continue;
        stale.push_back(&section);
        // Meshes and appearances are brought up to date on this thread, so that the others only read them.
        for (const DrawItem& item : section.itemsIn(flat))
            item.drawnMesh();
    }
    inParallel(stale.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            build(flat, *stale[i]);
    });
    for (const Section& section : m_sections)
        section.appendRenderables(flat, m_all);
    return m_all;
}

std::span<const DrawItem> Batcher::Section::itemsIn(const FlatScene& flat) const
{
    return std::span(flat.items).subspan(first, end - first);
}

void Batcher::Section::listSources(const FlatScene& flat)
{
    sources.reserve(2 * itemsIn(flat).size());
    for (const DrawItem& item : itemsIn(flat))
        sources.push_back(item.mesh.get());
    for (const DrawItem& item : itemsIn(flat))
        sources.push_back(item.appearance.get());
    // The addresses come in long ascending stretches, which a merge sort handles faster than a quicksort.
    std::ranges::stable_sort(sources);
}

/// Copies the new values of the outdated appearances into the batches' tables, so that dragging a material's slider
/// changes only one row. Returns false if more than values have changed, and the section must be rebuilt.
bool Batcher::Section::updateValues(const FlatScene& flat)
{
    if (outdated.empty())
        return true;
    const auto isOutdated = [&](const CacheEntry* source) { return std::ranges::count(outdated, source) > 0; };
    const std::span items = itemsIn(flat);
    const auto hasChanged = [&](std::uint32_t member) { return isOutdated(items[member].appearance.get()); };
    if (std::ranges::any_of(singles, hasChanged, &Single::item) ||
        std::ranges::any_of(items, [&](const DrawItem& item) { return isOutdated(item.mesh.get()); }))
        return false;
    for (CachedBatch& cached : batches) {
        Batch& batch = cached.batch;
        if (std::ranges::none_of(batch.members, hasChanged))
            continue;
        const auto unchanged = std::ranges::find_if_not(batch.members, hasChanged);
        if (unchanged == batch.members.end() || !batch.surfaces)
            return false;
        const PipelineState state(items[*unchanged]);
        PartTable table = *batch.surfaces;
        for (std::size_t part = 0; part < batch.members.size(); ++part) {
            if (!hasChanged(batch.members[part]))
                continue;
            const DrawItem& item = items[batch.members[part]];
            if (PipelineState(item) != state)
                return false;
            PartTable row;
            appendSurfaceVectors(row, item.appearance->get().front);
            std::ranges::copy(row, &table[part * row.size()]);
        }
        batch.surfaces = std::make_shared<const PartTable>(std::move(table));
    }
    return true;
}

void Batcher::Section::appendRenderables(const FlatScene& flat, Renderables& renderables) const
{
    for (const Single& single : singles)
        renderables.push_back({&flat.items[first + single.item], single.sharing});
    // A whole batch shares its call with nothing else.
    for (const CachedBatch& cached : batches)
        renderables.push_back({&flat.items[first + cached.batch.members.front()], Sharing::None, &cached.batch});
}

void Batcher::build(const FlatScene& flat, Section& section) const
{
    const std::vector<CachedBatch> oldBatches = std::exchange(section.batches, {});
    section.singles.clear();
    if (section.first == section.end)
        return;
    if (section.sources.empty())
        section.listSources(flat);
    section.anchor = commonAncestor(flat, flat.items[section.first].occurrence, flat.items[section.end - 1].occurrence);

    // Group the items by their keys.
    std::unordered_map<BatchKey, std::size_t, BatchKey::Hash> groupOf;
    std::vector<std::pair<BatchKey, std::vector<Member>>> groups;
    std::vector<glm::vec3> origins;
    for (std::uint32_t i = section.first; i < section.end; ++i) {
        const DrawItem& item = flat.items[i];
        const Occurrence& shape = flat.occurrences[item.occurrence];
        const Mesh& mesh = *item.mesh->get();
        if (item.concealed || shape.hidden || mesh.indices.empty())
            continue;
        if (const Sharing sharing = m_classifier.classify(flat, item); sharing != Sharing::Batched) {
            section.singles.push_back({i - section.first, sharing});
            continue;
        }
        const glm::dmat4 matrix = matrixBelow(flat, item, section.anchor);
        BatchKey key = m_classifier.keyOf(item, shape.world * glm::dvec4(mesh.bounds.center(), 1));
        key.origin = originFor(mesh.bounds, matrix, origins);
        const auto [entry, isNew] = groupOf.try_emplace(key, groups.size());
        if (isNew)
            groups.push_back({key, {}});
        groups[entry->second].second.push_back({i, matrix});
    }

    // Make a batch of each group, with the mesh of an old batch if that had the same inputs.
    std::unordered_multimap<const Mesh*, const CachedBatch*> byFirstMesh;
    for (const CachedBatch& old : oldBatches)
        byFirstMesh.emplace(old.inputs.parts.front().first.get(), &old);
    for (const auto& [key, members] : groups) {
        const ResolvedAppearance& appearance = flat.items[members.front().item].appearance->get();
        Batch batch;
        batch.surfaces = surfacesOf(flat, key.state, members);
        batch.firstItem = section.first;
        batch.anchor = section.anchor;
        batch.origin = origins[key.origin];
        MeshInputs inputs{{}, !appearance.stages.empty(), appearance.needsTangents()};
        inputs.parts.reserve(members.size());
        for (auto [item, matrix] : members) {
            matrix[3] -= glm::dvec4(batch.origin, 0);
            inputs.parts.emplace_back(flat.items[item].mesh->get(), matrix);
            batch.members.push_back(item - section.first);
        }
        const auto [begin, end] = byFirstMesh.equal_range(inputs.parts.front().first.get());
        const auto same = std::find_if(begin, end, [&](const auto& old) { return old.second->inputs == inputs; });
        if (same != end) {
            batch.mesh = same->second->batch.mesh;
            batch.parts = same->second->batch.parts;
        } else {
            joinParts(batch, inputs.parts, appearance);
        }
        section.batches.push_back({std::move(batch), std::move(inputs)});
    }
}

Renderables Batcher::covering(const FlatScene& flat, std::vector<std::uint32_t> items)
{
    all(flat);
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
    Renderables renderables;
    for (std::size_t i = 0; i < items.size();) {
        const auto section = std::ranges::upper_bound(m_sections, items[i], {}, &Section::end);
        const std::size_t count = section == m_sections.end() ? 0 : section->end - section->first;
        const bool coversSection = count > 0 && items[i] == section->first && i + count <= items.size() &&
                                   items[i + count - 1] == section->end - 1;
        if (coversSection) {
            section->appendRenderables(flat, renderables);
            i += count;
        } else {
            renderables.push_back({&flat.items[items[i++]]});
        }
    }
    return renderables;
}

} // namespace patina
