#include "tests/support/loopback_server.h"
#include "tests/support/window.h"
#include "ui/fields/number_box.h"
#include "ui/panels/problems/problems_panel.h"
#include "ui/shell/scene_files.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/recovery.h"

#include <QDir>
#include <QMimeData>
#include <QProcess>
#include <QPushButton>
#include <QTest>

#include <utility>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray redBox = xmlFile(R"(<Viewpoint position='0 1 6'/> <!-- a remark -->
<Shape DEF='Thing'>
  <Appearance><UnlitMaterial DEF='Paint' emissiveColor='1 0 0'/></Appearance>
  <Box size='3 4 3'/>
</Shape>)");

QByteArray textured(const QByteArray& url)
{
    return QByteArray(redBox).replace("emissiveColor='1 0 0'/>", "/><ImageTexture url='\"" + url + "\"'/>");
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void openClickDragUndoRedoSaveReopen()
    {
        Window window(redBox);
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(window.workspace().focus().node()->name(), "Thing");

        auto& slider = showing<NumberBox>(window.row("transparency"));
        QTest::mousePress(&slider, Qt::LeftButton, {}, {5, 5});
        int lastRed = 255;
        for (const int x : {25, 45, 65}) {
            dragTo(slider, {x, 5});
            QVERIFY(window.colorAtCentre().red() < std::exchange(lastRed, window.colorAtCentre().red()));
        }
        QTest::mouseRelease(&slider, Qt::LeftButton, {}, {65, 5});
        const float transparency = named(window.document(), "Paint")->real("transparency");
        QVERIFY(std::abs(static_cast<float>(lastRed) - 255 * glm::mix(1.F, Viewport::backdropColor.r, transparency)) <=
                1);
        QCOMPARE(window.document().history().count(), 1);
        QVERIFY(window.main().isWindowModified());

        window.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QVERIFY(!window.main().isWindowModified());
        window.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(window.colorAtCentre().red(), lastRed);

        window.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(!window.main().isWindowModified());
        QCOMPARE(
            window.folder().read("scene.x3d"),
            QByteArray(redBox).replace("'1 0 0'", "'1 0 0' transparency='" + QByteArray::number(transparency) + "'"));
        window.press(Qt::Key_W, Qt::ControlModifier);
        QVERIFY(window.document().content()->children("children").empty());
        QVERIFY(window.main().files().open(SceneFiles::recent().front()));
        QCOMPARE(window.colorAtCentre().red(), lastRed);
    }

    void asksBeforeLosingChanges()
    {
        Window window(redBox);
        setText(window.document(), "Paint", "transparency", "0.5");
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { window.main().close(); }),
                        "Save the changes to scene.x3d?");
        QVERIFY(window.main().isVisible());
        answering(QMessageBox::Save, [&] { window.trigger("closeTab"); });
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "transparency='0.5'");
    }

    void aFileThatIsNoTextLeavesTheSceneAlone()
    {
        Window window(redBox);
        const QString broken = window.folder().write("broken.x3d", QByteArray("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16));
        const QString message = answering(QMessageBox::Ok, [&] { window.main().files().open(broken); });
        VERIFY_CONTAINS(message, "broken.x3d\nLine 1, column 1\nThis is not X3D");
        QCOMPARE(savedBytes(window.document()), redBox);
    }

    void opensADroppedFile()
    {
        Window window(redBox);
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(window.folder().write("other.wrl", classicFile("Group {}", "2.0")))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&window.main(), &enter);
        QCoreApplication::sendEvent(&window.main(), &drop);
        QTRY_VERIFY(window.main().windowTitle().startsWith("other.wrl"));
    }

    void asksBeforeASaveThatLosesSomething()
    {
        Window window(redBox);
        const QString path = window.folder().path("old.wrl");
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { window.main().files().saveAs(path); }),
                        "VRML97 has no UnlitMaterial");
        QVERIFY(!QFile::exists(path));
    }

    void offersToRaiseTheVersionInTheSameStep()
    {
        const QByteArray file = xmlFile("<Shape DEF='Thing'/>", "3.3");
        Window window(file);
        setText(window.document(), "Thing", "castShadow", "false");
        settle();
        click(showing<QPushButton>(showing<QFrame>(window.main(), "version")));
        VERIFY_CONTAINS(savedBytes(window.document()), "version='4.0'");
        window.trigger("undo");
        QCOMPARE(savedBytes(window.document()), file);
    }

    void aProblemLeadsToItsNodeAndItsFix()
    {
        Window window(xmlFile("<Shape><Appearance><TwoSidedMaterial DEF='Old'/></Appearance></Shape>"));
        click(showing<QWidget>(window.main(), "problemCount"));
        auto& panel = showing<ProblemsPanel>(window.main());
        QTRY_COMPARE(panel.topLevelItemCount(), 1);
        QTest::mouseClick(panel.viewport(), Qt::LeftButton, {}, {40, 8});
        QCOMPARE(window.workspace().focus().node()->name(), "Old");
        window.clickButton("Use backMaterial");
        QTRY_COMPARE(panel.topLevelItemCount(), 0);
    }

    void aFoldedProblemLeadsToEachOfItsPlaces()
    {
        Window window(xmlFile("<Fog DEF='A' color='2 0 0'/>\n<Fog DEF='B' color='2 0 0'/>"));
        click(showing<QWidget>(window.main(), "problemCount"));
        auto& panel = showing<ProblemsPanel>(window.main());
        QTRY_COMPARE(panel.topLevelItemCount(), 1);
        panel.topLevelItem(0)->setExpanded(true);
        const QTreeWidgetItem* second = panel.topLevelItem(0)->child(1);
        QCOMPARE(second->text(1), "line 4, column 14");
        QTest::mouseClick(panel.viewport(), Qt::LeftButton, {}, panel.visualItemRect(second).center());
        QCOMPARE(window.workspace().focus().node()->name(), "B");
    }

    void reloadsWhatChangesOnDisk()
    {
        Window window(redBox);
        window.folder().writeImage("a.png", plainImage(Qt::green));
        window.folder().write("scene.x3d", textured("a.png"));
        QTRY_COMPARE(window.colorAtCentre(), Qt::green);
        window.folder().writeImage("a.png", plainImage(Qt::blue, QImage::Format_RGB888, {9, 9}));
        QTRY_COMPARE(window.colorAtCentre(), Qt::blue);

        setText(window.document(), "Paint", "normalScale", "2");
        window.folder().write("scene.x3d", redBox);
        QTRY_VERIFY(window.notices().contains("unsaved edits"));
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        window.clickButton("Reload and lose my edits");
        QCOMPARE(window.colorAtCentre(), Qt::red);
    }

    void fetchesOnlyOnceTheUserAgrees()
    {
        LoopbackServer server;
        const Folder folder;
        folder.writeImage("a.png", plainImage(Qt::green));
        server.serve("/a.png", folder.read("a.png"));
        Window window(textured(server.url("/a.png")));
        QTRY_VERIFY(window.notices().contains("127.0.0.1"));
        QCOMPARE(server.requestCount(), 0);
        window.clickButton("Download them");
        QTRY_COMPARE(window.colorAtCentre(), Qt::green);
    }

    /// Not a test by itself: the next one runs it in another process, and kills that.
    void editAndWait()
    {
        if (qEnvironmentVariableIsEmpty("PATINA_VICTIM_FILE"))
            QSKIP("only run by recoversFromAKill");
        MainWindow window;
        QVERIFY(window.files().open(qEnvironmentVariable("PATINA_VICTIM_FILE")));
        setText(window.workspace().document(), "Paint", "emissiveColor", "0 0 1");
        QTest::qWait(60000);
    }

    void recoversFromAKill()
    {
        Window window(redBox);
        QProcess victim;
        victim.setEnvironment(QProcess::systemEnvironment() << "PATINA_VICTIM_FILE=" + window.document().path());
        victim.start(QCoreApplication::applicationFilePath(), {"window_test", "editAndWait"});
        const auto copies = [] { return QDir(Recovery::folder()).entryList({"*.recovery"}).size(); };
        QTRY_COMPARE_WITH_TIMEOUT(copies(), 1, 50000);
        window.main().offerRecovery();
        QCOMPARE(window.notices(), ""); // It is still being worked on.

        victim.kill();
        QVERIFY(victim.waitForFinished());
        window.main().offerRecovery();
        window.clickButton("Recover");
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        QVERIFY(window.main().isWindowModified());
        QCOMPARE(window.folder().read("scene.x3d"), redBox);
        window.trigger("save");
        QCOMPARE(window.folder().read("scene.x3d"), QByteArray(redBox).replace("'1 0 0'", "'0 0 1'"));
        QCOMPARE(copies(), 0);
    }

    /// Format 1 must open in every later release.
    void recoversACopyOfFormat1()
    {
        Window window(xmlFile(""));
        window.folder().write("data/patina/patina/recovery/a.recovery", "{\"format\":1,\"path\":\"\"}\n" + redBox);
        window.main().offerRecovery();
        window.clickButton("Recover");
        QCOMPARE(savedBytes(window.document()), redBox);
    }

    void initTestCase()
    {
        QCoreApplication::setOrganizationName("patina");
        QCoreApplication::setApplicationName("patina");
        // The process that is killed keeps its list of recent files out of the user's own.
        if (!qEnvironmentVariableIsEmpty("PATINA_VICTIM_FILE"))
            qputenv("XDG_CONFIG_HOME", qgetenv("XDG_DATA_HOME"));
    }
};

PATINA_TEST(window_test, WindowTest, QApplication)
#include "window_test.moc"
