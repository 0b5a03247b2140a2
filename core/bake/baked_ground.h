#pragma once

#include "core/trace/visibility.h"

#include <QImage>

namespace patina {

/// A floor of the scene that some objects stand on.
struct Floor {
    float level;
    std::uint32_t occurrence;
};

/// Looks for a floor under the items of the scene that `isObject` picks.
std::optional<Floor> floorUnder(const Visibility& visibility, const std::function<bool(std::uint32_t item)>& isObject);

/// Turns the alpha of a GroundShadow into a black RGBA image whose sides are powers of two, as older viewers need.
QImage groundTextureOf(const QImage& alpha);

} // namespace patina
