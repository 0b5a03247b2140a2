#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <functional>
#include <span>

namespace patina {

// A survey lies millions of metres from the origin, where a float is accurate to only half a metre. So its points are
// made relative to a local origin, which a Transform holds. Cameras, lights and picking have the same limited
// precision, here and in other viewers, so a second Transform around the whole model brings it near the origin.

/// The name of that second Transform.
inline constexpr std::string_view mapShiftName = "ShiftToOrigin";
/// At this distance from the origin, rounding errors show in a view of a model of ordinary size.
inline constexpr double mapDistance = 1e5;

/// Returns a round position among the points if they are so far out that floats would round them visibly, and otherwise
/// zero. Only a sample of the points is examined, and a few outliers do not count.
glm::dvec3 localOriginOf(std::size_t count, const std::function<glm::dvec3(std::size_t)>& pointAt);

struct LocalPoints {
    explicit LocalPoints(std::span<const glm::dvec3> exact);

    glm::dvec3 origin;
    std::vector<glm::vec3> points;
};

/// Wraps the nodes in a Transform that moves them to their local origin, unless that origin is zero.
Value::Nodes placedAt(glm::dvec3 origin, Value::Nodes nodes);

/// Moves a distant model near the origin, and reports that as a loss.
void shiftToOrigin(ImportedModel& model);
/// Returns the Transform that shiftToOrigin added at or under a node, or null if there is none.
Node* mapShiftIn(Node& root);

} // namespace patina
