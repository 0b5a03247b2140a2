// The part of DrawList that leads from the document's nodes to its items, and back.

#include "list/draw_list.h"

#include <algorithm>
#include <numeric>

namespace patina {

std::pair<std::uint32_t, std::uint32_t> DrawList::itemRange(std::uint32_t occurrence) const
{
    const auto firstFrom = [&](std::uint32_t at) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(m_flat.items, at, {}, &DrawItem::occurrence) -
                                          m_flat.items.begin());
    };
    return {firstFrom(occurrence), firstFrom(m_flat.occurrences[occurrence].end)};
}

std::vector<std::uint32_t> DrawList::itemsUnder(std::uint32_t occurrence)
{
    flat();
    const auto [first, end] = itemRange(occurrence);
    std::vector<std::uint32_t> found(end - first);
    std::iota(found.begin(), found.end(), first);
    return found;
}

/// The parent's `end` if the step leads to none.
std::uint32_t DrawList::childAt(std::uint32_t parent, const Path::Step& step) const
{
    const auto& all = m_flat.occurrences;
    std::uint32_t child = parent + 1;
    // Those of one field are in order, so a search by halves comes near.
    for (std::uint32_t end = all[parent].end; child < end;) {
        std::uint32_t middle = child + (end - child) / 2;
        while (all[middle].parent != parent)
            middle = all[middle].parent;
        if (all[middle].field == step.field && all[middle].index < step.index)
            child = all[middle].end;
        else
            end = middle;
    }
    while (child < all[parent].end && (all[child].field != step.field || all[child].index != step.index))
        child = all[child].end;
    return child;
}

std::vector<std::uint32_t> DrawList::itemsAt(const Path& path)
{
    const auto& all = flat().occurrences;
    if (all.empty() || path.isScene())
        return {};
    std::uint32_t at = 0;
    for (const Path::Step& step : path.steps()) {
        const std::uint32_t child = childAt(at, step);
        if (child == all[at].end) // The path goes on into a Shape's parts, or into an instance's fields.
            return at > 0 && (all[at].node->is("Shape") || step.field->declared) ? itemsUnder(at)
                                                                                 : std::vector<std::uint32_t>();
        at = child;
    }
    return all[at].node->is("LocalFog") ? itemsFoggedBy(at) : itemsUnder(at);
}

std::vector<std::uint32_t> DrawList::itemsFoggedBy(std::uint32_t localFog)
{
    std::vector<std::uint32_t> items = itemsUnder(m_flat.occurrences[localFog].parent);
    std::erase_if(items, [&](std::uint32_t item) { return localFogIn(m_flat, m_flat.items[item].scope) != localFog; });
    return items;
}

Path DrawList::pathOf(const Occurrence& occurrence)
{
    std::vector<const Occurrence*> chain;
    for (const Occurrence* at = &occurrence; at->parent != nowhere; at = &m_flat.occurrences[at->parent]) {
        if (at->field)
            chain.push_back(at);
    }
    Path path(m_document.content());
    for (const Occurrence* step : chain | std::views::reverse)
        path = path.child(*step->field, step->index);
    return path;
}

} // namespace patina
