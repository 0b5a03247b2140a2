#include "core/edit/name_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/document/scene_index.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace patina {
namespace {

/// Returns the names that a node of the scope has, or that one of its IMPORTs brings from an existing Inline.
std::set<std::string> namesInUse(const NameScope& scope, std::set<std::string> names)
{
    std::set<std::string> imported;
    for (const Node* import : scope.nodesOfType("IMPORT")) {
        if (scope.defines(import->string("inlineDEF")))
            imported.insert(importedName(*import));
    }
    std::erase_if(names, [&](const std::string& name) { return !scope.defines(name) && !imported.contains(name); });
    return names;
}

/// A page's scripts find an element by its id, so a copy must not repeat one.
void giveFreeIds(Node& scope, std::vector<Node*> joining)
{
    // A prototype or a Script may declare a field of that name, which is the author's own data.
    std::erase_if(joining, [](const Node* node) {
        return node->string("id").empty() || node->field("id")->access != Access::Syntax;
    });
    if (joining.empty())
        return;
    NameSet ids(nullptr);
    for (const Node* node : nodesInScope(scope))
        ids.add(node->string("id"));
    for (Node* node : joining)
        node->set("id", Value::ofString(ids.claim(node->string("id"))));
}

} // namespace

Node& statementHome(Node& scope)
{
    Node* body = scope.child("ProtoBody");
    return body ? *body : scope;
}

void renameNode(Document& document, const Path& path, const std::string& name)
{
    const NodePtr& node = path.node();
    const std::string old = node->name();
    if (name == old)
        return;
    if (node->type().isStatement())
        throw EditError(trMessage("only nodes can have a name, and %1 is not a node", node->type().name));
    if (node->isReference())
        throw EditError(trMessage("the node that this USE names is not available"));
    if (!name.empty() && !isLegalName(name))
        throw EditError(
            trMessage("a name must start with a letter or _, and may contain only letters, digits, _ and -"));
    if (!name.empty() && NameScope(document, path.scope()).names().contains(name))
        throw EditError(trMessage("another node is already named %1", name));

    const std::vector<Node*> nodes = nodesInScope(path.scope());
    // Where a name is given twice, the routes stay with the node that keeps it.
    const bool hasNamesake = std::ranges::any_of(
        nodes, [&](const Node* n) { return n != node.get() && !n->isReference() && n->name() == old; });
    document.edit(tr("Rename %1").arg(toQt(node->title())), [&] {
        bool isNeeded = document.index().useCount(*node) > 1;
        for (Node* other : hasNamesake || old.empty() ? std::vector<Node*>() : nodes) {
            if (other->isReference() && other->name() == old) {
                document.setName(other->shared_from_this(), name);
                isNeeded = true;
            }
            for (const Field* field : nameFields(*other)) {
                if (other->string(field->id) != old)
                    continue;
                // The exported name must stay the same, because another file may import it.
                if (other->is("EXPORT") && other->string("AS").empty())
                    document.setField(other->shared_from_this(), "AS", Value::ofString(old));
                document.setField(other->shared_from_this(), *field, Value::ofString(name));
                isNeeded = true;
            }
        }
        if (name.empty() && isNeeded)
            throw EditError(trMessage("%1 is shared or has routes, so it needs a name", old));
        document.setName(node, name);
    });
}

void ensureName(Document& document, Node& scope, const NodePtr& node)
{
    if (node->name().empty())
        document.setName(node, NameScope(document, scope).names().claim(node->type().name + "_1"));
}

void giveFreeNames(Document& document, Node& scope, const Value::Nodes& nodes)
{
    const NameScope present(document, scope);
    NodeSet seen;
    std::vector<Node*> joining;
    for (const NodePtr& root : nodes) {
        if (!root->is("ProtoDeclare"))
            std::ranges::copy_if(nodesInScope(*root), std::back_inserter(joining),
                                 [&](const Node* n) { return !present.contains(*n) && seen.insert(n).second; });
    }

    NameSet names = present.names();
    std::map<std::string, std::string> renamed;
    for (Node* node : joining) {
        if (!node->name().empty() && !node->isReference())
            node->setName(renamed[node->name()] =
                              names.claim(isLegalName(node->name()) ? node->name() : classicName(node->name())));
    }
    for (Node* node : joining) {
        if (node->isReference() && renamed.contains(node->name()))
            node->setName(renamed[node->name()]);
        for (const Field* field : nameFields(*node)) {
            if (const auto name = renamed.find(node->string(field->id)); name != renamed.end())
                node->set(*field, Value::ofString(name->second));
        }
    }
    giveFreeIds(scope, std::move(joining));
}

std::string titleOfScene(const Scene& scene)
{
    const Node* head = scene.root->child("head");
    for (const NodePtr& meta : head ? head->children("meta") : Value::Nodes()) {
        if (meta->string("name") == "title")
            return meta->string("content");
    }
    return {};
}

void addSceneTitle(Document& document, const std::string& title)
{
    if (!document.scene().root->child("head"))
        document.setField(document.scene().root, "head", Value::ofNode(Node::make("head")));
    const NodePtr head = document.scene().root->children("head").back();
    Value::Nodes metas = head->children("meta");
    const NodePtr meta = *metas.insert(metas.begin(), Node::make("meta"));
    meta->set("name", Value::ofString("title"));
    meta->set("content", Value::ofString(title));
    document.setField(head, "meta", Value(std::move(metas)));
}

RouteKeeper::RouteKeeper(Document& document, Node& scope) : m_document(document), m_scope(scope.shared_from_this())
{
    const NameScope nodes(document, scope);
    for (Node* holder : nodes.among(document.index().statementHolders())) {
        m_holders.push_back(holder->shared_from_this());
        for (const NodePtr& statement : holder->children("statements")) {
            for (const Field* field : nameFields(*statement))
                m_names.insert(statement->string(field->id));
        }
    }
    m_names = namesInUse(nodes, std::move(m_names));
}

void RouteKeeper::dropOrphans() const
{
    if (m_holders.empty())
        return;
    const NameScope nodes(m_document, *m_scope);
    const std::set<std::string> names = namesInUse(nodes, m_names);
    const auto isOrphan = [&](const NodePtr& statement) {
        return std::ranges::any_of(nameFields(*statement), [&](const Field* field) {
            const std::string& name = statement->string(field->id);
            return m_names.contains(name) && !names.contains(name);
        });
    };
    const NodePtr home = statementHome(*m_scope).shared_from_this();
    for (const NodePtr& holder : m_holders) {
        Value::Nodes statements = holder->children("statements");
        const bool changes = std::erase_if(statements, isOrphan) > 0;
        if (nodes.contains(*holder) && changes) {
            m_document.setField(holder, "statements", Value(std::move(statements)));
        } else if (!nodes.contains(*holder) && !statements.empty()) {
            statements.insert(statements.begin(), home->children("statements").begin(),
                              home->children("statements").end());
            m_document.setField(home, "statements", Value(std::move(statements)));
        }
    }
}

} // namespace patina
