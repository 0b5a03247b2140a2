#include "tests/bench/window_timing.h"

#include "ui/viewport/viewport.h"

#include <QTest>

namespace patina::bench {

using namespace test;

double longestBlock(const std::function<void()>& work)
{
    QElapsedTimer since;
    qint64 longest = 0;
    QTimer pulse;
    const auto note = [&] { longest = std::max(longest, since.restart()); };
    pulse.callOnTimeout(note);
    pulse.start(1);
    since.start();
    work();
    note();
    return static_cast<double>(longest);
}

void waitForExactPicture(Window& window)
{
    do
        QTest::qWait(100);
    while (!window.viewport().isExact());
    QTest::qWait(300);
}

void measureDrag(Window& window, const QString& name, QWidget& widget, std::optional<QPoint> from)
{
    const QPoint start = from.value_or(widget.rect().center());
    QTest::mousePress(&widget, Qt::LeftButton, {}, start);
    int frames = 0;
    const auto counter = QObject::connect(&window.viewport(), &QOpenGLWidget::frameSwapped, [&] { ++frames; });
    QElapsedTimer clock;
    clock.start();
    for (int step = 0; step < 90; ++step) {
        const int before = frames;
        dragTo(widget, start + QPoint(8 + std::abs(step % 60 - 30), 0));
        while (frames == before && clock.elapsed() < 60'000)
            QCoreApplication::processEvents();
    }
    print("dragging " + name, 90e3 / static_cast<double>(clock.elapsed()), "frames a second");
    QObject::disconnect(counter);
    print("  longest block after it", longestBlock([&] {
              QTest::mouseRelease(&widget, Qt::LeftButton, {}, start);
              waitForExactPicture(window);
          }));
}

} // namespace patina::bench
