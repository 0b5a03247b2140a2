#pragma once

#include "core/schema/node_type.h"

#include <array>
#include <span>

namespace patina {

// The viewer table: what each program or format that users publish for draws, and where it departs from the standard.
// The window offers, the checks warn and the exports list their losses by it. docs/viewers.md shows the same table.

/// The facts are those of X_ITE 15, X3DOM 1.8, view3dscene 4.2, the VRML97 standard, and glTF 2.0 as Patina writes it.
enum class Viewer : std::uint8_t { Xite, X3dom, Castle, Vrml97, Gltf };
inline constexpr std::size_t viewerCount = 5;

enum class Feature : std::uint8_t {
    PhysicalMaterials,
    MaterialLayers,
    BackMaterials,
    MultiTextures,
    MovieTextures,
    LineWidths,
    DashedLines,
    PointSizes,
    Hatching,
    Shaders,
    EnvironmentLights,
    ScopedLights,
    Shadows,
    Backgrounds,
    BackgroundImages,
    TextureBackgrounds,
    Fog,
    FogStart,
    LocalFog,
    ClipPlanes,
    Links,
    Sounds,
    Scripts,
    PictureSettings, ///< Exposure, tone map and ground shadow, which only Patina reads.
};

enum class Support : std::uint8_t {
    None,
    Differs, ///< It is drawn, but not as Patina draws it.
    Full,
};

/// One row of the table.
struct FeatureRow {
    Feature feature;
    std::string_view name; ///< The row's title in the manual.
    std::array<Support, viewerCount> support; ///< In the order of Viewer.
    std::vector<Id> types = {}; ///< The node types that bring the feature, with those that derive from them.
    std::vector<Id> fields = {}; ///< If there are any, only these fields of those types bring it.
};

/// In the order of Feature.
std::span<const FeatureRow> featureRows();
std::string_view nameOf(Viewer viewer);

Support supportFor(Feature feature, Viewer viewer);

inline bool draws(Viewer viewer, Feature feature)
{
    return supportFor(feature, viewer) != Support::None;
}

/// Says that a viewer lacks a feature, or draws it by other rules, as the start of a message.
std::string missingIn(Viewer viewer, Feature feature);

/// The feature that every node of a type brings; nothing for a type that is in no row.
std::optional<Feature> featureOf(const NodeType& type);
/// The feature that one field of a node brings.
std::optional<Feature> featureOf(const NodeType& type, const Field& field);

} // namespace patina
