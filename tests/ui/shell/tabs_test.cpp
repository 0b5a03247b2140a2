#include "tests/support/window.h"
#include "ui/shell/scene_files.h"
#include "ui/shell/scene_tabs.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/recovery.h"

#include <QDir>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray boxOf(const QByteArray& color, const QByteArray& texture = {})
{
    return xmlFile("<Viewpoint/><Shape DEF='Thing'><Appearance><UnlitMaterial DEF='Paint' emissiveColor='" + color +
                   "'/>" + texture + "</Appearance><Box/></Shape>");
}

void clickTab(Window& window, int index)
{
    auto& tabs = showing<SceneTabs>(window.main());
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(index).center());
}

} // namespace

class TabsTest : public QObject {
    Q_OBJECT

private slots:
    void eachHasItsOwnHistoryCameraSelectionAndNotices()
    {
        Window window(boxOf("1 0 0"));
        window.select({"Paint"});
        setText(window.document(), "Paint", "emissiveColor", "0 1 0");
        drag(window.viewport(), {100, 100}, {120, 104});
        const Camera camera = window.viewport().navigation().currentCamera();
        window.workspace().notices().post({"test", "About the first."});

        window.main().files().open(window.folder().write("other.x3d", boxOf("0 0 1")));
        window.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        QCOMPARE(window.viewport().navigation().currentCamera().position(), glm::vec3(0, 0, 10));
        QVERIFY(window.workspace().selection().empty());
        QCOMPARE(window.notices(), "");

        window.press(Qt::Key_Tab, Qt::ControlModifier);
        QCOMPARE(window.colorAtCentre(), Qt::green);
        QVERIFY(window.viewport().navigation().currentCamera() == camera);
        QVERIFY(window.row("emissiveColor").isVisible());
        QCOMPARE(window.notices(), "About the first.\n");
        window.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(window.colorAtCentre(), Qt::red);

        window.main().files().open(window.folder().path("other.x3d"));
        QCOMPARE(showing<SceneTabs>(window.main()).count(), 2);
        QCOMPARE(window.colorAtCentre(), Qt::blue);
    }

    void closingAsksAboutEachUnsavedScene()
    {
        Window window(boxOf("1 0 0"));
        for (const char* name : {"b.x3d", "c.x3d"}) {
            setText(window.document(), "Paint", "transparency", "0.5");
            QVERIFY(window.workspace().recovery().writeNow());
            window.main().files().open(window.folder().write(name, boxOf("0 0 1")));
        }
        QCOMPARE(QDir(Recovery::folder()).entryList({"*.recovery"}).size(), 2);
        QCOMPARE(answering(QMessageBox::Cancel, [&] { window.press(Qt::Key_W, Qt::ControlModifier); }), "");
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { window.trigger("closeTab"); }), "b.x3d?");
        QCOMPARE(showing<SceneTabs>(window.main()).count(), 2);

        answering(QMessageBox::Save, [&] { window.main().close(); });
        for (const char* name : {"scene.x3d", "b.x3d"})
            VERIFY_CONTAINS(window.folder().read(name), "transparency");
    }

    void savingAnIncludedSceneUpdatesTheOneThatIncludesIt()
    {
        Window window(xmlFile(""));
        window.folder().write("part.x3d", boxOf("1 0 0"));
        window.main().files().open(
            window.folder().write("whole.x3d", xmlFile("<Viewpoint/><Inline DEF='I' url='\"part.x3d\"'/>")));
        QCOMPARE(window.colorAtCentre(), Qt::red);
        window.select({"I"});
        window.clickButton("Open this file");
        QTRY_VERIFY(window.main().windowTitle().startsWith("part.x3d"));
        setText(window.document(), "Paint", "emissiveColor", "0.0 0 1");
        setText(window.document(), "Paint", "normalScale", "2");
        window.saved();
        clickTab(window, 1);
        QVERIFY(window.main().windowTitle().startsWith("whole.x3d"));
        QTRY_COMPARE(window.colorAtCentre(), Qt::blue);
    }

    void whatIsCopiedBringsItsTextures_data()
    {
        QTest::addColumn<QByteArray>("kind");
        QTest::addColumn<QByteArray>("target");
        QTest::newRow("nodes") << QByteArray() << xmlFile("<Viewpoint/><Group DEF='Thing'/>");
        QTest::newRow("appearance") << QByteArray("Appearance") << boxOf("1 0 0");
        QTest::newRow("atmosphere") << QByteArray("Atmosphere") << xmlFile("<Viewpoint/><Group DEF='Thing'/>");
    }

    void whatIsCopiedBringsItsTextures()
    {
        QFETCH(QByteArray, kind);
        QFETCH(QByteArray, target);
        Window window(boxOf("1 1 1", "<ImageTexture url='\"a.png\"'/>")
                          .replace("<Viewpoint/>", "<Background frontUrl='\"a.png\"'/>"));
        window.folder().writeImage("a.png", plainImage(Qt::green));
        window.select({"Thing"});
        window.trigger(QByteArray("copy" + kind).constData());
        window.main().files().open(window.folder().write("far/away.x3d", target));
        window.select({"Thing"});
        window.trigger(QByteArray("paste" + kind).constData());
        window.workspace().select({});
        QTRY_COMPARE(window.colorAtCentre(), Qt::green);
    }
};

PATINA_TEST(tabs_test, TabsTest, QApplication)
#include "tabs_test.moc"
