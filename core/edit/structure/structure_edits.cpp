#include "core/edit/structure/structure_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/drivers.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace patina {
namespace {

void setChildren(Document& document, const NodePtr& parent, const Field& field, Value::Nodes children)
{
    // An instance must state an empty list, or it would get its prototype's default.
    document.setField(parent, field, children.empty() && !field.declared ? Value() : Value(std::move(children)));
}

std::vector<Path> putAt(Document& document, const Destination& destination, const Value::Nodes& nodes)
{
    const NodePtr& parent = destination.parent.node();
    std::vector<std::pair<const Field*, Value::Nodes>> byField;
    for (const NodePtr& node : nodes) {
        if (const std::string objection = destination.objectionTo(*node); !objection.empty())
            throw EditError(objection);
        const Field* field = destination.fieldFor(node->type());
        if (byField.empty() || byField.back().first != field || !field->type.multi)
            byField.push_back({field, {}});
        byField.back().second.push_back(node);
        // Where the next node goes depends on which fields are free.
        if (!field->type.multi)
            setChildren(document, parent, *field, {node});
    }
    std::vector<Path> paths;
    std::size_t next = destination.index;
    for (const auto& [field, added] : byField) {
        Value::Nodes children = field->type.multi ? parent->value(*field).nodes() : Value::Nodes();
        const std::size_t index = field == destination.field ? std::min(next, children.size()) : children.size();
        children.insert(children.begin() + static_cast<std::ptrdiff_t>(index), added.begin(), added.end());
        setChildren(document, parent, *field, std::move(children));
        for (std::size_t i = 0; i < added.size(); ++i)
            paths.push_back(destination.parent.child(*field, index + i));
        next = field == destination.field ? index + added.size() : next;
    }
    return paths;
}

void takeAway(Document& document, const std::vector<Path>& paths)
{
    std::map<std::pair<NodePtr, const Field*>, std::set<std::size_t>> doomed;
    for (const Path& path : paths)
        doomed[{path.place().parent, path.place().field}].insert(path.place().index);
    for (const auto& [where, indices] : doomed) {
        const Value::Nodes& children = where.first->value(*where.second).nodes();
        Value::Nodes left;
        for (std::size_t i = 0; i < children.size(); ++i) {
            if (!indices.contains(i))
                left.push_back(children[i]);
        }
        setChildren(document, where.first, *where.second, std::move(left));
    }
}

void requireMovable(const Path& path)
{
    if (path.isScene() || !(path.place().field->isEditable() || path.place().field->is("statements")))
        throw EditError(trMessage("%1 is part of the file's own structure, so it cannot be moved or deleted",
                                  path.node()->type().name));
}

void requireUnused(Document& document, const std::vector<Path>& removed)
{
    std::set<const Node*> gone;
    for (const Path& path : removed)
        gone.insert(path.node().get());
    if (std::ranges::none_of(gone, [](const Node* node) { return node->has(TypeTrait::Declaration); }))
        return;
    visitNodes(*document.content(), [&](const Node& node) {
        if (gone.contains(node.type().declaration.get()) && (!gone.contains(&node) || document.useCount(node) > 1))
            throw EditError(trMessage("the prototype %1 still has instances", node.type().name));
        return !gone.contains(&node) || document.useCount(node) > 1;
    });
}

/// Returns a deep copy of the node that still shares whatever is also used outside it. The copied nodes are added to
/// `made`.
NodePtr copyKeepingShared(Document& document, Node& node, Copies& made)
{
    std::unordered_map<Node*, int> usesInside;
    visitNodes(node, [&](const Node& parent) {
        parent.forEachChild([&](const Field&, const NodePtr& child) { ++usesInside[child.get()]; });
        return true;
    });
    Copies copies;
    for (const auto& [inner, uses] : usesInside) {
        if (document.index().useCount(*inner) > uses)
            visitNodes(*inner, [&](Node& kept) { return copies.emplace(&kept, kept.shared_from_this()).second; });
    }
    NodePtr whole = deepCopy(node, copies);
    for (const auto& [original, copy] : copies) {
        if (original != copy.get())
            made[original] = copy;
    }
    return whole;
}

/// Gives free names to copies that are about to join a scope, and animates them like their originals: with copied
/// drivers, or else with the same drivers. `roots` contain all the copies. Returns the drivers and routes, for
/// addToScope.
Drivers animateCopies(Document& document, Node& scope, Value::Nodes roots, Copies copies, bool copiesDrivers)
{
    NodeSet originals;
    std::set<std::string> driverNames;
    for (const auto& [original, copy] : copies) {
        originals.insert(original);
        if (isDriver(*original))
            driverNames.insert(original->name());
    }
    Drivers found = driversOf(document, scope, originals, copiesDrivers);
    // A copied sensor works as its original does, but two interpolators would fight over one field.
    std::erase_if(found.outgoing,
                  [&](const NodePtr& route) { return driverNames.contains(route->string("fromNode")); });
    Drivers made;
    for (const NodePtr& driver : found.nodes)
        made.nodes.emplace_back(deepCopy(*driver, copies))->set("statements", {});
    NodeSet wanted;
    for (const Value::Nodes* routes : {&found.routes, &found.incoming, &found.outgoing}) {
        for (const NodePtr& route : *routes) {
            // A route inside a copied node has already been copied with that node.
            if (originals.contains(route.get()))
                wanted.insert(route.get());
            else
                made.routes.push_back(std::make_shared<Node>(*route));
        }
    }
    // Unrelated routes inside a copied node have been copied too, and are not wanted.
    NodeSet unwanted;
    for (const Node* route : NameScope(document, scope).nodesOfType("ROUTE")) {
        if (originals.contains(route) && !wanted.contains(route))
            unwanted.insert(copies.at(route).get());
    }
    for (const auto& [original, copy] : copies) {
        Value::Nodes statements = copy->children("statements");
        if (std::erase_if(statements, [&](const NodePtr& statement) { return unwanted.contains(statement.get()); }) > 0)
            copy->set("statements", Value(std::move(statements)));
    }
    roots.insert(roots.end(), made.nodes.begin(), made.nodes.end());
    roots.insert(roots.end(), made.routes.begin(), made.routes.end());
    giveFreeNames(document, scope, roots);
    return made;
}

} // namespace

void replaceEverywhere(Document& document, const NodePtr& old, const NodePtr& replacement)
{
    visitNodes(*document.content(), [&](Node& parent) {
        for (const auto& [field, value] : std::vector(parent.setFields())) {
            Value::Nodes children = value.nodes();
            std::ranges::replace(children, old, replacement);
            if (children != value.nodes())
                document.setField(parent.shared_from_this(), *field, Value(std::move(children)));
        }
        return true;
    });
}

std::vector<Path> outermost(const std::vector<Path>& paths)
{
    using Key = std::tuple<const Node*, const Field*, std::size_t>;
    const auto keyOf = [](const Path& path) {
        return Key{path.place().parent.get(), path.place().field, path.place().index};
    };
    std::set<Key> all;
    for (const Path& path : paths) {
        if (!path.isScene())
            all.insert(keyOf(path));
    }
    std::vector<Path> kept;
    std::set<Key> seen;
    for (const Path& path : paths) {
        bool isInside = path.isScene();
        for (Path above = path; !isInside && above.steps().size() > 1;)
            isInside = all.contains(keyOf(above = above.parent()));
        if (!isInside && seen.insert(keyOf(path)).second)
            kept.push_back(path);
    }
    return kept;
}

std::vector<Path> insertNodes(Document& document, const Destination& destination, const Value::Nodes& nodes)
{
    std::vector<Path> paths;
    if (nodes.empty())
        return paths;
    document.edit(stepTitle(tr("Add %1"), nodes.size(), *nodes.front()), [&] {
        const RouteKeeper routes(document, destination.parent.scope());
        giveFreeNames(document, destination.parent.scope(), nodes);
        paths = putAt(document, destination, nodes);
        routes.dropOrphans();
        declareComponents(document, nodes);
    });
    return refreshed(paths);
}

NodePtr plainShape(NodePtr geometry)
{
    const NodePtr appearance = Node::make("Appearance");
    appearance->set("material", Value::ofNode(Node::make("Material")));
    NodePtr shape = Node::make("Shape");
    shape->set("appearance", Value::ofNode(appearance));
    shape->set("geometry", Value::ofNode(std::move(geometry)));
    return shape;
}

Path addNode(Document& document, const Destination& destination, const TypePtr& type)
{
    const NodePtr node = type->is(NodeRole::Shape) ? plainShape(Node::make("Box")) : std::make_shared<Node>(type);
    const std::vector<Path> paths = insertNodes(document, destination, {node});
    // An edit rule may have moved the node, or made anew the part of the scene that it was put into.
    Path added = paths.empty() ? Path::find(document.content(), *node) : paths.front();
    if (added.isNull())
        throw EditError(
            trMessage("Patina rebuilds this part of the scene by itself, so add the %1 somewhere else", type->name));
    return added;
}

std::vector<Path> useNodes(Document& document, const Destination& destination, const Value::Nodes& nodes)
{
    std::vector<Path> paths;
    if (nodes.empty())
        return paths;
    document.edit(stepTitle(tr("Use %1"), nodes.size(), *nodes.front()), [&] {
        Node& scope = destination.parent.scope();
        const RouteKeeper routes(document, scope);
        const NameScope inScope(document, scope);
        for (const NodePtr& node : nodes) {
            if (node->type().isStatement())
                throw EditError(trMessage("%1 is a statement, which cannot be shared", node->type().name));
            if (!inScope.contains(*node))
                throw EditError(
                    trMessage("%1 belongs to another prototype or scene, so it cannot be shared here", node->title()));
            ensureName(document, scope, node);
        }
        paths = putAt(document, destination, nodes);
        routes.dropOrphans();
    });
    return refreshed(paths);
}

void removeNodes(Document& document, const std::vector<Path>& paths)
{
    const std::vector<Path> doomed = outermost(paths);
    if (doomed.empty())
        return;
    document.edit(stepTitle(tr("Delete %1"), doomed.size(), *doomed.front().node()), [&] {
        std::map<Node*, RouteKeeper> keepers;
        for (const Path& path : doomed) {
            requireMovable(path);
            keepers.try_emplace(&path.scope(), document, path.scope());
        }
        requireUnused(document, doomed);
        takeAway(document, doomed);
        for (const auto& [scope, keeper] : keepers)
            keeper.dropOrphans();
    });
}

std::string objectionToMove(const std::vector<Path>& paths, const Destination& destination)
{
    std::set<const Field*> filled;
    for (const Path& path : outermost(paths)) {
        if (!path.place().field->isEditable())
            return trMessage("%1 cannot be moved", path.node()->type().name);
        if (&path.scope() != &destination.parent.scope())
            return trMessage("nodes cannot move into or out of a prototype; copy them instead");
        if (std::string objection = destination.objectionTo(*path.node()); !objection.empty())
            return objection;
        if (const Field* field = destination.fieldFor(path.node()->type());
            !field->type.multi && !filled.insert(field).second)
            return trMessage("%1 holds only one node", field->name);
    }
    return {};
}

std::vector<Path> moveNodes(Document& document, const std::vector<Path>& paths, const Destination& destination)
{
    const std::vector<Path> moving = outermost(paths);
    if (const std::string objection = objectionToMove(moving, destination); !objection.empty())
        throw EditError(objection);
    std::vector<Path> moved;
    if (moving.empty())
        return moved;
    document.edit(stepTitle(tr("Move %1"), moving.size(), *moving.front().node()), [&] {
        const RouteKeeper routes(document, destination.parent.scope());
        Destination shifted = destination;
        Value::Nodes nodes;
        for (const Path& path : moving) {
            const Place place = path.place();
            nodes.push_back(path.node());
            if (place.parent == destination.parent.node() && place.field == destination.field &&
                place.index < destination.index)
                --shifted.index;
        }
        takeAway(document, moving);
        moved = putAt(document, shifted, nodes);
        routes.dropOrphans();
    });
    return refreshed(moved);
}

std::vector<Path> duplicateNodes(Document& document, const std::vector<Path>& paths)
{
    const std::vector<Path> originals = outermost(paths);
    std::vector<Path> copies;
    if (originals.empty())
        return copies;
    document.edit(stepTitle(tr("Duplicate %1"), originals.size(), *originals.front().node()), [&] {
        // Nodes of one scope are copied together, so that what drives several of them is copied once.
        std::map<Node*, std::pair<Value::Nodes, Copies>> byScope;
        Value::Nodes made;
        for (const Path& original : originals) {
            auto& [roots, all] = byScope[&original.scope()];
            made.push_back(roots.emplace_back(copyKeepingShared(document, *original.node(), all)));
        }
        std::map<Node*, Drivers> drivers;
        for (const auto& [scope, copied] : byScope)
            drivers[scope] = animateCopies(document, *scope, copied.first, copied.second, true);
        for (std::size_t i = 0; i < originals.size(); ++i) {
            const Path path = originals[i].refreshed();
            const Place place = path.place();
            if (!place.field->isEditable() || !place.field->type.multi)
                throw EditError(
                    trMessage("%1 cannot hold a second %2", place.parent->type().name, path.node()->type().name));
            const Destination after{path.parent(), place.field, place.index + 1};
            copies.push_back(insertNodes(document, after, {made[i]}).at(0));
        }
        for (const auto& [scope, added] : drivers)
            addToScope(document, *scope, added.nodes, added.routes);
    });
    return refreshed(copies);
}

Path makeUnique(Document& document, const Path& path)
{
    const auto& steps = path.steps();
    const auto shared =
        std::ranges::find_if(steps, [&](const Path::Step& step) { return document.useCount(*step.node) > 1; });
    if (shared == steps.end())
        throw EditError(trMessage("%1 is not shared", path.node()->title()));

    Path unique = path;
    document.edit(tr("Make %1 unique").arg(toQt(path.node()->title())), [&] {
        // The ancestors are copied alone, so their other children stay shared.
        Copies copies;
        NodePtr copy = deepCopy(*path.node(), copies);
        Value::Nodes nowShared;
        for (Path at = path; true; at = at.parent()) {
            const Place place = at.place();
            Value::Nodes children = place.siblings();
            children[place.index] = copy;
            if (std::ssize(at.steps()) == shared - steps.begin() + 1) {
                const Drivers drivers = animateCopies(document, path.scope(), {copy}, copies, false);
                setChildren(document, place.parent, *place.field, std::move(children));
                addToScope(document, path.scope(), {}, drivers.routes);
                break;
            }
            const NodePtr inner = std::exchange(copy, std::make_shared<Node>(*place.parent));
            copies[place.parent.get()] = copy;
            copy->set(*place.field, Value(std::move(children)));
            copy->set("statements", {});
            copy->forEachChild([&](const Field&, const NodePtr& child) {
                if (child != inner && !child->type().isStatement())
                    nowShared.push_back(child);
            });
        }
        for (const NodePtr& node : nowShared)
            ensureName(document, path.scope(), node);
    });
    unique = Path(document.content());
    for (const Path::Step& step : steps)
        unique = unique.child(*step.field, step.index);
    return unique;
}

QString stepTitle(const QString& pattern, std::size_t count, const Node& first)
{
    return pattern.arg(count == 1 ? toQt(first.title()) : tr("%n nodes", nullptr, static_cast<int>(count)));
}

} // namespace patina
