#include "core/exchange/saving/page_to_x3d.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/edit/version/older_nodes.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/transforms.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/scene/x3dom.h"
#include "core/schema/schema.h"

#include <map>

namespace patina {
namespace {

class PageLeaver {
public:
    explicit PageLeaver(Document& document) : m_document(document) {}

    Problems run()
    {
        const bool wasX3dom = m_document.scene().isX3domPage();
        const RouteKeeper routes(m_document, *m_document.content());
        // An unlit geometry may have several Shapes, which must all be updated before its attribute is removed.
        visitNodes(*m_document.content(), [&](Node& node) {
            if (const Node* geometry = node.child("geometry");
                node.is(NodeRole::Shape) && geometry && isUnlit(*geometry))
                m_document.setField(node.shared_from_this(), "appearance", unlitAppearance(node.child("appearance")));
            return true;
        });
        visitNodes(*m_document.content(), [&](Node& node) {
            clean(node.shared_from_this());
            return true;
        });
        routes.dropOrphans();
        makeNamesLegal();
        if (wasX3dom) {
            std::ranges::move(adaptToX3d4(m_document), std::back_inserter(m_losses));
            m_document.setField(m_document.scene().root, "version", Value::ofString(x3d40.text()));
        }
        declareComponents(m_document, {m_document.content()});
        return folded(std::move(m_losses));
    }

private:
    void lose(const Node& node, const Field* field, const std::string& what)
    {
        m_losses.emplace_back(Severity::Warning, ProblemCode::LostInEncoding,
                              trMessage("X3D has no %1; it is left out", what), ProblemPlace::of(node, field));
    }

    static Value unlitAppearance(const Node* lit)
    {
        const Node* material = lit ? lit->child("material") : nullptr;
        const NodePtr appearance = lit ? std::make_shared<Node>(*lit) : Node::make("Appearance");
        appearance->setName({});
        if (material && material->is("Material")) {
            const NodePtr unlit = Node::make("UnlitMaterial");
            if (!lit->child("texture"))
                unlit->set("emissiveColor", material->value("emissiveColor"));
            unlit->set("transparency", material->value("transparency"));
            appearance->set("material", Value::ofNode(unlit));
        }
        return Value::ofNode(appearance);
    }

    NodePtr standardFor(const Node& node)
    {
        if (node.is(NodeRole::Geometry) && !node.isReference())
            return olderEquivalent(node, m_document.expansion());
        NodePtr made = node.is("MatrixTransform") ? transformOf(localMatrix(node)) : Node::make("ImageTexture");
        made->setName(node.name());
        if (node.isReference())
            made->markAsReference();
        for (const auto& [field, value] : node.setFields()) {
            if (const Field* same = made->type().field(field->id); same && !field->unknown)
                made->set(*same, value);
        }
        return made;
    }

    /// Returns null for a node that has no equivalent in X3D.
    NodePtr replacementFor(const NodePtr& node)
    {
        if (node->type().origin == NodeType::Origin::Unknown) {
            lose(*node, nullptr, trMessage("node %1", node->type().name));
            return nullptr;
        }
        if (node->type().component != x3domComponent)
            return node;
        NodePtr& known = m_replacements[node];
        if (!known) {
            known = standardFor(*node);
            for (const auto& [field, value] : node->setFields())
                loseIfUnknown(*node, *field);
        }
        return known;
    }

    void loseIfUnknown(const Node& node, const Field& field)
    {
        if (field.unknown && field.name != litAttribute)
            lose(node, &field, concat(node.type().name, '.', field.name));
    }

    void clean(const NodePtr& node)
    {
        for (const auto& [field, value] : std::vector(node->setFields())) {
            if (field->unknown && !field->declared) {
                loseIfUnknown(*node, *field);
                m_document.setField(node, *field, {});
            } else if (field->is("id") && field->access == Access::Syntax && node->string("id") == node->name()) {
                m_document.setField(node, *field, {});
            } else if (field->type.holdsNodes()) {
                cleanChildren(node, *field, value.nodes());
            }
        }
    }

    void cleanChildren(const NodePtr& node, const Field& field, const Value::Nodes& children)
    {
        Value::Nodes kept;
        for (const NodePtr& child : children) {
            if (NodePtr replacement = replacementFor(child))
                kept.push_back(std::move(replacement));
            // A Switch or LOD finds its children by their positions.
            else if (field.is("children") && (node->is(GroupingKind::Switch) || node->is(GroupingKind::Lod)))
                kept.push_back(Node::make("Group"));
        }
        if (kept != children)
            m_document.setField(node, field, Value(std::move(kept)));
    }

    /// Makes the names legal and unique, because an id may be any text and may occur twice.
    void makeNamesLegal()
    {
        const std::vector<Node*> nodes = nodesInScope(*m_document.content());
        NameSet names(*m_document.content());
        std::map<std::string, std::string> latest;
        for (Node* node : nodes) {
            const std::string old = node->name();
            if (old.empty() || node->isReference())
                continue;
            if (!isLegalName(old) || latest.contains(old)) {
                std::string legal = classicName(old);
                std::ranges::replace_if(legal, [](char c) { return !isLegalName(concat('_', c)); }, '_');
                m_document.setName(node->shared_from_this(), names.claim(legal));
            }
            latest[old] = node->name();
        }
        for (Node* node : nodes) {
            for (const Field* field : nameFields(*node)) {
                if (const auto name = latest.find(node->string(field->id)); name != latest.end())
                    m_document.setField(node->shared_from_this(), *field, Value::ofString(name->second));
            }
        }
    }

    Document& m_document;
    std::map<NodePtr, NodePtr> m_replacements;
    Problems m_losses;
};

} // namespace

Problems convertPageToX3d(Document& document)
{
    Problems losses;
    if (document.scene().encoding == Encoding::Page)
        document.edit({}, [&] { losses = PageLeaver(document).run(); });
    return losses;
}

} // namespace patina
