#pragma once

#include "core/scene/recipe.h"

namespace patina {

// Rain, snow, dust, ground mist and the sun and stars of an animated sky are ordinary shapes in a Collision node that
// lets a visitor pass. Its last child is a WorldInfo with this recipe. Such shapes are no objects: they are not picked
// or baked, cast no shadows, and do not add to the scene's size.

inline constexpr std::string_view weatherRecipeName = "patina:weather";

inline std::optional<SceneRecipe> weatherRecipeOf(const Node& group)
{
    if (group.kind() != Id("Collision") || group.children("children").empty())
        return std::nullopt;
    return SceneRecipe::heldBy(*group.children("children").back(), weatherRecipeName);
}

} // namespace patina
