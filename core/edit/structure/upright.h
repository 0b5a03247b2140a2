#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// The description of the Viewpoint that frames an imported model.
inline constexpr std::string_view wholeModelView = "Whole model";

/// What stands in the scene: all but its sky, its fog, the lights that come from those, and what has no place.
std::vector<Path> sceneObjects(const Document& document);

/// Turns objects that were made with z up so that y is. They go into one Transform, unless they are one that does
/// nothing yet. Their viewpoints turn with them, but one that frames an imported model looks from its front. One step.
/// Throws EditError.
Path standUpright(Document& document, const std::vector<Path>& objects);

} // namespace patina
