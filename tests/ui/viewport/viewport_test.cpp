#include "tests/support/window.h"
#include "ui/viewport/viewport.h"

#include <QOpenGLContext>
#include <QSignalSpy>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Two small boxes, far from the middle of the picture.
const QByteArray corners = classicFile(R"(
Viewpoint {} DEF Near Viewpoint { position 2 2 3 }
Transform { translation -2 -2 0 children DEF Red Shape { appearance Appearance { material UnlitMaterial { emissiveColor 1 0 0 } } geometry Box { size 0.4 0.4 0.01 } } }
Transform { translation 2 2 0 children DEF Blue Shape { appearance Appearance { material UnlitMaterial { emissiveColor 0 0 1 } } geometry Box { size 0.4 0.4 0.01 } } })");

/// The pixels of a colour, in the widget's own units.
QRect areaOf(Viewport& viewport, QRgb color)
{
    const QImage picture = viewport.grabFramebuffer();
    QRect area;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x)
            area |= (picture.pixel(x, y) & 0xFFFFFF) == color
                        ? QRect(QPoint(x, y) / viewport.devicePixelRatioF(), QSize(1, 1))
                        : QRect();
    }
    return area;
}

constexpr QRgb red = 0xFF0000;
constexpr QRgb blue = 0x0000FF;
constexpr QRgb outline = 0xFF9E26;

} // namespace

class ViewportTest : public QObject {
    Q_OBJECT

private slots:
    void picksWhatIsUnderThePointerAndOutlinesIt()
    {
        Window window(corners);
        Viewport& viewport = window.viewport();
        const QRect box = areaOf(viewport, blue);
        QTest::mouseClick(&viewport, Qt::LeftButton, {}, box.topRight() + QPoint(-2, 2));
        QCOMPARE(window.workspace().focus().node()->name(), "Blue");
        QVERIFY(areaOf(viewport, outline).contains(box) &&
                box.adjusted(-5, -5, 5, 5).contains(areaOf(viewport, outline)));

        QTest::mouseClick(&viewport, Qt::LeftButton, Qt::ControlModifier, areaOf(viewport, red).center());
        QCOMPARE(window.workspace().selection().size(), 2);
        QTest::mouseClick(&viewport, Qt::LeftButton, {}, box.topRight() + QPoint(4, -4));
        QVERIFY(window.workspace().selection().empty());
    }

    void aSelectionTooLargeForFloatsLeavesTheRestDrawn()
    {
        Window window(xmlFile("<Viewpoint/><Shape><Appearance><UnlitMaterial emissiveColor='1 0 0'/></Appearance><Box/>"
                              "</Shape><Transform DEF='Huge' translation='0 0 -1' scale='3e38 3e38 1'><Shape>"
                              "<Rectangle2D size='8 8'/></Shape></Transform>"));
        window.select({"Huge"});
        QCOMPARE(window.colorAtCentre(), Qt::red);
    }

    void zoomsToThePointerPansAndOrbits()
    {
        Window window(corners);
        Viewport& viewport = window.viewport();
        const QRect before = areaOf(viewport, blue);
        QWheelEvent wheel(before.center(), viewport.mapToGlobal(before.center()), {}, {0, 480}, Qt::NoButton, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&viewport, &wheel);
        const QRect zoomed = areaOf(viewport, blue);
        QVERIFY(zoomed.width() > before.width() * 3 / 2 && (zoomed.center() - before.center()).manhattanLength() <= 4);

        QTest::mousePress(&viewport, Qt::RightButton, {}, {100, 100});
        dragTo(viewport, {60, 130}, Qt::RightButton);
        QTest::mouseRelease(&viewport, Qt::RightButton, {}, {60, 130});
        QVERIFY((areaOf(viewport, blue).center() - zoomed.center() - QPoint(-40, 30)).manhattanLength() <= 3);

        QTest::mousePress(&viewport, Qt::LeftButton, {}, {100, 100});
        dragTo(viewport, {200, 100});
        QTest::mouseRelease(&viewport, Qt::LeftButton, {}, {200, 100});
        QVERIFY(viewport.navigation().camera().forward().x > 0.5F);
        QVERIFY(!window.document().isModified());
    }

    void framesAndGoesToViewpoints()
    {
        Window window(corners);
        window.select({"Red"});
        window.trigger("frameSelection");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        window.trigger("nextViewpoint");
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        setText(window.document(), "Near", "position", "-2 -2 3");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        window.trigger("frameAll");
        QVERIFY(!areaOf(window.viewport(), red).isEmpty() && !areaOf(window.viewport(), blue).isEmpty());
    }

    void survivesANewContext()
    {
        Window window(corners);
        Viewport& viewport = window.viewport();
        const QImage before = viewport.grabFramebuffer();
        const QSignalSpy lost(viewport.context(), &QObject::destroyed);
        QWidget other;
        const QSize size = viewport.size();
        viewport.setParent(&other);
        other.show();
        viewport.resize(size);
        QVERIFY(QTest::qWaitForWindowExposed(&other));
        QCOMPARE(lost.size(), 1);
        QCOMPARE(viewport.grabFramebuffer(), before);
        viewport.setParent(window.main().centralWidget());
    }

    void drawsOnlyOnChange()
    {
        Window window(corners);
        QSignalSpy frames(&window.viewport(), &QOpenGLWidget::frameSwapped);
        // The shelf's pictures come in for a while, and the window is composed again for each.
        QTRY_VERIFY_WITH_TIMEOUT(!frames.wait(1000), 60'000);
        frames.clear();
        setText(window.document(), "Red", "visible", "false");
        QTRY_VERIFY(!frames.isEmpty());
    }
};

PATINA_TEST(viewport_test, ViewportTest, QApplication)
#include "viewport_test.moc"
