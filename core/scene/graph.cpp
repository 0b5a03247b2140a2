#include "core/scene/graph.h"

#include "core/scene/node_marks.h"
#include "core/scene/source.h"

#include <unordered_set>

namespace patina {
namespace {

void visitOnce(Node& node, const std::function<bool(Node&)>& visit, NodeMarks& seen)
{
    if (seen.mark(node) && visit(node))
        node.forEachChild([&](const Field&, const NodePtr& child) { visitOnce(*child, visit, seen); });
}

class RingBreaker {
public:
    /// Returns whether the node leads back to an ancestor. Its source is dropped if the cycle runs through it.
    bool visit(Node& node)
    {
        if (const auto [entry, isNew] = m_isOpen.try_emplace(&node, true); !isNew)
            return entry->second;
        m_held.push_back(node.shared_from_this());
        bool byChild = false;
        node.forEachChild([&](const Field&, const NodePtr& child) { byChild = visit(*child) || byChild; });
        bool bySource = false;
        if (node.source())
            node.source()->forEachItem(
                [&](const SourceItem& item) { bySource = (item.node && visit(*item.node)) || bySource; });
        if (bySource)
            node.setSource(nullptr);
        m_isOpen[&node] = byChild;
        return byChild;
    }

private:
    /// Whether a node is being visited or, once it is done, whether its children still lead to a node that was.
    NodeMap<bool> m_isOpen;
    Value::Nodes m_held;
};

} // namespace

void breakSourceRings(const Value::Nodes& regrouped)
{
    RingBreaker breaker;
    for (const NodePtr& node : regrouped)
        breaker.visit(*node);
}

void visitNodes(Node& root, const std::function<bool(Node&)>& visit)
{
    NodeMarks seen;
    visitOnce(root, visit, seen);
}

std::vector<Node*> nodesInScope(Node& root)
{
    std::vector<Node*> nodes;
    visitNodes(root, [&](Node& node) {
        nodes.push_back(&node);
        return &node == &root || !node.is("ProtoDeclare");
    });
    return nodes;
}

bool contains(Node& root, const Node& wanted)
{
    bool found = false;
    visitNodes(root, [&](const Node& node) {
        found = found || &node == &wanted;
        return !found;
    });
    return found;
}

NodePtr unnamedCopy(const Node& node)
{
    auto copy = std::make_shared<Node>(node);
    copy->setName({});
    copy->set("statements", {});
    return copy;
}

NodePtr deepCopy(const Node& node, Copies& copies)
{
    if (const auto known = copies.find(&node); known != copies.end())
        return known->second;
    auto copy = std::make_shared<Node>(node);
    copies[&node] = copy;
    for (const auto& [field, value] : node.setFields()) {
        if (!field->type.holdsNodes())
            continue;
        Value::Nodes children;
        for (const NodePtr& child : value.nodes())
            children.push_back(deepCopy(*child, copies));
        copy->set(*field, Value(std::move(children)));
    }
    return copy;
}

} // namespace patina
