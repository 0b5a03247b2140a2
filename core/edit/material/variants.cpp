#include "core/edit/material/variants.h"

#include "core/edit/material/shapes.h"
#include "core/evaluate/traversal.h"
#include "core/scene/bake_switch.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

bool mayHoldVariants(Node& root)
{
    bool mayHold = false;
    visitNodes(root, [&](const Node& node) {
        mayHold = mayHold || node.is(GroupingKind::Switch) || (&node != &root && isInvisible(node));
        return !mayHold && !node.is(NodeRole::Shape);
    });
    return mayHold;
}

/// Adds the highest nodes at or under a path that contain nothing hidden.
void addShownParts(const Path& path, NodeSet& seen, std::vector<Path>& parts)
{
    const Node& node = *path.node();
    if (!seen.insert(&node).second)
        return;
    if (!mayHoldVariants(*path.node())) {
        parts.push_back(path);
        return;
    }
    // In a prototype, each instance may make its own choice.
    const bool showsAll = node.isSet("IS");
    for (const auto& [field, value] : node.setFields()) {
        for (std::size_t i = 0; i < value.nodes().size() && field->isEditable(); ++i) {
            if (!isInvisible(*value.nodes()[i]) &&
                (showsAll || (isBakeSwitch(node) ? i == originalChoice : showsChild(node, i))))
                addShownParts(path.child(*field, i), seen, parts);
        }
    }
}

} // namespace

ShownShapes shownShapesIn(const std::vector<Path>& roots)
{
    std::vector<Path> parts;
    for (const Path& root : roots) {
        NodeSet seen;
        addShownParts(root, seen, parts);
    }
    ShownShapes shown{shapesIn(parts)};
    if (parts != roots)
        shown.hiddenCount = shapesIn(roots).size() - shown.shapes.size();
    return shown;
}

} // namespace patina
