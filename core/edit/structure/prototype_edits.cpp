#include "core/edit/structure/prototype_edits.h"

#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"

#include <algorithm>

namespace patina {

namespace {

/// Copies what a node of an instance's body draws. The nodes that the scene has given to the instance stay themselves.
class Unpacker {
public:
    explicit Unpacker(Document& document) : m_document(document), m_scope(document, *document.content()) {}

    NodePtr drawnBy(Node& instance)
    {
        Expansion& expansion = m_document.expansion();
        for (const Node* node : expansion.nodesMadeFor(instance)) {
            if (node->is("ROUTE") || node->is(NodeRole::Script))
                throw EditError(
                    trMessage("%1 has routes or Scripts of its own, so it cannot be unpacked", instance.type().name));
        }
        Node* shown = expansion.shown(&instance);
        if (!shown || shown == &instance)
            throw EditError(
                trMessage("the prototype %1 is not available, so it cannot be unpacked", instance.type().name));
        return copyOf(*shown);
    }

private:
    NodePtr copyOf(Node& node)
    {
        if (m_scope.contains(node))
            return node.shared_from_this();
        if (const auto known = m_copies.find(&node); known != m_copies.end())
            return known->second;
        if (node.type().isPrototype())
            return drawnBy(node);
        const auto copy = std::make_shared<Node>(node);
        m_copies[&node] = copy;
        copy->setSource(nullptr);
        for (const auto& [field, value] : node.setFields()) {
            if (field->isUrl() && node.base() && !value.strings().empty())
                throw EditError(
                    trMessage("a prototype from another file names files of its own, so it cannot be unpacked"));
            Value::Nodes children;
            for (const NodePtr& child : field->is("IS") || field->is("statements") ? Value::Nodes() : value.nodes())
                children.push_back(copyOf(*child));
            if (field->type.holdsNodes())
                copy->set(*field, children.empty() ? Value() : Value(std::move(children)));
        }
        copy->setBase(nullptr);
        return copy;
    }

    Document& m_document;
    NameScope m_scope;
    Copies m_copies;
};

} // namespace

void unpackInstance(Document& document, const NodePtr& instance)
{
    const std::string name = instance->name();
    const std::vector<Node*> routes = NameScope(document, *document.content()).nodesOfType("ROUTE");
    if (!name.empty() && std::ranges::any_of(routes, [&](const Node* route) {
            return route->string("fromNode") == name || route->string("toNode") == name;
        }))
        throw EditError(trMessage(
            "%1 cannot be unpacked, because that would break the routes that connect it to other nodes", name));
    const NodePtr group = Node::make("Group");
    group->set("children", Value::ofNode(Unpacker(document).drawnBy(*instance)));
    document.edit(tr("Unpack %1").arg(toQt(instance->title())), [&] {
        const RouteKeeper keeper(document, *document.content());
        giveFreeNames(document, *document.content(), {group});
        replaceEverywhere(document, instance, group);
        document.setName(group, name);
        keeper.dropOrphans();
        // The body may have used a given node twice.
        for (Node* node : nodesInScope(*group)) {
            if (document.useCount(*node) > 1)
                ensureName(document, *document.content(), node->shared_from_this());
        }
        declareComponents(document, {group});
    });
}

} // namespace patina
