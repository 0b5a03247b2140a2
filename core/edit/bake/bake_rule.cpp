#include "core/edit/bake/bake_rule.h"

#include "core/edit/bake/bake_edits.h"
#include "core/edit/bake/baked_nodes.h"
#include "core/material/material_table.h"
#include "core/scene/bake_switch.h"

#include <algorithm>

namespace patina {

namespace {

/// Whether a material, or a layer of it, has a map that is not its occlusion map.
bool hasOtherMaps(const Node& node)
{
    bool has = false;
    node.forEachChild([&](const Field& field, const NodePtr& child) {
        has = has || (!field.is("occlusionTexture") && (child->is(NodeRole::Texture) || hasOtherMaps(*child)));
    });
    return has;
}

class CopyUpdater {
public:
    CopyUpdater(Document& document, const std::vector<FieldEdit>& edits) : m_document(document)
    {
        for (const FieldEdit& edit : edits) {
            if (!edit.field->is("metadata") && !edit.field->is("statements"))
                m_edited[edit.node.get()].push_back(edit.field);
        }
    }

    void update(const NodePtr& bakeSwitch)
    {
        const Value::Nodes choices = childrenOfGroup(*bakeSwitch);
        if (!showsBakedCopy(*bakeSwitch))
            return;
        if (isRegrouped(*bakeSwitch) || !follow(choices[originalChoice], choices[bakedChoice]))
            m_document.setField(bakeSwitch, "whichChoice", Value::ofInteger(originalChoice));
        else if (!m_inserted.empty())
            nameNodesSharedBy(m_document, std::exchange(m_inserted, {}));
    }

private:
    std::vector<const Field*> editsOf(const Node* node) const
    {
        const auto found = m_edited.find(node);
        return found == m_edited.end() ? std::vector<const Field*>() : found->second;
    }

    bool isRegrouped(const Node& node) const
    {
        return std::ranges::any_of(editsOf(&node), [](const Field* field) { return field->type.holdsNodes(); });
    }

    bool isEditedInside(const Node* node) const
    {
        bool isEdited = m_edited.contains(node);
        if (node)
            node->forEachChild(
                [&](const Field&, const NodePtr& child) { isEdited = isEdited || isEditedInside(child.get()); });
        return isEdited;
    }

    void copyValues(const Node& original, const NodePtr& copy)
    {
        for (const Field* field : editsOf(&original)) {
            // The strength of the material's own map is in the atlas.
            const bool isBakedIn = field->is("occlusionStrength") && original.child("occlusionTexture");
            const Field* same = copy->field(field->id);
            if (same && !isBakedIn && !field->type.holdsNodes() && !field->is("id") &&
                !field->is("occlusionTextureMapping"))
                m_document.setField(copy, *same, original.stored(*field));
        }
    }

    /// Returns false if the copy cannot show the edits.
    bool follow(const NodePtr& original, const NodePtr& copy)
    {
        if (original == copy)
            return true;
        if (original->is(NodeRole::Shape))
            return followShape(original, copy);
        if (isRegrouped(*original))
            return false;
        copyValues(*original, copy);
        const Value::Nodes originals = childrenOfGroup(*original);
        const Value::Nodes copies = childrenOfGroup(*copy);
        for (std::size_t i = 0; i < std::min(originals.size(), copies.size()); ++i) {
            if (!follow(originals[i], copies[i]))
                return false;
        }
        return true;
    }

    bool followShape(const NodePtr& shape, const NodePtr& copy)
    {
        const std::vector<const Field*> edits = editsOf(shape.get());
        const auto wasSet = [&](Id id) { return std::ranges::count(edits, id, &Field::id) > 0; };
        if (wasSet("geometry") || wasSet("visible") || isEditedInside(shape->child("geometry")))
            return false;
        const Node* appearance = shape->child("appearance");
        const Node* material = appearance ? appearance->child("material") : nullptr;
        const Value::Nodes& parts = childrenOfGroup(*copy);
        const NodePtr surface = parts.empty() ? copy : parts.front();
        if (surface == shape)
            return true;
        copyValues(*shape, surface);
        if (!wasSet("appearance") && !m_edited.contains(appearance) && !m_edited.contains(material))
            return true;

        // Only a copy with an occlusion map has a material.
        Node* shown = surface->child("appearance");
        Node* shownMaterial = shown ? shown->child("material") : nullptr;
        if (!shownMaterial || !shownMaterial->child("occlusionTexture") || !surface->child("geometry") || !material ||
            !materialKindOf(material->type()) || !material->field("occlusionTexture") ||
            appearance->child("backMaterial"))
            return false;
        if (!wasSet("appearance") && !isRegrouped(*appearance) && !isRegrouped(*material)) {
            if (m_followed.insert(shown).second) {
                copyValues(*appearance, shown->shared_from_this());
                copyValues(*material, shownMaterial->shared_from_this());
            }
            return true;
        }
        const bool hasOwn = hasOwnCoordinates(*surface->child("geometry"));
        const Node* texture = appearance->child("texture");
        if ((!hasOwn && hasOtherMaps(*appearance)) || (texture && texture->is(TextureKind::Multi)))
            return false;
        NodePtr& made = m_appearances[{appearance, hasOwn}];
        if (!made)
            made = appearanceWithOcclusion(*appearance, shownMaterial->children("occlusionTexture").back(), hasOwn);
        m_document.setField(surface, "appearance", Value::ofNode(made));
        m_inserted.push_back(made);
        return true;
    }

    Document& m_document;
    NodeMap<std::vector<const Field*>> m_edited;
    NodeSet m_followed;
    std::map<std::pair<const Node*, bool>, NodePtr> m_appearances;
    Value::Nodes m_inserted;
};

/// If the user has deleted or duplicated an original, its Switch makes way for the user's nodes that it now holds.
void dissolveBrokenSwitches(Document& document, const std::vector<FieldEdit>& edits)
{
    NodeMap<Value::Nodes> contents;
    for (const FieldEdit& edit : edits) {
        const Value::Nodes& before = edit.before.nodes();
        if (!edit.node->is(GroupingKind::Switch) || before.size() != 3 || !isBakeMark(*before.back()) ||
            isBakeSwitch(*edit.node))
            continue;
        Value::Nodes kept = childrenOfGroup(*edit.node);
        std::erase_if(kept, [&](const NodePtr& child) { return child == before[bakedChoice] || isBakeMark(*child); });
        contents[edit.node.get()] = std::move(kept);
    }
    if (!contents.empty())
        replaceSwitches(document, contents);
}

} // namespace

void keepBakeInStep(Document& document)
{
    document.addRule([&document](const std::vector<FieldEdit>& edits) {
        dissolveBrokenSwitches(document, edits);
        // A change of version adjusts the copies as it does the originals.
        const auto changesVersion = [&](const FieldEdit& edit) {
            return edit.node == document.scene().root && edit.field->is("version");
        };
        const Value::Nodes switches = bakeSwitchesOf(document);
        if (switches.empty() || std::ranges::any_of(edits, changesVersion))
            return;
        CopyUpdater updater(document, edits);
        for (const NodePtr& node : switches)
            updater.update(node);
    });
}

} // namespace patina
