#include "core/edit/structure/placement.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>

namespace patina {
namespace {

bool isOpenTo(const Field& field, const NodeType& child)
{
    return (field.isEditable() || field.is("statements")) && !field.unknown && field.accepts(child);
}

} // namespace

const Field* fieldFor(const Node& parent, const NodeType& child)
{
    const NodeType& primary = child.primaryType ? *child.primaryType : child;
    const auto merit = [&](const Field& field) {
        const bool isFree = field.type.multi || parent.value(field).nodes().empty();
        // A texture dropped on a material is meant for its colour.
        const bool isMain = field.name == primary.container || field.is("diffuseTexture") || field.is("baseTexture");
        return (isMain ? 4 : 0) + (field.is("metadata") ? 0 : 2) + (isFree ? 1 : 0);
    };
    const Field* best = nullptr;
    for (const Field* field : parent.isReference() ? std::vector<const Field*>() : parent.fields()) {
        // An external prototype may be anything, but is hardly ever metadata.
        const bool isUnlikely = field->is("metadata") && primary.origin != NodeType::Origin::Standard;
        if (isOpenTo(*field, child) && !isUnlikely && (!best || merit(*field) > merit(*best)))
            best = field;
    }
    return best;
}

std::vector<TypePtr> prototypesOf(Node& scene)
{
    std::vector<TypePtr> types;
    for (Node* node : nodesInScope(scene)) {
        if (node->has(TypeTrait::Declaration))
            types.push_back(prototypeType(node->string("name"), node->shared_from_this()));
    }
    return types;
}

std::vector<TypePtr> typesAllowed(const Scene& scene, const Node& parent, const Field* field)
{
    std::vector<TypePtr> types = prototypesOf(scene.content());
    std::ranges::copy_if(Schema::get().nodes(), std::back_inserter(types),
                         [&](const TypePtr& type) { return !type->is("ProtoInstance") && mayUse(scene, *type); });
    std::erase_if(types,
                  [&](const TypePtr& type) { return field ? !field->accepts(*type) : !fieldFor(parent, *type); });
    return types;
}

const Field* Destination::fieldFor(const NodeType& child) const
{
    return field && isOpenTo(*field, child) ? field : patina::fieldFor(*parent.node(), child);
}

std::string Destination::objectionTo(Node& node) const
{
    const Node& holder = *parent.node();
    if (!fieldFor(node.type()))
        return trMessage("%1 cannot hold %2", holder.type().name, node.type().name);
    if (contains(node, holder))
        return trMessage("%1 cannot be put inside itself", node.title());
    std::string objection;
    visitNodes(node, [&](const Node& inner) {
        if (inner.type().declaration && contains(*inner.type().declaration, holder))
            objection = trMessage("the prototype %1 cannot hold an instance of itself", inner.type().name);
        return objection.empty();
    });
    return objection;
}

Destination destinationNear(const Path& selected, const NodeType& child, bool beside)
{
    if (selected.isScene() || (!beside && fieldFor(*selected.node(), child)))
        return {selected};
    for (Path path = selected; !path.isScene(); path = path.parent()) {
        const Place place = path.place();
        if (isOpenTo(*place.field, child))
            return {path.parent(), place.field, place.index + 1};
        if (fieldFor(*place.parent, child))
            return {path.parent()};
    }
    // A material that is pasted on a shape goes into its appearance.
    if (const Field* slot = selected.node()->field("appearance"); slot && selected.node()->child("appearance")) {
        if (const Path appearance = selected.child(*slot, 0); fieldFor(*appearance.node(), child))
            return {appearance};
    }
    return {selected};
}

} // namespace patina
