#include "core/exchange/gltf/writer/gltf_variants.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/geometry/transforms.h"
#include "core/scene/bake_switch.h"

namespace patina {
namespace {

bool differsOnlyInAppearances(const Node& one, const Node& other)
{
    if (&one == &other)
        return true;
    if (one.kind() != other.kind())
        return false;
    if (one.is(NodeRole::Shape))
        return one.child("geometry") == other.child("geometry");
    const auto isAlike = [](const NodePtr& a, const NodePtr& b) { return differsOnlyInAppearances(*a, *b); };
    return one.is(GroupingKind::Plain) && (!hasLocalMatrix(one) || localMatrix(one) == localMatrix(other)) &&
           std::ranges::equal(childrenOfGroup(one), childrenOfGroup(other), isAlike);
}

} // namespace

bool holdsVariants(const Node& group)
{
    const Value::Nodes& choices = group.children("children");
    const auto isAlike = [&](const NodePtr& choice) { return differsOnlyInAppearances(*choices.front(), *choice); };
    return group.is(GroupingKind::Switch) && choices.size() > 1 && group.integer("whichChoice") >= 0 &&
           std::ranges::all_of(choices, isAlike);
}

std::vector<ShapeVariant> variantsOf(const FlatScene& flat, std::uint32_t shape, NodeMap<bool>& switches)
{
    std::vector<std::uint32_t> steps;
    const Occurrence* above = &flat.occurrences[shape];
    for (bool isFound = false; !isFound;) {
        if (above->parent == nowhere || !above->field)
            return {};
        steps.push_back(above->index);
        above = &flat.occurrences[above->parent];
        const Node* group = above->node.get();
        if (group->is(GroupingKind::Switch) && !switches.contains(group))
            switches[group] = holdsVariants(*group);
        isFound = group->is(GroupingKind::Switch) && switches[group];
    }
    std::vector<ShapeVariant> variants;
    for (const NodePtr& choice : above->node->children("children")) {
        const Node* node = choice.get();
        for (auto step = std::next(steps.rbegin()); step != steps.rend(); ++step) {
            if (*step >= childrenOfGroup(*node).size())
                return {};
            node = childrenOfGroup(*node)[*step].get();
        }
        variants.push_back(
            {choice->name().empty() ? trMessage("Variant %1", variants.size() + 1) : replaced(choice->name(), "_", " "),
             node});
    }
    const auto isSame = [&](const ShapeVariant& variant) { return variant.shape == variants.front().shape; };
    return std::ranges::all_of(variants, isSame) ? std::vector<ShapeVariant>() : variants;
}

} // namespace patina
