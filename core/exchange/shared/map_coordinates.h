#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <functional>
#include <span>

namespace patina {

// A survey lies millions of metres from the origin, where a float is good to only half a metre. So its points are
// counted from a local origin, which a Transform holds. Cameras, lights and picking are no more exact than points, here
// or in other viewers, so a second Transform around the whole model brings it near the origin.

/// The name of that second Transform.
inline constexpr std::string_view mapShiftName = "ShiftToOrigin";
/// From this far out, a view of a model of ordinary size is visibly rounded.
inline constexpr double mapDistance = 1e5;

/// A round place among the points, if they lie so far out that floats would round them visibly; otherwise zero. Only a
/// sample of the points is looked at, and a few strays do not count.
glm::dvec3 localOriginOf(std::size_t count, const std::function<glm::dvec3(std::size_t)>& pointAt);

struct LocalPoints {
    explicit LocalPoints(std::span<const glm::dvec3> exact);

    glm::dvec3 origin;
    std::vector<glm::vec3> points;
};

/// The nodes in a Transform that moves them to their local origin; as they are if that is zero.
Value::Nodes placedAt(glm::dvec3 origin, Value::Nodes nodes);

/// Brings a model that lies far out near the origin, and says so.
void shiftToOrigin(ImportedModel& model);
/// The Transform by which that was done, among a node and all under it; null if there is none.
Node* mapShiftIn(Node& root);

} // namespace patina
