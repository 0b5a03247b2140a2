#include "core/evaluate/picture_settings.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/recipe.h"
#include "core/scene/scene.h"
#include "core/schema/value_parser.h"

#include <algorithm>

namespace patina {
namespace {

// These keys are in users' files, so they never change.
constexpr std::string_view versionKey = "version";
constexpr std::string_view exposureKey = "exposure";
constexpr std::string_view curveKey = "toneMap";
constexpr std::string_view groundKey = "groundShadow";
constexpr int recipeVersion = 1;

/// Returns false if the key is unknown, or the value does not suit it.
bool readSetting(PictureSettings& settings, std::string_view key, std::string_view value)
{
    if (key == exposureKey) {
        const std::optional<double> stops = parseReal(value);
        if (!stops || !(std::abs(*stops) <= PictureSettings::maxExposure))
            return false;
        settings.tone.exposure = static_cast<float>(*stops);
        return true;
    }
    if (key == curveKey) {
        const std::optional<ToneMapping::Curve> curve = toneCurveNamed(value);
        settings.tone.curve = curve.value_or(settings.tone.curve);
        return curve.has_value();
    }
    if (key == groundKey && (value == "true" || value == "false")) {
        settings.groundShadow = value == "true";
        return true;
    }
    return key == versionKey && parseInteger(value) == recipeVersion;
}

} // namespace

PictureSettings pictureSettingsOf(const Scene& scene)
{
    const std::optional<SceneRecipe> recipe = SceneRecipe::find(scene.content(), PictureRecipe::name);
    return recipe ? PictureRecipe::read(recipe->lines).settings : PictureSettings();
}

std::optional<ToneMapping::Curve> toneCurveNamed(std::string_view name)
{
    const auto found = std::ranges::find(toneCurveNames, name);
    if (found == toneCurveNames.end())
        return std::nullopt;
    return static_cast<ToneMapping::Curve>(found - toneCurveNames.begin());
}

PictureRecipe PictureRecipe::read(const std::vector<std::string>& lines)
{
    PictureRecipe recipe;
    for (const std::string& line : lines) {
        const auto [key, value] = splitRecipeLine(line);
        if (key == versionKey && parseInteger(value) > recipeVersion) {
            return {
                {},
                {trMessage("a later release of Patina wrote these picture settings, so they are kept but not used")},
                true};
        }
        if (!readSetting(recipe.settings, key, value))
            recipe.faults.push_back(trMessage("the picture setting \"%1\" cannot be read, so it is ignored", line));
    }
    return recipe;
}

std::vector<std::string> PictureRecipe::changed(std::vector<std::string> lines, const PictureSettings& wanted)
{
    const PictureSettings present = read(lines).settings;
    const auto hasKey = [](std::string_view key) {
        return [key](const std::string& line) { return splitRecipeLine(line).first == key; };
    };
    const auto put = [&](std::string_view key, std::string_view value, bool isDefault) {
        const auto place = std::ranges::find_if(lines, hasKey(key)) - lines.begin();
        std::erase_if(lines, hasKey(key));
        if (!isDefault)
            lines.insert(lines.begin() + place, concat(key, '=', value));
    };
    if (std::ranges::none_of(lines, hasKey(versionKey)))
        lines.insert(lines.begin(), concat(versionKey, '=', recipeVersion));
    if (wanted.tone.exposure != present.tone.exposure) {
        const double stops = roundedTo(3, wanted.tone.exposure);
        put(exposureKey, numberText(stops), stops == 0);
    }
    if (wanted.tone.curve != present.tone.curve)
        put(curveKey, toneCurveNames.at(static_cast<std::size_t>(wanted.tone.curve)),
            wanted.tone.curve == ToneMapping::Curve::None);
    if (wanted.groundShadow != present.groundShadow)
        put(groundKey, "true", !wanted.groundShadow);
    if (std::ranges::all_of(lines, hasKey(versionKey)))
        lines.clear();
    return lines;
}

} // namespace patina
