#include "core/edit/material/two_sided_edits.h"

#include "core/base/translation.h"
#include "core/edit/name_edits.h"
#include "core/material/material_table.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <map>

namespace patina {
NodePtr sideOfTwoSided(const Node& twoSided, bool back)
{
    NodePtr material = Node::make("Material");
    for (const auto& [field, value] : twoSided.setFields()) {
        const MaterialParameter* parameter = materialKindOf(twoSided.type())->parameterOf(field->id);
        if (parameter && field->id == (back ? parameter->backField : parameter->field))
            material->set(parameter->field, value);
        else if (!parameter && !back && !field->unknown && material->field(field->id))
            material->set(field->id, value);
    }
    return material;
}

void replaceTwoSidedMaterials(Document& document)
{
    document.edit(tr("Replace TwoSidedMaterial"), [&] {
        NameSet names(*document.content());
        std::map<NodePtr, std::pair<NodePtr, NodePtr>> sides;
        visitNodes(*document.content(), [&](Node& appearance) {
            Node* old = appearance.is(NodeRole::Appearance) ? appearance.child("material") : nullptr;
            if (!old || !old->is("TwoSidedMaterial") || old->isReference())
                return true;
            auto& [front, back] = sides[old->shared_from_this()];
            if (!front) {
                front = sideOfTwoSided(*old, false);
                front->setName(old->name());
                back = old->flag("separateBackColor") ? sideOfTwoSided(*old, true) : nullptr;
                if (back && !old->name().empty())
                    back->setName(names.claim(old->name() + "Back"));
            }
            document.setField(appearance.shared_from_this(), "material", Value::ofNode(front));
            document.setField(appearance.shared_from_this(), "backMaterial", back ? Value::ofNode(back) : Value());
            return true;
        });
    });
}

} // namespace patina
