#include "core/edit/recipe_edits.h"

#include "core/scene/recipe.h"

namespace patina {
namespace {

Value asInfo(std::string_view name, Value::Strings lines)
{
    lines.emplace(lines.begin(), name);
    return Value(std::move(lines));
}

void addSceneRecipe(Document& document, std::string_view name, Value::Strings lines)
{
    const NodePtr holder = Node::make("WorldInfo");
    if (document.scene().version() == vrml97)
        holder->set("info", asInfo(name, std::move(lines)));
    else
        holder->set("metadata", Value::ofNode(makeMetadata("MetadataString", name, Value(std::move(lines)))));
    // Browsers take the scene's title from the first WorldInfo, so this one goes last.
    Value::Nodes children = document.content()->children("children");
    children.push_back(holder);
    document.setField(document.content(), "children", Value(std::move(children)));
}

void removeSceneRecipe(Document& document, const NodePtr& holder, Id field)
{
    // The user may have put a title or other text into the same WorldInfo.
    if (holder->setFields().size() > 1 || !holder->name().empty()) {
        document.setField(holder, field, {});
        return;
    }
    Value::Nodes children = document.content()->children("children");
    std::erase(children, holder);
    document.setField(document.content(), "children", children.empty() ? Value() : Value(std::move(children)));
}

} // namespace

void setSceneRecipe(Document& document, std::string_view name, Value::Strings lines)
{
    const std::optional<SceneRecipe> recipe = SceneRecipe::find(*document.content(), name);
    if (!recipe) {
        if (!lines.empty())
            addSceneRecipe(document, name, std::move(lines));
        return;
    }
    const NodePtr& holder = recipe->holder;
    const Node* metadata = metadataNamed(*holder, name);
    const bool isMetadata = metadata && metadata->is("MetadataString");
    if (lines.empty())
        removeSceneRecipe(document, holder, isMetadata ? Id("metadata") : Id("info"));
    else if (isMetadata)
        document.setField(holder->children("metadata").back(), "value", Value(std::move(lines)));
    else
        document.setField(holder, "info", asInfo(name, std::move(lines)));
}

void moveRecipeToInfo(Document& document, const NodePtr& node)
{
    const Node* metadata = node->is("WorldInfo") && node->strings("info").empty() ? node->child("metadata") : nullptr;
    if (!metadata || !metadata->is("MetadataString") || !metadata->string("name").starts_with("patina:"))
        return;
    document.setField(node, "info", asInfo(metadata->string("name"), metadata->strings("value")));
    document.setField(node, "metadata", {});
}

} // namespace patina
