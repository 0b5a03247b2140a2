#pragma once

#include "core/edit/edit_target.h"

namespace patina {

// Each edit is one undo step, and throws EditError if it cannot be done.

/// Returns the fraction of an object's own colour that is left at a distance (VRML97, table 4.8).
double visibilityIn(const Node& fog, double distance);

/// Sets the range, rounded to three significant digits. 0 turns the fog off.
void setFogRange(Document& document, const EditTarget& fog, double range);

/// Returns the colour of a background's horizon, with its images, in a direction of the background's own frame.
glm::dvec3 horizonColorOf(Document& document, const Node& background, glm::vec3 ahead);
/// Gives the fog that colour. If the fog is off, it also gets `range`.
void matchFogToHorizon(Document& document, const EditTarget& fog, glm::dvec3 color, double range);

/// Adds a LocalFog that affects only these nodes, and groups them if necessary.
Path addLocalFog(Document& document, const std::vector<Path>& paths, const Value& color, double range);

} // namespace patina
