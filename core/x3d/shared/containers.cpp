#include "core/x3d/shared/containers.h"

#include <algorithm>

namespace patina {
namespace {

const SourceItem* itemAround(const NodeSource& source, const SourceItem* inner)
{
    const SourceItem* around = nullptr;
    source.forEachItem([&](const SourceItem& item) { around = holds(item.nested, inner) ? &item : around; });
    return around;
}

bool isRepeated(const NodeSource& source, const Field& field)
{
    bool repeated = false;
    source.forEachItem([&](const SourceItem& item) {
        repeated = repeated || (item.kind == SourceItem::Kind::Kept && item.field == &field);
    });
    return repeated;
}

} // namespace

WriteItems gatherByField(const Node& node, const NodeSource* source, WriteItems content, const Field* homeOfStatements)
{
    WriteItems gathered;
    const auto containerFor = [&](const Field* field, const SourceItem* group = nullptr) -> WriteItems& {
        const auto found = std::ranges::find_if(gathered, [&](const WriteItem& e) {
            return e.kind == WriteItem::Kind::Container && e.field == field && (field || e.item == group);
        });
        if (found != gathered.end())
            return found->nested;
        return gathered
            .emplace_back(
                WriteItem{WriteItem::Kind::Container, field, field && source ? source->itemFor(*field) : group})
            .nested;
    };

    // Nodes that had no field name before them stay that way, until their field gets other nodes.
    std::vector<const Field*> nameless;
    for (const WriteItem& entry : content) {
        if (source && holds(source->body, entry.item) && entry.field->access != Access::Syntax &&
            !entry.field->is("field") && std::ranges::count(nameless, entry.field) == 0)
            nameless.push_back(entry.field);
    }
    for (const WriteItem& entry : content) {
        if (!entry.item)
            std::erase(nameless, entry.field);
    }

    for (WriteItem& entry : content) {
        if (source && holds(source->body, entry.item) && std::ranges::count(nameless, entry.field) > 0) {
            gathered.push_back(std::move(entry));
            continue;
        }
        const bool isLoose = !entry.field || entry.field->is("statements") ||
                             (entry.kind == WriteItem::Kind::Comment &&
                              (!entry.field->type.multi || entry.field->access == Access::Syntax));
        if (!isLoose) {
            containerFor(entry.field).push_back(std::move(entry));
            continue;
        }
        const SourceItem* around =
            source && entry.item && !holds(source->body, entry.item) ? itemAround(*source, entry.item) : nullptr;
        if (around)
            containerFor(around->field, around).push_back(std::move(entry));
        else
            (homeOfStatements ? containerFor(homeOfStatements) : gathered).push_back(std::move(entry));
    }

    // An empty list is kept if it overrides a default, or if it was empty in the source.
    for (const auto& [field, value] : node.setFields()) {
        if (field->type.holdsNodes() && field->declared)
            containerFor(field);
    }
    if (source) {
        source->forEachItem([&](const SourceItem& item) {
            const auto& inside = item.nested.items;
            const bool holdsMore = inside.empty() || !std::ranges::all_of(inside, &SourceItem::isChild);
            if (item.kind == SourceItem::Kind::Container && (holdsMore || isRepeated(*source, *item.field)))
                containerFor(item.field);
        });
    }
    return gathered;
}

} // namespace patina
