#include "core/edit/version/renamed_parts.h"

#include "core/base/text.h"
#include "core/scene/graph.h"
#include "core/scene/ports.h"
#include "core/scene/prototypes.h"

#include <map>

namespace patina {
namespace {

/// `part` is the field of the statement that names a field of `node`, with or without `set_` or `_changed`.
void respellPort(Document& document, Node& statement, Id part, const Node& node, Version version)
{
    const std::string& written = statement.string(part);
    const std::optional<Port> port = portNamed(node, written);
    if (!port || !port->field->formerName)
        return;
    const std::string name = concat(written.starts_with("set_") ? "set_" : "", port->field->nameIn(version),
                                    written.ends_with("_changed") ? "_changed" : "");
    document.setField(statement.shared_from_this(), part, Value::ofString(name));
}

void respellScope(Document& document, Node& scope, Version version)
{
    const std::vector<Node*> nodes = nodesInScope(scope);
    std::map<std::string, const Node*> named;
    for (const Node* node : nodes) {
        if (!node->name().empty() && !node->isReference())
            named[node->name()] = node;
        for (const NodePtr& connection : connections(*node))
            respellPort(document, *connection, "nodeField", *node, version);
    }
    for (Node* route : nodes) {
        for (const auto& [end, part] :
             {std::pair(Id("fromNode"), Id("fromField")), std::pair(Id("toNode"), Id("toField"))}) {
            if (const auto node = route->is("ROUTE") ? named.find(route->string(end)) : named.end();
                node != named.end())
                respellPort(document, *route, part, *node->second, version);
        }
    }
}

} // namespace

void respellStatements(Document& document, Version version)
{
    std::vector<Node*> scopes;
    visitNodes(*document.scene().root, [&](Node& node) {
        if (node.has(TypeTrait::Scope))
            scopes.push_back(&node);
        if (node.is("component") && isAmong(node.string("name"), "H-Anim HAnim"))
            document.setField(node.shared_from_this(), "name", Value::ofString(version < x3d40 ? "H-Anim" : "HAnim"));
        return true;
    });
    for (Node* scope : scopes)
        respellScope(document, *scope, version);
}

} // namespace patina
