#include "edit/look/back_side.h"

#include "edit/name_edits.h"
#include "scene/graph.h"
#include "schema/text.h"

namespace patina {

void setDifferentBackSide(Document& document, const std::vector<Path>& shapes, bool different)
{
    editLooks(document, different ? "Add a back side" : "Remove the back side", [&] {
        for (const Subject& subject : appearancesOf(shapes)) {
            if (!subject.node().is("Appearance") || different == (subject.node().child("backMaterial") != nullptr))
                continue;
            const NodePtr appearance = subject.make(document).node();
            NodePtr back;
            if (different) {
                const NodePtr front = subject.below("material", "Material").make(document).node();
                if (front->is("TwoSidedMaterial"))
                    throw EditError("a TwoSidedMaterial has a back side of its own");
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

bool isSharedWithBackSide(const Node& node, const Field& field)
{
    return (field.name.ends_with("Texture") || field.name.ends_with("TextureMapping")) &&
           node.is("X3DOneSidedMaterialNode");
}

void copyTexturesToBackSides(Document& document, const std::unordered_set<NodePtr>& fronts)
{
    visitNodes(*document.content(), [&](Node& appearance) {
        Node* front = appearance.child("material");
        Node* back = appearance.child("backMaterial");
        if (!front || !back || front->kind() != back->kind() || !fronts.contains(front->shared_from_this()))
            return true;
        for (const FieldPtr& field : front->type().fields) {
            if (!isSharedWithBackSide(*front, *field) || front->value(*field) == back->value(*field))
                continue;
            for (const NodePtr& texture : front->value(*field).nodes())
                ensureName(document, Path::find(document.content(), appearance).scope(), texture);
            document.setField(back->shared_from_this(), *field, front->stored(*field));
        }
        return true;
    });
}

} // namespace patina
