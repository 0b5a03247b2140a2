#include "core/bake/bake_settings.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/scene/recipe.h"
#include "core/schema/value_parser.h"

#include <algorithm>
#include <array>

namespace patina {

namespace {

constexpr int bakeRecipeVersion = 1;

// These keys, and those in readLine, are in users' files, so they never change.
constexpr std::array<std::pair<std::string_view, bool BakeSettings::*>, 5> flagKeys{{
    {"ground", &BakeSettings::ground},
    {"occlusion", &BakeSettings::occlusion},
    {"light", &BakeSettings::light},
    {"animated", &BakeSettings::includesAnimated},
    {"solidWalls", &BakeSettings::hasSolidWalls},
}};

/// Returns false if the key is unknown, or the value does not suit it.
bool readLine(BakeRecipe& recipe, Node& content, std::string_view key, std::string_view value)
{
    BakeSettings& settings = recipe.settings;
    switch (hashOf(key)) {
    case hashOf("version"): return parseInteger(value) == bakeRecipeVersion;
    case hashOf("scene"): recipe.fingerprint = value; return true;
    case hashOf("component"): recipe.addedComponents.emplace_back(value); return true;
    case hashOf("distance"):
        if (const auto distance = static_cast<float>(parseReal(value).value_or(0));
            distance > 0 && std::isfinite(distance))
            settings.distance = distance;
        return settings.distance.has_value();
    case hashOf("size"):
        if (const int size = parseInteger(value).value_or(0);
            size >= BakeSettings::leastSize && size <= BakeSettings::greatestSize)
            settings.size = size;
        return settings.size.has_value();
    case hashOf("groundUnder"): {
        const std::vector<Node*> nodes = nodesInScope(content);
        const auto found = std::ranges::find(nodes, value, &Node::name);
        if (found == nodes.end() || value.empty())
            return false;
        settings.groundUnder.push_back((*found)->shared_from_this());
        return true;
    }
    default: break;
    }
    const auto flag = std::ranges::find(flagKeys, key, [](const auto& row) { return row.first; });
    if (flag == flagKeys.end() || (value != "true" && value != "false"))
        return false;
    settings.*flag->second = value == "true";
    return true;
}

} // namespace

std::optional<BakeRecipe> BakeRecipe::of(Node& content)
{
    const std::optional<SceneRecipe> stored = SceneRecipe::find(content, name);
    if (!stored)
        return std::nullopt;
    BakeRecipe recipe;
    for (const std::string& line : stored->lines) {
        const auto [key, value] = splitRecipeLine(line);
        if (key == "version" && parseInteger(value) > bakeRecipeVersion)
            return BakeRecipe{.settings = {}, .isTooNew = true};
        if (!readLine(recipe, content, key, value))
            recipe.faults.push_back(trMessage("the bake's setting \"%1\" cannot be used, so it is ignored", line));
    }
    return recipe;
}

Value::Strings BakeRecipe::lines() const
{
    constexpr int distanceDigits = 6;
    Value::Strings made{concat("version=", bakeRecipeVersion)};
    for (const auto& [key, flag] : flagKeys) {
        if (settings.*flag)
            made.push_back(concat(key, "=true"));
    }
    if (settings.distance)
        made.push_back(concat("distance=", roundedToDigits(distanceDigits, *settings.distance)));
    if (settings.size)
        made.push_back(concat("size=", *settings.size));
    for (const NodePtr& node : settings.groundUnder)
        made.push_back("groundUnder=" + node->name());
    for (const std::string& component : addedComponents)
        made.push_back("component=" + component);
    made.push_back("scene=" + fingerprint);
    return made;
}

} // namespace patina
