#include "core/edit/material/shapes.h"

#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/document/scene_index.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/scene/bake_switch.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"
#include "core/scene/names.h"
#include "core/schema/schema.h"

#include <algorithm>
#include <map>
#include <set>

#include <QScopeGuard>

namespace patina {
namespace {

/// `visit` returns whether to descend into a node.
void walkPaths(const Path& path, const std::function<bool(const Path&)>& visit)
{
    if (!visit(path))
        return;
    for (const auto& [field, value] : path.node()->setFields()) {
        for (std::size_t i = 0; i < value.nodes().size() && field->isEditable(); ++i) {
            if (!isBakesOwnChild(*path.node(), i))
                walkPaths(path.child(*field, i), visit);
        }
    }
}

void nameSharedNodes(Document& document, Node& scope)
{
    std::vector<Node*> unnamed = document.index().sharedNodes();
    std::erase_if(unnamed, [](const Node* node) { return !node->name().empty() || node->type().isStatement(); });
    if (unnamed.empty())
        return;
    const NameScope nodes(document, scope);
    NameSet names = nodes.names();
    for (Node* node : nodes.among(std::move(unnamed)))
        document.setName(node->shared_from_this(), names.claim(node->type().name + "_1"));
}

/// Materials that shared a layer share its copy.
void separateLayers(Document& document, const Value::Nodes& appearances)
{
    std::set<NodePtr> materials;
    std::map<NodePtr, int> ownUses;
    for (const NodePtr& appearance : appearances) {
        for (const Id side : {Id("material"), Id("backMaterial")})
            materials.insert(appearance->children(side).begin(), appearance->children(side).end());
    }
    for (const NodePtr& material : materials) {
        for (const NodePtr& layer : material->children("extensions"))
            ++ownUses[layer];
    }
    std::map<NodePtr, NodePtr> copies;
    for (const auto& [layer, uses] : ownUses) {
        if (document.useCount(*layer) > uses && !layer->isReference())
            copies[layer] = unnamedCopy(*layer);
    }
    for (const NodePtr& material : materials) {
        Value::Nodes layers = material->children("extensions");
        for (NodePtr& layer : layers)
            layer = copies.contains(layer) ? copies.at(layer) : layer;
        if (layers != material->children("extensions"))
            document.setField(material, "extensions", Value(std::move(layers)));
    }
}

} // namespace

std::vector<Path> shapesIn(const std::vector<Path>& paths)
{
    std::vector<Path> shapes;
    NodeSet seen;
    for (const Path& given : paths) {
        Path start = given;
        for (Path above = given; !above.isScene(); above = above.parent())
            start = above.node()->is(NodeRole::Shape) ? above : start;
        walkPaths(start, [&](const Path& path) {
            if (path.node()->isReference() || heldLight(*path.node()) || !seen.insert(path.node().get()).second)
                return false;
            if (path.node()->is(NodeRole::Shape))
                shapes.push_back(path);
            return !path.node()->is(NodeRole::Shape);
        });
    }
    return shapes;
}

std::vector<Path> shapesUsing(const NodePtr& scene, const Node& used)
{
    std::vector<Path> shapes;
    walkPaths(Path(scene), [&](const Path& path) {
        const Node* appearance = path.node()->child("appearance");
        if (appearance && (appearance == &used || appearance->child("material") == &used ||
                           appearance->child("backMaterial") == &used))
            shapes.push_back(path);
        return !path.node()->is(NodeRole::Shape);
    });
    return shapes;
}

EditTarget appearanceOf(const Path& shape)
{
    return EditTarget(shape).below("appearance", "Appearance");
}

EditTarget materialOf(const Path& shape)
{
    return appearanceOf(shape).below("material", "Material");
}

EditTargets appearancesOf(const std::vector<Path>& shapes)
{
    EditTargets targets;
    std::ranges::transform(shapes, std::back_inserter(targets), appearanceOf);
    return distinct(std::move(targets));
}

EditTargets materialsOf(const std::vector<Path>& shapes)
{
    EditTargets targets;
    for (const EditTarget& appearance : appearancesOf(shapes)) {
        if (appearance.node().is(NodeRole::Appearance))
            targets.push_back(appearance.below("material", "Material"));
    }
    return distinct(std::move(targets));
}

void setChild(Document& document, const NodePtr& parent, Id field, const NodePtr& child)
{
    document.setField(parent, field, child ? Value::ofNode(child) : Value());
}

void separateChildren(Document& document, const Value::Nodes& parents, Id field)
{
    std::map<NodePtr, Value::Nodes> holders;
    for (const NodePtr& parent : parents) {
        if (Node* child = parent->child(field); child && !child->isReference())
            holders[child->shared_from_this()].push_back(parent);
    }
    std::erase_if(holders,
                  [&](const auto& entry) { return document.useCount(*entry.first) <= std::ssize(entry.second); });
    for (const auto& [child, own] : holders) {
        const NodePtr copy = unnamedCopy(*child);
        for (const NodePtr& parent : own)
            setChild(document, parent, field, copy);
    }
}

void separateAppearances(Document& document, const std::vector<Path>& shapes)
{
    Value::Nodes nodes;
    std::ranges::transform(shapes, std::back_inserter(nodes), &Path::node);
    separateChildren(document, nodes, "appearance");
}

void separateMaterials(Document& document, const std::vector<Path>& shapes)
{
    editAppearances(document, tr("Make the material unique"), [&] {
        separateAppearances(document, shapes);
        Value::Nodes appearances;
        for (const EditTarget& appearance : appearancesOf(shapes)) {
            if (appearance.exists())
                appearances.push_back(appearance.path().node());
        }
        for (const Id side : {Id("material"), Id("backMaterial")})
            separateChildren(document, appearances, side);
        separateLayers(document, appearances);
    });
}

void editAppearances(Document& document, const QString& title, const std::function<void()>& edits)
{
    document.edit(title, [&] {
        const SceneIndex& index = document.index();
        std::vector<Node*> scopes = index.nodesOfType("ProtoDeclare");
        scopes.insert(scopes.begin(), document.content().get());
        std::vector<RouteKeeper> routes;
        routes.reserve(scopes.size());
        for (Node* scope : scopes)
            routes.emplace_back(document, *scope);
        const bool hadExtensions = std::ranges::count(index.types(), extensionComponent, &NodeType::component) > 0;
        Value::Nodes added;
        const auto watch = QObject::connect(&document, &Document::changed, [&](const Change& change) {
            if (change.kind == Change::Kind::Children)
                added.insert(added.end(), index.joined().begin(), index.joined().end());
        });
        const auto stopWatching = qScopeGuard([&] { QObject::disconnect(watch); });
        edits();
        std::erase_if(added, [&](const NodePtr& node) { return index.useCount(*node) == 0; });
        for (const RouteKeeper& keeper : routes)
            keeper.dropOrphans();
        for (Node* scope : scopes)
            nameSharedNodes(document, *scope);
        if (!added.empty())
            declareComponents(document, std::exchange(added, {}));
        if (hadExtensions)
            dropUnusedExtensionComponent(document);
    });
}

} // namespace patina
