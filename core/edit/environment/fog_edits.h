#pragma once

#include "core/edit/edit_target.h"

namespace patina {

// Each edit is one undo step, and throws EditError if it cannot be done.

/// Returns the fraction of an object's own colour that is left at a distance (VRML97, table 4.8).
double visibilityIn(const Node& fog, double distance);

/// Sets the range, rounded to three significant digits. 0 turns the fog off.
void setFogRange(Document& document, const EditTarget& fog, double range);

/// Gives the fog the colour of the horizon. If the fog is off, it also gets `range`.
void matchFogToHorizon(Document& document, const EditTarget& fog, const Node& background, double range);

/// Adds a LocalFog that affects only these nodes, and groups them if necessary.
Path addLocalFog(Document& document, const std::vector<Path>& paths, const Value& color, double range);

/// Gives the shapes' points FogCoordinate depths that grow from 0 at the height `top` to nearly the whole fog at
/// `bottom`, both in world coordinates. Such depths replace the distance, so they also include the current distance
/// fog, which `distanceTo` measures. Shapes above the mist are left alone. Returns the number of shapes that cannot
/// have depths.
int addGroundMist(Document& document, const std::vector<Path>& shapes, double bottom, double top, const Node& fog,
                  const std::function<double(glm::dvec3)>& distanceTo);

} // namespace patina
