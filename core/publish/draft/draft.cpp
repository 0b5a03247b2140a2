#include "core/publish/draft/draft.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/mesh_builder.h"
#include "core/scene/graph.h"
#include "core/scene/ports.h"

#include <QScopeGuard>

namespace patina {

Draft::Draft(Scene copy, Document& source, Viewer target, std::set<std::string> held)
    : scene(std::move(copy)), viewer(target), m_path(source.path()), m_held(std::move(held))
{
    m_expansion.assets() = source.expansion().assets();
    findWiring();
}

void Draft::findWiring()
{
    m_driven = m_held;
    m_sending = m_held;
    for (const NodePtr& route : content().children("statements")) {
        if (route->is("ROUTE")) {
            m_sending.insert(route->string("fromNode"));
            m_driven.insert(route->string("toNode"));
        }
    }
}

Value::Nodes ownedNodesIn(Node& root)
{
    Value::Nodes found;
    for (Node* node : nodesInScope(root))
        found.push_back(node->shared_from_this());
    return found;
}

Value::Nodes Draft::nodes() const
{
    return ownedNodesIn(content());
}

Value::Nodes Draft::nodes(NodeRole role) const
{
    Value::Nodes found = nodes();
    std::erase_if(found, [&](const NodePtr& node) { return !node->is(role) || node->isReference(); });
    return found;
}

void Draft::asDocument(const std::function<void(Document&)>& use)
{
    Document document(scene, m_path);
    std::swap(document.expansion().assets(), m_expansion.assets());
    const auto giveBack = qScopeGuard([&] { std::swap(document.expansion().assets(), m_expansion.assets()); });
    document.edit({}, [&] { use(document); });
    m_meshes.clear();
    findWiring();
}

void Draft::asEvaluated(const std::function<void(EvaluatedScene&)>& use)
{
    asDocument([&](Document& document) {
        EvaluatedScene evaluated(document);
        use(evaluated);
    });
}

ResolvedAppearance Draft::lookOf(const Node& shape)
{
    NodeReader reader(m_expansion);
    return resolvedAppearanceOf(m_expansion.shown(shape.child("appearance")), scene.version() < x3d40, reader,
                                m_textures);
}

const Mesh& Draft::meshOf(const Node& shape)
{
    return meshOfGeometry(shape.child("geometry"));
}

const Mesh& Draft::meshOfGeometry(Node* given)
{
    Node* geometry = m_expansion.shown(given);
    const auto [entry, isNew] = m_meshes.try_emplace(geometry ? geometry->shared_from_this() : nullptr);
    if (isNew && geometry) {
        NodeReader reader(m_expansion);
        entry->second = buildMesh(*geometry, reader);
    }
    return entry->second;
}

bool Draft::changes(Node* root) const
{
    bool found = false;
    if (root) {
        visitNodes(*root, [&](const Node& node) {
            found = found || isDriven(node) || node.is(TextureKind::Movie) ||
                    (node.type().isPrototype() && !node.is("AdvancedAppearance"));
            return !found;
        });
    }
    return found;
}

void Draft::markAsBaked(Node& root)
{
    visitNodes(
        root, [&](Node& node) { return !node.is(NodeRole::Shape) || !m_baked.insert(node.shared_from_this()).second; });
}

void replaceNodes(Node& root, const std::function<Value::Nodes(const NodePtr&)>& replacementOf)
{
    for (const NodePtr& parent : ownedNodesIn(root)) {
        const bool countsChildren = parent->is(GroupingKind::Switch) || parent->is(GroupingKind::Lod);
        for (const auto& [field, value] : std::vector(parent->setFields())) {
            Value::Nodes kept;
            for (const NodePtr& child : value.nodes()) {
                const Value::Nodes replacement = replacementOf(child);
                if (countsChildren && field->is("children") && replacement.size() != 1)
                    kept.push_back(groupOf("Group", replacement));
                else
                    kept.insert(kept.end(), replacement.begin(), replacement.end());
            }
            if (kept != value.nodes())
                parent->set(*field, kept.empty() ? Value() : Value(std::move(kept)));
        }
    }
}

Node& Draft::ownChild(Node& parent, Id field) const
{
    if (!isWired(*parent.child(field)))
        parent.set(field, Value::ofNode(unnamedCopy(*parent.child(field))));
    return *parent.child(field);
}

void Draft::append(const NodePtr& node) const
{
    Value::Nodes children = content().children("children");
    children.push_back(node);
    content().set("children", Value(std::move(children)));
}

void Draft::ensureBackground() const
{
    if (nodes(NodeRole::Background).empty())
        append(Node::make("Background"));
}

void Draft::reportLacking(const Node& node)
{
    losses.insert(
        trMessage("%1 does not support %2 nodes, so they are left out of the copy", nameOf(viewer), node.type().name));
}

void Draft::removeNodes(const std::function<bool(const NodePtr&)>& isUnwanted) const
{
    replaceNodes(content(),
                 [&](const NodePtr& node) { return isUnwanted(node) ? Value::Nodes() : Value::Nodes{node}; });
}

Value::Nodes Draft::dropDeadRoutes()
{
    std::map<std::string, const Node*> named;
    for (const Node* node : nodesInScope(content())) {
        if (!node->name().empty() && !node->isReference())
            named[node->name()] = node;
    }
    Value::Nodes statements = content().children("statements");
    Value::Nodes broken;
    std::erase_if(statements, [&](const NodePtr& route) {
        if (!route->is("ROUTE"))
            return false;
        const auto from = named.find(route->string("fromNode"));
        const auto to = named.find(route->string("toNode"));
        if (from == named.end() || to == named.end())
            return true;
        const bool lacksField = to->second->type().origin == NodeType::Origin::Standard &&
                                !inputNamed(*to->second, route->string("toField"));
        if (lacksField)
            broken.push_back(route);
        return lacksField;
    });
    content().set("statements", Value(std::move(statements)));
    findWiring();
    return broken;
}

void replaceInPlace(Node& node, const Node& replacement)
{
    std::string name = node.name();
    node = replacement;
    node.setName(std::move(name));
}

void rerouteField(Node& content, const Node& node, std::string_view from, std::string_view to)
{
    for (const NodePtr& route : node.name().empty() ? Value::Nodes() : content.children("statements")) {
        const std::string& field = route->string("toField");
        if (route->string("toNode") == node.name() && (field == from || field == concat("set_", from)))
            route->set("toField", Value::ofString(std::string(to)));
    }
}

} // namespace patina
