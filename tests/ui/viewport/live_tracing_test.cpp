#include "core/edit/picture_edits.h"
#include "tests/support/window.h"
#include "ui/viewport/live_tracer.h"
#include "ui/viewport/viewport.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr int tracingPatience = 60'000; // In milliseconds.

/// Only a traced picture shows the wall behind the camera in the mirror.
const QByteArray mirrorAndWall = classicFile(R"(
NavigationInfo { headlight FALSE } Viewpoint {} DirectionalLight { direction 1 0 0 }
Shape { appearance Appearance { material PhysicalMaterial { roughness 0 } } geometry Box {} }
Transform { translation 0 0 20 children Shape {
    appearance Appearance { material DEF Wall UnlitMaterial { emissiveColor 0 1 0 } } geometry Box { size 40 40 1 } } })");

} // namespace

class LiveTracingTest : public QObject {
    Q_OBJECT

private slots:
    void theSwitchTracesAndAnEditStartsAgain()
    {
        Window window(mirrorAndWall);
        QCOMPARE(window.colorAtCentre(), QColor(Qt::black));
        window.trigger("trace");
        QTRY_VERIFY_WITH_TIMEOUT(window.colorAtCentre().green() > 250, tracingPatience);
        VERIFY_CONTAINS(showing<QLabel>(window.viewport(), "traceBadge").text(), "Trac");

        // The stale picture goes at once, and the rasteriser fills in.
        setText(window.document(), "Wall", "emissiveColor", "1 0 0");
        QCOMPARE(window.colorAtCentre(), QColor(Qt::black));
        QCOMPARE(window.viewport().tracer().samples(), 0);
        QTRY_VERIFY_WITH_TIMEOUT(window.colorAtCentre().red() > 250, tracingPatience);

        window.trigger("trace");
        QCOMPARE(window.colorAtCentre(), QColor(Qt::black));
        QCOMPARE(window.notices(), "");
    }

    void theGroundShadowFollowsTheSetting()
    {
        // The camera looks under a roof on a thin post, at the floor.
        Window window(classicFile(R"(
Background { skyColor 1 1 1 } Viewpoint { position 1 1 0 orientation 1 0 0 -1.5708 }
Transform { translation 0 2 0 children Shape { geometry Box { size 6 0.1 6 } } }
Transform { translation -2 1 0 children Shape { geometry Box { size 0.1 2 0.1 } } })"));
        QCOMPARE(window.colorAtCentre(), QColor(Qt::white));
        setPictureSettings(window.document(), {.tone = {}, .groundShadow = true});
        QTRY_VERIFY_WITH_TIMEOUT(window.colorAtCentre().red() < 200, tracingPatience);
        window.document().history().undo();
        QCOMPARE(window.colorAtCentre(), QColor(Qt::white));
    }
};

PATINA_TEST(live_tracing_test, LiveTracingTest, QApplication)
#include "live_tracing_test.moc"
