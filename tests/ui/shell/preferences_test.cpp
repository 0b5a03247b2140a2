#include "core/exchange/saving/saving.h"
#include "tests/support/window.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/manual.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QKeySequenceEdit>
#include <QLineEdit>
#include <QTabWidget>
#include <QTest>
#include <QTextBrowser>
#include <QTreeWidget>

using namespace patina;
using namespace patina::test;

namespace {

void inPreferences(Window& window, const std::function<void(QWidget&)>& act)
{
    QTimer watch;
    watch.callOnTimeout([&] {
        if (QWidget* dialog = askingDialog()) {
            watch.stop();
            act(*dialog);
            settle();
            dialog->close();
        }
    });
    watch.start(10);
    window.trigger("preferences");
}

void prefer(Window& window, const QString& name, const QString& choice)
{
    inPreferences(window, [&](QWidget&) { pickItem(static_cast<QComboBox&>(window.control(name)), choice); });
}

} // namespace

class PreferencesTest : public QObject {
    Q_OBJECT

private slots:
    void newScenesTakeTheEncodingAndVersion()
    {
        Window window(xmlFile(""));
        prefer(window, "Encoding of new scenes", "ClassicVRML");
        prefer(window, "Version of new scenes", "X3D 3.3");
        window.trigger("new");
        QCOMPARE(pathToSave(window.document()), "untitled.x3dv");
        QVERIFY(savedText(window.document()).startsWith("#X3D V3.3 utf8"));
        prefer(window, "Encoding of new scenes", "VRML97");
        window.trigger("new");
        window.trigger("addBox");
        QCOMPARE(named(*documentOf(savedText(window.document())), "Box")->type().name, "Transform");
        QVERIFY(savedText(window.document()).startsWith("#VRML V2.0 utf8"));
    }

    void theViewFollowsAtOnce()
    {
        Window window(
            xmlFile("<Viewpoint orientation='1 0 0 -0.1'/><Background skyColor='0 0 0'/><Shape><Sphere/></Shape>"));
        window.trigger("view/grid");
        const auto hasGrey = [&] {
            const QImage picture = window.viewport().grabFramebuffer().convertToFormat(QImage::Format_RGB32);
            return std::any_of(picture.constBits(), picture.constBits() + picture.sizeInBytes(),
                               [](uchar level) { return level > 0 && level < 255; });
        };
        QTRY_VERIFY(hasGrey());
        prefer(window, "Anti-aliasing", "Off");
        QTRY_VERIFY(window.viewport().isExact() && !hasGrey());

        const auto tiltAfterOrbit = [&] {
            drag(window.viewport(), {100, 100}, {200, 100});
            return std::abs(window.viewport().navigation().currentCamera().toWorld[0].y);
        };
        QVERIFY(tiltAfterOrbit() < 1e-5);
        prefer(window, "Orbit", "Trackball: rotates freely");
        QVERIFY(tiltAfterOrbit() > 0.01);
        prefer(window, "Theme", "Light");
        QVERIFY(!ThemeColors::isDark());
    }

    void simplifyingCanBeTurnedOffForEveryScene()
    {
        Window window(xmlFile("<Shape><Sphere/></Shape>"));
        const auto drawsWhole = [](DrawList& list) {
            const Renderable& sphere = list.renderables().front();
            return list.meshFor(sphere, glm::mat4(1), 0.01F, {8, 8}) == sphere.drawnMesh();
        };
        QVERIFY(!drawsWhole(window.workspace().drawList()));
        prefer(window, "Heavy scenes in motion", "Draw every triangle");
        QVERIFY(drawsWhole(window.workspace().drawList()));
        window.trigger("new");
        window.trigger("addSphere");
        QVERIFY(drawsWhole(window.workspace().drawList()));
        MainWindow later;
        QVERIFY(!later.workspace().drawList().simplifies());
    }

    void aShortcutIsTakenFromAnotherCommandAndKept()
    {
        Window window(xmlFile(""));
        QString note;
        inPreferences(window, [&](QWidget& dialog) {
            showing<QTabWidget>(dialog).setCurrentIndex(1);
            auto& list = showing<QTreeWidget>(dialog);
            list.setCurrentItem(list.findItems("Add Box", Qt::MatchExactly).value(0));
            QTest::keyClick(&showing<QKeySequenceEdit>(dialog), Qt::Key_G);
            note = showing<QLabel>(dialog).text();
        });
        VERIFY_CONTAINS(note, "Grid");

        MainWindow later;
        later.show();
        later.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&later));
        QTest::keyClick(later.windowHandle(), Qt::Key_G);
        QVERIFY(named(later.workspace().document(), "Box"));
    }

    void theManualIsSearched()
    {
        Window window(xmlFile(""));
        window.trigger("manual");
        auto& manual = showing<Manual>(window.main());
        QTest::keyClicks(&showing<QLineEdit>(manual), "trackball");
        QCOMPARE(showing<QTextBrowser>(manual).source().fileName(), "preferences.md");
        QCOMPARE(showing<QTextBrowser>(manual).textCursor().selectedText(), "Trackball");
    }
};

PATINA_TEST(preferences_test, PreferencesTest, QApplication)
#include "preferences_test.moc"
