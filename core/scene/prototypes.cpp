#include "core/scene/prototypes.h"

#include "core/scene/cortona.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

const Value::Nodes& grandchildren(const Node& node, Id child, Id field)
{
    static const Value::Nodes none;
    const Node* between = node.child(child);
    return between ? between->children(field) : none;
}

std::shared_ptr<NodeType> bareType(std::string_view name, Id id, NodeType::Origin origin)
{
    auto type = std::make_shared<NodeType>(*Schema::get().find("X3DNode"));
    type->ancestors = {type->id};
    type->name = name;
    type->id = id;
    type->origin = origin;
    return type;
}

} // namespace

TypePtr prototypeType(std::string_view name, const NodePtr& declaration)
{
    auto type = bareType(name, "ProtoInstance", NodeType::Origin::Prototype);
    if (!declaration)
        return type;
    type->declaration = declaration;
    if (const Value::Nodes& body = bodyNodes(*declaration); !body.empty())
        type->primaryType = body.front()->sharedType();

    const TypePtr builtIn =
        declaresAdvancedAppearance(*declaration) ? Schema::get().find("AdvancedAppearance") : nullptr;
    if (builtIn)
        type->ancestors.push_back(builtIn->id);

    for (const NodePtr& statement : declaredFields(*declaration)) {
        const Field* value = statement->field("value");
        if (!value)
            continue;
        auto field =
            std::make_shared<Field>(statement->string("name"), value->type,
                                    parseAccess(statement->string("accessType")).value_or(Access::InputOutput));
        if (const Field* known = builtIn ? builtIn->field(field->id) : nullptr; known && known->type == field->type) {
            field->bounds = known->bounds;
            field->choices = known->choices;
            field->takes = known->takes;
        }
        field->declared = true;
        if (!value->type.holdsNodes())
            field->defaultValue = statement->value(*value);
        if (!field->is("IS") && !field->is("statements"))
            type->define(std::move(field));
    }
    return type;
}

TypePtr unknownType(std::string_view name)
{
    return bareType(name, Id::of("(unknown)"), NodeType::Origin::Unknown);
}

const Value::Nodes& declaredFields(const Node& node)
{
    return node.is("ProtoDeclare") ? grandchildren(node, "ProtoInterface", "field") : node.children("field");
}

Node* declaredField(const Node& node, std::string_view name)
{
    for (const NodePtr& statement : declaredFields(node)) {
        if (statement->string("name") == name)
            return statement.get();
    }
    return nullptr;
}

const Value::Nodes& bodyNodes(const Node& declaration)
{
    return grandchildren(declaration, "ProtoBody", "children");
}

const Value::Nodes& connections(const Node& node)
{
    return grandchildren(node, "IS", "connect");
}

} // namespace patina
