#pragma once

#include "core/light/tone_mapping.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace patina {

struct Scene;

/// How the viewport and pictures show a scene, where X3D has no node for it. The scene keeps them as a SceneRecipe.
struct PictureSettings {
    static constexpr float maxExposure = 10; ///< In stops, both ways.

    ToneMapping tone;
    bool groundShadow = false; ///< The scene casts a shadow on an unseen floor under it.

    bool operator==(const PictureSettings&) const = default;
};

PictureSettings pictureSettingsOf(const Scene& scene);

/// The names of the curves in a recipe and on the command line, in the order of ToneMapping::Curve.
inline constexpr std::array<std::string_view, 3> toneCurveNames{"none", "neutral", "aces"};
std::optional<ToneMapping::Curve> toneCurveNamed(std::string_view name);

/// The lines that hold the settings in a file.
struct PictureRecipe {
    static constexpr std::string_view name = "patina:picture";

    PictureSettings settings; ///< A setting that cannot be read has its default.
    std::vector<std::string> faults; ///< A message for each line that is ignored.
    bool isTooNew = false; ///< A later release wrote the recipe, so all of it is ignored.

    static PictureRecipe read(const std::vector<std::string>& lines);
    /// Rewrites only the lines of the settings that differ, so that a line which cannot be read is not lost. Returns no
    /// lines if nothing is left to say.
    static std::vector<std::string> changed(std::vector<std::string> lines, const PictureSettings& wanted);
};

} // namespace patina
