#pragma once

#include "core/scene/node.h"
#include "core/sky/sky_settings.h"

namespace patina {

/// One key of an animated sky.
struct SkyKey {
    double fraction; ///< The share of the cycle.
    /// Empty if the sky at this key is not computed. Its look is then what the interpolators hold there.
    std::optional<SkySettings> settings = {};
};

/// What a scene keeps of its computed sky, as a SceneRecipe.
struct SkyRecipe {
    static constexpr std::string_view name = "patina:sky";

    SkySettings settings;
    double depth = 0; ///< The depth of the scene that the haze is scaled to, or 0 if it has not been measured.
    std::string images = {}; ///< A mark of the front face, by which the Background that holds this sky is known.
    bool isDraft = false; ///< The faces are small ones, which wait to be replaced.
    std::vector<SkyKey> keys = {}; ///< In order. A still sky has none.
    Value::Strings unreadLines = {}; ///< They are written back as they are.
    bool isTooNew = false; ///< A later release wrote the recipe, so nothing of it is read.

    /// `content` is the Scene statement.
    static std::optional<SkyRecipe> of(const Node& content);
    static SkyRecipe read(const Value::Strings& lines);
    Value::Strings lines() const;
    /// A message for each line that is ignored.
    std::vector<std::string> faults() const;
};

/// Changes one setting from its text, as a recipe or the command line gives it. Returns false, and changes nothing, if
/// the key is unknown or the value does not suit it.
bool readSkySetting(SkySettings& settings, std::string_view key, std::string_view value);

} // namespace patina
