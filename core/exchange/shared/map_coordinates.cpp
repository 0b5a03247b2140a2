#include "core/exchange/shared/map_coordinates.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/evaluate/traversal.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

/// Returns a round position among the points if they lie `distance` from the origin, and otherwise zero. For points
/// that span less than ten units, a shorter distance is enough.
glm::dvec3 middleIfFar(std::vector<glm::dvec3> points, double distance)
{
    std::erase_if(points, [](glm::dvec3 point) { return !(glm::length(point) < 1e30); });
    if (points.empty())
        return glm::dvec3(0);
    const std::size_t strays = points.size() / 20;
    glm::dvec3 middle(0);
    double size = 0;
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::sort(points, {}, [axis](const glm::dvec3& point) { return point[axis]; });
        const double low = points[strays][axis];
        const double high = points[points.size() - 1 - strays][axis];
        middle[axis] = (low + high) / 2;
        size = std::max(size, high - low);
    }
    size = size > 0 ? size : 10;
    if (glm::length(middle) < std::max(10 * size, distance * std::min(1.0, size / 10)))
        return glm::dvec3(0);
    // A number that a float holds exactly means the same place to viewers of either precision.
    const double step = std::pow(10, std::ceil(std::log10(size)));
    return glm::dvec3(glm::vec3(glm::round(middle / step) * step)) + 0.0;
}

/// Returns a sample of a model's points, in world coordinates.
std::vector<glm::dvec3> samplePointsOf(const Value::Nodes& model)
{
    constexpr std::size_t maxVisits = 2000;
    constexpr std::size_t perShape = 32;
    std::vector<glm::dvec3> points;
    std::size_t visits = 0;
    for (const NodePtr& root : model) {
        Traversal().walk(*root, [&](const Node& node, const Placement& placement, std::size_t depth) {
            const Node* geometry = node.child("geometry");
            if (const Node* coordinate = geometry ? geometry->child("coord") : nullptr) {
                const Value::Reals& numbers = coordinate->reals("point");
                for (std::size_t i = 0; i + 2 < numbers.size(); i += 3 * (numbers.size() / 3 / perShape + 1))
                    points.emplace_back(placement.world * glm::dvec4(numbers[i], numbers[i + 1], numbers[i + 2], 1));
            }
            return ++visits >= maxVisits   ? Traversal::Next::Stop
                   : depth < limits::depth ? Traversal::Next::Children
                                           : Traversal::Next::SkipChildren;
        });
        if (visits >= maxVisits)
            break;
    }
    return points;
}

NodePtr shiftedBy(glm::dvec3 shift, Value::Nodes nodes, std::string_view name)
{
    NodePtr transform = groupOf("Transform", std::move(nodes), std::string(name));
    transform->set("translation", Value(Value::Reals{shift.x, shift.y, shift.z}));
    return transform;
}

} // namespace

glm::dvec3 localOriginOf(std::size_t count, const std::function<glm::dvec3(std::size_t)>& pointAt)
{
    constexpr std::size_t maxSamples = 1000;
    std::vector<glm::dvec3> samples;
    for (std::size_t i = 0; i < count; i += count / maxSamples + 1)
        samples.push_back(pointAt(i));
    // A local origin changes nothing visible, so it is used at a shorter distance than the shift.
    return middleIfFar(std::move(samples), mapDistance / 10);
}

LocalPoints::LocalPoints(std::span<const glm::dvec3> exact)
    : origin(localOriginOf(exact.size(), [exact](std::size_t i) { return exact[i]; }))
{
    // Readers add one extra point that stands for a missing point.
    points.reserve(exact.size() + 1);
    for (const glm::dvec3& point : exact)
        points.emplace_back(point - origin);
}

Value::Nodes placedAt(glm::dvec3 origin, Value::Nodes nodes)
{
    if (origin == glm::dvec3(0) || nodes.empty())
        return nodes;
    return {shiftedBy(origin, std::move(nodes), "MapOffset")};
}

void shiftToOrigin(ImportedModel& model)
{
    // Such cameras stand outside the model's nodes, and would be left behind.
    if (!model.views.empty())
        return;
    const glm::dvec3 middle = middleIfFar(samplePointsOf(model.nodes), mapDistance);
    if (middle == glm::dvec3(0))
        return;
    model.nodes = {shiftedBy(0.0 - middle, std::move(model.nodes), mapShiftName)};
    model.losses.insert(trMessage("the model is too far from the origin to be drawn exactly, so it was moved near the "
                                  "origin; to put it back, set the translation of %1 to 0 0 0",
                                  mapShiftName));
}

Node* mapShiftIn(Node& root)
{
    Node* found = nullptr;
    visitNodes(root, [&](Node& node) {
        if (!found && node.name() == mapShiftName && node.is("Transform"))
            found = &node;
        return !found && !node.is(NodeRole::Shape);
    });
    return found;
}

} // namespace patina
