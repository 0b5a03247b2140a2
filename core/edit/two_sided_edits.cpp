#include "edit/two_sided_edits.h"

#include "edit/name_edits.h"
#include "scene/graph.h"
#include "scene/names.h"

#include <cctype>
#include <map>

namespace patina {
NodePtr sideOfTwoSided(const Node& twoSided, bool back)
{
    NodePtr material = Node::make("Material");
    for (const auto& [field, value] : twoSided.setFields()) {
        std::string name = field->name;
        if (name.starts_with("back") != back)
            continue;
        if (back)
            name = static_cast<char>(std::tolower(name[4])) + name.substr(5);
        if (material->field(Id::of(name)))
            material->set(Id::of(name), value);
    }
    return material;
}

void replaceTwoSidedMaterials(Document& document)
{
    document.edit("Replace TwoSidedMaterial", [&] {
        NameSet names(*document.content());
        std::map<NodePtr, std::pair<NodePtr, NodePtr>> sides;
        visitNodes(*document.content(), [&](Node& appearance) {
            Node* old = appearance.is("Appearance") ? appearance.child("material") : nullptr;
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
