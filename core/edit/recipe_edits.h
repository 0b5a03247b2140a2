#pragma once

#include "core/document/document.h"

namespace patina {

/// Gives the SceneRecipe of this name its lines, and adds it if the scene lacks it. With no lines, the recipe is
/// removed. Needs an open undo step.
void setSceneRecipe(Document& document, std::string_view name, Value::Strings lines);

/// If the node holds a SceneRecipe as metadata, moves it to where VRML97 can keep it. Needs an open undo step.
void moveRecipeToInfo(Document& document, const NodePtr& node);

} // namespace patina
