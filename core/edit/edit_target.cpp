#include "core/edit/edit_target.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/schema/schema.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace patina {
namespace {

const Node& defaultNode(Id type)
{
    static const auto nodes = [] {
        std::unordered_map<std::uint64_t, NodePtr> all;
        for (const TypePtr& standard : Schema::get().nodes())
            all[standard->id] = std::make_shared<Node>(standard);
        return all;
    }();
    return *nodes.at(type);
}

/// Returns the index of the child that a link leads to, or an index past the end if there is none.
std::size_t indexOfLinked(const Node& parent, const EditTarget::Link& link)
{
    const Value::Nodes& children = parent.children(link.field);
    if (children.empty() || !parent.field(link.field)->type.multi)
        return std::max<std::size_t>(children.size(), 1) - 1;
    return static_cast<std::size_t>(
        std::ranges::find_if(children, [&](const NodePtr& child) { return child->is(link.type); }) - children.begin());
}

Node* linked(const Node& parent, const EditTarget::Link& link)
{
    const std::size_t index = indexOfLinked(parent, link);
    return index < parent.children(link.field).size() ? parent.children(link.field)[index].get() : nullptr;
}

} // namespace

EditTarget EditTarget::below(Id field, Id type) const
{
    EditTarget target = *this;
    target.m_links.push_back({field, type});
    return target;
}

const Node* EditTarget::find() const
{
    const Node* node = m_anchor.node().get();
    for (const Link& link : m_links)
        node = node ? linked(*node, link) : nullptr;
    return node;
}

const Node& EditTarget::node() const
{
    const Node* found = find();
    return found ? *found : defaultNode(m_links.back().type);
}

Path EditTarget::path() const
{
    Path path = exists() ? m_anchor.refreshed() : Path();
    for (std::size_t i = 0; i < m_links.size() && !path.isNull(); ++i)
        path = path.child(*path.node()->field(m_links[i].field), indexOfLinked(*path.node(), m_links[i]));
    return path;
}

Path EditTarget::make(Document& document) const
{
    Path path = m_anchor.refreshed();
    if (path.isNull())
        throw EditError(trMessage("that node is no longer in the scene"));
    for (const auto& [id, type] : m_links) {
        const NodePtr parent = path.node();
        const Field* field = parent->isReference() ? nullptr : parent->field(id);
        if (!field)
            throw EditError(trMessage("%1 cannot hold a %2", parent->title(), defaultNode(type).type().name));
        if (!linked(*parent, {id, type})) {
            Value::Nodes children = parent->children(id);
            const NodePtr made = *children.insert(children.begin(), Node::make(type));
            document.setField(parent, *field, Value(std::move(children)));
            declareComponents(document, {made});
        }
        path = path.child(*field, indexOfLinked(*parent, {id, type}));
    }
    return path;
}

EditTargets distinct(EditTargets targets)
{
    NodeSet seen;
    std::erase_if(targets,
                  [&](const EditTarget& target) { return target.exists() && !seen.insert(&target.node()).second; });
    return targets;
}

} // namespace patina
