#include "core/source/node_places.h"

#include "core/scene/source.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

/// Returns the item at which a node is written out or used in its parent. Null if it is not written as a child.
const SourceItem* itemAt(const Path& path)
{
    const Place place = path.place();
    auto earlier = std::count(place.siblings().begin(),
                              place.siblings().begin() + static_cast<std::ptrdiff_t>(place.index), path.node());
    const SourceItem* found = nullptr;
    if (const NodeSource* source = place.parent->source()) {
        source->forEachItem([&](const SourceItem& item) {
            if (item.isChild() && item.node == path.node() && item.field == place.field && earlier-- == 0)
                found = &item;
        });
    }
    return found;
}

/// Returns the child whose text contains the offset, and whether that text is only a USE.
std::pair<Path, bool> childAt(const Path& parent, std::size_t offset)
{
    const SourceItem* found = nullptr;
    if (const NodeSource* source = parent.node()->source()) {
        source->forEachItem([&](const SourceItem& item) {
            if (item.isChild() && item.range.begin <= offset && offset < item.range.end)
                found = &item;
        });
    }
    if (!found || !found->field)
        return {};
    const Value::Nodes& siblings = parent.node()->value(*found->field).nodes();
    for (std::size_t index = 0; index < siblings.size(); ++index) {
        if (siblings[index] == found->node && itemAt(parent.child(*found->field, index)) == found)
            return {parent.child(*found->field, index), found->kind == SourceItem::Kind::Use};
    }
    return {};
}

std::size_t moved(std::size_t offset, std::size_t begin, std::size_t fromEnd, std::size_t toEnd)
{
    return offset <= begin ? offset : offset < fromEnd ? begin : offset - fromEnd + toEnd;
}

} // namespace

std::optional<std::size_t> NodePlaces::offsetOf(const Path& path) const
{
    for (Path wanted = path; !wanted.isScene(); wanted = wanted.parent()) {
        const Path read = wanted.counterpartIn(m_read);
        const SourceItem* item = read.isNull() ? nullptr : itemAt(read);
        if (!item)
            continue;
        std::size_t offset = item->range.begin;
        for (const Difference& change : m_changes)
            offset = moved(offset, change.begin, change.oldEnd, change.newEnd);
        return offset;
    }
    return std::nullopt;
}

Path NodePlaces::pathAt(std::size_t offset, const NodePtr& scene) const
{
    for (const Difference& change : m_changes | std::views::reverse)
        offset = moved(offset, change.begin, change.newEnd, change.oldEnd);
    Path path(m_read);
    for (bool goesOn = true; goesOn;) {
        const auto [child, isUse] = childAt(path, offset);
        goesOn = !child.isNull() && !isUse;
        path = child.isNull() ? path : child;
    }
    return path.counterpartIn(scene);
}

} // namespace patina
