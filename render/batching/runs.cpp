#include "render/batching/runs.h"

#include "core/base/assign.h"
#include "render/batching/mesh_joiner.h"

#include <algorithm>

namespace patina {

namespace {

/// A run is not divided among slices, so it is kept this short.
constexpr std::size_t maxRunIndices = 96'000;
/// OpenGL promises a buffer texture 65,536 vectors, and an instance takes seven.
constexpr std::size_t maxRunMembers = 8192;

std::size_t indexCountOf(const Seen& seen)
{
    return seen.isSpeck ? 3 : seen.part.endIndex - seen.part.firstIndex;
}

/// Whether a run copies its vertices. If not, it is an instance.
bool isCopied(const Seen& seen)
{
    return seen.isSpeck || seen.part.endVertex - seen.part.firstVertex <= maxVerticesToJoin;
}

/// The size of the picture in the pixels that maxPixelError counts. A draft of low resolution is blurred anyway, so
/// there the error may always reach 2.5 of the draft's own pixels, which is 7 nominal ones at the lowest.
glm::vec2 sizeForErrors(const View& view)
{
    constexpr float maxDraftPixels = 2.5F;
    return glm::min(view.nominalSize(), glm::vec2(view.size) * (maxPixelError / maxDraftPixels));
}

/// Sorts shapes into runs by their keys.
class RunList {
public:
    /// The runs of one key that have room, in order.
    using Open = std::vector<std::size_t>;

    Open* openRunsOf(const std::optional<BatchKey>& key) { return key ? &m_openRuns[*key] : nullptr; }

    /// Puts it in the first of the open runs from `earliest` on, or in a new one, and gives that run's index.
    std::size_t add(const Seen& seen, Open* openRuns, std::size_t earliest)
    {
        std::size_t index = m_runs.size();
        if (openRuns) {
            Open& open = *openRuns;
            const auto found = std::ranges::lower_bound(open, earliest);
            index = found == open.end() ? open.emplace_back(index) : *found;
            m_indexCounts.resize(std::max(m_indexCounts.size(), index + 1));
            m_indexCounts[index] += indexCountOf(seen);
            const bool isFull = m_indexCounts[index] >= maxRunIndices ||
                                (index < m_runs.size() && m_runs[index].members.size() + 1 >= maxRunMembers);
            if (isFull)
                std::erase(open, index);
        }
        if (index == m_runs.size())
            m_runs.push_back({{}, openRuns && !isCopied(seen)});
        m_runs[index].members.push_back(&seen);
        return index;
    }

    std::vector<Run> take() { return std::move(m_runs); }

private:
    std::vector<Run> m_runs;
    std::vector<std::size_t> m_indexCounts;
    std::unordered_map<BatchKey, Open, BatchKey::Hash> m_openRuns;
};

/// For each cell of a coarse grid over the picture, the last run that draws there.
class Coverage {
public:
    /// The first run that a shape may join.
    std::size_t earliestFor(const Box& onScreen)
    {
        std::size_t earliest = m_floor;
        if (isLarge(onScreen))
            return m_last;
        forCells(onScreen, [&](std::size_t& cell) { earliest = std::max(earliest, cell); });
        return earliest;
    }

    void cover(const Box& onScreen, std::size_t run)
    {
        m_last = std::max(m_last, run);
        if (isLarge(onScreen))
            m_floor = run;
        else
            forCells(onScreen, [&](std::size_t& cell) { cell = run; });
    }

private:
    static constexpr int side = 128;

    /// Such a one is taken to cover everything, which is quicker than counting its cells.
    static bool isLarge(const Box& onScreen) { return !(onScreen.size().x * onScreen.size().y < 0.25F); }

    template <typename Visit> void forCells(const Box& onScreen, const Visit& visit)
    {
        const auto cellAt = [](glm::vec2 point) {
            return glm::ivec2(glm::clamp((point + 1.F) * (side / 2.F), 0.F, side - 1.F));
        };
        const glm::ivec2 low = cellAt(onScreen.low);
        const glm::ivec2 high = cellAt(onScreen.high);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x)
                visit(m_cells[y * side + x]);
        }
    }

    std::vector<std::size_t> m_cells = std::vector<std::size_t>(std::size_t{side} * side);
    std::size_t m_floor = 0;
    std::size_t m_last = 0;
};

constexpr Box wholeScreen{glm::vec3(-1), glm::vec3(1)};

/// Of the ball around a shape, in eye space.
float radiusOf(const Seen& seen)
{
    const glm::vec3 half = seen.part.bounds.size() / 2.F;
    const glm::mat3 axes(seen.toEye);
    return glm::length(half * glm::vec3(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])));
}

glm::vec4 centerOf(const Seen& seen)
{
    return seen.toEye * glm::vec4(seen.part.center, 1);
}

} // namespace

Box Seen::boxOnScreen(const View& view) const
{
    const glm::mat4 toClip = view.projection * toEye;
    Box box;
    for (unsigned i = 0; i < 8; ++i) {
        const glm::vec4 corner = toClip * glm::vec4(part.bounds.corner(i), 1);
        if (!(corner.w > 0))
            return wholeScreen;
        box.add(glm::vec3(corner) / corner.w);
    }
    return box;
}

std::size_t Run::indexCount() const
{
    std::size_t sum = 0;
    for (const Seen* member : members)
        sum += member->part.endIndex - member->part.firstIndex;
    return sum;
}

Box Run::bounds(const FlatScene& flat) const
{
    Box box;
    for (const Seen* member : members)
        box.add(member->part.bounds.transformed(flat.worldOf(*member->item)));
    return box;
}

bool staysInBounds(const DrawItem& item)
{
    return item.mesh->get()->primitive == Mesh::Primitive::Triangles && item.appearance->get().shaders.empty();
}

RunMaker::RunMaker(DrawList& list, const View& view, float detail)
    : m_list(list), m_flat(list.flat()), m_view(view), m_detail(list.simplifies() ? detail : 1),
      m_cellSize(list.cellSize())
{
}

MeshPtr RunMaker::meshOf(const Seen& seen) const
{
    return m_list.meshFor(*seen.item, m_view.projection * m_view.toEye, m_detail, sizeForErrors(m_view));
}

bool RunMaker::looksLikeSpeck(const Seen& seen) const
{
    // A mesh that can spare this many is simplified instead.
    constexpr float fewestTriangles = 64;
    const auto triangles = static_cast<float>(seen.part.endIndex - seen.part.firstIndex) / 3;
    return m_detail < 1 && m_detail * triangles < fewestTriangles && m_flat.items.size() >= minItemsToBatch &&
           radiusOf(seen) * std::abs(m_view.projection[1][1]) * sizeForErrors(m_view).y / 2 <
               maxImpostorRadius * (1 - m_detail) * (m_view.projection * centerOf(seen)).w;
}

Seen RunMaker::see(const DrawItem& item) const
{
    const Mesh& mesh = *item.drawnMesh();
    Seen seen{&item, &mesh, mesh.asPart(), m_view.toEyeFrom(m_flat.worldOf(item))};
    seen.isSpeck = looksLikeSpeck(seen) && canShareCall(item);
    return seen;
}

void RunMaker::seeParts(Seen seen, std::vector<Seen>& parts) const
{
    if (!seen.item->members) {
        parts.push_back(seen);
        return;
    }
    const glm::mat4 toClip = m_view.projection * seen.toEye;
    for (seen.partIndex = 0; seen.partIndex < seen.mesh->parts.size(); ++seen.partIndex) {
        seen.part = seen.mesh->parts[seen.partIndex];
        seen.isSpeck = looksLikeSpeck(seen);
        if (seen.part.bounds.mayBeSeen(toClip))
            parts.push_back(seen);
    }
}

std::optional<BatchKey> RunMaker::keyOf(const Seen& seen) const
{
    const DrawItem& item = *seen.item;
    if (m_flat.items.size() < minItemsToBatch || (!seen.isSpeck && seen.partIndex == nowhere && !canShareCall(item)))
        return std::nullopt;
    const Mesh& mesh = *seen.mesh;
    BatchKey key(item, m_flat.worldOf(item) * glm::dvec4(seen.part.center, 1), m_cellSize);
    if (isCopied(seen))
        return key;
    // Instances are drawn whole, one after another. So they cannot be sliced, nor have their two sides drawn in turn.
    if (mesh.indices.size() > maxRunIndices / 4 || (key.isBlended && !key.solid))
        return std::nullopt;
    // Near and far instances have different levels of detail.
    key.instanced = m_detail < 1 && seen.partIndex == nowhere && mesh.parts.empty() ? meshOf(seen).get() : &mesh;
    key.isMirrored = glm::determinant(glm::mat3(seen.toEye)) < 0;
    return key;
}

std::vector<Run> RunMaker::inAnyOrder(const std::vector<Seen>& shapes) const
{
    RunList runs;
    for (const Seen& seen : shapes)
        runs.add(seen, runs.openRunsOf(keyOf(seen)), 0);
    return runs.take();
}

std::vector<Run> RunMaker::farToNear(const std::vector<Seen>& shapes) const
{
    struct Turn {
        float depth;
        std::size_t placeInFile;
        const Seen* seen;
        RunList::Open* openRuns;
        Box onScreen;
    };
    if (shapes.empty())
        return {};
    RunList runs;
    std::vector<Turn> turns;
    turns.reserve(shapes.size());
    const DrawItem* last = nullptr;
    RunList::Open* openRuns = nullptr;
    bool isConfined = false;
    for (const Seen& seen : shapes) {
        // The parts of a batch come together, and have one key.
        const DrawItem& item = *seen.item;
        if (setIfChanged(last, &item)) {
            openRuns = runs.openRunsOf(keyOf(seen));
            // Glass also shows what lies beside it.
            isConfined = staysInBounds(item) && !item.appearance->get().isGlass();
        }
        const auto place = item.members ? item.firstItem + item.members->at(seen.partIndex)
                                        : static_cast<std::size_t>(&item - m_flat.items.data());
        if (const float depth = centerOf(seen).z; !std::isnan(depth))
            turns.push_back({depth, place, &seen, openRuns, isConfined ? seen.boxOnScreen(m_view) : wholeScreen});
    }
    std::ranges::sort(turns, {}, [](const Turn& turn) { return std::pair(turn.depth, turn.placeInFile); });
    Coverage coverage;
    for (const Turn& turn : turns)
        coverage.cover(turn.onScreen, runs.add(*turn.seen, turn.openRuns, coverage.earliestFor(turn.onScreen)));
    return runs.take();
}

Drawable RunMaker::drawableOf(const Run& run) const
{
    const Seen& first = *run.members.front();
    if (!run.isInstanced && (run.members.size() > 1 || first.isSpeck || first.partIndex != nowhere))
        return joinedMeshOf(run);
    if (run.members.size() > 1)
        return instancesOf(run);
    return {meshOf(first), first.toEye, first.item->surfaces};
}

Drawable RunMaker::instancesOf(const Run& run) const
{
    PartTable table;
    for (const Seen* member : run.members) {
        member->item->appearance->get().front.pack(table, false);
        const glm::mat4 rows = glm::transpose(member->toEye);
        table.insert(table.end(), {rows[0], rows[1], rows[2]});
    }
    const Seen& first = *run.members.front();
    return {meshOf(first), first.toEye, std::make_shared<const PartTable>(std::move(table)), run.members.size()};
}

Drawable RunMaker::joinedMeshOf(const Run& run) const
{
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const Seen* member : run.members) {
        vertices += member->isSpeck ? 3 : member->part.endVertex - member->part.firstVertex;
        indices += indexCountOf(*member);
    }
    const BatchKey key(*run.members.front()->item, {}, 0);
    const Impostor impostor({1, 0, 0}, {0, 1, 0});
    const glm::vec4 eye = m_view.isParallel() ? glm::vec4(0, 0, 1, 0) : glm::vec4(0, 0, 0, 1);
    MeshJoiner joiner(key, vertices, indices);
    const std::size_t rowLength = surfaceVectorCount(false);
    PartTable table;
    table.reserve(run.members.size() * rowLength);
    for (const Seen* member : run.members) {
        const Mesh& mesh = *member->mesh;
        if (member->isSpeck) {
            joiner.addImpostor(mesh, member->part, impostor, centerOf(*member), radiusOf(*member));
        } else {
            joiner.add(mesh, member->part, member->toEye);
            if (key.isBlended && !key.solid)
                joiner.putFarSideFirst(eye);
        }
        if (member->partIndex == nowhere) {
            member->item->appearance->get().front.pack(table, false);
        } else {
            const glm::vec4* row = &member->item->surfaces->at(member->partIndex * rowLength);
            table.insert(table.end(), row, row + rowLength);
        }
    }
    return {
        .mesh = joiner.take(), .parts = std::make_shared<const PartTable>(std::move(table)), .hasFarSidesFirst = true};
}

} // namespace patina
