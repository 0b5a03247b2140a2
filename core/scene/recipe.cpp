#include "core/scene/recipe.h"

#include "core/base/text.h"

namespace patina {

NodePtr makeMetadata(Id type, std::string_view name, Value value)
{
    NodePtr metadata = Node::make(type);
    metadata->set("name", Value::ofString(std::string(name)));
    metadata->set("value", std::move(value));
    return metadata;
}

const Node* metadataNamed(const Node& node, std::string_view name)
{
    const Node* metadata = node.child("metadata");
    return metadata && metadata->string("name") == name ? metadata : nullptr;
}

std::optional<SceneRecipe> SceneRecipe::heldBy(Node& node, std::string_view name)
{
    if (node.kind() != Id("WorldInfo"))
        return std::nullopt;
    if (const Node* metadata = metadataNamed(node, name); metadata && metadata->is("MetadataString"))
        return SceneRecipe{node.shared_from_this(), metadata->strings("value")};
    if (const Value::Strings& info = node.strings("info"); !info.empty() && info.front() == name)
        return SceneRecipe{node.shared_from_this(), {info.begin() + 1, info.end()}};
    return std::nullopt;
}

std::optional<SceneRecipe> SceneRecipe::find(const Node& content, std::string_view name)
{
    for (const NodePtr& child : content.children("children")) {
        if (std::optional<SceneRecipe> recipe = heldBy(*child, name))
            return recipe;
    }
    return std::nullopt;
}

std::pair<std::string_view, std::string_view> splitRecipeLine(std::string_view line)
{
    const std::size_t sign = line.find('=');
    return {trimmed(line.substr(0, sign)), sign == std::string_view::npos ? "" : trimmed(line.substr(sign + 1))};
}

} // namespace patina
