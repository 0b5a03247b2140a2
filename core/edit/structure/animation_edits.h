#pragma once

#include "core/edit/key_edits.h"

namespace patina {

/// Whether the field is offered for animation: a colour or number of a material, light or fog; a place, a turn or a
/// size; a texture's transform; a viewpoint; the colours of a sky.
bool canAnimate(const Scene& scene, const Node& node, const Field& field);
/// Whether a new animation of it moves by itself. Any other holds the present value until it is given a key.
bool animatesAtOnce(const Node& node, const Field& field);

// Each is one step, and throws EditError where it cannot be done.

/// Adds an interpolator that starts and ends at the present value, and its routes. With no clock, it adds one that
/// loops.
void animateField(Document& document, const Path& path, const Field& field, NodePtr clock = nullptr);
/// Removes the interpolator, and the clock too if that drives nothing else.
void removeAnimation(Document& document, const Track& track);
/// Puts objects into a Transform that turns for ever about the upright line through a point of the world.
Path addTurntable(Document& document, const std::vector<Path>& objects, glm::dvec3 centre);

} // namespace patina
