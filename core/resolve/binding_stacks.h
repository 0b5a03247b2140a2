#pragma once

#include "core/scene/node.h"

#include <functional>
#include <map>

namespace patina {

/// One stack each for backgrounds, fogs, viewpoints and NavigationInfos (19775-1, 7.2.2).
class BindingStacks {
public:
    /// Is called for each node that comes to the top of its stack, or leaves it.
    using Listener = std::function<void(Node& node, bool isBound)>;

    /// Binds the node if it is the first of its kind.
    void offer(Node& node, const Listener& listener);
    void setBound(Node& node, bool bound, const Listener& listener);
    /// Returns a stack with its top last, or null until a set_bind has reached this kind: X3DBackgroundNode, Fog,
    /// X3DViewpointNode or NavigationInfo.
    const std::vector<Node*>* changedStack(Id kind) const;

private:
    struct Stack {
        std::vector<Node*> nodes;
        bool hasChanged = false;
    };

    Stack& stackFor(const Node& node);

    std::map<std::uint64_t, Stack> m_stacks;
};

} // namespace patina
