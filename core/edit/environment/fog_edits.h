#pragma once

#include "core/edit/edit_target.h"

namespace patina {

// Each edit is one step, and throws EditError where it cannot be done.

/// How much of an object's own colour is left at a distance (VRML97, table 4.8).
double visibilityIn(const Node& fog, double distance);

/// To three significant digits. 0 turns the fog off.
void setFogRange(Document& document, const EditTarget& fog, double range);

/// Gives the fog the colour of the horizon, and this range if it is off.
void matchFogToHorizon(Document& document, const EditTarget& fog, const Node& background, double range);

/// Adds a LocalFog that governs these nodes alone, grouping them if need be.
Path addLocalFog(Document& document, const std::vector<Path>& paths, const Value& color, double range);

/// Gives the shapes' points FogCoordinate depths that grow from nothing at the height `top` to nearly the whole fog at
/// `bottom`, both in the world. Such depths take the place of distance, so they also hold the fog by distance as it is
/// now, which `distanceTo` measures; shapes above the mist are left alone. Gives how many shapes cannot have depths.
int addGroundMist(Document& document, const std::vector<Path>& shapes, double bottom, double top, const Node& fog,
                  const std::function<double(glm::dvec3)>& distanceTo);

} // namespace patina
