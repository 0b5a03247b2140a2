#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/structure/drivers.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/scene/bake_switch.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

bool isRecipe(const Node& node)
{
    // Gathering has left a recipe's metadata behind.
    return node.is("WorldInfo") && (node.string("info").starts_with("patina:") ||
                                    (node.string("title").empty() && node.strings("info").empty()));
}

bool isSwitchedOff(const Node& node)
{
    return isInvisible(node) || (node.is(NodeRole::Light) && !node.flag("on"));
}

/// Leaves a Switch that never changes with only its choice. A glTF file keeps the others as variants.
void dropOtherChoices(Draft& draft)
{
    for (const NodePtr& group : draft.nodes(NodeRole::Group)) {
        if (!group->is(GroupingKind::Switch) || draft.isDriven(*group) ||
            (draft.viewer == Viewer::Gltf && !isBakeSwitch(*group)))
            continue;
        const Value::Nodes& choices = group->children("children");
        const int choice = group->integer("whichChoice");
        const bool isShown = choice >= 0 && choice < std::ssize(choices) && !isInvisible(*group);
        if (isShown && choices.size() > 1 && !isBakeSwitch(*group))
            draft.losses.insert(
                trMessage("the copy has only the variant that the scene shows, because nothing in the "
                          "scene changes its Switch \"%1\"; to publish another variant, show that one first",
                          group->title()));
        replaceInPlace(*group, *groupOf("Group", isShown ? Value::Nodes{choices[choice]} : Value::Nodes()));
    }
}

/// Timers and Scripts run even where they are not shown, so those that are gone come back at the end of the scene.
void keepDrivers(Draft& draft, const Value::Nodes& before)
{
    const std::vector<Node*> after = nodesInScope(draft.content());
    const NodeSet kept(after.begin(), after.end());
    Value::Nodes lost;
    for (const NodePtr& node : before) {
        const bool runs =
            node->is(NodeRole::Script) || (draft.isWired(*node) && (isDriver(*node) || isBindable(node->role())));
        if (runs && !node->isReference() && !kept.contains(node.get()))
            lost.push_back(node);
    }
    if (!lost.empty())
        draft.append(groupOf("Switch", std::move(lost)));
}

/// Removes the interpolators and timers whose events go nowhere.
void dropIdleDrivers(Draft& draft)
{
    for (bool hasDropped = true; hasDropped;) {
        hasDropped = false;
        draft.dropDeadRoutes();
        draft.removeNodes([&](const NodePtr& node) {
            const bool isIdle =
                isDriver(*node) && !node->is(NodeRole::Script) && !node->type().isPrototype() && !draft.sends(*node);
            hasDropped = hasDropped || isIdle;
            return isIdle;
        });
    }
}

/// Of each kind of bindable node but the viewpoints, only the first and those that events bind can ever show.
void dropUnboundNodes(Draft& draft)
{
    NodeSet unbound;
    for (const NodeRole role : {NodeRole::Background, NodeRole::Fog}) {
        const Value::Nodes nodes = draft.nodes(role);
        const auto first = Traversal().findFirst(Path(draft.content().shared_from_this()),
                                                 [&](const Node& node) { return node.is(role); });
        for (const NodePtr& node : nodes) {
            if (first && node != first->node && !draft.isDriven(*node))
                unbound.insert(node.get());
        }
    }
    draft.removeNodes([&](const NodePtr& node) { return unbound.contains(node.get()); });
}

/// Patina draws no ground without an angle, where X_ITE and X3DOM fill the lower half of the sky.
void dropUnusedGround(Draft& draft)
{
    for (const NodePtr& background : draft.nodes(NodeRole::Background)) {
        if (background->reals("groundAngle").empty())
            background->set("groundColor", {});
    }
}

void dropUnusedCoordinates(Draft& draft)
{
    const Value::Nodes shapes = draft.nodes(NodeRole::Shape);
    NodeSet textured;
    for (const NodePtr& shape : shapes) {
        const ResolvedAppearance look = draft.lookOf(*shape);
        Node* appearance = shape->child("appearance");
        const auto isTexture = [](const Node* part) { return part->is(NodeRole::Texture) || part->type().isLeftOut(); };
        if (look.needsTangents() || !look.shaders.empty() || draft.changes(shape.get()) ||
            (appearance && std::ranges::any_of(nodesInScope(*appearance), isTexture)))
            textured.insert(shape->child("geometry"));
    }
    for (const NodePtr& shape : shapes) {
        Node* geometry = shape->child("geometry");
        for (const Id id : {Id("texCoord"), Id("texCoordIndex"), Id("tangent")}) {
            if (geometry && geometry->field(id) && !textured.contains(geometry))
                geometry->set(id, {});
        }
    }
}

} // namespace

void dropUnused(Draft& draft)
{
    const Value::Nodes before = draft.nodes();
    dropOtherChoices(draft);
    draft.removeNodes(
        [&](const NodePtr& node) { return isRecipe(*node) || (isSwitchedOff(*node) && !draft.isDriven(*node)); });
    keepDrivers(draft, before);
    dropUnboundNodes(draft);
    dropIdleDrivers(draft);
    dropUnusedGround(draft);
    dropUnusedCoordinates(draft);
    draft.removeNodes([&](const NodePtr& node) {
        return node->kind() == Id("Group") && node->children("children").empty() && !draft.isWired(*node);
    });
}

} // namespace patina
