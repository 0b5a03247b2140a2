#include "core/edit/structure/clipboard_text.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/drivers.h"
#include "core/edit/url_fields.h"
#include "core/edit/version/inline_edits.h"
#include "core/edit/version/renamed_parts.h"
#include "core/edit/version/version_edits.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/scene/prototypes.h"
#include "core/x3d/scene_file.h"

#include <QFileInfo>

#include <algorithm>
#include <map>

namespace patina {
namespace {

/// Returns a copy of the content whose instances use the document's prototypes, wherever it has one of the same name.
NodePtr withOwnPrototypes(Document& document, Node& content)
{
    std::map<std::string, TypePtr> own;
    for (const TypePtr& type : prototypesOf(*document.content()))
        own[type->name] = type;
    Copies copies;
    const NodePtr copy = deepCopy(content, copies);
    Value::Nodes statements = copy->children("statements");
    std::erase_if(statements, [&](const NodePtr& s) { return s->field("name") && own.contains(s->string("name")); });
    copy->set("statements", Value(statements));

    for (const auto& [original, node] : copies) {
        node->setBase(nullptr);
        const NodePtr& declaration = node->type().declaration;
        if (!declaration)
            continue;
        const auto known = own.find(node->type().name);
        const auto copied = copies.find(declaration.get());
        Node retyped(known != own.end()       ? known->second
                     : copied != copies.end() ? prototypeType(node->type().name, copied->second)
                                              : node->sharedType());
        retyped.setName(node->name());
        for (const auto& [field, value] : node->setFields()) {
            const Field* same = retyped.field(field->id);
            if (same && same->type == field->type)
                retyped.set(*same, value);
            else if (!field->unknown)
                throw EditError(trMessage("this scene already has a prototype named %1, and it lacks the field %2",
                                          node->type().name, field->name));
        }
        *node = retyped;
    }
    return copy;
}

/// Adds nodes together with the drivers and statements that go with them, which join the scope.
std::vector<Path> insertContent(Document& document, const Destination& destination, const Value::Nodes& nodes,
                                const Value::Nodes& statements, const Value::Nodes& drivers = {})
{
    Node& scope = destination.parent.scope();
    Value::Nodes all = nodes;
    all.insert(all.end(), drivers.begin(), drivers.end());
    all.insert(all.end(), statements.begin(), statements.end());
    giveFreeNames(document, scope, all);

    std::vector<Path> paths = insertNodes(document, destination, nodes);
    addToScope(document, scope, drivers, statements);
    return paths;
}

/// Keeps another scene's look under the rules of the document's version. Returns the effects that cannot be kept.
Problems adaptToRulesOf(const Document& document, Document& other)
{
    const Version from = other.scene().version();
    const Version to = document.scene().version();
    Problems losses;
    other.edit({}, [&] {
        if ((from < x3d40) != (to < x3d40))
            losses = from < to ? adaptToX3d4(other) : listChangesBeforeX3d4(other);
        respellStatements(other, to);
    });
    return folded(std::move(losses));
}

/// Returns the file that copied nodes came from, or an empty string if that is not known.
QString originOfClip(const Scene& scene)
{
    const Node* head = scene.root->child("head");
    const Node* meta = head ? head->child("meta") : nullptr;
    return meta && meta->string("name") == "identifier"
               ? QUrl(QString::fromStdString(meta->string("content"))).toLocalFile()
               : QString();
}

/// Returns the nodes without these routes. A node that contains one of the routes is replaced by a copy.
Value::Nodes withoutRoutes(Value::Nodes nodes, const Value::Nodes& routes)
{
    Copies copies;
    bool holdsOne = false;
    for (const NodePtr& root : nodes) {
        visitNodes(*root, [&](Node& node) {
            // Instances know their declaration by its address.
            if (node.type().isStatement() && node.field("name") && !node.is("field"))
                copies[&node] = node.shared_from_this();
            holdsOne = holdsOne || (node.is("ROUTE") && std::ranges::count(routes, &node, &NodePtr::get) > 0);
            return !node.is("ProtoDeclare");
        });
    }
    if (!holdsOne)
        return nodes;
    for (const NodePtr& route : routes)
        copies[route.get()] = route;
    for (NodePtr& node : nodes)
        node = deepCopy(*node, copies);
    for (const auto& [original, copy] : copies) {
        Value::Nodes statements = copy->children("statements");
        if (std::erase_if(statements, [&](const NodePtr& each) { return std::ranges::count(routes, each) > 0; }) > 0)
            copy->set("statements", Value(std::move(statements)));
    }
    return nodes;
}

QByteArray textOfClip(Document& document, const Value::Nodes& nodes, const Value::Nodes& statements)
{
    Scene clip = Scene::empty();
    clip.root->set("profile", Value::ofString("Full"));
    clip.root->set("version", Value::ofString(std::max(document.scene().version(), x3d30).text()));
    clip.content().set("children", Value(nodes));
    clip.content().set("statements", Value(statements));

    // This tells a paste into another folder what the URLs are relative to.
    if (!document.path().isEmpty() || !urlFields(document.expansion(), clip.content()).empty()) {
        const NodePtr origin = Node::make("meta");
        origin->set("name", Value::ofString("identifier"));
        origin->set(
            "content",
            Value::ofString(QUrl::fromLocalFile(
                                QFileInfo(document.path().isEmpty() ? "untitled" : document.path()).absoluteFilePath())
                                .toEncoded()
                                .toStdString()));
        clip.root->set("head", Value::ofNode(Node::make("head")));
        clip.root->child("head")->set("meta", Value::ofNode(origin));
    }
    return encodeScene(clip, {}).bytes();
}

CopiedText copyClip(Document& document, const std::vector<Path>& paths, bool takesDrivers)
{
    Value::Nodes nodes;
    Value::Nodes statements;
    NodeSet copied;
    const auto take = [&](const NodePtr& root) {
        (root->is("Statement") ? statements : nodes).push_back(root);
        visitNodes(*root, [&](const Node& node) { return copied.insert(&node).second; });
    };
    const std::vector<Path> roots = outermost(paths);
    for (const Path& path : roots) {
        if (path.node()->is("Statement") || !path.node()->type().isStatement())
            take(path.node());
    }
    const Drivers drivers =
        roots.empty() ? Drivers() : driversOf(document, roots.front().scope(), copied, takesDrivers);
    std::ranges::for_each(drivers.nodes, take);
    std::ranges::copy_if(drivers.routes, std::back_inserter(statements),
                         [&](const NodePtr& route) { return !copied.contains(route.get()); });

    Value::Nodes left = drivers.incoming;
    left.insert(left.end(), drivers.outgoing.begin(), drivers.outgoing.end());
    std::erase_if(left, [&](const NodePtr& route) { return std::ranges::count(statements, route) > 0; });
    Problems losses;
    for (const NodePtr& route : left) {
        const bool isIncoming = std::ranges::count(drivers.incoming, route) > 0;
        losses.emplace_back(Severity::Warning, ProblemCode::BadRoute,
                            trMessage("the route from %1.%2 to %3.%4 is left out, because %5 was not copied",
                                      route->string("fromNode"), route->string("fromField"), route->string("toNode"),
                                      route->string("toField"),
                                      route->string(isIncoming ? Id("fromNode") : Id("toNode"))));
    }
    // Exporters also put routes inside nodes that have nothing to do with them.
    for (const NodePtr& root : nodes) {
        for (Node* inner : nodesInScope(*root)) {
            if (inner->is("ROUTE") && std::ranges::count(drivers.routes, inner, &NodePtr::get) == 0)
                left.push_back(inner->shared_from_this());
        }
    }
    return {textOfClip(document, withoutRoutes(nodes, left), statements), std::move(losses)};
}

} // namespace

QByteArray copyAsText(Document& document, const std::vector<Path>& paths)
{
    return copyClip(document, paths, false).text;
}

CopiedText copyWithAnimation(Document& document, const std::vector<Path>& paths)
{
    return copyClip(document, paths, true);
}

Scene parsePasted(const QByteArray& text, Version version)
{
    const QByteArray number = QByteArray::fromStdString(std::max(version, x3d30).text());
    const QByteArray start = text.trimmed();
    const bool isFile =
        start.contains("<X3D") || start.startsWith('{') || start.startsWith("#X3D") || start.startsWith("#VRML");
    const QByteArray file = isFile                  ? text
                            : start.startsWith('<') ? "<X3D version='" + number + "'><Scene>" + text + "</Scene></X3D>"
                                                    : "#X3D V" + number + " utf8\n" + text;
    return parseScene(file, "clipboard", {.isStrict = true});
}

NodePtr adoptedContent(Document& document, const Scene& scene)
{
    const QString origin = originOfClip(scene);
    if (origin.isEmpty())
        return withOwnPrototypes(document, scene.content());
    Document other(copyOf(scene), origin);
    rebaseUrls(other, document.path().isEmpty() ? QFileInfo("untitled").absolutePath() : document.folder());
    return withOwnPrototypes(document, *other.content());
}

CutNodes cutNodes(Document& document, const std::vector<Path>& paths)
{
    CutNodes cut;
    for (const Path& path : outermost(paths)) {
        if (!path.node()->type().isStatement() && path.scope().is("Scene"))
            cut.nodes.push_back(path.node());
    }
    for (Node* route : NameScope(document, *document.content()).nodesOfType("ROUTE"))
        cut.routes.push_back(route->shared_from_this());
    const bool isWhole = cut.nodes.size() == outermost(paths).size();
    document.edit(tr("Cut"), [&] { removeNodes(document, paths); });
    std::erase_if(cut.routes, [&](const NodePtr& route) { return document.useCount(*route) > 0; });
    return isWhole ? cut : CutNodes();
}

std::vector<Path> pasteCut(Document& document, const Path& selected, const CutNodes& cut)
{
    Copies copies;
    for (Node* present : nodesInScope(*document.content()))
        copies[present] = present->shared_from_this();
    Value::Nodes nodes;
    Value::Nodes routes;
    std::ranges::transform(cut.nodes, std::back_inserter(nodes),
                           [&](const NodePtr& node) { return deepCopy(*node, copies); });
    for (const NodePtr& route : cut.routes) {
        if (!copies.contains(route.get()))
            routes.push_back(deepCopy(*route, copies));
    }
    std::vector<Path> paths;
    document.edit(tr("Paste"), [&] {
        paths = insertContent(document, destinationNear(selected, nodes.at(0)->type()), nodes, routes);
    });
    return paths;
}

Inserted pasteScene(Document& document, const Path& selected, const Scene& pasted, bool beside)
{
    // The pasted scene's textures and Inlines are loaded, to see what the version's rules do to them.
    const QString origin = originOfClip(pasted);
    Document adapted(copyOf(pasted), origin.isEmpty() ? document.path() : origin);
    Inserted inserted{{}, adaptToRulesOf(document, adapted)};
    const NodePtr content = adoptedContent(document, adapted.scene());
    Value::Nodes nodes = content->children("children");
    if (nodes.empty() && content->children("statements").empty())
        throw EditError(trMessage("the clipboard holds no nodes"));
    const Destination destination =
        nodes.empty() ? Destination{selected} : destinationNear(selected, nodes.front()->type(), beside);

    // In the copied text, the drivers come after the nodes that the user selected.
    Value::Nodes drivers;
    while (nodes.size() > 1 && isDriver(*nodes.back())) {
        drivers.insert(drivers.begin(), nodes.back());
        nodes.pop_back();
    }
    document.edit(tr("Paste"), [&] {
        inserted.paths = insertContent(document, destination, nodes, content->children("statements"), drivers);
    });
    return inserted;
}

Inserted embedInline(Document& document, const Path& path)
{
    const NodePtr& inlineNode = path.node();
    const Loaded<Scene> loaded = document.expansion().inlined(*inlineNode);
    if (!loaded.content)
        throw EditError(loaded.fault.empty() ? trMessage("this Inline has loaded nothing") : loaded.fault);
    if (loaded.resource.url.scheme().startsWith("http"))
        throw EditError(
            trMessage("a scene from the network has to be saved on this computer before it can be embedded"));

    // The copy is prepared as a separate document, with this document's folder and version.
    const QString origin = loaded.resource.url.isLocalFile() ? loaded.resource.url.toLocalFile() : document.path();
    Document included(copyOf(*loaded.content), origin);
    visitNodes(*included.content(), [](Node& node) {
        node.setBase(nullptr);
        return true;
    });
    rebaseUrls(included, document.path().isEmpty() ? QFileInfo("untitled").absolutePath() : document.folder());
    Problems losses = adaptToRulesOf(document, included);
    if (document.scene().version() >= x3d40 && !inlineNode->flag("global") &&
        holdsGlobalLight(document.expansion(), *inlineNode))
        losses.emplace_back(Severity::Warning, ProblemCode::LostInImport,
                            trMessage("the lights in the Inline lit only its own shapes, and now they light the whole "
                                      "scene; turn off \"global\" on a light to limit it to its group"));
    const NodePtr content = withOwnPrototypes(document, *included.content());

    const NodePtr group = Node::make("Group");
    group->set("children", content->value("children"));
    for (const Id field : {Id("visible"), Id("metadata")})
        group->set(field, inlineNode->stored(*inlineNode->field(field)));
    Value::Nodes statements = content->children("statements");
    std::erase_if(statements, [](const NodePtr& statement) { return statement->is("EXPORT"); });

    document.edit(tr("Embed %1").arg(toQt(inlineNode->title())), [&] {
        const std::vector<Node*> nodes = nodesInScope(path.scope());
        if (std::ranges::any_of(
                nodes, [&](const Node* n) { return n->is("IMPORT") && n->string("inlineDEF") == inlineNode->name(); }))
            throw EditError(trMessage("nodes are imported from this Inline; delete its IMPORT statements first"));
        const Place place = path.place();
        insertContent(document, {path.parent(), place.field, place.index}, {group}, statements);
        if (Value::Nodes children = place.siblings(); place.field->type.multi) {
            children.erase(children.begin() + static_cast<std::ptrdiff_t>(place.index) + 1);
            document.setField(place.parent, *place.field, Value(std::move(children)));
        }
        replaceEverywhere(document, inlineNode, group);
        document.setName(group, inlineNode->name());
    });
    return {{path.parent().child(*path.place().field, path.place().index)}, std::move(losses)};
}

} // namespace patina
