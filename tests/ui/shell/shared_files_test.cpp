#include "core/base/gzip.h"
#include "core/edit/environment/background_edits.h"
#include "core/exchange/saving/typed_text.h"
#include "tests/support/window.h"
#include "ui/shell/scene_files.h"
#include "ui/workspace/disk_watcher.h"
#include "ui/workspace/panorama_loader.h"
#include "ui/workspace/recovery.h"
#include "ui/workspace/recovery_copy.h"

#include <QDir>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray fogFile(const QByteArray& range)
{
    return xmlFile("<Fog DEF='F' visibilityRange='" + range + "'/>", "3.3");
}

QByteArray fogScene(const QByteArray& range)
{
    return "<x3d><scene><fog def='F' visibilityRange='" + range + "'></fog></scene></x3d>";
}

QByteArray pageOfTwoFogs(const QByteArray& first, const QByteArray& second, const QByteArray& heading = "Fogs")
{
    return "<!DOCTYPE html><html><h1>" + heading + "</h1>" + fogScene(first) + fogScene(second) + "</html>";
}

void setRange(Window& window, const char* range)
{
    setText(window.document(), "F", "visibilityRange", range);
}

/// Gives any question that it asks.
QString saveAnswering(Window& window, QMessageBox::StandardButton answer = QMessageBox::Cancel)
{
    return answering(answer, [&] { window.trigger("save"); });
}

void recoverInNewTab(Window& window, const QByteArray& copy)
{
    window.folder().write("data/patina/patina/recovery/left.recovery", copy);
    window.main().offerRecovery();
    window.clickButton("Recover");
}

QByteArray copyOfPresentTab(Window& window)
{
    return RecoveryCopy{copyOf(window.document().scene()), window.document().path(),
                        window.workspace().diskWatcher().baseStamp()}
        .bytes();
}

/// As release 0.2 wrote it.
QByteArray copyOfFormat2(const QString& path, const QByteArray& text)
{
    const FileStamp stamp = FileStamp::of(path);
    return QString(R"({"byteOrderMark":false,"charset":"UTF-8","format":2,"guessed":false,"gzip":false,)"
                   R"("modified":%1,"path":"%2","scene":0,"size":%3})"
                   "\n")
               .arg(stamp.modified)
               .arg(path)
               .arg(stamp.size)
               .toUtf8() +
           text;
}

} // namespace

/// Tabs, recovery copies and other programs share files, and none of them costs another its work.
class SharedFilesTest : public QObject {
    Q_OBJECT

private slots:
    void closingATabLeavesTheSkyThatAnotherSaved()
    {
        Window window(xmlFile(""));
        const QString sky = window.folder().write("day.hdr", hdrPanorama(64, [](glm::vec3) { return glm::vec3(1); }));
        const auto loadSky = [&] {
            window.workspace().panoramas().load({sky}, {});
            return QTest::qWaitFor([&] { return window.document().isModified(); }, 30000);
        };
        QVERIFY(loadSky());
        window.trigger("undo");
        window.main().files().open(window.folder().write("other.x3d", xmlFile("")));
        QVERIFY(loadSky());
        window.trigger("save");
        QVERIFY(window.workspace().panoramas().exposure() == 0.0);
        window.main().files().open(window.folder().path("scene.x3d"));
        window.trigger("closeTab");
        window.trigger("closeTab");
        QCOMPARE(QDir(window.folder().path()).entryList({"day_*.jpg"}).size(), 6);
        VERIFY_CONTAINS(window.folder().read("other.x3d"), "day_front.jpg");
    }

    void twoScenesOfAPageKeepEachOthersEdits()
    {
        Window window(xmlFile(""));
        const QString page = window.folder().write("page.html", pageOfTwoFogs("1", "2"));
        const auto showScene = [&](std::size_t index) { window.main().files().open(page, {}, index); };
        showScene(0);
        setRange(window, "10");
        showScene(1);
        setRange(window, "20");
        QCOMPARE(saveAnswering(window), "");
        showScene(0);
        QTest::qWait(500);
        QVERIFY(!window.notices().contains("Another program"));
        QCOMPARE(saveAnswering(window), "");
        QCOMPARE(window.folder().read("page.html"), pageOfTwoFogs("10", "20"));

        showScene(1);
        QTest::qWait(500);
        QCOMPARE(window.document().history().count(), 1);
        showScene(0);

        // The tab's own text still has the other scene as it was opened.
        window.trigger("undo");
        QCOMPARE(saveAnswering(window), "");
        QCOMPARE(window.folder().read("page.html"), pageOfTwoFogs("1", "20"));
        setRange(window, "11");
        recoverInNewTab(window, copyOfPresentTab(window));
        saveAnswering(window, QMessageBox::Discard);
        QCOMPARE(window.folder().read("page.html"), pageOfTwoFogs("11", "20"));
    }

    void onlyAChangeOfTheSameSceneIsAskedAbout()
    {
        Window window(xmlFile(""));
        window.main().files().open(window.folder().write("page.html", pageOfTwoFogs("1", "2")), {}, 0);
        setRange(window, "10");
        window.folder().write("page.html", pageOfTwoFogs("5", "6", "Mists"));
        VERIFY_CONTAINS(saveAnswering(window, QMessageBox::Discard), "changed by another program");
        QCOMPARE(window.folder().read("page.html"), pageOfTwoFogs("10", "6", "Mists"));
    }

    void recoveredWorkIsSavedInItsFilesFormat_data()
    {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QByteArray>("start");
        QTest::addColumn<QByteArray>("oldCopy");
        QTest::newRow("XML as VRML97") << "a.x3d" << fogFile("1") << "b.wrl" << QByteArray("#VRML V2.0")
                                       << fogFile("7").replace("'3.3'", "'2.0'");
        QTest::newRow("XML as JSON") << "a.x3d" << fogFile("1") << "b.x3dj" << QByteArray("{") << fogFile("7");
        QTest::newRow("packed") << "a.x3d" << fogFile("1") << "b.x3dz" << QByteArray("\x1F\x8B") << fogFile("7");
        const QByteArray vrml = "#VRML V2.0 utf8\nDEF F Fog { visibilityRange 1 }\n";
        QTest::newRow("VRML97 as XML") << "a.wrl" << vrml << "b.x3d" << QByteArray("<?xml")
                                       << classicFile("DEF F Fog { visibilityRange 7 }", "3.3");
        for (const QByteArray before : {"<!DOCTYPE html><html>", "<div>"})
            QTest::newRow(before) << "a.html" << before + fogScene("1") << "b.x3d" << QByteArray("<?xml")
                                  << before + fogScene("7");
    }

    void recoveredWorkIsSavedInItsFilesFormat()
    {
        QFETCH(QString, from);
        QFETCH(QByteArray, text);
        QFETCH(QString, to);
        QFETCH(QByteArray, start);
        QFETCH(QByteArray, oldCopy);
        Window window(text, from);
        answering(QMessageBox::Save, [&] { window.main().files().saveAs(window.folder().path(to)); });
        setRange(window, "7");
        const QByteArray onDisk = window.folder().read(to);
        const QByteArray newCopy = copyOfPresentTab(window);
        for (const bool isOld : {false, true}) {
            recoverInNewTab(window, isOld ? copyOfFormat2(window.folder().write(to, onDisk), oldCopy) : newCopy);
            QCOMPARE(saveAnswering(window), "");
            QCOMPARE(window.folder().read(to).left(start.size()), start);
            QCOMPARE(named(*opened(window.folder().path(to)), "F")->real("visibilityRange"), 7);
        }
    }

    void aFileThatCameInAnotherFormatThanItsNameKeepsIt()
    {
        Window window(gzip(fogFile("1")), "odd.wrl");
        setRange(window, "7");
        recoverInNewTab(window, copyOfPresentTab(window));
        window.trigger("save");
        QCOMPARE(gunzip(window.folder().read("odd.wrl"), {}), fogFile("7"));
    }

    void quittingAsksAboutATabWhoseFileIsLost_data()
    {
        QTest::addColumn<QByteArray>("left");
        QTest::addColumn<QString>("said");
        QTest::newRow("deleted") << QByteArray("gone") << "deleted";
        QTest::newRow("no bytes") << QByteArray() << "emptied";
        QTest::newRow("no nodes") << xmlFile("") << "emptied";
        QTest::newRow("large and unreadable") << QByteArray(100'000, 'a') << "cannot be read";
    }

    void quittingAsksAboutATabWhoseFileIsLost()
    {
        QFETCH(QByteArray, left);
        QFETCH(QString, said);
        Window window(fogFile("1"));
        window.main().files().open(window.folder().write("front.x3d", fogFile("2")));
        const QString path = window.folder().write("scene.x3d", left);
        if (left == "gone")
            QFile::remove(path);
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { window.main().close(); }), said);
        QTRY_VERIFY(window.notices().contains(said));
        QCOMPARE(named(window.document(), "F")->real("visibilityRange"), 1);
    }

    void anEmptiedFileIsWrittenAgainOrReloadedWhenItReturns()
    {
        Window window(fogFile("1"));
        window.folder().write("scene.x3d", {});
        QTRY_VERIFY(window.document().isModified());
        QCOMPARE(saveAnswering(window), "");
        QCOMPARE(window.folder().read("scene.x3d"), fogFile("1"));

        window.folder().write("scene.x3d", {});
        QTRY_VERIFY(window.document().isModified());
        window.folder().write("scene.x3d", fogFile("3"));
        QTRY_COMPARE(named(window.document(), "F")->real("visibilityRange"), 3);
    }

    void nothingIsExportedWhileTheTextIsBroken()
    {
        Window window(fogFile("1"));
        takeTypedText(window.document(), fogFile("1").replace("</X3D>", "<Group"));
        for (const char* command : {"exportModel", "exportPage", "collect"}) {
            window.workspace().notices().withdraw("refusal");
            window.trigger(command);
            VERIFY_CONTAINS(window.notices(), "cannot be exported");
        }
    }
};

PATINA_TEST(shared_files_test, SharedFilesTest, QApplication)
#include "shared_files_test.moc"
