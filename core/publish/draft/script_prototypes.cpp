#include "core/publish/draft/script_prototypes.h"

#include "core/scene/prototypes.h"

namespace patina {

TypePtr ScriptPrototypes::declare(const Node& declaration)
{
    const std::shared_ptr<const Node> definition = m_expansion.definitionOf(declaration).content;
    if (!definition)
        return nullptr;
    // A prototype that includes itself finds its entry still empty.
    const auto [entry, isNew] = m_types.try_emplace(definition.get());
    if (!isNew)
        return entry->second;
    NodeMap<NodePtr> copies;
    const NodePtr copy = copyInBody(*definition, copies);
    copy->set("name", Value::ofString(m_names.claim(declaration.string("name"))));
    copy->set("documentation", {});
    m_declarations.push_back(copy);
    return entry->second = prototypeType(copy->string("name"), copy);
}

NodePtr ScriptPrototypes::instanceLike(const Node& instance)
{
    const TypePtr type = instance.type().declaration ? declare(*instance.type().declaration) : nullptr;
    if (!type)
        return nullptr;
    auto copy = std::make_shared<Node>(type);
    copy->setName(instance.name());
    copy->setBase(instance.base());
    if (instance.isReference())
        copy->markAsReference();
    for (const auto& [field, value] : instance.setFields()) {
        if (const Field* same = type->field(field->id); same && same->type == field->type)
            copy->set(*same, value);
    }
    return copy;
}

NodePtr ScriptPrototypes::copyInBody(const Node& node, NodeMap<NodePtr>& copies)
{
    if (const auto known = copies.find(&node); known != copies.end())
        return known->second;
    NodePtr copy = node.type().isPrototype() ? instanceLike(node) : std::make_shared<Node>(node);
    copies[&node] = copy;
    if (!copy)
        return nullptr;
    copy->setSource(nullptr);
    for (const auto& [field, value] : std::vector(copy->setFields())) {
        Value::Nodes children;
        // The prototypes that a body declares move to the top of the scene, if they are used.
        for (const NodePtr& child : value.nodes()) {
            if (NodePtr made = child->has(TypeTrait::Declaration) ? nullptr : copyInBody(*child, copies))
                children.push_back(std::move(made));
        }
        if (field->type.holdsNodes())
            copy->set(*field, Value(std::move(children)));
    }
    return copy;
}

} // namespace patina
