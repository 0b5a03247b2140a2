#include "core/edit/material/back_side.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"

#include <set>

namespace patina {

namespace {

bool isSharedWithBackSide(const FieldEdit& edit)
{
    return textureSlotOf(edit.node->type(), edit.field->id) != nullptr;
}

Value::Nodes twoSidedAppearances(Document& document)
{
    Value::Nodes found;
    visitNodes(*document.content(), [&](Node& node) {
        const Node* front = node.child("material");
        const Node* back = node.child("backMaterial");
        if (front && back && front->kind() == back->kind() && !back->isReference())
            found.push_back(node.shared_from_this());
        return true;
    });
    return found;
}

void followFront(Document& document, const FieldEdit& edit, const Value::Nodes& appearances,
                 std::set<std::string>& messages)
{
    const Field& field = *edit.field;
    Value::Nodes following;
    for (const NodePtr& appearance : appearances) {
        const Node& back = *appearance->child("backMaterial");
        if (appearance->child("material") != edit.node.get() || back.value(field) == edit.node->value(field))
            continue;
        if (back.value(field) == edit.before)
            following.push_back(appearance);
        else
            messages.insert(trMessage(
                "the back material keeps its own %1, although X3D requires the same one as the front material",
                field.name));
    }
    if (following.empty())
        return;

    editAppearances(document, {}, [&] {
        Value::Nodes backs;
        for (const NodePtr& appearance : following)
            backs.push_back(appearance->child("backMaterial")->shared_from_this());
        separateChildren(document, following, "backMaterial");
        for (std::size_t i = 0; i < following.size(); ++i) {
            const NodePtr back = following[i]->child("backMaterial")->shared_from_this();
            document.setField(back, field, edit.node->stored(field));
            messages.insert(trMessage("the back material was given the same %1, as X3D requires", field.name));
            if (back != backs[i])
                messages.insert(
                    trMessage("the back material is now a copy of %1, which is used elsewhere too", backs[i]->title()));
        }
    });
}

} // namespace

void setDifferentBackSide(Document& document, const std::vector<Path>& shapes, bool different)
{
    editAppearances(document, different ? tr("Add a back side") : tr("Remove the back side"), [&] {
        for (const EditTarget& target : appearancesOf(shapes)) {
            if (!target.node().is(NodeRole::Appearance) ||
                different == (target.node().child("backMaterial") != nullptr))
                continue;
            const NodePtr appearance = target.make(document).node();
            NodePtr back;
            if (different) {
                const NodePtr front = target.below("material", "Material").make(document).node();
                if (front->is("TwoSidedMaterial"))
                    throw EditError(trMessage("a TwoSidedMaterial has a back side of its own"));
                back = std::make_shared<Node>(*front);
                back->setName({});
                back->setSource(nullptr);
                for (const Id own : {Id("statements"), Id("metadata")})
                    back->set(own, {});
            }
            setChild(document, appearance, "backMaterial", back);
        }
    });
}

Value::Nodes solidGeometries(const std::vector<Path>& shapes)
{
    Value::Nodes geometries;
    for (const Path& shape : shapes) {
        if (Node* geometry = shape.node()->child("geometry"); geometry && geometry->flag("solid"))
            geometries.push_back(geometry->shared_from_this());
    }
    return geometries;
}

void keepBackSidesInStep(Document& document, const std::function<void(const std::string&)>& tell)
{
    document.addRule([&document, tell](const std::vector<FieldEdit>& edits) {
        std::vector<FieldEdit> shared;
        std::ranges::copy_if(edits, std::back_inserter(shared), isSharedWithBackSide);
        const Value::Nodes appearances = shared.empty() ? Value::Nodes() : twoSidedAppearances(document);
        std::set<std::string> messages;
        for (const FieldEdit& edit : shared)
            followFront(document, edit, appearances, messages);
        if (!messages.empty())
            tell(joined(messages, "; "));
    });
}

} // namespace patina
