#include "core/x3d/shared/write_items.h"

#include <algorithm>
#include <deque>
#include <span>
#include <unordered_map>

namespace patina {
namespace {

constexpr std::size_t unmatched = std::numeric_limits<std::size_t>::max();
constexpr int prototypeRank = 6;

int rankOf(const Field& field, const Node& child)
{
    if (field.access != Access::Syntax)
        return field.is("metadata") ? 2 : prototypeRank + 1;
    switch (child.kind()) {
    case Id("field"): return 0;
    case Id("IS"): return 1;
    case Id("head"):
    case Id("component"):
    case Id("ProtoInterface"): return 3;
    case Id("unit"): return 4;
    case Id("ProtoDeclare"):
    case Id("ExternProtoDeclare"): return prototypeRank;
    default: return child.is("Statement") ? prototypeRank + 2 : 5;
    }
}

/// Keeps only the longest rising run of positions, so that the fewest nodes count as moved.
void keepLongestRise(std::vector<std::size_t>& positions)
{
    std::vector<std::size_t> ends;
    std::vector<std::size_t> previous(positions.size(), unmatched);
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (positions[i] == unmatched)
            continue;
        const auto end =
            std::ranges::lower_bound(ends, positions[i], {}, [&](std::size_t at) { return positions[at]; });
        previous[i] = end == ends.begin() ? unmatched : *(end - 1);
        if (end == ends.end())
            ends.push_back(i);
        else
            *end = i;
    }
    std::vector<std::size_t> kept(positions.size(), unmatched);
    for (std::size_t i = ends.empty() ? unmatched : ends.back(); i != unmatched; i = previous[i])
        kept[i] = positions[i];
    positions = std::move(kept);
}

/// Returns, for each node, the position in `items` that it keeps.
std::vector<std::size_t> matchItems(const Value::Nodes& nodes, std::span<const SourceItem* const> items,
                                    const std::vector<std::size_t>& own)
{
    if (std::ranges::equal(nodes, own, [&](const NodePtr& node, std::size_t i) {
            return identityOf(*node) == identityOf(*items[i]->node);
        }))
        return own;

    // A node takes its own item before any copy of it can.
    std::vector<std::size_t> positions(nodes.size(), unmatched);
    std::vector<bool> taken(items.size());
    for (const bool exactly : {true, false}) {
        const auto keyOf = [&](const Node& node) { return exactly ? &node : identityOf(node); };
        std::unordered_map<const void*, std::deque<std::size_t>> free;
        for (const std::size_t i : own) {
            if (!taken[i])
                free[keyOf(*items[i]->node)].push_back(i);
        }
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const auto queue = free.find(keyOf(*nodes[i]));
            if (positions[i] != unmatched || queue == free.end() || queue->second.empty())
                continue;
            positions[i] = queue->second.front();
            taken[positions[i]] = true;
            queue->second.pop_front();
        }
    }
    keepLongestRise(positions);
    return positions;
}

} // namespace

const void* identityOf(const Node& node)
{
    return node.source() ? static_cast<const void*>(node.source()) : &node;
}

WriteItems valueItems(const Node& node, Version version)
{
    WriteItems toWrite;
    std::vector<const Field*> repeated;
    const auto isUnusual = [&](const Field& field) { return node.value(field) != field.defaultIn(version); };
    if (node.source()) {
        node.source()->forEachItem([&](const SourceItem& item) {
            if (item.kind == SourceItem::Kind::Kept)
                repeated.push_back(item.field);
            // An item that could not be read has no value, and stays until the field is given one.
            const bool stays = item.kind == SourceItem::Kind::Value &&
                               (node.stored(*item.field) || !item.value || isUnusual(*item.field) ||
                                std::ranges::count(repeated, item.field) > 0);
            if (stays)
                toWrite.push_back({WriteItem::Kind::Value, item.field, &item});
        });
    }
    const auto add = [&](const Field& field) {
        if (!field.type.holdsNodes() && std::ranges::find(toWrite, &field, &WriteItem::field) == toWrite.end())
            toWrite.push_back({WriteItem::Kind::Value, &field});
    };
    for (const auto& [field, value] : node.setFields()) {
        if (node.type().isStatement() || field->declared || field->has(FieldTrait::Stated) || isUnusual(*field))
            add(*field);
    }
    for (const FieldPtr& field : node.type().fields) {
        if (!field->formerDefaults.empty() && isUnusual(*field))
            add(*field);
    }
    return toWrite;
}

WriteItems childItems(const Node& node)
{
    std::vector<const SourceItem*> items;
    if (node.source()) {
        node.source()->forEachItem([&](const SourceItem& item) {
            if (item.isChild())
                items.push_back(&item);
        });
    }

    // Each child gets a sort key: odd for the items of the source, and even for the gaps between them.
    std::vector<std::pair<std::size_t, WriteItem>> placed;
    for (const auto& [field, value] : node.setFields()) {
        const Value::Nodes& nodes = value.nodes();
        std::vector<std::size_t> own;
        for (std::size_t i = 0; i < items.size() && !nodes.empty(); ++i) {
            if (items[i]->field == field)
                own.push_back(i);
        }
        const std::vector<std::size_t> positions = matchItems(nodes, items, own);
        std::size_t gap = own.empty() ? unmatched : own.front();
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            WriteItem entry{WriteItem::Kind::Child, field, nullptr, nodes[i]};
            if (positions[i] != unmatched) {
                entry.item = items[positions[i]];
                gap = positions[i] + 1;
                placed.emplace_back(2 * positions[i] + 1, std::move(entry));
                continue;
            }
            if (gap == unmatched || field->is("statements")) {
                const int rank = rankOf(*field, *nodes[i]);
                const auto notLater = std::find_if(items.rbegin(), items.rend(), [&](const SourceItem* item) {
                    return rankOf(*item->field, *item->node) <= rank;
                });
                gap = static_cast<std::size_t>(items.rend() - notLater);
            }
            placed.emplace_back(2 * gap, std::move(entry));
        }
    }
    std::ranges::stable_sort(placed, {},
                             [](const auto& p) { return std::pair(p.first, rankOf(*p.second.field, *p.second.node)); });

    WriteItems toWrite;
    toWrite.reserve(placed.size());
    for (auto& [place, entry] : placed)
        toWrite.push_back(std::move(entry));
    return toWrite;
}

void sortForSchema(WriteItems& children)
{
    std::ranges::stable_sort(children, {}, [](const WriteItem& entry) {
        return std::min(rankOf(*entry.field, *entry.node), prototypeRank);
    });
}

WriteItems withComments(const Node& node, WriteItems children)
{
    if (!node.source() || node.source()->comments.empty())
        return children;
    WriteItems toWrite;
    std::span<const Comment> comments = node.source()->comments;
    const auto addBefore = [&](std::size_t offset, const Field* field) {
        for (; !comments.empty() && comments.front().offset < offset; comments = comments.subspan(1))
            toWrite.push_back({WriteItem::Kind::Comment, field, nullptr, nullptr, comments.front().text});
    };
    for (WriteItem& child : children) {
        if (child.item)
            addBefore(child.item->range.begin, child.field);
        toWrite.push_back(std::move(child));
    }
    addBefore(unmatched, nullptr);
    return toWrite;
}

bool holds(const SourceList& list, const SourceItem* item)
{
    return item && std::greater_equal()(item, list.items.data()) &&
           std::less()(item, list.items.data() + list.items.size());
}

void sortBySource(WriteItems& toWrite, const SourceList& list)
{
    std::ranges::stable_sort(toWrite, {}, [&](const WriteItem& entry) {
        return holds(list, entry.item) ? static_cast<std::size_t>(entry.item - list.items.data()) : unmatched;
    });
}

} // namespace patina
