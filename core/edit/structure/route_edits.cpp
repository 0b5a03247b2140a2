#include "core/edit/structure/route_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <algorithm>

namespace patina {
namespace {

/// Where new nodes of the scope that a path lies in are put.
Path topOfScope(Path path)
{
    while (!path.isScene() && !path.node()->is("ProtoBody"))
        path = path.parent();
    return path;
}

/// A value that is plainly another, and allowed.
Value::Reals contrastTo(const Field& field, const Value::Reals& value)
{
    if (field.type.isColor()) {
        const bool isGrey = std::ranges::max(value) - std::ranges::min(value) < 0.1;
        return isGrey ? Value::Reals{1, 0.5, 0} : Value::Reals{value[2], value[0], value[1]};
    }
    const Bounds& bounds = field.bounds;
    if (!bounds.isFinite())
        return {value.front() == 0 ? 1 : value.front() / 4};
    const double middle = (bounds.low + bounds.high) / 2;
    const double end = value.front() < middle ? bounds.high : bounds.low;
    return {bounds.contains(end) ? end : (end + middle) / 2};
}

} // namespace

Value::Nodes routesAt(const Path& path)
{
    Value::Nodes routes;
    const std::string& name = path.node()->name();
    for (Node* node : name.empty() ? std::vector<Node*>() : nodesInScope(path.scope())) {
        if (node->kind() == Id("ROUTE") && (node->string("fromNode") == name || node->string("toNode") == name))
            routes.push_back(node->shared_from_this());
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

void addRoute(Document& document, Node& scope, const RouteEnd& from, const RouteEnd& to)
{
    const auto output = portNamed(*from.node, from.field);
    const auto input = inputNamed(*to.node, to.field);
    if (!output || !output->sendsEvents() || !input || !input->takesEvents() ||
        output->field->type != input->field->type)
        throw EditError(concat(from.field, " cannot send events to ", to.field));
    for (const Node* other : nodesInScope(scope)) {
        const auto isAt = [&](Id nodeField, const RouteEnd& end, const std::optional<Port>& named, const Port& port) {
            return other->string(nodeField) == end.node->name() && named && named->node == port.node &&
                   named->field == port.field;
        };
        if (other->kind() == Id("ROUTE") &&
            isAt("fromNode", from, portNamed(*from.node, other->string("fromField")), *output) &&
            isAt("toNode", to, inputNamed(*to.node, other->string("toField")), *input))
            throw EditError("that route is already there");
    }
    document.edit(tr("Add a route"), [&] {
        ensureName(document, scope, from.node);
        ensureName(document, scope, to.node);
        const NodePtr route = Node::make("ROUTE");
        route->set("fromNode", Value::ofString(from.node->name()));
        route->set("fromField", Value::ofString(from.field));
        route->set("toNode", Value::ofString(to.node->name()));
        route->set("toField", Value::ofString(to.field));
        const NodePtr home = statementHome(scope).shared_from_this();
        Value::Nodes statements = home->children("statements");
        statements.push_back(route);
        document.setField(home, "statements", Value(std::move(statements)));
    });
}

void removeRoute(Document& document, Node& scope, const NodePtr& route)
{
    document.edit(tr("Remove a route"), [&] {
        for (Node* holder : nodesInScope(scope)) {
            if (Value::Nodes statements = holder->children("statements"); std::erase(statements, route) > 0)
                document.setField(holder->shared_from_this(), "statements", Value(std::move(statements)));
        }
    });
}

bool canAnimate(const Node& node, const Field& field)
{
    const bool suits = field.type == FieldType{BaseType::Color} || field.type == FieldType{BaseType::Float};
    return suits && field.access == Access::InputOutput && !field.unknown &&
           (node.is("X3DMaterialNode") || node.is("X3DMaterialExtensionNode") || node.is("X3DLightNode") ||
            node.is("Fog") || node.is("LocalFog"));
}

void animateField(Document& document, const Path& path, const Field& field)
{
    constexpr double cycleSeconds = 4;
    const Value::Reals present = document.valueOf(*path.node(), field).reals();
    if (present.size() != field.type.width())
        throw EditError(concat(field.name, " has no value to start from"));
    Value::Reals values = contrastTo(field, present);
    values.insert(values.begin(), present.begin(), present.end());
    values.insert(values.end(), present.begin(), present.end());

    const NodePtr clock = Node::make("TimeSensor");
    clock->set("cycleInterval", Value::ofReal(cycleSeconds));
    clock->set("loop", Value::ofBool(true));
    const NodePtr keys = Node::make(field.type.isColor() ? Id("ColorInterpolator") : Id("ScalarInterpolator"));
    keys->set("key", Value(Value::Reals{0, 0.5, 1}));
    keys->set("keyValue", Value(std::move(values)));

    document.edit(tr("Animate %1").arg(toQt(field.name)), [&] {
        Node& scope = path.scope();
        ensureName(document, scope, path.node());
        const std::string stem = concat(path.node()->name(), '_', field.name);
        clock->setName(stem + "_Clock");
        keys->setName(stem + "_Keys");
        const Path top = topOfScope(path);
        insertNodes(document, {top, top.node()->field("children")}, {clock, keys});
        addRoute(document, scope, {clock, "fraction_changed"}, {keys, "set_fraction"});
        addRoute(document, scope, {keys, "value_changed"}, {path.node(), "set_" + field.name});
    });
}

} // namespace patina
