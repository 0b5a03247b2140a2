#include "tests/bench/window_timing.h"

#include "core/play/player.h"
#include "tests/support/handles.h"
#include "ui/workspace/sky_maker.h"

#include <QTest>

namespace patina::bench {

void measureSky(test::Window& window)
{
    SkyMaker& sky = window.workspace().sky();
    const auto waitForFinalFaces = [&] {
        do
            QTest::qWait(20);
        while (sky.isPainting());
    };
    window.trigger("environment");
    QTest::qWait(5000); // The thumbnails are made meanwhile.
    print("applying Sunset", milliseconds(1, [&](int) { test::click(window.control("Sunset")); }));
    print("  longest block until its final images", longestBlock([&] {
              print("  its final images", milliseconds(1, [&](int) { waitForFinalFaces(); }) / 1000, "s");
          }));
    window.workspace().notices().withdraw("relight");
    waitForExactPicture(window);
    print("  one change of it", milliseconds(21, [&](int run) {
              SkySettings settings = sky.settings();
              settings.sun.elevation = 2 + 0.1 * run;
              sky.change(settings);
          }));
    waitForFinalFaces();
    measureDrag(window, "the sun", window.viewport(), test::knobOf(window, "Move the sun").toPoint());
    waitForFinalFaces();
    measureDrag(window, "the haze", window.control("Haze"));
    waitForFinalFaces();
    print("animating a day", milliseconds(1, [&](int) { sky.animateDay(); }));
    window.workspace().player().pause();
    waitForExactPicture(window);
    measureDrag(window, "the sun's height in that day", window.control("Sun height"));
}

} // namespace patina::bench
