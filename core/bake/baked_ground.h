#pragma once

#include "core/bake/survey.h"

#include <QImage>

#include <unordered_set>

namespace patina {

/// The occurrences of the shapes whose ground shadow is wanted: those under the chosen nodes, or else all that are no
/// backdrop.
std::unordered_set<std::uint32_t> objectsOnGround(const FlatScene& flat, const SceneSnapshot& snapshot,
                                                  const Survey& survey, const Value::Nodes& chosen);

/// A floor of the scene that some objects stand on.
struct Floor {
    float level;
    std::uint32_t item;
};

/// Looks for a floor under the shapes at these occurrences.
std::optional<Floor> floorUnder(const TraceScene& scene, const std::unordered_set<std::uint32_t>& occurrences);

/// Turns the alpha of a GroundShadow into a black RGBA image whose sides are powers of two, as older viewers need.
/// A Phong floor is lit in the screen's levels, so there a shadow takes its share of those and not of the light.
QImage groundTextureOf(QImage alpha, bool isOnPhongFloor);

} // namespace patina
