#include "core/edit/structure/arrange_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/key_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"
#include "core/scene/bake_switch.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

constexpr double placingTolerance = 1e-5;

bool isSameMatrix(const glm::dmat3& a, const glm::dmat3& b)
{
    for (int column = 0; column < 3; ++column) {
        if (glm::distance(a[column], b[column]) > placingTolerance * glm::length(a[column]))
            return false;
    }
    return true;
}

/// Sets a field only if its value differs, so that a default stays unwritten.
void storeIfOther(Document& document, const NodePtr& node, Id field, const Value& value)
{
    if (value != document.shownValue(*node, *node->field(field)))
        document.setField(node, field, value == node->field(field)->defaultValue ? Value() : value);
}

bool isViewpoint(const Node& node)
{
    return node.type().isDrawnAs(NodeRole::Viewpoint);
}

bool hasOwnPlace(const Node& node)
{
    return !node.isReference() && !node.type().isPrototype() &&
           (isTransforming(node) || isViewpoint(node) || node.is(NodeRole::Light));
}

void changeTransform(Document& document, const NodePtr& node, const Node& before, const glm::dmat4& change)
{
    // The centre is the one point that only the translation moves.
    const glm::dvec3 centre = exactVector(before, "translation") + exactVector(before, "center");
    const Value shift = shortValue(glm::dvec3(change * glm::dvec4(centre, 1)) - centre);
    const glm::dvec3 by(shift.reals()[0], shift.reals()[1], shift.reals()[2]);
    storeIfOther(document, node, "translation",
                 by == glm::dvec3(0) ? before.value("translation")
                                     : shortValue(exactVector(before, "translation") + by, 9));

    const glm::dmat3 linear = glm::dmat3(change) * glm::dmat3(localMatrix(before));
    const glm::dmat3 oldTurn(glm::mat3(rotationMatrix(before.vec4("rotation"))));
    const glm::dmat3 oldStretch = glm::transpose(oldTurn) * glm::dmat3(localMatrix(before));
    Value rotation = before.value("rotation");
    Value scale = before.value("scale");
    Value scaleOrientation = before.value("scaleOrientation");
    const glm::dmat3 turn(change);
    if (isSameMatrix(turn * glm::transpose(turn), glm::dmat3(1)) && glm::determinant(turn) > 0) {
        rotation = isSameMatrix(turn, glm::dmat3(1)) ? rotation : rotationValue(turn * oldTurn);
    } else if (glm::determinant(oldStretch) != 0) {
        const Decomposition parts = decomposed(linear);
        rotation = isSameMatrix(parts.turn, oldTurn) ? rotation : rotationValue(parts.turn);
        scale = Value(Value::Reals{roundedToDigits(5, parts.scale.x), roundedToDigits(5, parts.scale.y),
                                   roundedToDigits(5, parts.scale.z)});
        scaleOrientation = rotationValue(parts.scaleAxes);
    }
    storeIfOther(document, node, "rotation", rotation);
    storeIfOther(document, node, "scale", scale);
    storeIfOther(document, node, "scaleOrientation", scaleOrientation);
}

/// Lights and viewpoints are only moved and turned.
void changePose(Document& document, const NodePtr& node, const Node& before, const glm::dmat4& change)
{
    const bool turns = !isSameMatrix(glm::dmat3(change), glm::dmat3(1));
    for (const Id point : {Id("location"), Id("position"), Id("centerOfRotation")}) {
        if (node->field(point))
            storeIfOther(document, node, point, shortValue(change * glm::dvec4(exactVector(before, point), 1)));
    }
    if (node->field("direction")) {
        const glm::dvec3 direction = glm::dmat3(change) * exactVector(before, "direction");
        storeIfOther(document, node, "direction",
                     turns && direction != glm::dvec3(0) ? shortValue(glm::normalize(direction), 4)
                                                         : before.value("direction"));
    }
    if (node->field("orientation")) {
        const glm::dmat3 turn(rotationOf(glm::mat4(change) * rotationMatrix(before.vec4("orientation"))));
        storeIfOther(document, node, "orientation", turns ? rotationValue(turn) : before.value("orientation"));
    }
}

/// Returns the world matrix as it is shown, which in a paused animation differs from the file's values.
glm::dmat4 invertibleWorldOf(const Document& document, const Path& path)
{
    const glm::dmat4 world = worldMatrixOf(path, [&](const Node& node) { return withKeyedValues(document, node); });
    if (glm::determinant(world) == 0)
        throw EditError(trMessage("%1 is scaled to zero, so nothing in it can be moved", path.node()->title()));
    return world;
}

Path wrapInTransform(Document& document, const Path& path)
{
    const Place place = path.place();
    const NodePtr transform = Node::make("Transform");
    if (!place.field->accepts(transform->type()))
        throw EditError(
            trMessage("%1 cannot hold a Transform around %2", place.parent->type().name, path.node()->title()));
    transform->set("children", Value::ofNode(path.node()));
    Value::Nodes siblings = place.siblings();
    siblings[place.index] = transform;
    document.setField(place.parent, *place.field, Value(std::move(siblings)));
    return path.parent().child(*place.field, place.index);
}

} // namespace

Value shortValue(glm::dvec3 vector, int decimals)
{
    return Value(
        Value::Reals{roundedTo(decimals, vector.x), roundedTo(decimals, vector.y), roundedTo(decimals, vector.z)});
}

std::vector<Path> objectsOf(const std::vector<Path>& paths)
{
    std::vector<Path> objects;
    for (Path path : paths) {
        for (Path above = path; !above.isScene(); above = above.parent())
            path = above.node()->is(NodeRole::Shape) ? above : path;
        const Node& node = *path.node();
        const bool isObject = node.is("X3DBoundedObject") || node.is(NodeRole::Shape) || hasOwnPlace(node) ||
                              (node.type().isPrototype() && !path.isScene() && path.place().field->is("children"));
        if (isObject)
            objects.push_back(path);
    }
    return outermost(objects);
}

Path wholeObjectOf(Document& document, const Path& object)
{
    Path whole = object;
    for (Path at = object; !at.parent().isScene() && at.place().field->is("children");) {
        // A baked copy moves with its original, and so is not taken off the screen.
        const bool isBaked = isBakeSwitch(*at.parent().node());
        if (!isBaked && at.place().siblings().size() > 1)
            break;
        const bool takesSwitch = isBaked && whole == at;
        at = at.parent();
        whole = takesSwitch || document.useCount(*at.node()) > 1 ? at : whole;
    }
    return whole;
}

NodePtr sharedHolderOf(Document& document, const Path& object)
{
    for (Path at = wholeObjectOf(document, object).parent(); !at.isScene(); at = at.parent()) {
        if (document.useCount(*at.node()) > 1)
            return at.node();
    }
    return nullptr;
}

Path pathInWrapper(const Path& path, const Path& wrapped, const Path& wrapper)
{
    if (wrapper.steps().size() != wrapped.steps().size() || wrapper == wrapped || !path.startsWith(wrapped))
        return path;
    Path inside = wrapper.child(*wrapper.node()->field("children"), 0);
    for (const Path::Step& step : path.steps() | std::views::drop(wrapped.steps().size()))
        inside = inside.child(*step.field, step.index);
    return inside;
}

bool isAloneInTransform(const Path& path)
{
    return !path.isScene() && path.parent().node()->is("Transform") && path.place().field->is("children") &&
           path.place().siblings().size() == 1;
}

Path ownTransform(Document& document, const Path& path)
{
    return isAloneInTransform(path) ? path.parent() : wrapInTransform(document, path);
}

InitialPlacement::InitialPlacement(Document& document, const Path& object)
    : m_path(hasOwnPlace(*object.node()) && document.useCount(*object.node()) <= 1 ? object
                                                                                   : ownTransform(document, object)),
      m_before(std::make_shared<Node>(withKeyedValues(document, *m_path.node()))),
      m_parentToWorld(invertibleWorldOf(document, m_path.parent()))
{
}

void InitialPlacement::change(Document& document, const glm::dmat4& change) const
{
    const glm::dmat4 inParent = glm::inverse(m_parentToWorld) * change * m_parentToWorld;
    (isTransforming(*m_before) ? changeTransform : changePose)(document, m_path.node(), *m_before, inParent);
}

std::vector<Path> moveInPlace(Document& document, const std::vector<Path>& paths, const Destination& destination)
{
    const std::vector<Path> moving = outermost(paths);
    std::vector<Path> moved;
    if (moving.empty())
        return moved;

    document.edit(stepTitle(tr("Move %1"), moving.size(), *moving.front().node()), [&] {
        moved = moveNodes(document, moving, destination);
        for (std::size_t i = 0; i < moved.size(); ++i) {
            const glm::dmat4 old = worldMatrixOf(moving[i].parent());
            const glm::dmat4 now = worldMatrixOf(destination.parent);
            if (old == now || objectsOf({moved[i]}) != std::vector{moved[i]})
                continue;
            // A node that is keyed, or used elsewhere too, must not change, so it gets its own Transform.
            const Node& node = *moved[i].node();
            const bool needsOwn = !hasOwnPlace(node) || document.useCount(node) > 1 || isKeyed(document, node);
            moved[i] = needsOwn ? wrapInTransform(document, moved[i]) : moved[i];
            InitialPlacement(document, moved[i]).change(document, old * glm::inverse(now));
        }
    });
    return moved;
}

Path groupNodes(Document& document, const std::vector<Path>& paths)
{
    const std::vector<Path> members = outermost(paths);
    if (members.empty() || !members.front().place().field->type.multi)
        throw EditError(trMessage("select the objects to group first"));
    Path group;
    document.edit(tr("Group"), [&] {
        const Place place = members.front().place();
        group = insertNodes(document, {members.front().parent(), place.field, place.index}, {Node::make("Transform")})
                    .at(0);
        moveInPlace(document, refreshed(members), {group});
    });
    return group.refreshed();
}

std::vector<Path> ungroup(Document& document, const Path& group)
{
    const Node& node = *group.node();
    if (!node.is("Group") && !node.is("Transform"))
        throw EditError(trMessage("select a Group or a Transform to ungroup"));
    if (document.useCount(node) > 1)
        throw EditError(trMessage("%1 is used in several places; make it unique first", node.title()));
    std::vector<Path> children;
    children.reserve(node.children("children").size());
    for (std::size_t i = 0; i < node.children("children").size(); ++i)
        children.push_back(group.child(*node.field("children"), i));
    document.edit(tr("Ungroup %1").arg(toQt(node.title())), [&] {
        children = moveInPlace(document, children, {group.parent(), group.place().field, group.place().index + 1});
        removeNodes(document, {group});
    });
    return refreshed(children);
}

void placeViewpoint(Document& document, const Path& viewpoint, const glm::dmat4& toWorld, glm::dvec3 pivot)
{
    const glm::dmat4 fromWorld = glm::inverse(invertibleWorldOf(document, viewpoint));
    const glm::dmat4 local = fromWorld * toWorld;
    const glm::dvec3 centre = fromWorld * glm::dvec4(pivot, 1);
    // An error of a ten-thousandth of the distance to the subject cannot be seen.
    const int decimals =
        4 - static_cast<int>(std::floor(std::log10(std::max(glm::distance(centre, glm::dvec3(local[3])), 1e-9))));
    storeIfOther(document, viewpoint.node(), "position", shortValue(local[3], decimals));
    storeIfOther(document, viewpoint.node(), "orientation", rotationValue(glm::dmat3(rotationOf(glm::mat4(local)))));
    if (document.scene().version() != vrml97)
        storeIfOther(document, viewpoint.node(), "centerOfRotation", shortValue(centre, decimals));
}

} // namespace patina
