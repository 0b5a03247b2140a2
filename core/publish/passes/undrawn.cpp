#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/version/older_nodes.h"
#include "core/edit/version/version_edits.h"
#include "core/viewers/page_viewer.h"

namespace patina {
namespace {

/// Whether another pass imitates a feature where the viewer lacks it.
bool isImitated(Feature feature)
{
    using enum Feature;
    return feature == PhysicalMaterials || feature == MaterialLayers || feature == BackMaterials ||
           feature == MultiTextures || feature == EnvironmentLights || feature == TextureBackgrounds;
}

bool isLost(Draft& draft, std::optional<Feature> feature)
{
    // A shader that a viewer reads by other rules fails there.
    const bool fails = feature && !isImitated(*feature) &&
                       (!draws(draft.viewer, *feature) ||
                        (feature == Feature::Shaders && supportFor(*feature, draft.viewer) != Support::Full));
    if (fails)
        draft.losses.insert(trMessage("%1, so that is left out of the copy", missingIn(draft.viewer, *feature)));
    return fails;
}

/// X3DOM's basic build lacks many nodes that are in no row of the viewer table.
Value::Nodes inX3dom(Draft& draft, const NodePtr& node)
{
    const NodeType& type = node->type();
    const bool isPart = type.isStatement() || type.isPrototype() || featureOf(type) || node->is(NodeRole::Geometry) ||
                        node->is(NodeRole::Material) || node->is(NodeRole::Texture) ||
                        node->is(NodeRole::TextureTransform);
    if (isPart || isInBasicX3dom(type))
        return {node};
    const NodePtr older = olderEquivalent(*node, draft.expansion());
    if (older)
        replaceInPlace(*node, *older);
    else
        draft.reportLacking(*node);
    return older ? Value::Nodes{node} : Value::Nodes();
}

/// X3DOM gives up on a scene in which a group holds a part of a Shape. An empty Group keeps a Switch's numbering.
void dropMisplacedChildren(Node& group)
{
    Value::Nodes children = group.children("children");
    for (NodePtr& child : children)
        child = child->is("X3DChildNode") || child->type().isPrototype() ? child : Node::make("Group");
    group.set("children", Value(std::move(children)));
}

} // namespace

void dropUndrawn(Draft& draft)
{
    draft.removeNodes([&](const NodePtr& node) { return isLost(draft, featureOf(node->type())); });
    for (const NodePtr& node : draft.nodes()) {
        for (const auto& [field, value] : std::vector(node->setFields())) {
            if (value != field->defaultValue && isLost(draft, featureOf(node->type(), *field)))
                node->set(*field, {});
        }
    }
    if (draft.viewer == Viewer::X3dom) {
        replaceNodes(draft.content(), [&](const NodePtr& node) { return inX3dom(draft, node); });
        for (const NodePtr& group : draft.nodes(NodeRole::Group)) {
            if (group->field("children"))
                dropMisplacedChildren(*group);
        }
    }
    draft.dropDeadRoutes();
}

void lowerVersion(Draft& draft)
{
    for (const NodePtr& route : draft.dropDeadRoutes())
        draft.losses.insert(trMessage("%1 cannot animate the field %2, so it stands still", nameOf(draft.viewer),
                                      route->string("toField")));
    // These settings of X3D 4 do not show in a picture, or have been baked.
    for (const NodePtr& node : draft.nodes()) {
        for (const Id id :
             {Id("castShadow"), Id("description"), Id("shadows"), Id("shadowIntensity"), Id("bboxDisplay")}) {
            if (const Field* field = node->type().field(id); field && field->since > vrml97 && !field->declared)
                node->set(id, {});
        }
        if (const Field* center = node->type().field("centerOfRotation"); center && draft.viewer == Viewer::Vrml97)
            node->set(*center, {});
    }
    draft.asDocument([&](Document& document) {
        // view3dscene knows a cube map's faces only by the names that they had before X3D 4.
        for (const Problem& loss : changeVersion(document, draft.viewer == Viewer::Vrml97 ? vrml97 : x3d33))
            draft.losses.insert(loss.text);
    });
}

} // namespace patina
