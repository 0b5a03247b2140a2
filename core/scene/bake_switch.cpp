#include "core/scene/bake_switch.h"

namespace patina {

namespace {

constexpr std::string_view bakeMarkText = "patina:baked";

} // namespace

NodePtr makeBakeMark()
{
    NodePtr mark = Node::make("WorldInfo");
    mark->set("info", Value::ofString(std::string(bakeMarkText)));
    return mark;
}

bool isBakeMark(const Node& node)
{
    return node.kind() == Id("WorldInfo") && node.string("info") == bakeMarkText;
}

NodePtr makeBakeSwitch(NodePtr original, NodePtr copy, NodePtr mark)
{
    NodePtr made = Node::make("Switch");
    made->set("whichChoice", Value::ofInteger(bakedChoice));
    made->set("children", Value(Value::Nodes{std::move(original), std::move(copy), std::move(mark)}));
    return made;
}

bool isBakeSwitch(const Node& node)
{
    if (!node.is(GroupingKind::Switch))
        return false;
    const Value::Nodes& children = node.children("children");
    return children.size() == 3 && isBakeMark(*children.back());
}

bool isGroundSwitch(const Node& node)
{
    if (!isBakeSwitch(node))
        return false;
    const Node& original = *node.children("children")[originalChoice];
    return original.kind() == Id("Group") && original.children("children").empty();
}

bool showsBakedCopy(const Node& node)
{
    return isBakeSwitch(node) && std::cmp_equal(node.integer("whichChoice"), bakedChoice);
}

bool isBakesOwnChild(const Node& parent, std::size_t index)
{
    return index == originalChoice ? isGroundSwitch(parent) : isBakeSwitch(parent);
}

const Value::Nodes& childrenOfGroup(const Node& group)
{
    static const Value::Nodes none;
    const auto& fields = group.type().childFields;
    return fields.size() == 1 ? group.value(*fields.front()).nodes() : none;
}

} // namespace patina
