#include "core/sky/sky_recipe.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/recipe.h"
#include "core/schema/value_parser.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace patina {
namespace {

constexpr int skyRecipeVersion = 1;

// These names, and the keys below, are in users' files, so they never change.
constexpr std::array<std::string_view, 3> cloudKindNames{"wisps", "heaps", "overcast"};

bool readNumber(double& number, std::string_view text, double low, double high)
{
    const std::optional<double> read = parseReal(trimmed(text));
    if (!read || std::isnan(*read) || *read < low || *read > high)
        return false;
    number = *read;
    return true;
}

bool readColor(glm::dvec3& color, std::string_view text)
{
    const std::vector<std::string_view> channels = words(text);
    glm::dvec3 read(0);
    if (channels.size() != 3 || !readNumber(read.r, channels[0], 0, 1) || !readNumber(read.g, channels[1], 0, 1) ||
        !readNumber(read.b, channels[2], 0, 1))
        return false;
    color = read;
    return true;
}

bool readPlace(std::optional<GeoPlace>& place, std::string_view text)
{
    const std::vector<std::string_view> parts = split(text, ",");
    GeoPlace read;
    if (parts.size() != 2 || !readNumber(read.latitude, parts[0], -90, 90) ||
        !readNumber(read.longitude, parts[1], -180, 180))
        return false;
    place = read;
    return true;
}

/// A time without a zone is the mean solar time of the place, to the hour, so that no result depends on the computer's.
bool readTime(SkySettings& settings, std::string_view text)
{
    const QDateTime read = QDateTime::fromString(toQt(text), Qt::ISODate);
    if (!read.isValid())
        return false;
    const int offset =
        read.timeSpec() == Qt::LocalTime ? solarOffsetAt(settings.place.value_or(GeoPlace())) : read.offsetFromUtc();
    settings.time = timeAtOffset(read.date(), read.time(), offset);
    return true;
}

std::string colorText(glm::dvec3 color)
{
    return concat(roundedTo(3, color.r), ' ', roundedTo(3, color.g), ' ', roundedTo(3, color.b));
}

void addLines(Value::Strings& lines, const SkySettings& settings)
{
    lines.insert(lines.end(), {concat("azimuth=", settings.sun.azimuth), concat("elevation=", settings.sun.elevation)});
    if (settings.place)
        lines.push_back(concat("place=", settings.place->latitude, ',', settings.place->longitude));
    if (settings.time.isValid())
        lines.push_back("date=" + settings.time.toString(Qt::ISODate).toStdString());
    if (settings.north != 0)
        lines.push_back(concat("north=", settings.north));
    lines.insert(lines.end(),
                 {concat("haze=", roundedTo(3, settings.haze)), "hazeColor=" + colorText(settings.hazeColor),
                  concat("clouds=", roundedTo(3, settings.clouds)),
                  concat("cloudKind=", cloudKindNames.at(static_cast<std::size_t>(settings.cloudKind))),
                  concat("seed=", settings.seed), "groundColor=" + colorText(settings.groundColor),
                  concat("hills=", roundedTo(3, settings.hills))});
    if (settings.isInSpace)
        lines.emplace_back("space=true");
}

/// The settings that follow a line such as "key=0.5" belong to that key.
bool readRecipeLine(SkyRecipe& recipe, std::string_view key, std::string_view value)
{
    switch (hashOf(key)) {
    case hashOf("version"): return parseInteger(value) == skyRecipeVersion;
    case hashOf("depth"): return readNumber(recipe.depth, value, 0, 1e30);
    case hashOf("images"): recipe.images = value; return true;
    case hashOf("draft"): recipe.isDraft = value == "true"; return recipe.isDraft;
    case hashOf("key"):
        if (double fraction = 0;
            readNumber(fraction, value, 0, 1) && (recipe.keys.empty() || fraction > recipe.keys.back().fraction)) {
            recipe.keys.push_back({fraction});
            return true;
        }
        return false;
    default: break;
    }
    if (recipe.keys.empty())
        return readSkySetting(recipe.settings, key, value);
    SkySettings settings = recipe.keys.back().settings.value_or(SkySettings());
    if (!readSkySetting(settings, key, value))
        return false;
    recipe.keys.back().settings = settings;
    return true;
}

} // namespace

bool readSkySetting(SkySettings& settings, std::string_view key, std::string_view value)
{
    switch (hashOf(key)) {
    case hashOf("azimuth"): return readNumber(settings.sun.azimuth, value, -360, 360);
    case hashOf("elevation"): return readNumber(settings.sun.elevation, value, -90, 90);
    case hashOf("place"): return readPlace(settings.place, value);
    case hashOf("date"): return readTime(settings, value);
    case hashOf("north"): return readNumber(settings.north, value, -360, 360);
    case hashOf("haze"): return readNumber(settings.haze, value, 0, 1);
    case hashOf("hazeColor"): return readColor(settings.hazeColor, value);
    case hashOf("clouds"): return readNumber(settings.clouds, value, 0, 1);
    case hashOf("groundColor"): return readColor(settings.groundColor, value);
    case hashOf("hills"): return readNumber(settings.hills, value, 0, 1);
    case hashOf("space"):
        if (value != "true" && value != "false")
            return false;
        settings.isInSpace = value == "true";
        return true;
    case hashOf("seed"):
        settings.seed = parseInteger(value).value_or(settings.seed);
        return parseInteger(value).has_value();
    case hashOf("cloudKind"):
        if (const auto found = std::ranges::find(cloudKindNames, value); found != cloudKindNames.end()) {
            settings.cloudKind = static_cast<CloudKind>(found - cloudKindNames.begin());
            return true;
        }
        return false;
    default: return false;
    }
}

std::optional<SkyRecipe> SkyRecipe::of(const Node& content)
{
    const std::optional<SceneRecipe> stored = SceneRecipe::find(content, name);
    return stored ? std::optional(read(stored->lines)) : std::nullopt;
}

SkyRecipe SkyRecipe::read(const Value::Strings& lines)
{
    SkyRecipe recipe;
    for (const std::string& line : lines) {
        const auto [key, value] = splitRecipeLine(line);
        if (key == "version" && parseInteger(value) > skyRecipeVersion)
            return {.settings = {}, .isTooNew = true};
        if (!readRecipeLine(recipe, key, value))
            recipe.unreadLines.push_back(line);
    }
    return recipe;
}

Value::Strings SkyRecipe::lines() const
{
    Value::Strings made{concat("version=", skyRecipeVersion)};
    addLines(made, settings);
    if (depth > 0)
        made.push_back(concat("depth=", roundedToDigits(3, depth)));
    if (!images.empty())
        made.push_back("images=" + images);
    if (isDraft)
        made.emplace_back("draft=true");
    for (const SkyKey& key : keys) {
        made.push_back(concat("key=", key.fraction));
        if (key.settings)
            addLines(made, *key.settings);
    }
    made.insert(made.end(), unreadLines.begin(), unreadLines.end());
    return made;
}

std::vector<std::string> SkyRecipe::faults() const
{
    if (isTooNew)
        return {trMessage("a later release of Patina wrote the sky's settings, so they are kept but not used")};
    std::vector<std::string> messages(unreadLines.size());
    std::ranges::transform(unreadLines, messages.begin(), [](const std::string& line) {
        return trMessage("the sky's setting \"%1\" cannot be read, so it is ignored", line);
    });
    return messages;
}

} // namespace patina
