#pragma once

#include <QImage>

namespace patina {

/// The next mipmap level of an RGBA8888 image, filtered bilinearly. With `isSrgb` its colours are averaged as linear
/// light.
QImage halved(const QImage& level, bool isSrgb);

} // namespace patina
