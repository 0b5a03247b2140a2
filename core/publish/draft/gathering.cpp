#include "core/publish/draft/gathering.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/version/texture_rule_edits.h"
#include "core/evaluate/picture_settings.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/publish/draft/script_prototypes.h"
#include "core/scene/cortona.h"
#include "core/scene/graph.h"
#include "core/scene/ports.h"
#include "core/scene/prototypes.h"

#include <deque>

namespace patina {
namespace {

/// One use of a file: the scene itself, or what one Inline loads. Two uses of a file play apart.
struct FileUse {
    const Scene& scene;
    bool isIncluded;
    std::vector<std::vector<Node*>> scopes = {}; ///< The file's own nodes, and those of each instance's body.
    NodeSet held = {}; ///< The nodes that Scripts hold.
    NodeMap<const Node*> referents = {}; ///< The node that each USE of an ancestor means.
    NodeMap<Value::Nodes> copies = {};
    NodeMap<FileUse*> inlines = {};
};

/// One end of a route in the copy.
struct End {
    NodePtr node;
    std::string field;
};

/// Makes the global lights of an Inline light only its own shapes, as X3D 4 says. A light that is not global lights its
/// siblings, so each moves to the top.
void confineLights(Node& group)
{
    Value::Nodes lights;
    Traversal().walk(group, [&](Node& node, const Placement& placement, std::size_t) {
        if (!node.is(NodeRole::Light) || !node.flag("global"))
            return Traversal::Next::Children;
        const NodePtr moved = lights.emplace_back(std::make_shared<Node>(node));
        moved->set("global", Value::ofBool(false));
        if (node.field("direction"))
            moved->set("direction", vectorValue(placement.world * glm::dvec4(node.vec3("direction"), 0)));
        if (node.field("location")) {
            const double scale = scaleOf(placement.world);
            moved->set("location", vectorValue(placement.world * glm::dvec4(node.vec3("location"), 1)));
            setFalloff(*moved, glm::dvec3(node.vec3("attenuation")) / glm::dvec3(1, scale, scale * scale),
                       node.real("radius") * scale, 1);
        }
        node = *Node::make("Group");
        return Traversal::Next::SkipChildren;
    });
    std::ranges::copy(group.children("children"), std::back_inserter(lights));
    group.set("children", Value(std::move(lights)));
}

class Gatherer {
public:
    Gatherer(Document& document, Viewer viewer, bool unshares)
        : m_document(document), m_expansion(document.expansion()), m_viewer(viewer), m_unshares(unshares),
          m_prototypes(m_expansion)
    {
    }

    std::unique_ptr<Draft> run()
    {
        Value::Nodes children = childrenOfFile(m_files.emplace_back(FileUse{m_document.scene(), false}));
        // A prototype draws only its first node. Its timers and Scripts run all the same.
        if (!m_undrawn.empty())
            children.push_back(groupOf("Switch", m_undrawn));
        for (FileUse& file : m_files)
            wire(file);
        Scene scene = Scene::empty();
        scene.root->set("version", Value::ofString(x3d41.text()));
        scene.content().set("children", Value(std::move(children)));
        Value::Nodes statements = m_prototypes.declarations();
        for (const auto& [from, fromField, to, toField] : m_routes) {
            const NodePtr route = statements.emplace_back(Node::make("ROUTE"));
            route->set("fromNode", Value::ofString(from));
            route->set("fromField", Value::ofString(fromField));
            route->set("toNode", Value::ofString(to));
            route->set("toField", Value::ofString(toField));
        }
        scene.content().set("statements", Value(std::move(statements)));

        auto draft = std::make_unique<Draft>(std::move(scene), m_document, m_viewer, m_held);
        draft->tone = pictureSettingsOf(m_document.scene()).tone;
        draft->losses = std::move(m_losses);
        adaptOldShapes(*draft);
        return draft;
    }

private:
    Value::Nodes childrenOfFile(FileUse& file)
    {
        survey(file, nodesInScope(file.scene.content()));
        Value::Nodes children;
        for (const NodePtr& child : file.scene.content().children("children")) {
            if (NodePtr copy = copyOf(*child, file))
                children.push_back(std::move(copy));
        }
        return children;
    }

    void survey(FileUse& file, const std::vector<Node*>& scope)
    {
        file.scopes.push_back(scope);
        for (Node* node : scope) {
            if (node->isReference() && !node->import()) {
                const auto isMeant = [&](const Node* other) {
                    return other->name() == node->name() && !other->isReference();
                };
                if (const auto meant = std::ranges::find_if(scope, isMeant); meant != scope.end())
                    file.referents[node] = *meant;
            } else if (node->type().isPrototype() && !node->isReference()) {
                survey(file, m_expansion.nodesMadeFor(*node));
            }
        }
        for (const Node* node : scope) {
            if (node->is(NodeRole::Script) && draws(m_viewer, Feature::Scripts))
                surveyScript(file, *node);
        }
    }

    void surveyScript(FileUse& file, const Node& script)
    {
        for (const NodePtr& field : declaredFields(script)) {
            for (const NodePtr& node : field->children("value")) {
                const auto meant = file.referents.find(node.get());
                file.held.insert(meant == file.referents.end() ? node.get() : meant->second);
            }
        }
        // Code can make instances from text.
        const std::string code = joined(script.strings("url"), "\n") + script.string("sourceCode");
        for (const NodePtr& statement : file.scene.content().children("statements")) {
            if (statement->has(TypeTrait::Declaration) && code.find(statement->string("name")) != std::string::npos)
                m_prototypes.declare(*statement);
        }
    }

    static bool isExpanded(const Node& node, const FileUse& file)
    {
        return node.type().isPrototype() && !isAdvancedAppearance(node) && !file.held.contains(&node);
    }

    FileUse* fileOfImport(const Node& inlineNode, FileUse& file)
    {
        const auto found = file.inlines.find(&inlineNode);
        return found == file.inlines.end() ? nullptr : found->second;
    }

    /// Returns null for a node that shows nothing and does nothing.
    NodePtr copyOf(Node& node, FileUse& file)
    {
        if (node.isReference())
            return copyOfReference(node, file);
        if (isExpanded(node, file))
            return copyOfBody(node, file);
        const bool isUnshared = m_unshares && !file.held.contains(&node) &&
                                (node.is(NodeRole::Shape) || node.is(NodeRole::Inline) || node.is(NodeRole::Group) ||
                                 (node.is(NodeRole::Light) && node.flag("global") && m_viewer == Viewer::X3dom));
        if (const auto known = file.copies.find(&node); known != file.copies.end() && !isUnshared)
            return known->second.front();
        if (node.is("X3DMetadataObject") && !file.held.contains(&node))
            return nullptr;
        NodePtr copy = node.is(NodeRole::Inline) ? groupForInline(node, file) : plainCopyOf(node, file);
        if (!copy)
            return nullptr;
        copy->setName(node.name().empty() ? "" : freeName(node));
        file.copies[&node].push_back(copy);
        if (file.held.contains(&node))
            visitNodes(*copy,
                       [&](Node& part) { return part.type().isStatement() || m_held.insert(nameOf(part)).second; });
        if (node.is(NodeRole::Shape) && file.scene.version() < x3d40)
            m_oldShapes.push_back(copy);
        if (file.isIncluded && isBindable(node.role()) && !node.is(NodeRole::Viewpoint))
            m_unbound.push_back(copy);
        return copy;
    }

    NodePtr copyOfReference(Node& reference, FileUse& file)
    {
        if (const Node::Import* import = reference.import()) {
            const NodePtr through = import->through.lock();
            FileUse* other = through ? fileOfImport(*through, file) : nullptr;
            Node* exported = other ? m_expansion.exported(*through, import->exportedName) : nullptr;
            return exported ? copyOf(*exported, *other) : nullptr;
        }
        if (!file.referents.contains(&reference))
            return nullptr;
        NodePtr copy =
            reference.type().isPrototype() ? m_prototypes.instanceLike(reference) : std::make_shared<Node>(reference);
        if (copy) {
            copy->setSource(nullptr);
            file.copies[&reference].push_back(copy);
        }
        return copy;
    }

    NodePtr copyOfBody(Node& instance, FileUse& file)
    {
        const std::vector<Node*> made = m_expansion.nodesMadeFor(instance);
        if (made.empty()) {
            m_losses.insert(trMessage("the prototype %1 is empty or was not found, so its instances are left out",
                                      instance.type().name));
            return nullptr;
        }
        const Value::Nodes& body = made.front()->children("children");
        NodePtr drawn = copyOf(*body.front(), file);
        for (const NodePtr& other : std::span(body).subspan(1)) {
            if (NodePtr copy = file.copies.contains(other.get()) ? nullptr : copyOf(*other, file))
                m_undrawn.push_back(std::move(copy));
        }
        return drawn;
    }

    NodePtr plainCopyOf(Node& node, FileUse& file)
    {
        const bool isKept = node.type().isPrototype() && !isAdvancedAppearance(node);
        NodePtr copy = isKept ? m_prototypes.instanceLike(node) : std::make_shared<Node>(node);
        if (!copy)
            return nullptr;
        copy->setSource(nullptr);
        for (const auto& [field, value] : std::vector(copy->setFields())) {
            if (!field->type.holdsNodes())
                continue;
            const bool countsChildren =
                field->is("children") && (node.is(GroupingKind::Switch) || node.is(GroupingKind::Lod));
            Value::Nodes children;
            for (const NodePtr& child : field->is("IS") || field->is("statements") ? Value::Nodes() : value.nodes()) {
                if (NodePtr made = copyOf(*child, file); made || countsChildren)
                    children.push_back(made ? made : Node::make("Group"));
            }
            copy->set(*field, children.empty() && !field->declared ? Value() : Value(std::move(children)));
        }
        return copy;
    }

    NodePtr groupForInline(const Node& node, FileUse& file)
    {
        NodePtr group = Node::make("Group");
        group->set("visible", node.stored(node.requiredField("visible")));
        const Loaded<Scene>& loaded = m_expansion.inlined(node);
        if (!loaded.content) {
            const std::string name = fileNameOfUrl(node.string("url")).toStdString();
            if (!name.empty())
                m_losses.insert(loaded.needsNetwork
                                    ? trMessage("the Inline %1 has not been downloaded, so it is left out", name)
                                : node.flag("load") ? trMessage("the Inline %1 cannot be read, so it is left out", name)
                                                    : trMessage("the Inline %1 is not loaded at the start, so it is "
                                                                "left out; to include it, turn on its \"load\" field",
                                                                name));
            return group;
        }
        FileUse& inner = m_files.emplace_back(FileUse{*loaded.content, true});
        file.inlines[&node] = &inner;
        group->set("children", Value(childrenOfFile(inner)));
        if (!node.flag("global") && file.scene.version() >= x3d40)
            confineLights(*group);
        return group;
    }

    std::string freeName(const Node& node)
    {
        const std::string name = classicName(node.title());
        return m_names.claim(isLegalName(name) ? name : "Node");
    }

    const std::string& nameOf(Node& copy)
    {
        if (copy.name().empty())
            copy.setName(freeName(copy));
        return copy.name();
    }

    /// Adds the ends that a field of an original node has in the copy. That of an instance leads on into its body.
    void addEnds(Node& node, std::string_view field, bool sends, FileUse& file, std::vector<End>& ends)
    {
        const std::optional<Port> port = sends ? portNamed(node, field) : inputNamed(node, field);
        if (!isExpanded(node, file)) {
            const auto copies = file.copies.find(&node);
            const bool fits = port ? (sends ? port->sendsEvents() : port->takesEvents())
                                   : node.type().origin == NodeType::Origin::Unknown;
            // All copies of a node change together, so the first speaks for them.
            for (std::size_t i = 0; fits && copies != file.copies.end() && i < (sends ? 1 : copies->second.size()); ++i)
                ends.push_back({copies->second[i], std::string(field)});
            return;
        }
        if (!port)
            return;
        for (Node* inner : m_expansion.nodesMadeFor(node)) {
            for (const NodePtr& connection : connections(*inner)) {
                if (connection->string("protoField") == port->field->name)
                    addEnds(*inner, connection->string("nodeField"), sends, file, ends);
            }
        }
    }

    void wire(FileUse& file)
    {
        for (const auto& [reference, meant] : file.referents) {
            const auto target = file.copies.find(meant);
            if (const auto copies = file.copies.find(reference);
                copies != file.copies.end() && target != file.copies.end()) {
                for (const NodePtr& copy : copies->second)
                    copy->setName(nameOf(*target->second.front()));
            }
        }
        for (const std::vector<Node*>& scope : file.scopes)
            wireScope(file, scope);
    }

    void wireScope(FileUse& file, const std::vector<Node*>& scope)
    {
        std::map<std::string, std::pair<Node*, FileUse*>> named;
        for (Node* node : scope) {
            if (!node->name().empty() && !node->isReference())
                named[node->name()] = {node, &file};
        }
        for (const Node* node : scope) {
            const auto through = node->is("IMPORT") ? named.find(node->string("inlineDEF")) : named.end();
            FileUse* other = through == named.end() ? nullptr : fileOfImport(*through->second.first, file);
            if (Node* exported =
                    other ? m_expansion.exported(*through->second.first, node->string("importedDEF")) : nullptr)
                named[importedName(*node)] = {exported, other};
        }
        const auto endsOf = [&](const Node& route, Id node, Id field, bool sends) {
            std::vector<End> ends;
            if (const auto found = named.find(route.string(node)); found != named.end())
                addEnds(*found->second.first, route.string(field), sends, *found->second.second, ends);
            return ends;
        };
        for (const Node* route : scope) {
            for (const End& from :
                 route->is("ROUTE") ? endsOf(*route, "fromNode", "fromField", true) : std::vector<End>()) {
                for (const End& to : endsOf(*route, "toNode", "toField", false))
                    addRoute({nameOf(*from.node), from.field, nameOf(*to.node), to.field});
            }
        }
    }

    void addRoute(const std::array<std::string, 4>& route)
    {
        if (m_knownRoutes.insert(route).second)
            m_routes.push_back(route);
    }

    /// In the shapes of older files, a texture replaces the material's colour.
    void adaptOldShapes(Draft& draft) const
    {
        const Value children = draft.content().value("children");
        draft.content().set("children", Value(m_oldShapes));
        draft.asDocument([](Document& document) { adaptToMultiplyingTextures(document); });
        draft.content().set("children", children);
        // An Inline's Background, Fog and NavigationInfo are not bound at the start, but in one scene they would be.
        draft.removeNodes([&](const NodePtr& node) {
            return isBindable(node->role()) && !draft.isDriven(*node) && std::ranges::count(m_unbound, node) > 0;
        });
    }

    Document& m_document;
    Expansion& m_expansion;
    Viewer m_viewer;
    bool m_unshares;
    ScriptPrototypes m_prototypes;
    std::deque<FileUse> m_files;
    NameSet m_names{[](const std::string&) { return false; }};
    std::set<std::string> m_held;
    Value::Nodes m_undrawn;
    Value::Nodes m_oldShapes;
    Value::Nodes m_unbound;
    std::vector<std::array<std::string, 4>> m_routes;
    std::set<std::array<std::string, 4>> m_knownRoutes;
    ExportLosses m_losses;
};

} // namespace

std::unique_ptr<Draft> gathered(Document& document, Viewer viewer, bool unshares)
{
    return Gatherer(document, viewer, unshares).run();
}

} // namespace patina
