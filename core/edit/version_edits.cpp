#include "edit/version_edits.h"

#include "edit/components.h"
#include "edit/name_edits.h"
#include "edit/texture_rule_edits.h"
#include "scene/color.h"
#include "scene/graph.h"
#include "schema/text.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace patina {
namespace {

Value asSrgb(const Value& linear)
{
    Value::Reals color = linear.reals();
    std::ranges::transform(color, color.begin(), [](double channel) { return roundedTo(3, toSrgb(channel)); });
    return Value(std::move(color));
}

/// The nearest plain Material to one that an older version lacks; null for any other node.
NodePtr plainMaterialFor(const Node& node)
{
    if (!node.is("X3DMaterialNode"))
        return nullptr;
    NodePtr material = Node::make("Material");
    material->setName(node.name());
    for (const auto& [field, value] : node.setFields()) {
        if (material->field(field->id))
            material->set(field->id, value);
    }
    if (node.is("PhysicalMaterial")) {
        material->set("diffuseColor", asSrgb(node.value("baseColor")));
        material->set("emissiveColor", asSrgb(node.value("emissiveColor")));
        material->set("diffuseTexture", node.value("baseTexture"));
    } else if (node.is("UnlitMaterial")) {
        material->set("diffuseColor", Value(Value::Reals{0, 0, 0}));
        material->set("emissiveColor", node.value("emissiveColor"));
    }
    return material;
}

class Lowering {
public:
    Lowering(Document& document, Version version) : m_document(document), m_version(version) {}

    Problems run()
    {
        std::vector<RouteKeeper> scopes;
        visitNodes(*m_document.content(), [&](Node& node) {
            if (node.is("Scene") || node.is("ProtoDeclare"))
                scopes.emplace_back(m_document, node);
            return true;
        });
        visitNodes(*m_document.content(), [&](Node& node) {
            lower(node.shared_from_this());
            return true;
        });
        for (const RouteKeeper& scope : scopes)
            scope.dropOrphans();
        return std::move(m_losses);
    }

private:
    void lose(const Node& node, const Field* field, const std::string& what,
              std::string_view outcome = "it is left out")
    {
        m_losses.push_back(
            Problem::about(node, field, Severity::Warning, concat(m_version.title(), " has no ", what, "; ", outcome)));
    }

    NodePtr replacementFor(const NodePtr& node)
    {
        const bool isLink = node->is("IMPORT") || node->is("EXPORT");
        if ((isLink ? x3d30 : node->type().since) <= m_version)
            return node;
        const auto [entry, isNew] = m_replacements.try_emplace(node.get());
        if (!isNew)
            return entry->second;
        entry->second = plainMaterialFor(*node);
        if (node->is("X3DGroupingNode")) {
            entry->second = Node::make(node->field("translation") ? Id("Transform") : Id("Group"));
            entry->second->setName(node->name());
            for (const auto& [field, value] : node->setFields()) {
                if (const Field* same = entry->second->field(field->id); same && same->type == field->type)
                    entry->second->set(*same, value);
            }
        }
        lose(*node, nullptr, node->type().name,
             entry->second ? "it becomes a " + entry->second->type().name : "it is left out");
        return entry->second;
    }

    void lower(const NodePtr& node)
    {
        for (const auto& [field, value] : std::vector(node->setFields())) {
            if (field->since > m_version) {
                if (value != field->defaultValue && !m_moved.contains({node.get(), field}))
                    lose(*node, field, concat(node->type().name, '.', field->name));
                m_document.setField(node, *field, {});
            } else if (field->type.holdsNodes()) {
                Value::Nodes children = value.nodes();
                std::ranges::transform(children, children.begin(),
                                       [&](const NodePtr& child) { return replacementFor(child); });
                // A Switch or LOD finds its children by their positions.
                if (node->is("Switch") || node->is("LOD"))
                    std::ranges::transform(children, children.begin(),
                                           [](const NodePtr& child) { return child ? child : Node::make("Group"); });
                std::erase(children, nullptr);
                m_document.setField(node, *field, Value(std::move(children)));
            }
        }
        Node* material = node->is("Appearance") ? node->child("material") : nullptr;
        if (material && !m_mainTextures.contains(material))
            m_mainTextures[material] = material->value("diffuseTexture");
        if (material && m_version < x3d40 && m_mainTextures[material].size() > 0) {
            m_document.setField(node, "texture", m_mainTextures[material]);
            m_moved.emplace(material, material->field("diffuseTexture"));
        }
    }

    Document& m_document;
    Version m_version;
    std::unordered_map<const Node*, NodePtr> m_replacements;
    std::unordered_map<const Node*, Value> m_mainTextures;
    std::set<std::pair<const Node*, const Field*>> m_moved;
    Problems m_losses;
};

} // namespace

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
    document.edit(QString::fromStdString("Change to " + version.title()), [&] {
        if (version < old)
            losses = Lowering(document, version).run();
        if (version < std::min(old, x3d33) && scene.root->child("head"))
            document.setField(scene.root->children("head").back(), "unit", {});
        if ((old < x3d40) != (version < x3d40))
            std::ranges::move(version < old ? listTintsLost(document) : keepLookUnderMultiplying(document),
                              std::back_inserter(losses));
        document.setField(scene.root, "version", Value::ofString(version.text()));
        declareComponents(document, {document.content()});
    });
    return losses;
}

} // namespace patina
