#include "tests/support/window.h"
#include "ui/viewport/viewport.h"

#include <QOpenGLContext>
#include <QScreen>
#include <QSignalSpy>
#include <QTest>

using namespace patina;
using namespace patina::test;

class LostContextTest : public QObject {
    Q_OBJECT

    static QByteArray redBox()
    {
        return xmlFile("<Shape><Appearance><UnlitMaterial DEF='M' emissiveColor='1 0 0'/></Appearance><Box/></Shape>");
    }

    /// It reads the screen, because a context that no longer shares with the window's can still draw unseen.
    static QColor colorOnScreen(Window& window)
    {
        const QPoint point = window.viewport().mapTo(&window.main(), window.viewport().rect().center() + QPoint(9, -9));
        const QPixmap pixel = window.main().screen()->grabWindow(window.main().winId(), point.x(), point.y(), 1, 1);
        return pixel.toImage().pixelColor(0, 0);
    }

public:
    /// The editor does the same as it starts.
    static void initMain() { QSurfaceFormat::setDefaultFormat(Renderer::surfaceFormat()); }

private slots:
    void theViewportDrawsAgainAfterItsContextIsDestroyed()
    {
        Window window(redBox());
        QTRY_COMPARE_WITH_TIMEOUT(colorOnScreen(window), QColor(Qt::red), 60'000);
        // This destroys the driver's context and all its objects, without the widget's knowledge.
        QVERIFY(window.viewport().context()->create());
        setText(window.document(), "M", "emissiveColor", "0 0 1");
        QTRY_COMPARE_WITH_TIMEOUT(colorOnScreen(window), QColor(Qt::blue), 60'000);
        QCOMPARE(window.notices(), "");
    }

    void theViewportReplacesAContextThatItCannotUse()
    {
        Window window(redBox());
        QTRY_COMPARE_WITH_TIMEOUT(colorOnScreen(window), QColor(Qt::red), 60'000);
        Viewport& viewport = window.viewport();
        const QSignalSpy destroyed(viewport.context(), &QObject::destroyed);
        // A failed makeCurrent leaves no context current, and the viewport then paints without one.
        struct Access : Viewport {
            using Viewport::paintGL;
        };
        viewport.doneCurrent();
        (viewport.*&Access::paintGL)();
        QTRY_COMPARE(destroyed.size(), 1);
        setText(window.document(), "M", "emissiveColor", "0 0 1");
        QTRY_COMPARE_WITH_TIMEOUT(colorOnScreen(window), QColor(Qt::blue), 60'000);
        QCOMPARE(window.notices(), "");
    }
};

PATINA_TEST(lost_context_test, LostContextTest, QApplication)
#include "lost_context_test.moc"
