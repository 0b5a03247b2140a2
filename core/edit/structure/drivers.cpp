#include "core/edit/structure/drivers.h"

#include "core/base/text.h"
#include "core/document/name_scope.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <map>
#include <set>

namespace patina {
namespace {

/// A Script may hold other nodes of the scene, and a copy of it would then work on copies that are not drawn.
bool holdsOtherNodes(Document& document, Node& driver, const NodeSet& driven)
{
    bool holds = false;
    visitNodes(driver, [&](const Node& node) {
        const bool isOutside = &node != &driver && !driven.contains(&node);
        holds = holds || (isOutside && document.useCount(node) > 1);
        return isOutside || &node == &driver;
    });
    return holds;
}

} // namespace

bool isDriver(const Node& node)
{
    const NodeType& type = node.type().primaryType ? *node.type().primaryType : node.type();
    return !node.isReference() &&
           isAmong(type.component, "EventUtilities Followers Interpolation KeyDeviceSensor Scripting Time");
}

Drivers driversOf(Document& document, Node& scope, const NodeSet& driven, bool takesNodes)
{
    if (NameScope(document, scope).nodesOfType("ROUTE").empty())
        return {};
    // The nodes are in the file's order, so that their copies are too.
    const std::vector<Node*> all = nodesInScope(scope);
    std::map<std::string, Node*> named;
    std::multimap<std::string, const Node*> routesByTarget;
    std::set<std::string> drivenNames;
    for (Node* node : all) {
        if (node->is("ROUTE"))
            routesByTarget.emplace(node->string("toNode"), node);
        if (node->name().empty() || node->isReference())
            continue;
        named[node->name()] = node;
        if (driven.contains(node))
            drivenNames.insert(node->name());
    }

    NodeSet taken;
    std::set<std::string> names = drivenNames;
    for (std::vector open(names.begin(), names.end()); takesNodes && !open.empty();) {
        const auto [first, end] = routesByTarget.equal_range(open.back());
        open.pop_back();
        for (auto route = first; route != end; ++route) {
            const auto source = named.find(route->second->string("fromNode"));
            if (source == named.end() || names.contains(source->first) || !isDriver(*source->second) ||
                holdsOtherNodes(document, *source->second, driven))
                continue;
            taken.insert(source->second);
            names.insert(source->first);
            open.push_back(source->first);
        }
    }

    Drivers drivers;
    for (Node* node : all) {
        if (taken.contains(node))
            drivers.nodes.push_back(node->shared_from_this());
        if (!node->is("ROUTE"))
            continue;
        const std::string& from = node->string("fromNode");
        if (names.contains(node->string("toNode")))
            (names.contains(from) ? drivers.routes : drivers.incoming).push_back(node->shared_from_this());
        else if (drivenNames.contains(from))
            drivers.outgoing.push_back(node->shared_from_this());
    }
    return drivers;
}

void addToScope(Document& document, Node& scope, const Value::Nodes& drivers, const Value::Nodes& statements)
{
    const NodePtr home = statementHome(scope).shared_from_this();
    const auto append = [&](Id field, const Value::Nodes& added) {
        if (added.empty())
            return;
        Value::Nodes present = home->children(field);
        present.insert(present.end(), added.begin(), added.end());
        document.setField(home, field, Value(std::move(present)));
    };
    append("children", drivers);
    append("statements", statements);
    if (!drivers.empty())
        declareComponents(document, drivers);
}

} // namespace patina
