#include "core/edit/structure/animation_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/route_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/transforms.h"
#include "core/play/color_relay.h"
#include "core/scene/names.h"
#include "core/viewers/page_viewer.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

/// Returns the node that new nodes go into, at the top of the scope that a path lies in.
Path topOfScope(Path path)
{
    while (!path.isScene() && !path.node()->is("ProtoBody"))
        path = path.parent();
    return path;
}

/// Returns an allowed value that clearly differs from `value`.
Value::Reals contrastTo(const Field& field, const Value::Reals& value)
{
    if (field.type.isColor()) {
        const bool isGrey = std::ranges::max(value) - std::ranges::min(value) < 0.1;
        return isGrey ? Value::Reals{1, 0.5, 0} : Value::Reals{value[2], value[0], value[1]};
    }
    const Bounds& bounds = field.bounds;
    if (!bounds.isFinite())
        return {value.front() == 0 ? 1 : value.front() / 4};
    const double middle = (bounds.low + bounds.high) / 2;
    const double end = value.front() < middle ? bounds.high : bounds.low;
    return {bounds.contains(end) ? end : (end + middle) / 2};
}

std::optional<Id> interpolatorFor(FieldType type)
{
    if (type.multi)
        return type.base == BaseType::Color ? std::optional(Id("CoordinateInterpolator")) : std::nullopt;
    switch (type.base) {
    case BaseType::Color: return Id("ColorInterpolator");
    case BaseType::Float: return Id("ScalarInterpolator");
    case BaseType::Rotation: return Id("OrientationInterpolator");
    case BaseType::Vec2f: return Id("PositionInterpolator2D");
    case BaseType::Vec3f: return Id("PositionInterpolator");
    default: return std::nullopt;
    }
}

/// Whether the node is a Group that holds only the timers and interpolators of an animation.
bool isAnimationGroup(const Node& node)
{
    return node.kind() == Id("Group") && std::ranges::all_of(node.children("children"), [](const NodePtr& child) {
               return child->is(SensorKind::Time) || child->is("X3DInterpolatorNode") || ColorRelay::of(*child);
           });
}

/// Returns the node that takes the nodes of a clock's animation, and adds the clock if it is not in the scene.
Path homeOfClock(Document& document, const Path& top, const NodePtr& clock, const std::string& stem)
{
    if (document.useCount(*clock) > 0) {
        const Path parent = Path::find(document.content(), *clock).parent();
        return isAnimationGroup(*parent.node()) ? parent : top;
    }
    constexpr std::string_view suffix = "_Clock";
    if (clock->name().empty())
        clock->setName(concat(stem, suffix));
    const NodePtr group = Node::make("Group");
    group->setName(clock->name().substr(0, clock->name().rfind(suffix)) + "_Animation");
    group->set("children", Value(Value::Nodes{clock}));
    return insertNodes(document, {top, top.node()->field("children")}, {group}).at(0);
}

/// Adds a track whose values are spaced evenly over the cycle.
void addEvenTrack(Document& document, const Path& path, const Field& field, const NodePtr& clock,
                  const std::vector<Value::Reals>& values)
{
    Value::Reals keys;
    Value::Reals numbers;
    for (const Value::Reals& value : values) {
        keys.push_back(static_cast<double>(keys.size()) / static_cast<double>(values.size() - 1));
        numbers.insert(numbers.end(), value.begin(), value.end());
    }
    addTrack(document, path, field, clock, std::move(keys), std::move(numbers));
}

} // namespace

NodePtr loopingClock(double seconds)
{
    NodePtr clock = Node::make("TimeSensor");
    clock->set("cycleInterval", Value::ofReal(seconds));
    clock->set("loop", Value::ofBool(true));
    return clock;
}

void addTrack(Document& document, const Path& path, const Field& field, const NodePtr& clock, Value::Reals keys,
              Value::Reals keyValues)
{
    const auto type = interpolatorFor(field.type);
    if (!type)
        throw EditError(trMessage("there is no interpolator for an %1", field.type.name()));
    const NodePtr interpolator = Node::make(*type);
    interpolator->set("key", Value(std::move(keys)));
    interpolator->set("keyValue", Value(std::move(keyValues)));
    const NodePtr relay = field.type.multi ? ColorRelay::make(document.scene().version()) : nullptr;

    Node& scope = path.scope();
    ensureName(document, scope, path.node());
    const std::string stem = concat(path.node()->name(), '_', field.name);
    Value::Nodes added;
    for (const auto& [node, role] : {std::pair(interpolator, "_Keys"), {relay, "_Colors"}}) {
        if (node)
            added.emplace_back(node)->setName(stem + role);
    }
    const Path home = homeOfClock(document, topOfScope(path), clock, stem);
    insertNodes(document, {home, home.node()->field("children")}, added);
    const NodePtr holder = isAnimationGroup(*home.node()) ? home.node() : nullptr;
    addRoute(document, scope, {clock, "fraction_changed"}, {interpolator, "set_fraction"}, holder);
    const RouteEnd output{interpolator, "value_changed"};
    if (relay)
        addRoute(document, scope, output, {relay, ColorRelay::inputName}, holder);
    addRoute(document, scope, relay ? RouteEnd{relay, ColorRelay::outputName} : output,
             {path.node(), "set_" + field.name}, holder);
}

bool animatesAtOnce(const Node& node, const Field& field)
{
    return (field.type == FieldType{BaseType::Color} || field.type == FieldType{BaseType::Float}) &&
           (node.is(NodeRole::Material) || node.is(NodeRole::MaterialLayer) || node.is(NodeRole::Light) ||
            node.is(NodeRole::Fog) || node.is(NodeRole::LocalFog));
}

bool canAnimate(const Scene& scene, const Node& node, const Field& field)
{
    // A list of colours is animated through a Script.
    if (field.access != Access::InputOutput || field.unknown || !interpolatorFor(field.type) ||
        (field.type.multi && !mayUse(scene, Feature::Scripts)))
        return false;
    const char* const offered = isTransforming(node) || node.is(NodeRole::TextureTransform)
                                    ? "translation rotation scale"
                                : node.is(NodeRole::Viewpoint)  ? "position orientation fieldOfView"
                                : node.is(NodeRole::Light)      ? "location direction"
                                : node.is(NodeRole::Background) ? "skyColor groundColor"
                                                                : "";
    return animatesAtOnce(node, field) || isAmong(field.name, offered);
}

void animateField(Document& document, const Path& path, const Field& field, NodePtr clock)
{
    constexpr double cycleSeconds = 4;
    const Value::Reals present = document.valueOf(*path.node(), field).reals();
    if (present.size() < field.type.width())
        throw EditError(trMessage("%1 has no value to start from", field.name));
    std::vector values{present, present};
    if (animatesAtOnce(*path.node(), field))
        values.insert(values.begin() + 1, contrastTo(field, present));
    if (!clock)
        clock = loopingClock(cycleSeconds);
    document.edit(tr("Animate %1").arg(toQt(field.name)), [&] { addEvenTrack(document, path, field, clock, values); });
}

void removeAnimation(Document& document, const Track& track)
{
    const auto pathOf = [&](const NodePtr& node) { return Path::find(document.content(), *node); };
    document.edit(tr("Remove the animation of %1").arg(toQt(track.field->name)), [&] {
        for (const NodePtr& route : routesAt(document, pathOf(track.node))) {
            const auto input = inputNamed(*track.node, route->string("toField"));
            if (route->string("toNode") == track.node->name() && input && input->field == track.field)
                removeRoute(document, *document.content(), route);
        }
        // Each node is removed unless it still drives something.
        for (const NodePtr& node : {track.relay, track.interpolator, track.clock}) {
            const auto leaves = [&](const NodePtr& route) { return route->string("fromNode") == node->name(); };
            if (const Path path = node ? pathOf(node) : Path();
                !path.isNull() && std::ranges::none_of(routesAt(document, path), leaves)) {
                const Node& parent = *path.parent().node();
                const bool isLast = isAnimationGroup(parent) && parent.children("children").size() == 1;
                removeNodes(document, {isLast ? path.parent() : path});
            }
        }
    });
}

Path addTurntable(Document& document, const std::vector<Path>& objects, glm::dvec3 centre)
{
    constexpr double turnSeconds = 12;
    if (objects.empty())
        throw EditError(trMessage("there is nothing to turn"));
    Path table;
    document.edit(tr("Turntable"), [&] {
        table = groupNodes(document, objects);
        if (glm::determinant(worldMatrixOf(table)) == 0)
            throw EditError(trMessage("the selection is scaled to zero, so it cannot be turned"));
        const glm::dmat4 fromWorld = glm::inverse(worldMatrixOf(table));
        document.setName(table.node(), NameSet(table.scope()).claim("Turntable"));
        if (const Value local = shortValue(fromWorld * glm::dvec4(centre, 1), 4);
            local != table.node()->value("center"))
            document.setField(table.node(), "center", local);
        // An interpolator takes the short way, so a whole turn needs more than two steps.
        const Value axis = shortValue(glm::normalize(glm::dvec3(fromWorld[1])));
        std::vector<Value::Reals> turns(5, axis.reals());
        for (int quarter = 0; Value::Reals & turn : turns)
            turn.push_back(roundedTo(6, std::remainder(quarter++ * std::numbers::pi / 2, 2 * std::numbers::pi)));
        addEvenTrack(document, table, table.node()->requiredField("rotation"), loopingClock(turnSeconds), turns);
    });
    return table.refreshed();
}

} // namespace patina
