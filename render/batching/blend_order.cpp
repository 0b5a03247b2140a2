#include "render/batching/blend_order.h"

#include "core/geometry/nesting.h"

#include <algorithm>
#include <map>

namespace patina {
namespace {

/// The item's index in the FlatScene.
std::size_t placeInFileOf(const VisibleItem& item, const FlatScene& flat)
{
    const Batch* batch = item.renderable->batch;
    return batch ? batch->firstItem + batch->members[item.partIndex]
                 : static_cast<std::size_t>(item.renderable->item - flat.items.data());
}

std::vector<const VisibleItem*> farToNear(const std::vector<VisibleItem>& items, const FlatScene& flat)
{
    struct Entry {
        float depth;
        std::size_t placeInFile;
        const VisibleItem* item;
    };
    std::vector<Entry> entries;
    entries.reserve(items.size());
    for (const VisibleItem& item : items) {
        if (const float depth = item.center().z; !std::isnan(depth))
            entries.push_back({depth, placeInFileOf(item, flat), &item});
    }
    std::ranges::sort(entries, {}, [](const Entry& entry) { return std::pair(entry.depth, entry.placeInFile); });
    std::vector<const VisibleItem*> sorted(entries.size());
    std::ranges::transform(entries, sorted.begin(), &Entry::item);
    return sorted;
}

class NestedOrder {
public:
    NestedOrder(std::vector<const VisibleItem*> sorted, const FlatScene& flat, const View& view)
        : m_sorted(std::move(sorted))
    {
        m_boxes.reserve(m_sorted.size());
        for (const VisibleItem* item : m_sorted) {
            // The shape's own box is used, because that of a batch's part lies along other axes. A baked shadow lies
            // on other surfaces, and holds nothing.
            const DrawItem& shape = flat.items[placeInFileOf(*item, flat)];
            m_boxes.push_back(
                {shape.isBakedShadow() ? Box() : shape.mesh->get()->bounds, view.toEyeFrom(flat.worldOf(shape))});
        }
    }

    std::vector<VisibleItem> take()
    {
        const std::vector<std::optional<std::size_t>> containers = containersOf(m_boxes);
        for (std::size_t index = 0; index < containers.size(); ++index) {
            if (const std::optional<std::size_t>& container = containers[index])
                m_contents[*container].push_back(index);
        }
        m_ordered.reserve(m_sorted.size());
        for (std::size_t index = 0; index < containers.size(); ++index) {
            if (!containers[index])
                add(index);
        }
        return std::move(m_ordered);
    }

private:
    void add(std::size_t index)
    {
        const VisibleItem& item = *m_sorted[index];
        const auto contents = m_contents.find(index);
        if (contents == m_contents.end()) {
            m_ordered.push_back(item);
            return;
        }
        const Renderable& renderable = *item.renderable;
        const bool holdsEye = m_boxes[index].contains(glm::vec3(0));
        const bool isSplit = !holdsEye && !renderable.mesh().solid && !item.isSubpixel &&
                             renderable.mesh().primitive == Mesh::Primitive::Triangles &&
                             isBlended(renderable.appearance(), renderable.mesh());
        if (holdsEye || isSplit)
            addSides(item, isSplit ? Sides::Back : Sides::All);
        for (const std::size_t inner : contents->second)
            add(inner);
        if (!holdsEye)
            addSides(item, isSplit ? Sides::Front : Sides::All);
    }

    void addSides(VisibleItem item, Sides sides)
    {
        item.sides = sides;
        m_ordered.push_back(item);
    }

    std::vector<const VisibleItem*> m_sorted;
    std::vector<PlacedBox> m_boxes;
    std::map<std::size_t, std::vector<std::size_t>> m_contents;
    std::vector<VisibleItem> m_ordered;
};

} // namespace

std::vector<VisibleItem> inBlendOrder(const std::vector<VisibleItem>& items, const FlatScene& flat, const View& view)
{
    std::vector<VisibleItem> ordered = NestedOrder(farToNear(items, flat), flat, view).take();
    const auto keyOf = [](const VisibleItem& item) { return item.renderable->appearance().sortKey; };
    if (!std::ranges::is_sorted(ordered, {}, keyOf))
        std::ranges::stable_sort(ordered, {}, keyOf);
    return ordered;
}

} // namespace patina
