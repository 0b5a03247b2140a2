#include "list/pieces.h"

#include "geometry/normals.h"
#include "geometry/transforms.h"
#include "schema/parallel.h"

#include <algorithm>
#include <bit>

namespace patina {
namespace {

constexpr std::size_t sectionSize = 512;
/// Fewer items are drawn one by one, in exactly the order of the file.
constexpr std::size_t fewestToJoin = 256;

/// Items that can be one piece: those that share a look, or whose plain materials differ only in their main colour.
struct JoinKey {
    std::uint32_t scope;
    bool solid;
    bool hasColors;
    const Look* shared;
    Shading shading = {};
    std::array<std::uint32_t, sizeof(Surface) / 4> surface = {};

    auto operator<=>(const JoinKey&) const = default;
};

bool canJoin(const FlatScene& flat, const DrawItem& item)
{
    // Joining copies a mesh for each use, so the more there are, the smaller they must be.
    constexpr std::size_t mostVertices = 600;
    constexpr std::size_t mostVerticesInAll = 8'000'000;
    const Occurrence& shape = flat.occurrences[item.occurrence];
    const Mesh& mesh = *item.mesh->get();
    const Look& look = item.look->get();
    const auto hasPlainCoordinates = [&](const Layer& layer) {
        return layer.slot != Slot::Normal && !layer.texture.isCube() && mesh.textureCoordinates.size() == 1 &&
               !mesh.textureCoordinates.front().generator;
    };
    return !shape.followsView && shape.values->flag("castShadow") && mesh.primitive == Mesh::Primitive::Triangles &&
           mesh.positions.size() <= std::min(mostVertices, mostVerticesInAll / flat.items.size()) &&
           mesh.fogDepths.empty() && !mesh.colorsHaveAlpha && look.shaders.empty() && !isBlended(look, mesh) &&
           std::ranges::all_of(look.layers, hasPlainCoordinates);
}

JoinKey keyOf(const DrawItem& item, std::size_t usesOfLook)
{
    constexpr std::size_t fewestToShare = 32;
    const Look& look = item.look->get();
    const Mesh& mesh = *item.mesh->get();
    const bool isPlain =
        look.layers.empty() && !look.back && look.filled && look.hatchStyle == 0 && look.alpha == Look::Alpha::Auto;
    if (!isPlain || usesOfLook >= fewestToShare)
        return {item.scope, mesh.solid, !mesh.colors.empty(), &look};
    Surface rest = look.shading == Shading::Unlit ? Surface() : look.front;
    rest.color = glm::vec4(1);
    return {item.scope, mesh.solid, true, nullptr, look.shading, std::bit_cast<decltype(JoinKey::surface)>(rest)};
}

std::uint32_t commonAncestor(const FlatScene& flat, std::uint32_t first, std::uint32_t last)
{
    while (flat.occurrences[first].end <= last)
        first = flat.occurrences[first].parent;
    return first;
}

void append(Mesh& joined, const Mesh& mesh, const glm::mat4& matrix)
{
    const auto base = static_cast<std::uint32_t>(joined.positions.size());
    const glm::mat3 normalTurn = normalMatrix(matrix);
    Box box;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        box.add(joined.positions.emplace_back(matrix * glm::vec4(mesh.positions[i], 1)));
        joined.normals.push_back(unitOrZero(normalTurn * mesh.normals[i]));
    }
    joined.parts.push_back({box, base, static_cast<std::uint32_t>(joined.indices.size())});
    joined.bounds.add(box);
    const std::size_t second = glm::determinant(glm::mat3(matrix)) < 0 ? 2 : 1;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        for (const std::size_t corner : {std::size_t{0}, second, 3 - second})
            joined.indices.push_back(base + mesh.indices[i + corner]);
    }
}

MeshPtr joinedMesh(const FlatScene& flat, const std::vector<std::uint32_t>& members, const JoinKey& key,
                   std::uint32_t anchor)
{
    Mesh joined;
    joined.solid = key.solid;
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const std::uint32_t member : members) {
        vertices += flat.items[member].mesh->get()->positions.size();
        indices += flat.items[member].mesh->get()->indices.size();
    }
    joined.positions.reserve(vertices);
    joined.normals.reserve(vertices);
    joined.colors.reserve(key.hasColors ? vertices : 0);
    joined.indices.reserve(indices);

    std::vector<glm::vec3>& coordinates = joined.textureCoordinates.emplace_back().points;
    for (const std::uint32_t member : members) {
        const DrawItem& item = flat.items[member];
        const Mesh& mesh = *item.mesh->get();
        glm::mat4 matrix(1);
        for (std::uint32_t at = item.occurrence; at != anchor; at = flat.occurrences[at].parent)
            matrix = flat.occurrences[at].local * matrix;
        append(joined, mesh, matrix);
        joined.colors.insert(joined.colors.end(), mesh.colors.begin(), mesh.colors.end());
        if (key.hasColors)
            joined.colors.resize(joined.positions.size(), item.look->get().front.color);
        if (key.shared && !key.shared->layers.empty())
            coordinates.insert(coordinates.end(), mesh.textureCoordinates.front().points.begin(),
                               mesh.textureCoordinates.front().points.end());
    }
    return std::make_shared<const Mesh>(std::move(joined));
}

} // namespace

void Pieces::noteStale(const Derivation& result)
{
    for (std::size_t i = result.firstSection; i < std::min<std::size_t>(result.endSection, m_sections.size()); ++i)
        m_isStale = m_sections[i].isStale = true;
}

void Pieces::noteMoved(std::uint32_t occurrence, std::size_t firstItem, std::size_t endItem)
{
    for (std::size_t i = firstItem / sectionSize; i * sectionSize < endItem && i < m_sections.size(); ++i) {
        if (m_sections[i].anchor < occurrence) {
            m_isStale = m_sections[i].isStale = true;
            m_sections[i].batches.clear();
        }
    }
}

const PieceList& Pieces::all(const FlatScene& flat)
{
    if (!std::exchange(m_isStale, false))
        return m_all;
    m_all.clear();
    if (flat.items.size() < fewestToJoin) {
        std::ranges::transform(flat.items, std::back_inserter(m_all), [](const DrawItem& item) { return &item; });
        return m_all;
    }
    m_sections.resize((flat.items.size() + sectionSize - 1) / sectionSize);
    std::vector<std::uint32_t> stale;
    for (std::uint32_t i = 0; i < m_sections.size(); ++i) {
        if (std::exchange(m_sections[i].isStale, false))
            stale.push_back(i);
    }
    // All that the sections will read is brought up to date first, so that they can be built side by side.
    for (const std::uint32_t section : stale) {
        for (const DrawItem& item :
             flat.items | std::views::drop(section * sectionSize) | std::views::take(sectionSize)) {
            item.mesh->get();
            item.look->get();
            for (Derivation* read : std::initializer_list<Derivation*>{item.mesh.get(), item.look.get()}) {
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
        m_all.insert(m_all.end(), section.pieces.begin(), section.pieces.end());
    return m_all;
}

void Pieces::build(const FlatScene& flat, std::size_t index)
{
    Section& section = m_sections[index];
    const auto first = static_cast<std::uint32_t>(index * sectionSize);
    const auto end = static_cast<std::uint32_t>(std::min(first + sectionSize, flat.items.size()));
    section.anchor = commonAncestor(flat, flat.items[first].occurrence, flat.items[end - 1].occurrence);
    section.pieces.clear();

    tsl::robin_map<const void*, std::size_t, AddressHash> usesOfLooks;
    for (std::uint32_t i = first; i < end; ++i)
        ++usesOfLooks[flat.items[i].look.get()];
    std::map<JoinKey, std::vector<std::uint32_t>> groups;
    for (std::uint32_t i = first; i < end; ++i) {
        const DrawItem& item = flat.items[i];
        if (item.concealed || flat.occurrences[item.occurrence].hidden || item.mesh->get()->indices.empty())
            continue;
        if (canJoin(flat, item))
            groups[keyOf(item, usesOfLooks[item.look.get()])].push_back(i);
        else
            section.pieces.push_back(&item);
    }

    const std::vector<Batch> before = std::exchange(section.batches, {});
    for (auto& [key, members] : groups) {
        const DrawItem& model = flat.items[members.front()];
        Batch batch{{section.anchor, key.scope, {}, model.look},
                    std::move(members),
                    key.shared && !key.shared->layers.empty(),
                    key.shared != nullptr};
        for (const std::uint32_t member : batch.members)
            batch.generations +=
                flat.items[member].mesh->generation + (key.shared ? 0 : flat.items[member].look->generation);
        const auto same = std::ranges::find_if(before, [&](const Batch& old) { return old.isLike(batch); });
        batch.piece.mesh =
            same != before.end()
                ? same->piece.mesh
                : std::make_shared<Derived<MeshPtr>>(joinedMesh(flat, batch.members, key, section.anchor));
        section.batches.push_back(std::move(batch));
    }
    std::ranges::sort(section.batches, {}, [](const Batch& batch) { return batch.members.front(); });
    for (const Batch& batch : section.batches)
        section.pieces.push_back(&batch.piece);
}

PieceList Pieces::covering(const FlatScene& flat, std::vector<std::uint32_t> items)
{
    all(flat);
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
    PieceList pieces;
    for (std::size_t i = 0; i < items.size(); ++i) {
        const std::size_t last = i + sectionSize - 1;
        if (!m_sections.empty() && items[i] % sectionSize == 0 && last < items.size() &&
            items[last] == items[i] + sectionSize - 1) {
            std::ranges::copy(m_sections[items[i] / sectionSize].pieces, std::back_inserter(pieces));
            i = last;
        } else {
            pieces.push_back(&flat.items[items[i]]);
        }
    }
    return pieces;
}

} // namespace patina
