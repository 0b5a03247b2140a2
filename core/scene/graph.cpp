#include "scene/graph.h"

#include <unordered_set>

namespace patina {
namespace {

void visitOnce(Node& node, const std::function<bool(Node&)>& visit, NodeSet& seen)
{
    if (seen.insert(&node).second && visit(node))
        node.forEachChild([&](const Field&, const NodePtr& child) { visitOnce(*child, visit, seen); });
}

} // namespace

void visitNodes(Node& root, const std::function<bool(Node&)>& visit)
{
    NodeSet seen;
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
