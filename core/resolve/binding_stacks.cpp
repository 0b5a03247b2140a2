#include "core/resolve/binding_stacks.h"

namespace patina {

BindingStacks::Stack& BindingStacks::stackFor(const Node& node)
{
    for (const Id kind : {Id("X3DBackgroundNode"), Id("X3DViewpointNode")}) {
        if (node.is(kind))
            return m_stacks[kind];
    }
    return m_stacks[node.kind()];
}

void BindingStacks::offer(Node& node, const Listener& listener)
{
    if (Stack& stack = stackFor(node); stack.nodes.empty()) {
        stack.nodes.push_back(&node);
        listener(node, true);
    }
}

void BindingStacks::setBound(Node& node, bool bound, const Listener& listener)
{
    Stack& stack = stackFor(node);
    const auto top = [&stack] { return stack.nodes.empty() ? nullptr : stack.nodes.back(); };
    Node* before = top();
    std::erase(stack.nodes, &node);
    if (bound)
        stack.nodes.push_back(&node);
    stack.hasChanged = true;
    if (before && before != top())
        listener(*before, false);
    if (top() && before != top())
        listener(*top(), true);
}

const std::vector<Node*>* BindingStacks::changedStack(Id kind) const
{
    const auto found = m_stacks.find(kind);
    return found != m_stacks.end() && found->second.hasChanged ? &found->second.nodes : nullptr;
}

} // namespace patina
