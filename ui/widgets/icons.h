#pragma once

#include <QIcon>

namespace patina {

// Hues, in degrees.
inline constexpr int noHue = -1;
inline constexpr int redHue = 3;
inline constexpr int orangeHue = 24;
inline constexpr int yellowHue = 44;
inline constexpr int greenHue = 160;
inline constexpr int blueHue = 208;
inline constexpr int violetHue = 272;

/// An icon of resources/icons, at whatever size is asked for. With no hue it has the theme's text colour.
QIcon icon(const char* name, int hue = noHue);

} // namespace patina
