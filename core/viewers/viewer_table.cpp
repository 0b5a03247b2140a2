#include "core/viewers/viewer_table.h"

#include "core/base/translation.h"

#include <algorithm>

namespace patina {
namespace {

std::vector<FeatureRow> makeFeatureRows()
{
    using enum Feature;
    constexpr Support no = Support::None;
    constexpr Support odd = Support::Differs;
    constexpr Support yes = Support::Full;
    // clang-format off
    return {
        //                                             X_ITE X3DOM Castle VRML97 glTF
        {PhysicalMaterials,  "Physical materials",      {yes, no,  yes, no,  yes}, {"PhysicalMaterial"}},
        {MaterialLayers,     "Finishes",                {yes, no,  no,  no,  yes}, {"X3DMaterialExtensionNode"}},
        {BackMaterials,      "Back materials",          {yes, no,  no,  no,  no }, {"Appearance"}, {"backMaterial"}},
        {MultiTextures,      "MultiTexture",            {yes, no,  yes, no,  no }, {"MultiTexture"}},
        {MovieTextures,      "Movies",                  {yes, yes, yes, yes, no }, {"MovieTexture"}},
        {LineWidths,         "Line widths",             {yes, yes, yes, no,  no }, {"LineProperties"}, {"linewidthScaleFactor"}},
        {DashedLines,        "Dashed lines",            {yes, no,  yes, no,  no }, {"LineProperties"}, {"linetype"}},
        {PointSizes,         "Point sizes",             {yes, yes, no,  no,  no }, {"PointProperties"}},
        {Hatching,           "Hatching",                {yes, no,  no,  no,  no }, {"FillProperties"}},
        {Shaders,            "Shaders",                 {yes, odd, odd, no,  no }, {"X3DShaderNode"}},
        {EnvironmentLights,  "Environment light",       {yes, no,  no,  no,  no }, {"EnvironmentLight"}},
        {ScopedLights,       "Lights of one group",     {yes, no,  yes, yes, no }},
        {Shadows,            "Shadows",                 {yes, odd, odd, no,  no }},
        {Backgrounds,        "Background colours",      {yes, yes, yes, yes, no }, {"Background"}},
        {BackgroundImages,   "Background images",       {yes, odd, yes, yes, no }},
        {TextureBackgrounds, "TextureBackground",       {yes, no,  yes, no,  no }, {"TextureBackground"}},
        {Fog,                "Fog",                     {yes, yes, yes, yes, no }, {"Fog"}},
        {FogStart,           "The fog's start",         {yes, no,  no,  no,  no }, {"X3DFogObject"}, {"visibilityStart"}},
        {LocalFog,           "LocalFog",                {yes, no,  yes, no,  no }, {"LocalFog"}},
        {ClipPlanes,         "Clip planes",             {yes, yes, yes, no,  no }, {"ClipPlane"}},
        {Links,              "Links",                   {yes, yes, yes, yes, no }, {"Anchor"}},
        {Sounds,             "Sounds",                  {yes, yes, yes, yes, no }, {"X3DSoundNode"}},
        {Scripts,            "ECMAScript Script nodes", {yes, no,  no,  yes, no }, {"Script"}},
        {PictureSettings,    "Exposure, tone map and ground shadow", {no, no, no, no, no}},
    };
    // clang-format on
}

std::optional<Feature> firstFeature(const NodeType& type, const Field* field)
{
    for (const FeatureRow& row : featureRows()) {
        const bool hasField = field ? std::ranges::count(row.fields, field->id) > 0 : row.fields.empty();
        if (hasField && std::ranges::any_of(row.types, [&](Id listed) { return type.is(listed); }))
            return row.feature;
    }
    return std::nullopt;
}

} // namespace

std::span<const FeatureRow> featureRows()
{
    static const std::vector<FeatureRow> rows = makeFeatureRows();
    return rows;
}

std::string_view nameOf(Viewer viewer)
{
    constexpr std::array<std::string_view, viewerCount> names{"X_ITE", "X3DOM", "view3dscene", "VRML97", "glTF"};
    return names.at(static_cast<std::size_t>(viewer));
}

Support supportFor(Feature feature, Viewer viewer)
{
    return featureRows()[static_cast<std::size_t>(feature)].support.at(static_cast<std::size_t>(viewer));
}

std::string missingIn(Viewer viewer, Feature feature)
{
    const std::string_view name = featureRows()[static_cast<std::size_t>(feature)].name;
    return draws(viewer, feature) ? trMessage("%1 follows rules of its own for \"%2\"", nameOf(viewer), name)
                                  : trMessage("%1 does not support \"%2\"", nameOf(viewer), name);
}

std::optional<Feature> featureOf(const NodeType& type)
{
    return firstFeature(type, nullptr);
}

std::optional<Feature> featureOf(const NodeType& type, const Field& field)
{
    return firstFeature(type, &field);
}

} // namespace patina
