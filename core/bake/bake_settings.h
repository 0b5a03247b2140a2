#pragma once

#include "core/scene/node.h"

#include <optional>

namespace patina {

struct BakeSettings {
    static constexpr int leastSize = 64;
    static constexpr int greatestSize = 4096;

    bool ground = false;
    bool occlusion = false; ///< With `light`, it is baked for the shapes that are not matt.
    bool light = false;
    /// How far away a shape still occludes. If it is empty, it follows from the scene's size.
    std::optional<float> distance = {};
    /// The side of an atlas in texels. If it is empty, it follows from the count and the sizes of the shapes.
    std::optional<int> size = {};
    bool includesAnimated = false; ///< Shapes that only move are baked where they stand.
    /// Walls stop every light, even if that leaves a closed room dark.
    bool hasSolidWalls = false;
    /// The ground shadow is that of these nodes. If there are none, it is that of the scene.
    Value::Nodes groundUnder = {};

    bool bakesAny() const { return ground || occlusion || light; }
    bool operator==(const BakeSettings&) const = default;
};

/// What a scene keeps of its bake, as a SceneRecipe.
struct BakeRecipe {
    static constexpr std::string_view name = "patina:bake";

    BakeSettings settings;
    std::string fingerprint = {}; ///< That of the scene when it was baked.
    Value::Strings addedComponents = {}; ///< The components that only the bake made the file declare.
    bool isTooNew = false; ///< A later release wrote the recipe, so its settings are not read.
    std::vector<std::string> faults = {}; ///< A message for each line that is ignored.

    /// `content` is the Scene statement.
    static std::optional<BakeRecipe> of(Node& content);
    /// The nodes of `groundUnder` must have names.
    Value::Strings lines() const;
};

} // namespace patina
