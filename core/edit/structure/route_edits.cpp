#include "core/edit/structure/route_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/name_edits.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <algorithm>

namespace patina {

Value::Nodes routesAt(Document& document, const Path& path)
{
    Value::Nodes routes;
    const std::string& name = path.node()->name();
    for (Node* route : name.empty() ? std::vector<Node*>() : NameScope(document, path.scope()).nodesOfType("ROUTE")) {
        if (route->string("fromNode") == name || route->string("toNode") == name)
            routes.push_back(route->shared_from_this());
    }
    return routes;
}

std::vector<RouteEnd> matchingEnds(Node& scope, const RouteEnd& end, Access needed)
{
    std::vector<RouteEnd> ends;
    const auto own = portNamed(*end.node, end.field);
    if (!own)
        return ends;
    for (Node* node : nodesInScope(scope)) {
        if (node->type().isStatement() || node->isReference())
            continue;
        for (const auto& [name, port] : portsOf(*node)) {
            const bool isItself = port.node == own->node && port.field == own->field;
            if (port.field->type == own->field->type && !isItself &&
                (needed == Access::InputOnly ? port.takesEvents() : port.sendsEvents()))
                ends.push_back({node->shared_from_this(), std::string(name)});
        }
    }
    return ends;
}

void addRoute(Document& document, Node& scope, const RouteEnd& from, const RouteEnd& to, const NodePtr& holder)
{
    const auto output = portNamed(*from.node, from.field);
    const auto input = inputNamed(*to.node, to.field);
    if (!output || !output->sendsEvents() || !input || !input->takesEvents() ||
        output->field->type != input->field->type)
        throw EditError(trMessage("%1 cannot send events to %2", from.field, to.field));
    for (const Node* other : NameScope(document, scope).nodesOfType("ROUTE")) {
        const auto isAt = [&](Id nodeField, const RouteEnd& end, const std::optional<Port>& named, const Port& port) {
            return other->string(nodeField) == end.node->name() && named && named->node == port.node &&
                   named->field == port.field;
        };
        if (isAt("fromNode", from, portNamed(*from.node, other->string("fromField")), *output) &&
            isAt("toNode", to, inputNamed(*to.node, other->string("toField")), *input))
            throw EditError(trMessage("that route already exists"));
    }
    document.edit(tr("Add a route"), [&] {
        ensureName(document, scope, from.node);
        ensureName(document, scope, to.node);
        const NodePtr route = Node::make("ROUTE");
        route->set("fromNode", Value::ofString(from.node->name()));
        route->set("fromField", Value::ofString(from.field));
        route->set("toNode", Value::ofString(to.node->name()));
        route->set("toField", Value::ofString(to.field));
        const NodePtr home = holder ? holder : statementHome(scope).shared_from_this();
        Value::Nodes statements = home->children("statements");
        statements.push_back(route);
        document.setField(home, "statements", Value(std::move(statements)));
    });
}

void removeRoute(Document& document, Node& scope, const NodePtr& route)
{
    document.edit(tr("Remove a route"), [&] {
        for (Node* holder : NameScope(document, scope).among(document.index().statementHolders())) {
            if (Value::Nodes statements = holder->children("statements"); std::erase(statements, route) > 0)
                document.setField(holder->shared_from_this(), "statements", Value(std::move(statements)));
        }
    });
}

} // namespace patina
