#pragma once

#include "core/scene/node.h"

#include <optional>

namespace patina {

// A recipe holds settings that X3D has no field for, under a name that starts with "patina:". Other viewers ignore it.
// A node's recipe is its metadata. A recipe for the whole scene is the metadata of a WorldInfo at the top of the scene.
// VRML97 has no metadata, so there the WorldInfo's `info` holds the name and then the lines.

NodePtr makeMetadata(Id type, std::string_view name, Value value);
/// Returns the node's metadata if it has this name, and otherwise null.
const Node* metadataNamed(const Node& node, std::string_view name);

/// A recipe for the whole scene. Its lines are like "exposure=1.5", and one of them gives its version.
struct SceneRecipe {
    NodePtr holder; ///< The WorldInfo.
    Value::Strings lines;

    /// Returns the recipe of this name that the node holds, if it is such a WorldInfo.
    static std::optional<SceneRecipe> heldBy(Node& node, std::string_view name);
    /// Returns the first recipe of this name at the top of the scene.
    static std::optional<SceneRecipe> find(const Node& content, std::string_view name);
};

/// Splits a recipe's line into its key and its value.
std::pair<std::string_view, std::string_view> splitRecipeLine(std::string_view line);

} // namespace patina
