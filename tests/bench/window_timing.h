#pragma once

#include "tests/bench/bench.h"
#include "tests/support/window.h"

namespace patina::bench {

/// The longest time for which the event loop did not turn while `work` ran.
double longestBlock(const std::function<void()>& work);
void waitForExactPicture(test::Window& window);
/// Drags to and fro from a point, or else from the widget's centre, and prints the rate of the viewport's frames.
void measureDrag(test::Window& window, const QString& name, QWidget& widget, std::optional<QPoint> from = {});

/// Times a preset, drags of the sun and of the haze, the final images, and a day.
void measureSky(test::Window& window);

} // namespace patina::bench
