#pragma once

#include "core/edit/key_edits.h"

namespace patina {

/// Whether the field can be animated: a colour or number of a material, light or fog; a position, rotation or scale; a
/// texture's transform; a viewpoint; or the colours of a sky.
bool canAnimate(const Scene& scene, const Node& node, const Field& field);
/// Whether a new animation of the field moves by itself. Other animations hold the current value until they get a key.
bool animatesAtOnce(const Node& node, const Field& field);

NodePtr loopingClock(double seconds);
/// Adds an interpolator with these keys, and its routes. A new clock gets a Group, which holds all the nodes and routes
/// of its animation, so that they are one row of the outline. Needs an open undo step. Throws EditError.
void addTrack(Document& document, const Path& path, const Field& field, const NodePtr& clock, Value::Reals keys,
              Value::Reals keyValues);

// Each edit is one undo step, and throws EditError if it cannot be done.

/// Adds an interpolator that starts and ends at the current value, and its routes. With no clock, a looping TimeSensor
/// is added too.
void animateField(Document& document, const Path& path, const Field& field, NodePtr clock = nullptr);
/// Removes the interpolator, and the clock too if that drives nothing else.
void removeAnimation(Document& document, const Track& track);
/// Puts objects into a Transform that rotates endlessly about the vertical line through `centre`, a point in world
/// coordinates.
Path addTurntable(Document& document, const std::vector<Path>& objects, glm::dvec3 centre);

} // namespace patina
