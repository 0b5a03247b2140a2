#pragma once

#include "core/document/document.h"

namespace patina {

/// Gives the SceneRecipe of this name its lines, and adds it if the scene lacks it. With no lines, the recipe is
/// removed. Needs an open undo step.
void setSceneRecipe(Document& document, std::string_view name, Value::Strings lines);

} // namespace patina
