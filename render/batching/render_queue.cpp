#include "render/batching/render_queue.h"

#include "core/material/surface_vectors.h"
#include "render/batching/blend_order.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace patina {
namespace {

/// OpenGL promises a buffer texture 65,536 vectors, and an instance takes seven.
constexpr std::size_t maxItemsPerCall = 8192;

/// The size of the picture in the pixels that maxPixelError counts. A draft of low resolution is blurred anyway, so
/// there the error may always reach 2.5 of the draft's own pixels, which is 7 nominal ones at the lowest.
glm::vec2 sizeForErrors(const View& view)
{
    constexpr float maxDraftPixels = 2.5F;
    return glm::min(view.nominalSize(), glm::vec2(view.size) * (maxPixelError / maxDraftPixels));
}

/// Collects items into draw calls by their keys.
class CallMerger {
public:
    /// The indices of the calls with one key that still have room, in ascending order.
    using OpenCalls = std::vector<std::size_t>;

    explicit CallMerger(const BatchLimits& limits) : m_maxIndices(limits.maxIndicesPerMergedCall) {}

    /// Null for an item with no key, which gets a call of its own.
    OpenCalls* openCallsOf(const std::optional<BatchKey>& key) { return key ? &m_openCalls[*key] : nullptr; }

    /// Puts the item into the first open call from `earliest` on, or into a new call. Returns that call's index.
    std::size_t add(const VisibleItem& item, OpenCalls* open, std::size_t earliest)
    {
        std::size_t index = m_calls.size();
        if (open) {
            const auto found = std::ranges::lower_bound(*open, earliest);
            index = found == open->end() ? open->emplace_back(index) : *found;
        }
        if (index == m_calls.size()) {
            m_calls.emplace_back();
            m_indexCounts.push_back(0);
        }
        m_calls[index].items.push_back(&item);
        m_indexCounts[index] += item.drawnIndexCount();
        if (open && (m_indexCounts[index] >= m_maxIndices || m_calls[index].items.size() >= maxItemsPerCall))
            std::erase(*open, index);
        return index;
    }

    std::vector<DrawCall> take() { return std::move(m_calls); }

private:
    std::size_t m_maxIndices;
    std::vector<DrawCall> m_calls;
    std::vector<std::size_t> m_indexCounts;
    std::unordered_map<BatchKey, OpenCalls, BatchKey::Hash> m_openCalls;
};

/// Records, for each cell of a coarse grid over the picture, the last call that draws there.
class Coverage {
public:
    /// The first call that an item may join without going behind something that it overlaps.
    std::size_t earliestFor(const Box& onScreen)
    {
        if (isLarge(onScreen))
            return m_lastCall;
        std::size_t earliest = m_lastLargeCall;
        forCells(onScreen, [&](std::size_t& cell) { earliest = std::max(earliest, cell); });
        return earliest;
    }

    void cover(const Box& onScreen, std::size_t call)
    {
        m_lastCall = std::max(m_lastCall, call);
        if (isLarge(onScreen))
            m_lastLargeCall = call;
        else
            forCells(onScreen, [&](std::size_t& cell) { cell = call; });
    }

private:
    static constexpr int side = 128;

    /// A large item is taken to cover everything, which is quicker than visiting its cells.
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
    std::size_t m_lastLargeCall = 0;
    std::size_t m_lastCall = 0;
};

} // namespace

RenderQueue::RenderQueue(DrawList& list, const View& view, float detail)
    : m_list(list), m_flat(list.flat()), m_classifier(list.classifier()), m_view(view),
      m_detail(list.simplifies() ? detail : 1),
      m_impostors(ScreenScale(view.projection, sizeForErrors(view)), m_detail, list.limits())
{
}

// Step 1: build.

void RenderQueue::add(const Renderable& renderable)
{
    const VisibleItem item = wholeItemOf(renderable);
    if (renderable.staysInBounds() && !item.part.bounds.mayBeSeen(m_view.projection * item.toEye))
        return;
    const ResolvedAppearance& appearance = renderable.appearance();
    if (!isBlended(appearance, renderable.mesh()) && !appearance.isGlass())
        m_opaque.push_back(item);
    else if (renderable.batch)
        addVisibleParts(*renderable.batch, item);
    else
        m_transparent.push_back(item);
}

void RenderQueue::addUnordered(const Renderable& renderable)
{
    m_opaque.push_back(wholeItemOf(renderable));
}

VisibleItem RenderQueue::wholeItemOf(const Renderable& renderable) const
{
    VisibleItem item{&renderable, Submesh::whole(renderable.mesh()), m_view.toEyeFrom(renderable.toWorld(m_flat))};
    item.isSubpixel = renderable.sharing != Sharing::None && isSubpixel(item);
    if (item.isSubpixel)
        item.sharing = Sharing::Joined;
    else if (renderable.sharing != Sharing::AsImpostor)
        item.sharing = renderable.sharing;
    return item;
}

/// A transparent batch is taken apart, because each of its parts has its own place in the order.
void RenderQueue::addVisibleParts(const Batch& batch, VisibleItem item)
{
    const glm::mat4 toClip = m_view.projection * item.toEye;
    item.sharing = Sharing::Joined;
    for (item.partIndex = 0; item.partIndex < batch.parts.size(); ++item.partIndex) {
        item.part = batch.parts[item.partIndex];
        if (!item.part.bounds.mayBeSeen(toClip))
            continue;
        item.isSubpixel = isSubpixel(item);
        m_transparent.push_back(item);
    }
}

bool RenderQueue::isSubpixel(const VisibleItem& item) const
{
    return m_detail < 1 && m_impostors.isSubpixel(item.center(), item.radius(), item.part.indexCount());
}

// Step 2: sort.

SortedCalls RenderQueue::sort()
{
    return {sortByState(), sortForBlending()};
}

std::optional<BatchKey> RenderQueue::keyOf(const VisibleItem& item) const
{
    if (item.sharing == Sharing::None || item.sides != Sides::All)
        return std::nullopt;
    const Renderable& renderable = *item.renderable;
    BatchKey key = m_classifier.keyOf(*renderable.item, renderable.toWorld(m_flat) * glm::dvec4(item.part.center, 1));
    if (item.sharing == Sharing::Instanced) {
        // In a draft, near and far instances have different levels of detail.
        key.instancedMesh = m_detail < 1 ? &*meshOf(item) : &renderable.mesh();
        key.isMirrored = glm::determinant(glm::mat3(item.toEye)) < 0;
    }
    return key;
}

std::vector<DrawCall> RenderQueue::sortByState() const
{
    CallMerger merger(m_list.limits());
    for (const VisibleItem& item : m_opaque)
        merger.add(item, merger.openCallsOf(keyOf(item)), 0);
    return merger.take();
}

std::vector<DrawCall> RenderQueue::sortForBlending()
{
    if (m_transparent.empty())
        return {};
    m_transparent = inBlendOrder(m_transparent, m_flat, m_view);
    struct Shared {
        CallMerger::OpenCalls* openCalls;
        bool isConfined;
    };
    // The parts of a batch have one key, so that is looked up only once.
    std::unordered_map<const Renderable*, Shared> ofBatches;
    CallMerger merger(m_list.limits());
    const auto sharedBy = [&](const VisibleItem& item) {
        const Renderable& renderable = *item.renderable;
        const bool isPart = renderable.batch && item.sides == Sides::All;
        if (const auto known = isPart ? ofBatches.find(&renderable) : ofBatches.end(); known != ofBatches.end())
            return known->second;
        // Glass also shows what lies beside it.
        const Shared shared{merger.openCallsOf(keyOf(item)),
                            renderable.staysInBounds() && !renderable.appearance().isGlass()};
        return isPart ? ofBatches[&renderable] = shared : shared;
    };
    Coverage coverage;
    for (const VisibleItem& item : m_transparent) {
        const auto [openCalls, isConfined] = sharedBy(item);
        const Box onScreen = isConfined ? item.boxOnScreen(m_view) : wholeScreen;
        coverage.cover(onScreen, merger.add(item, openCalls, coverage.earliestFor(onScreen)));
    }
    return merger.take();
}

// Step 3: execute.

DrawGeometry RenderQueue::geometryOf(const DrawCall& call) const
{
    const VisibleItem& first = *call.items.front();
    if (call.items.size() == 1 && !first.isSubpixel && first.partIndex == nowhere) {
        const Batch* batch = first.renderable->batch;
        return {meshOf(first), first.toEye, batch ? batch->surfaces : nullptr};
    }
    return first.sharing == Sharing::Instanced ? instancedGeometryOf(call) : joinedGeometryOf(call);
}

DrawMesh RenderQueue::meshOf(const VisibleItem& item) const
{
    return m_list.meshFor(*item.renderable, m_view.projection * m_view.toEye, m_detail, sizeForErrors(m_view));
}

DrawGeometry RenderQueue::instancedGeometryOf(const DrawCall& call) const
{
    PartTable table;
    for (const VisibleItem* item : call.items) {
        appendSurfaceVectors(table, item->renderable->appearance().front);
        const glm::mat4 rows = glm::transpose(item->toEye);
        table.insert(table.end(), {rows[0], rows[1], rows[2]});
    }
    const VisibleItem& first = *call.items.front();
    return {meshOf(first), first.toEye, std::make_shared<const PartTable>(std::move(table)), call.items.size()};
}

/// The joined mesh is in eye space.
DrawGeometry RenderQueue::joinedGeometryOf(const DrawCall& call) const
{
    std::size_t vertices = 0;
    std::size_t indices = 0;
    for (const VisibleItem* item : call.items) {
        vertices += item->isSubpixel ? 3 : item->part.vertexCount();
        indices += item->drawnIndexCount();
    }
    const Mesh& model = call.items.front()->renderable->mesh();
    const bool showsBothSides = !model.solid && isBlended(call.appearance(), model);
    const glm::vec4 eye = m_view.isParallel() ? glm::vec4(0, 0, 1, 0) : glm::vec4(0, 0, 0, 1);
    MeshJoiner joiner(model, call.appearance(), vertices, indices);
    const std::size_t rowLength = surfaceVectorCount(false);
    PartTable table;
    table.reserve(call.items.size() * rowLength);
    for (std::size_t row = 0; row < call.items.size(); ++row) {
        const VisibleItem& item = *call.items[row];
        const Renderable& renderable = *item.renderable;
        if (item.isSubpixel) {
            m_impostors.add(joiner, renderable.mesh(), item.part, row, item.center(), item.radius());
        } else {
            joiner.add(renderable.mesh(), item.part, row, item.toEye);
            if (showsBothSides)
                joiner.putFarSideFirst(eye);
        }
        if (renderable.batch) {
            const glm::vec4* values = &renderable.batch->surfaces->at(item.partIndex * rowLength);
            table.insert(table.end(), values, values + rowLength);
        } else {
            appendSurfaceVectors(table, renderable.appearance().front);
        }
    }
    return {
        .mesh = joiner.take(), .parts = std::make_shared<const PartTable>(std::move(table)), .hasFarSidesFirst = true};
}

} // namespace patina
