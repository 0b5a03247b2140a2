#pragma once

#include <QImage>

namespace patina {

/// The next level of an RGBA8888 picture, read bilinearly. With `isSrgb` its colours are averaged as linear light.
QImage halved(const QImage& level, bool isSrgb);

} // namespace patina
