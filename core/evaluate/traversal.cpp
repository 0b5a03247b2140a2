#include "core/evaluate/traversal.h"

#include "core/base/limits.h"
#include "core/geometry/transforms.h"
#include "core/scene/node_marks.h"

#include <utility>

namespace patina {
namespace {

/// A search that looks at each node once, however often it is used, and computes no matrices on its way.
class FirstNodeSearch {
public:
    FirstNodeSearch(const Traversal& traversal, const Traversal::Test& test) : m_traversal(traversal), m_test(test) {}

    /// Whether the node, or one under it, passes the test. If so, steps() leads there.
    bool finds(const Node& node)
    {
        if (m_test(node) && !node.isReference())
            return true;
        if (node.type().childFields.empty() || m_steps.size() >= limits::depth || !m_seen.mark(node))
            return false;
        bool isFound = false;
        m_traversal.forEachChild(node, [&](const ShownChild& child) {
            if (isFound)
                return;
            m_steps.push_back(child);
            isFound = finds(*child.node);
            if (!isFound)
                m_steps.pop_back();
        });
        return isFound;
    }

    const std::vector<ShownChild>& steps() const { return m_steps; }

private:
    const Traversal& m_traversal;
    const Traversal::Test& m_test;
    std::vector<ShownChild> m_steps;
    NodeMarks m_seen;
};

} // namespace

Placement Placement::of(const Node& child) const
{
    Placement placement{glm::dmat4(1), world, hidden || isInvisible(child)};
    if (hasLocalMatrix(child)) {
        placement.local = localMatrix(child);
        placement.world *= placement.local;
    }
    return placement;
}

bool isInvisible(const Node& node)
{
    return node.isSet("visible") && !node.integers("visible").empty() && !node.flag("visible");
}

bool showsChild(const Node& group, std::size_t index)
{
    return !group.is(GroupingKind::Switch) || std::cmp_equal(index, group.integer("whichChoice"));
}

Node* Traversal::inlinedContentOf(const Node& node) const
{
    if (!m_expansion || !node.is(NodeRole::Inline))
        return nullptr;
    const auto& scene = m_expansion->inlined(node).content;
    return scene ? &scene->content() : nullptr;
}

void Traversal::walk(Node& root, const Visitor& visitor) const
{
    walkFrom(root, {}, 0, visitor);
}

/// Returns false once the visitor has stopped the walk.
bool Traversal::walkFrom(Node& node, const Placement& above, std::size_t depth, const Visitor& visitor) const
{
    const Placement placement = above.of(node);
    const Next next = visitor(node, placement, depth);
    bool goesOn = next != Next::Stop;
    if (next == Next::Children) {
        forEachChild(node, [&](const ShownChild& child) {
            goesOn = goesOn && walkFrom(*child.node, placement, depth + 1, visitor);
        });
    }
    return goesOn;
}

std::optional<Traversal::Found> Traversal::findFirst(const Path& root, const Test& test) const
{
    FirstNodeSearch search(*this, test);
    if (!search.finds(*root.node()))
        return std::nullopt;
    Found found{root.node(), root, worldMatrixOf(root)};
    bool isOwn = true;
    for (const ShownChild& step : search.steps()) {
        if (isOwn)
            found.path = found.path.child(*step.field, step.index);
        isOwn = isOwn && step.isOwn;
        found.node = step.node->shared_from_this();
        found.world = Placement{.world = found.world}.of(*step.node).world;
    }
    return found;
}

glm::dmat4 worldMatrixOf(const Path& path, const std::function<Node(const Node&)>& valuesOf)
{
    Placement placement;
    for (const Path::Step& step : path.steps())
        placement =
            valuesOf && hasLocalMatrix(*step.node) ? placement.of(valuesOf(*step.node)) : placement.of(*step.node);
    return placement.world;
}

} // namespace patina
