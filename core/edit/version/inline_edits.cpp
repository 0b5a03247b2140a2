#include "core/edit/version/inline_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/scene_index.h"
#include "core/edit/url_fields.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"

#include <QFileInfo>

#include <algorithm>

namespace patina {
namespace {

bool findGlobalLight(Expansion& expansion, const Node& inlineNode, NodeSet& seen)
{
    const auto scene = expansion.inlined(inlineNode).content;
    if (!scene || !seen.insert(&scene->content()).second)
        return false;
    std::vector<Node*> open = nodesInScope(scene->content());
    while (!open.empty()) {
        Node& node = *open.back();
        open.pop_back();
        if (node.is(NodeRole::Light) && node.flag("global"))
            return true;
        if (node.is(NodeRole::Inline) && (scene->version() < x3d40 || node.flag("global")) &&
            findGlobalLight(expansion, node, seen))
            return true;
        if (node.type().isPrototype())
            std::ranges::copy(expansion.nodesMadeFor(node), std::back_inserter(open));
    }
    return false;
}

/// Whether the Inline's content is unknown: its file is missing or on the network, or an instance or a route chooses
/// the file.
bool mayLoadAnything(Document& document, const Node& inlineNode)
{
    const auto leadsToIt = [&](const Node* route) { return route->string("toNode") == inlineNode.name(); };
    return inlineNode.isSet("IS") || std::ranges::any_of(document.index().nodesOfType("ROUTE"), leadsToIt) ||
           (!inlineNode.strings("url").empty() && !document.expansion().inlined(inlineNode).content);
}

Value::Nodes ownInlines(Document& document)
{
    Value::Nodes inlines;
    visitNodes(*document.content(), [&](Node& node) {
        if (node.is(NodeRole::Inline) && !node.isReference())
            inlines.push_back(node.shared_from_this());
        return true;
    });
    return inlines;
}

/// Returns a copy for the document's own scene, with URLs relative to the document's folder.
NodePtr adoptedBindable(Document& document, const Node& bindable)
{
    Copies copies;
    NodePtr copy = deepCopy(bindable, copies);
    for (const UrlField& found : urlFields(document.expansion(), *copy)) {
        const QUrl& base = document.expansion().assets().baseOf(*found.node);
        Value::Strings urls = found.node->value(*found.field).strings();
        for (std::string& url : urls) {
            url = base.isLocalFile() ? rebasedUrl(url, folderOf(base.toLocalFile()), folderOf(document.path()))
                                     : base.resolved(QString::fromStdString(url)).toString().toStdString();
        }
        found.node->set(*found.field, Value(std::move(urls)));
    }
    for (const auto& [original, node] : copies) {
        node->setName({});
        node->setBase(nullptr);
        node->set("IS", {});
        node->set("statements", {});
    }
    return copy;
}

} // namespace

bool holdsGlobalLight(Expansion& expansion, const Node& inlineNode)
{
    NodeSet seen;
    return findGlobalLight(expansion, inlineNode, seen);
}

Problems makeInlinesGlobal(Document& document)
{
    Expansion& expansion = document.expansion();
    for (const NodePtr& node : ownInlines(document)) {
        if (mayLoadAnything(document, *node) || holdsGlobalLight(expansion, *node))
            document.setField(node, "global", Value::ofBool(true));
    }

    Problems losses;
    const auto keepsLightsIn = [&](const Node* made) {
        return made->is(NodeRole::Inline) && !made->flag("global") && holdsGlobalLight(expansion, *made);
    };
    for (Node* node : nodesInScope(*document.content())) {
        const NodePtr& declaration = node->type().declaration;
        if (declaration && declaration->is("ExternProtoDeclare") &&
            std::ranges::any_of(expansion.nodesMadeFor(*node), keepsLightsIn))
            losses.emplace_back(
                Severity::Warning, ProblemCode::LostInVersion,
                trMessage("the external prototype %1 has an Inline whose lights now shine only on that Inline's shapes",
                          node->type().name),
                ProblemPlace::of(*node));
    }
    return losses;
}

Problems listInlinesThatBecomeGlobal(Document& document)
{
    Problems losses;
    for (const NodePtr& node : ownInlines(document)) {
        if (!node->flag("global") && holdsGlobalLight(document.expansion(), *node))
            losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                trMessage("before X3D 4 the lights in this Inline also light the rest of the scene"),
                                ProblemPlace::of(*node));
    }
    return losses;
}

void adoptInlineBindables(Document& document)
{
    if (ownInlines(document).empty())
        return;
    Value::Nodes children;
    {
        EvaluatedScene scene(document);
        const FlatScene& flat = scene.flat();
        for (const Id kind : {Id("X3DViewpointNode"), Id("NavigationInfo"), Id("X3DBackgroundNode"), Id("Fog")}) {
            const Occurrence* bound = scene.bindings().bound(kind);
            if (!bound || !flat.includedBindables.contains(bound->node.get()))
                continue;
            // The copy keeps the original's position, by a copy of each Transform above the original.
            NodePtr adopted = adoptedBindable(document, *bound->node);
            for (std::uint32_t above = bound->parent; above != nowhere; above = flat.occurrences[above].parent) {
                const Occurrence& holder = flat.occurrences[above];
                if (holder.local == glm::dmat4(1))
                    continue;
                Node empty(*holder.node);
                for (const Field* field : empty.type().childFields)
                    empty.set(*field, {});
                const NodePtr transform = adoptedBindable(document, empty);
                transform->set(*transform->type().childFields.front(), Value::ofNode(adopted));
                adopted = transform;
            }
            children.push_back(adopted);
        }
    }
    std::ranges::copy(document.content()->children("children"), std::back_inserter(children));
    document.setField(document.content(), "children", Value(std::move(children)));
}

} // namespace patina
