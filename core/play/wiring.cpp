#include "core/play/wiring.h"

#include "core/play/color_relay.h"
#include "core/resolve/expansion.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/scene/prototypes.h"
#include "core/scene/source.h"

#include <algorithm>

namespace patina {
namespace {

/// For each name, the nodes that have it, by their offsets in the file.
using NamedNodes = std::unordered_map<std::string_view, std::multimap<std::size_t, Node*>>;

std::size_t offsetInFile(const Node& node)
{
    return node.source() ? node.source()->whole.begin : std::numeric_limits<std::size_t>::max();
}

/// If several nodes have the name, returns the last one before the statement, or else the first one after it.
Node* nodeMeant(const NamedNodes& named, const Node& statement, Id field)
{
    const auto found = named.find(statement.string(field));
    if (found == named.end())
        return nullptr;
    const auto after = found->second.upper_bound(offsetInFile(statement));
    return (after == found->second.begin() ? after : std::prev(after))->second;
}

} // namespace

Wiring::Wiring(Node& content, Expansion& expansion) : m_held{content.shared_from_this()}
{
    if (expansion.limitError(content).empty())
        addScope(nodesInScope(content), expansion, true);
    // Without a route no event goes further than the node that makes it.
    if (!m_links.empty()) {
        for (const Link& connection : m_connections)
            add(connection);
    }
    m_connections = {};
    m_joinedEnds.clear();
    std::erase_if(m_timed, [&](const Node* node) { return node->is(SensorKind::Time) && !sends(*node); });
}

void Wiring::addScope(const std::vector<Node*>& nodes, Expansion& expansion, bool binds)
{
    const auto keep = [&](std::vector<Node*>& list, Node& node) {
        list.push_back(&node);
        m_held.push_back(node.shared_from_this());
    };
    for (Node* node : nodes) {
        if (node->isReference())
            continue;
        if (node->kind() == Id("ProtoInstance")) {
            addInstance(*node, expansion, binds);
        } else if (node->is(NodeRole::Inline)) {
            if (const auto& scene = expansion.inlined(*node).content;
                scene && m_entered.insert(&scene->content()).second)
                addScope(nodesInScope(scene->content()), expansion, false);
        } else if (node->is(SensorKind::Time) || node->is(TextureKind::Movie)) {
            keep(m_timed, *node);
        } else if (node->is(NodeRole::Script)) {
            if (const auto relay = ColorRelay::of(*node))
                insert({relay->input, relay->output, nullptr});
            else
                keep(m_scripts, *node);
        } else if (binds && isBindable(node->role())) {
            keep(m_bindables, *node);
        }
    }
    addRoutes(nodes, expansion);
}

void Wiring::addInstance(Node& instance, Expansion& expansion, bool binds)
{
    const std::vector<Node*> body = expansion.nodesMadeFor(instance);
    addScope(body, expansion, binds);
    for (const Node* node : body) {
        for (const NodePtr& connection : connections(*node)) {
            const auto outer = portNamed(instance, connection->string("protoField"));
            const auto inner = portNamed(*node, connection->string("nodeField"));
            if (outer && inner && outer->takesEvents() && inner->takesEvents())
                m_connections.push_back({*outer, *inner, nullptr});
            if (outer && inner && outer->sendsEvents() && inner->sendsEvents())
                m_connections.push_back({*inner, *outer, nullptr});
        }
    }
}

void Wiring::addRoutes(const std::vector<Node*>& nodes, Expansion& expansion)
{
    const auto isRoute = [](const Node* node) { return node->kind() == Id("ROUTE"); };
    if (std::ranges::none_of(nodes, isRoute))
        return;
    NamedNodes named;
    for (Node* node : nodes) {
        if (!node->name().empty() && !node->isReference())
            named[node->name()].emplace(offsetInFile(*node), node);
    }
    for (const Node* node : nodes) {
        const Node* through = node->kind() == Id("IMPORT") ? nodeMeant(named, *node, "inlineDEF") : nullptr;
        if (Node* imported = through ? expansion.exported(*through, node->string("importedDEF")) : nullptr)
            named[importedName(*node)].emplace(offsetInFile(*node), imported);
    }
    for (Node* route : nodes) {
        Node* source = isRoute(route) ? nodeMeant(named, *route, "fromNode") : nullptr;
        const Node* target = source ? nodeMeant(named, *route, "toNode") : nullptr;
        const auto from = target ? portNamed(*source, route->string("fromField")) : std::nullopt;
        const auto to = target ? inputNamed(*target, route->string("toField")) : std::nullopt;
        if (from && to && from->sendsEvents() && to->takesEvents()) {
            add({*from, *to, route->shared_from_this(), source});
            m_held.push_back(source->shared_from_this());
        }
    }
}

void Wiring::add(const Link& link)
{
    if (link.from.field->type != link.to.field->type || link.from.field->type.holdsNodes())
        return;
    insert(link);
}

void Wiring::insert(const Link& link)
{
    if (!m_joinedEnds.emplace(End(link.from.node, link.from.field), End(link.to.node, link.to.field)).second)
        return;
    const Link& added = m_links.emplace(End(link.from.node, link.from.field), link)->second;
    m_drivers.emplace(End(link.to.node, link.to.field), &added);
    m_held.insert(m_held.end(), {link.from.node->shared_from_this(), link.to.node->shared_from_this()});
}

bool Wiring::sends(const Node& node) const
{
    const auto first = m_links.lower_bound({&node, nullptr});
    return first != m_links.end() && first->first.first == &node;
}

const Wiring::Link* Wiring::driverOf(const Node& node, const Field& field) const
{
    for (const Field* input : {&field, node.field(Id::of("set_" + field.name))}) {
        if (const auto found = m_drivers.find({&node, input}); found != m_drivers.end())
            return found->second;
    }
    return nullptr;
}

} // namespace patina
