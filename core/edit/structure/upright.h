#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

/// The description of the Viewpoint that frames an imported model.
inline constexpr std::string_view wholeModelView = "Whole model";

/// Returns the scene's objects: everything except the sky, the fog, the lights that come from those, and nodes with no
/// position.
std::vector<Path> sceneObjects(const Document& document);

/// Rotates objects that were made with Z up so that Y is up, as one undo step. They are wrapped in a Transform, unless
/// they are a single Transform that does nothing yet. Their viewpoints rotate with them, except that the viewpoint that
/// frames an imported model looks from the model's front. Throws EditError.
Path standUpright(Document& document, const std::vector<Path>& objects);

} // namespace patina
