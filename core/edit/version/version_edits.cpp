#include "core/edit/version/version_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/edit/recipe_edits.h"
#include "core/edit/version/inline_edits.h"
#include "core/edit/version/older_nodes.h"
#include "core/edit/version/renamed_parts.h"
#include "core/edit/version/texture_rule_edits.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"
#include "core/scene/ports.h"
#include "core/scene/prototypes.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace patina {
namespace {

/// Whether a node, or one of its fields, was already too new in the file on disk.
bool wasTooNew(const Scene& scene, const Node& node, const Field* field)
{
    const NodeSource* source = node.source();
    if (!scene.isSourceOnDisk || !source || source->text != scene.source ||
        (field ? field->since : node.type().since) <= scene.versionRead)
        return false;
    const SourceItem* item = field ? source->itemFor(*field) : nullptr;
    return !field || (item && (field->type.holdsNodes() || item->value == node.stored(*field)));
}

/// Replaces or removes what a version lacks.
class Lowering {
public:
    /// When `version` is the scene's own version, anything that the file came with is left alone.
    Lowering(Document& document, Version version)
        : m_document(document), m_version(version), m_sparesFile(version == document.scene().version())
    {
    }

    Problems run()
    {
        std::vector<RouteKeeper> routes;
        std::vector<Node*> scopes;
        visitNodes(*m_document.content(), [&](Node& node) {
            if (node.has(TypeTrait::Scope))
                routes.emplace_back(m_document, *scopes.emplace_back(&node));
            if (const Field* visible = node.type().field("visible");
                visible && !visible->declared && lacks(node, visible) && !node.flag("visible"))
                m_invisible.insert(&node);
            return true;
        });
        visitNodes(*m_document.content(), [&](Node& node) {
            lower(node.shared_from_this());
            return true;
        });
        for (const RouteKeeper& keeper : routes)
            keeper.dropOrphans();
        for (Node* scope : scopes)
            dropDeadRoutes(*scope);
        return std::move(m_losses);
    }

private:
    bool lacks(const Node& node, const Field* field) const
    {
        const bool isLink = node.is("IMPORT") || node.is("EXPORT");
        const Scene& scene = m_document.scene();
        const Version since = field ? sinceIn(scene, *field) : isLink ? x3d30 : sinceIn(scene, node.type());
        return since > m_version && !(m_sparesFile && wasTooNew(scene, node, field));
    }

    void lose(const Node& node, const Field* field, const std::string& what,
              const std::string& outcome = trMessage("it is left out"))
    {
        const std::optional<Viewer> viewer = viewerFixingVersion(m_document.scene());
        m_losses.emplace_back(
            Severity::Warning, ProblemCode::LostInVersion,
            trMessage("%1 has no %2; %3", viewer ? std::string(nameOf(*viewer)) : m_version.title(), what, outcome),
            ProblemPlace::of(node, field));
    }

    NodePtr replacementFor(const NodePtr& node)
    {
        // A light's own Group is removed with the light.
        if (const NodePtr light = node ? heldLight(*node) : nullptr; light && lacks(*light, nullptr))
            return replacementFor(light);
        if (!node || !lacks(*node, nullptr))
            return node;
        if (const auto known = m_replacements.find(node); known != m_replacements.end())
            return known->second;
        NodePtr older = olderEquivalent(*node, m_document.expansion());
        if (older && node->isReference())
            older->markAsReference();
        const bool isOfList = older && m_document.useCount(*older) > 0;
        const std::string type = older ? older->type().name : "";
        lose(*node, nullptr, node->type().name,
             !older                  ? trMessage("it is left out")
             : isOfList              ? trMessage("only its first entry is kept")
             : type.starts_with('I') ? trMessage("it becomes an %1", type)
                                     : trMessage("it becomes a %1", type));
        for (const NodePtr& layer : node->children("extensions"))
            lose(*layer, nullptr, layer->type().name,
                 layer->is("TransmissionMaterialExtension") ? trMessage("transparency is used instead")
                                                            : trMessage("it is left out"));
        older = replacementFor(older);
        m_replacements[node] = older;
        m_made.insert(older.get());
        return older;
    }

    /// A node that is not `visible` goes into a Switch that chooses nothing.
    NodePtr childFor(const Node& parent, const Field& field, const NodePtr& child)
    {
        NodePtr replacement = replacementFor(child);
        if (!replacement || !m_invisible.contains(child.get()) || m_hiders.contains(&parent))
            return replacement;
        NodePtr hider = Node::make("Switch");
        hider->set("children", Value::ofNode(replacement));
        m_hiders.insert(hider.get());
        return field.accepts(hider->type()) ? hider : nullptr;
    }

    void lower(const NodePtr& node)
    {
        if (m_version == vrml97 && !m_sparesFile)
            moveRecipeToInfo(m_document, node);
        for (const auto& [field, value] : std::vector(node->setFields())) {
            if (lacks(*node, field)) {
                // An older Inline is always global.
                const bool isImplied = node->is(NodeRole::Inline) && field->is("global");
                if (value != field->defaultValue && !isImplied && !m_moved.contains({node.get(), field}))
                    lose(*node, field, concat(node->type().name, '.', field->name),
                         field->is("visible") ? trMessage("a Switch hides the node") : trMessage("it is left out"));
                m_document.setField(node, *field, {});
            } else if (field->type.holdsNodes()) {
                lowerChildren(node, *field);
            }
        }
        if (m_made.contains(node.get()))
            dropDeadConnections(node);

        Node* material = node->is(NodeRole::Appearance) ? node->child("material") : nullptr;
        const Field* main = material ? material->type().field("diffuseTexture") : nullptr;
        if (!main || !lacks(*material, main))
            return;
        const Value& texture = m_mainTextures.try_emplace(material, material->value(*main)).first->second;
        if (texture.size() > 0) {
            m_document.setField(node, "texture", texture);
            lowerChildren(node, *node->field("texture"));
            m_moved.emplace(material, main);
        }
    }

    void lowerChildren(const NodePtr& node, const Field& field)
    {
        Value::Nodes children;
        for (const NodePtr& child : node->value(field).nodes()) {
            if (NodePtr kept = childFor(*node, field, child))
                children.push_back(std::move(kept));
            // A Switch or LOD finds its children by their positions.
            else if (field.is("children") && (node->is(GroupingKind::Switch) || node->is(GroupingKind::Lod)))
                children.push_back(Node::make("Group"));
        }
        m_document.setField(node, field, Value(std::move(children)));
    }

    bool hasLost(const Node& node, const std::string& name) const
    {
        const std::optional<Port> port = portNamed(node, name);
        return port ? port->field->since > m_version && !m_sparesFile : m_made.contains(&node);
    }

    void dropDeadConnections(const NodePtr& node)
    {
        Value::Nodes kept = connections(*node);
        const auto isDead = [&](const NodePtr& connection) {
            const std::string& name = connection->string("nodeField");
            const bool dead = hasLost(*node, name);
            if (dead)
                lose(*connection, nullptr, concat(node->type().name, '.', name), trMessage("its IS is left out"));
            return dead;
        };
        if (std::erase_if(kept, isDead) == 0)
            return;
        if (kept.empty())
            m_document.setField(node, "IS", {});
        else
            m_document.setField(node->children("IS").back(), "connect", Value(std::move(kept)));
    }

    void dropDeadRoutes(Node& scope)
    {
        const std::vector<Node*> nodes = nodesInScope(scope);
        std::unordered_map<std::string, const Node*> named;
        for (const Node* node : nodes)
            named[node->name()] = node;
        const auto isDeadEnd = [&](const Node& route, Id nodeField, Id portField) {
            const auto end = named.find(route.string(nodeField));
            const bool dead = end != named.end() && hasLost(*end->second, route.string(portField));
            if (dead)
                lose(route, nullptr, concat(end->second->type().name, '.', route.string(portField)),
                     trMessage("its ROUTE is left out"));
            return dead;
        };
        for (Node* holder : nodes) {
            Value::Nodes statements = holder->children("statements");
            const auto isDead = [&](const NodePtr& route) {
                return route->is("ROUTE") &&
                       (isDeadEnd(*route, "fromNode", "fromField") || isDeadEnd(*route, "toNode", "toField"));
            };
            if (std::erase_if(statements, isDead) > 0)
                m_document.setField(holder->shared_from_this(), "statements", Value(std::move(statements)));
        }
    }

    Document& m_document;
    Version m_version;
    bool m_sparesFile;
    std::unordered_map<NodePtr, NodePtr> m_replacements;
    NodeSet m_made;
    NodeSet m_invisible;
    NodeSet m_hiders;
    /// The textures that move from a Material to its Appearances.
    std::unordered_map<const Node*, Value> m_mainTextures;
    std::set<std::pair<const Node*, const Field*>> m_moved;
    Problems m_losses;
};

/// Only X3D 4 lets a light be brighter than 1.
Problems listBrightLights(Document& document)
{
    Problems losses;
    visitNodes(*document.content(), [&](const Node& node) {
        if (node.is(NodeRole::Light) && node.type().since < x3d40 && node.real("intensity") > 1)
            losses.emplace_back(
                Severity::Warning, ProblemCode::LostInVersion,
                trMessage("before X3D 4 a light's intensity is at most 1, so other programs may dim this light"),
                ProblemPlace::of(node, node.field("intensity")));
        return true;
    });
    return losses;
}

} // namespace

Problems adaptToX3d4(Document& document)
{
    if (document.scene().isX3domPage())
        adoptInlineBindables(document);
    Problems losses = adaptToMultiplyingTextures(document);
    std::ranges::move(makeInlinesGlobal(document), std::back_inserter(losses));
    return losses;
}

Problems listChangesBeforeX3d4(Document& document)
{
    Problems losses = listTintsLost(document);
    std::ranges::move(listInlinesThatBecomeGlobal(document), std::back_inserter(losses));
    std::ranges::move(listBrightLights(document), std::back_inserter(losses));
    return losses;
}

Version versionNeeded(const Node& node, const Field& field)
{
    return node.value(field) == field.defaultValue ? vrml97 : field.since;
}

Version versionNeeded(const Node& node)
{
    Version version = node.type().since;
    for (const auto& [field, value] : node.setFields())
        version = std::max(version, versionNeeded(node, *field));
    return version;
}

Problems changeVersion(Document& document, Version version)
{
    const Scene& scene = document.scene();
    const Version old = scene.version();
    Problems losses;
    if (version == old)
        return losses;
    if (const auto viewer = viewerFixingVersion(scene))
        throw EditError(trMessage("%1 does not draw what X3D 4 added; to use that, save the scene as an .x3d file",
                                  nameOf(*viewer)));

    // The colours that are adjusted are the file's own, and not those at the time at which an animation is paused.
    document.editWithoutKeys(tr("Change to %1").arg(toQt(version.title())), [&] {
        const bool leavesX3d4 = version < x3d40 && old >= x3d40;
        // Lowering removes the field that tells these Inlines from the others.
        if (leavesX3d4)
            losses = listInlinesThatBecomeGlobal(document);
        if (version < old)
            std::ranges::move(Lowering(document, version).run(), std::back_inserter(losses));
        if (version < std::min(old, x3d40))
            dropUnusedExtensionComponent(document);
        if (version < std::min(old, x3d33) && scene.root->child("head"))
            document.setField(scene.root->children("head").back(), "unit", {});
        if (leavesX3d4) {
            std::ranges::move(listTintsLost(document), std::back_inserter(losses));
            std::ranges::move(listBrightLights(document), std::back_inserter(losses));
        } else if (old < x3d40 && version >= x3d40) {
            losses = adaptToX3d4(document);
        }
        respellStatements(document, version);
        document.setField(scene.root, "version", Value::ofString(version.text()));
        declareComponents(document, {document.content()});
    });
    return folded(std::move(losses));
}

Version versionNeededByEdits(const Scene& scene)
{
    Version needed = scene.version();
    visitNodes(scene.content(), [&](const Node& node) {
        if (sinceIn(scene, node.type()) > needed && !wasTooNew(scene, node, nullptr))
            needed = node.type().since;
        for (const auto& [field, value] : node.setFields()) {
            if (sinceIn(scene, *field) > std::max(needed, node.type().since) && value != field->defaultValue &&
                !wasTooNew(scene, node, field))
                needed = field->since;
        }
        return needed < x3d41;
    });
    return needed;
}

Problems fitEditsToVersion(Document& document)
{
    const Version version = document.scene().version();
    Problems losses;
    document.edit(tr("Fit to %1").arg(toQt(version.title())), [&] {
        losses = Lowering(document, version).run();
        dropUnusedExtensionComponent(document);
    });
    return folded(std::move(losses));
}

} // namespace patina
