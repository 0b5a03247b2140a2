#include "core/publish/passes/nested_shapes.h"

#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/nesting.h"
#include "core/geometry/transforms.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/passes/passes.h"
#include "core/scene/graph.h"
#include "core/scene/x3dom.h"

#include <ranges>

namespace patina {
namespace {

/// Whether nothing that lies between two occurrences can move or hide one without the other.
bool stayTogether(const FlatScene& flat, const Draft& draft, std::uint32_t one, std::uint32_t other)
{
    while (one != other) {
        std::uint32_t& deeper = one > other ? one : other;
        const Occurrence& occurrence = flat.occurrences[deeper];
        if (draft.isDriven(*occurrence.node) || occurrence.node->is(GroupingKind::Billboard) ||
            occurrence.node->is(GroupingKind::Lod))
            return false;
        deeper = occurrence.parent;
    }
    const Node& common = *flat.occurrences[one].node;
    return !common.is(GroupingKind::Switch) && !common.is(GroupingKind::Lod);
}

/// One side of an item, as a Shape in the coordinates that `toFrame` leads to.
NodePtr sideOf(const FlatScene& flat, const DrawItem& item, const glm::mat4& toFrame, bool isBack)
{
    Mesh mesh = *item.mesh->get();
    const glm::mat3 turn = normalMatrix(toFrame) * (isBack ? -1.F : 1.F);
    for (glm::vec3& position : mesh.positions)
        position = toFrame * glm::vec4(position, 1);
    for (glm::vec3& normal : mesh.normals)
        normal = glm::normalize(turn * normal);
    if (isBack != (glm::determinant(toFrame) < 0))
        std::ranges::reverse(mesh.indices);
    mesh.solid = true;
    NodePtr shape = unnamedCopy(*flat.occurrences[item.occurrence].node);
    shape->set("geometry", Value::ofNode(compactFaceSetOf(mesh)));
    return shape;
}

/// X_ITE sorts by the centres of the shapes' boxes, and keeps the file's order where those are equal. X3DOM has a key.
void fixPlaceInOrder(Node& shape, Viewer viewer, const Box& bounds, int key)
{
    if (viewer == Viewer::Xite) {
        shape.set("bboxCenter", vectorValue(bounds.center()));
        shape.set("bboxSize", vectorValue(bounds.size()));
        return;
    }
    const NodePtr appearance =
        shape.child("appearance") ? unnamedCopy(*shape.child("appearance")) : Node::make("Appearance");
    setOwn(*appearance, sortKeyAttribute, std::to_string(key));
    shape.set("appearance", Value::ofNode(appearance));
}

} // namespace

std::vector<std::vector<const DrawItem*>> nestedItemsIn(const FlatScene& flat, Draft& draft)
{
    NodeMap<int> uses;
    std::vector<const DrawItem*> items;
    std::vector<PlacedBox> boxes;
    for (const DrawItem& item : flat.items) {
        const ResolvedAppearance& look = item.appearance->get();
        const Mesh& mesh = *item.mesh->get();
        // An unlit texture is most often a baked shadow, which holds nothing.
        const bool isVeil = look.shading == Shading::Unlit && !look.stages.empty();
        const bool blends = isBlended(look, mesh) || (look.isGlass() && draft.viewer != Viewer::Xite);
        if (flat.isShown(item) && mesh.primitive == Mesh::Primitive::Triangles && blends && !isVeil &&
            !isInvisible(look, mesh)) {
            ++uses[flat.occurrences[item.occurrence].node.get()];
            items.push_back(&item);
            boxes.push_back({mesh.bounds, flat.worldOf(item)});
        }
    }
    const auto canMove = [&](const DrawItem& item) {
        const Occurrence& shape = flat.occurrences[item.occurrence];
        return shape.isOwn && shape.node->is(NodeRole::Shape) && uses[shape.node.get()] == 1 &&
               !draft.changes(shape.node->child("geometry"));
    };
    const std::vector<std::optional<std::size_t>> containers = containersOf(boxes);
    std::map<std::size_t, std::multimap<int, const DrawItem*>> byOutermost;
    for (std::size_t index = 0; index < items.size(); ++index) {
        std::size_t outermost = index;
        int depth = 0;
        for (; containers[outermost]; ++depth)
            outermost = containers[outermost].value_or(0);
        if (depth == 0)
            continue;
        if (canMove(*items[index]) && canMove(*items[outermost]) &&
            stayTogether(flat, draft, items[index]->occurrence, items[outermost]->occurrence))
            byOutermost[outermost].emplace(depth, items[index]);
        else
            draft.losses.insert(trMessage(
                "a transparent shape inside another moves or is used twice, so it may be blended in the wrong order; "
                "put the two into one Transform, and move or reuse only that"));
    }
    std::vector<std::vector<const DrawItem*>> sets;
    for (const auto& [outermost, inner] : byOutermost) {
        sets.push_back({items[outermost]});
        for (const auto& [depth, item] : inner)
            sets.back().push_back(item);
    }
    return sets;
}

void orderNestedShapes(Draft& draft)
{
    std::vector<std::pair<NodePtr, Value::Nodes>> replacements;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        for (const std::vector<const DrawItem*>& nested : nestedItemsIn(flat, draft)) {
            const glm::dmat4 toOutermost = glm::inverse(flat.worldOf(*nested.front()));
            Value::Nodes sides;
            for (const DrawItem* item : std::views::reverse(nested)) {
                const glm::mat4 toFrame = toOutermost * flat.worldOf(*item);
                sides.push_back(sideOf(flat, *item, toFrame, false));
                if (!item->mesh->get()->solid)
                    sides.insert(sides.begin(), sideOf(flat, *item, toFrame, true));
                replacements.emplace_back(flat.occurrences[item->occurrence].node, Value::Nodes());
            }
            // The outermost front keeps the usual key, and so its place among the scene's other shapes.
            for (std::size_t i = 0; i < sides.size(); ++i)
                fixPlaceInOrder(*sides[i], draft.viewer, nested.front()->mesh->get()->bounds,
                                static_cast<int>(i + 1) - static_cast<int>(sides.size()));
            replacements.back().second = std::move(sides);
        }
    });
    for (const auto& [shape, sides] : replacements)
        replaceInPlace(*shape, *groupOf("Group", sides));
}

} // namespace patina
