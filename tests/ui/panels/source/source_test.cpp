#include "core/exchange/saving/saving.h"
#include "core/x3d/shared/text_file.h"
#include "tests/support/random_scenes.h"
#include "tests/support/window.h"
#include "ui/fields/number_box.h"
#include "ui/panels/problems/problems_panel.h"
#include "ui/panels/source/source_view.h"
#include "ui/shell/scene_files.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/recovery_copy.h"

#include <QClipboard>
#include <QDockWidget>
#include <QPushButton>
#include <QSettings>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray twoBoxes = xmlFile(R"(<Viewpoint position='0 1 6'/>
<Shape DEF='Thing'>
  <Appearance><UnlitMaterial DEF='Paint' emissiveColor='1 0 0'/></Appearance>
  <Box size='3 4 3'/>
</Shape>
<Transform DEF='Other' translation='50 0 0'/>)");

const QByteArray scriptNode = "DEF S Script { url \"javascript: var a = \\\"x\\\";\" }";

SourceView& openSource(Window& window)
{
    window.press(Qt::Key_U, Qt::ControlModifier);
    return static_cast<SourceView&>(window.control("Source text"));
}

void typeOver(SourceView& view, const QByteArray& old, const QString& text)
{
    view.setFocus();
    view.showOffset(view.text().indexOf(old), old.size());
    QTest::keyClick(&view, Qt::Key_Delete);
    QTest::keyClicks(&view, text);
}

void clickAt(SourceView& view, const QString& text)
{
    QTextCursor place(view.document());
    place.setPosition(static_cast<int>(view.toPlainText().indexOf(text)) + 2);
    view.showPosition(place.position());
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(place).center());
}

QString lineAtCursor(const SourceView& view)
{
    return view.textCursor().block().text().trimmed();
}

} // namespace

class SourceTest : public QObject {
    Q_OBJECT

private slots:
    void cutAndPasteKeepsEveryByte_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::newRow("CRLF") << QByteArray(twoBoxes).replace("\n", "\r\n");
        QTest::newRow("mixed") << QByteArray(twoBoxes).replace("/>\n", "/>\r\n") + "<!-- \u00A0\u2028 -->";
    }

    void cutAndPasteKeepsEveryByte()
    {
        QFETCH(QByteArray, file);
        Window window(file);
        SourceView& view = openSource(window);
        view.setFocus();
        for (const Qt::Key key : {Qt::Key_A, Qt::Key_X})
            window.press(key, Qt::ControlModifier);
        QTRY_VERIFY(window.document().scene().fault);
        for (const Qt::Key key : {Qt::Key_V, Qt::Key_S})
            window.press(key, Qt::ControlModifier);
        QCOMPARE(window.folder().read("scene.x3d"), file);
    }

    void undoingLeavesTheCursorAtTheChange()
    {
        Window window(twoBoxes);
        SourceView& view = openSource(window);
        window.select({"Other"});
        typeOver(view, "50", "7");
        QTRY_COMPARE(window.document().history().count(), 1);
        window.press(Qt::Key_Z, Qt::ControlModifier);
        QTRY_COMPARE(view.text(), twoBoxes);
        QCOMPARE(view.selectedOffsets().first, twoBoxes.indexOf("50"));
    }

    void pastedLinesEndAsTheFilesDo()
    {
        Window window(QByteArray(twoBoxes).replace("\n", "\r\n"));
        SourceView& view = openSource(window);
        view.setFocus();
        for (const Qt::Key key : {Qt::Key_A, Qt::Key_X})
            window.press(key, Qt::ControlModifier);
        QGuiApplication::clipboard()->setText(xmlFile("<Fog/>"));
        for (const Qt::Key key : {Qt::Key_V, Qt::Key_S})
            window.press(key, Qt::ControlModifier);
        QCOMPARE(window.folder().read("scene.x3d"), xmlFile("<Fog/>").replace("\n", "\r\n"));
    }

    void theCodeEditorChangesOnlyWhatIsTyped()
    {
        const auto fileWith = [](const QByteArray& more) {
            return classicFile("DEF S Script { url \"ecmascript:\n  a = 'x\u00A0y';\n  b = 1;" + more + "\n\n\" }")
                .replace("\n", "\r\n");
        };
        Window window(fileWith(""), "scene.x3dv");
        window.select({"S"});
        window.clickButton("Edit the script");
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(window.document().history().count(), 0);
        window.press(Qt::Key_End, Qt::ControlModifier);
        QTest::keyClicks(QApplication::focusWidget(), " c = 2;");
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(window.folder().read("scene.x3dv"), fileWith(" c = 2;"));
    }

    void theTextFollowsTheSelectionAndTheSlider()
    {
        Window window(twoBoxes);
        SourceView& view = openSource(window);
        QCOMPARE(view.toPlainText(), twoBoxes);
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(lineAtCursor(view), "<Shape DEF='Thing'>");

        auto& slider = showing<NumberBox>(window.row("transparency"));
        QTest::mousePress(&slider, Qt::LeftButton, {}, {5, 5});
        dragTo(slider, {45, 5});
        QTRY_VERIFY(view.toPlainText().contains("transparency='0."));
        QTest::mouseRelease(&slider, Qt::LeftButton, {}, {45, 5});
        const auto line = static_cast<int>(twoBoxes.left(twoBoxes.indexOf("Paint")).count('\n'));
        QVERIFY(view.changes() == std::vector({Hunk{line, 1, line, 1}}));

        clickAt(view, "Other");
        QTRY_COMPARE(window.workspace().focus().node()->name(), "Other");
        window.saved();
        QTRY_VERIFY(view.changes().empty());
        window.press(Qt::Key_U, Qt::ControlModifier);
        QTRY_VERIFY(view.text().isEmpty());
        QTest::keyClick(&view, Qt::Key_Return);
        QTest::keyClicks(&view, "2");
        QVERIFY(view.text().isEmpty());
    }

    void typingIsAStepOfTheOneHistory()
    {
        Window window(twoBoxes);
        SourceView& view = openSource(window);
        drag(window.viewport(), {100, 100}, {110, 104});
        const Camera camera = window.viewport().navigation().currentCamera();
        window.select({"Paint"});
        setText(window.document(), "Paint", "emissiveColor", "0 1 0");
        QTRY_VERIFY(view.text().contains("0 1 0"));

        typeOver(view, "0 1 0", "0 0 1");
        QTRY_COMPARE(window.colorAtCentre(), Qt::blue);
        QCOMPARE(window.workspace().focus().node(), named(window.document(), "Paint"));
        QVERIFY(window.viewport().navigation().currentCamera() == camera);
        typeInto(showing<QLineEdit>(window.row("emissiveColor"), "hex"), "ffffff");
        QTRY_VERIFY(view.text().contains("1 1 1"));

        // The last typing is undone before its pause is over.
        typeOver(view, "1 1 1", "1 1 0");
        for (const Qt::GlobalColor color : {Qt::white, Qt::blue, Qt::green, Qt::red}) {
            window.press(Qt::Key_Z, Qt::ControlModifier);
            QCOMPARE(window.colorAtCentre(), color);
        }
        QTRY_COMPARE(view.toPlainText(), twoBoxes);
        QVERIFY(!window.main().isWindowModified());
        for (int step = 0; step < 4; ++step)
            window.press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(window.colorAtCentre(), Qt::yellow);
    }

    void brokenTextKeepsThePictureAndIsSavedAsTyped()
    {
        Window window(twoBoxes);
        SourceView& view = openSource(window);
        typeOver(view, "1 0 0'", "0 0 1");
        const QByteArray broken = QByteArray(twoBoxes).replace("1 0 0'", "0 0 1");
        QTRY_VERIFY(window.document().scene().fault);
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QCOMPARE(view.underlines().size(), 1);
        QCOMPARE(view.underlines().begin()->first, twoBoxes.left(twoBoxes.indexOf("Paint")).count('\n'));
        window.trigger("addBox");
        VERIFY_CONTAINS(window.notices(), "fix it");
        window.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(window.folder().read("scene.x3d"), broken);

        QTest::keyClicks(&view, "'");
        QTRY_COMPARE(window.colorAtCentre(), Qt::blue);
        QVERIFY(view.underlines().empty());
    }

    void aFileThatCannotBeReadIsMendedHere()
    {
        const QByteArray cut = twoBoxes.left(twoBoxes.indexOf("translation"));
        Window window(xmlFile(""));
        QVERIFY(window.main().files().open(window.folder().write("cut.x3d", cut)));
        auto& view = static_cast<SourceView&>(window.control("Source text"));
        QCOMPARE(view.text(), cut);
        VERIFY_CONTAINS(showing<QPushButton>(window.main(), "sourceFault").text(), "The file ends");
        const RecoveryCopy copy{window.document().scene(), window.document().path(), {}};
        QCOMPARE(sceneText(RecoveryCopy::read(window.folder().write("copy", copy.bytes())).scene, Encoding::Xml), cut);

        view.setFocus();
        QTest::keyClick(&view, Qt::Key_End, Qt::ControlModifier);
        QTest::keyClicks(&view, "/></Scene></X3D>");
        QTRY_COMPARE(window.colorAtCentre(), Qt::red);
        QVERIFY(named(*window.saved(), "Other"));
    }

    void aProblemLeadsToItsLineAfterEdits()
    {
        Window window(xmlFile("<Group DEF='G'/>\n<Fog\n color='2 0 0'/>"));
        SourceView& view = openSource(window);
        window.select({"G"});
        window.trigger("duplicate");
        click(showing<QWidget>(window.main(), "problemCount"));
        QTest::mouseClick(showing<ProblemsPanel>(window.main()).viewport(), Qt::LeftButton, {}, {40, 8});
        QCOMPARE(lineAtCursor(view), "color='2 0 0'/>");
        QCOMPARE(view.underlines().begin()->first, view.textCursor().blockNumber());
    }

    void aLayoutWithoutThePanelPutsItBehindTheOutline()
    {
        Window window(twoBoxes);
        window.main().removeDockWidget(window.main().findChild<QDockWidget*>("Source"));
        QSettings().setValue("window/layout", window.main().saveState());
        MainWindow later;
        later.show();
        QVERIFY(later.findChild<QDockWidget*>("Source")->isHidden());
        later.findChild<QAction*>("source")->trigger();
        QVERIFY(later.tabifiedDockWidgets(later.findChild<QDockWidget*>("Outline"))
                    .contains(later.findChild<QDockWidget*>("Source")));
    }

    void aNewSceneKeepsAUrlAsItIsTyped()
    {
        Window window(twoBoxes);
        window.trigger("new");
        window.trigger("addInline");
        SourceView& view = openSource(window);
        const QString url = window.folder().path("scene.x3d");
        typeOver(view, "DEF='Inline'", "url='\"" + url + "\"'");
        QTRY_COMPARE(window.lastStep(), "Type in the source");
        VERIFY_CONTAINS(view.text(), "'\"" + url);
    }

    void namesComplete()
    {
        Window window(twoBoxes);
        SourceView& view = openSource(window);
        typeOver(view, "emissiveColor", "emi");
        QTRY_VERIFY(QApplication::activePopupWidget());
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
        QCOMPARE(view.text(), twoBoxes);
    }

    void foldedNumbersAreFoundReplacedAndCopied()
    {
        const QByteArray file = classicFile("Shape { geometry PointSet { coord Coordinate { point [" +
                                            QByteArray("\r\n1 2 3").repeated(5000) + " 7.5 8 9 ] } } }");
        Window window(file, "points.x3dv");
        SourceView& view = openSource(window);
        VERIFY_CONTAINS(view.toPlainText(), "003 numbers› ]");
        QTest::keyClick(&view, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClick(&view, Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(), file);

        // A key that is meant for a label shows what that hides, and changes nothing.
        view.showPosition(static_cast<int>(view.toPlainText().indexOf(u'›')) + 1);
        QTest::keyClick(&view, Qt::Key_Backspace);
        QCOMPARE(view.text(), file);
        QCOMPARE(view.toPlainText(), view.folded().shown(0, view.folded().shownSize()));
        VERIFY_CONTAINS(view.toPlainText(), "1 2 3\n1 2 3");

        window.press(Qt::Key_F, Qt::ControlModifier);
        QTest::keyClicks(&window.control("Find"), "7.5");
        QCOMPARE(view.textCursor().selectedText(), "7.5");
        typeInto(static_cast<QLineEdit&>(window.control("Replace with")), "6");
        typeInto(static_cast<QLineEdit&>(window.control("Find")), "2 3");
        window.clickButton("Replace all");
        QCOMPARE(savedBytes(window.document()), QByteArray(file).replace("7.5", "6").replace("2 3", "6"));
        QCOMPARE(window.document().history().count(), 2);
    }

    void aScriptIsEditedWithoutItsQuoting()
    {
        Window window(classicFile(scriptNode, "2.0"), "script.wrl");
        window.select({"S"});
        window.clickButton("Edit the script");
        auto& code = static_cast<QPlainTextEdit&>(window.control("Code"));
        QCOMPARE(code.toPlainText(), "var a = \"x\";");
        QTest::keyClicks(&code, "var b = \"y\"; ");
        QCOMPARE(named(*window.saved(), "S")->string("url"), "javascript: var b = \"y\"; var a = \"x\";");
    }

    void changesAreReviewedAgainstTheDisk()
    {
        Window window(twoBoxes);
        setText(window.document(), "Paint", "emissiveColor", "0 0 1");
        window.folder().write("scene.x3d", QByteArray(twoBoxes).replace("'50 0 0'", "'600 0 0'"));
        QTRY_VERIFY(window.notices().contains("unsaved edits"));
        QString listing;
        QTimer watch;
        watch.callOnTimeout([&] {
            if (QWidget* dialog = askingDialog()) {
                listing = showing<QPlainTextEdit>(*dialog).toPlainText().simplified();
                dialog->close();
            }
        });
        watch.start(10);
        window.clickButton("Compare");
        QTRY_VERIFY(!listing.isEmpty());
        VERIFY_CONTAINS(listing, "+ <Appearance><UnlitMaterial DEF='Paint' emissiveColor='0 0 1'/>");
        VERIFY_CONTAINS(listing, "− <Transform DEF='Other' translation='600 0 0'/>");
        VERIFY_CONTAINS(window.notices(), "unsaved edits");
    }

    void theTextIsAlwaysWhatASaveWrites()
    {
        Window window(xmlFile(""));
        SourceView& view = openSource(window);
        const QStringList names{"a.x3d", "b.x3dv", "c.x3dj", "d.wrl", "e.x3dz", "f.html"};
        for (unsigned seed = 0; seed < 2 * names.size(); ++seed) {
            const QString name = QString::number(seed) + names[seed % names.size()];
            const Format format = Format::ofName(name).value_or(Format());
            RandomEditor editor(seed, format.encoding == Encoding::Vrml97 ? vrml97 : x3d40);
            QByteArray file = name.endsWith("html")
                                  ? "<p>A page\n<x3d><scene>\n<shape id=s><box></box></shape>\n</scene></x3d>"
                                  : exportDocument(*editor.makeScene(15), window.folder().path(name)).bytes();
            if (seed >= names.size() && !format.gzip)
                file.replace("\n", "\r\n");
            QVERIFY(window.main().files().open(window.folder().write(name, file)));

            std::mt19937 random(seed);
            for (int step = 0; step < 25; ++step) {
                Document& document = window.document();
                if (const auto choice = random() % 6; choice == 0) {
                    view.setFocus();
                    view.showPosition(static_cast<int>(random() % view.document()->characterCount()));
                    QTest::keyClick(&view, std::array{Qt::Key_Space, Qt::Key_Return, Qt::Key_1, Qt::Key_Backspace}.at(
                                               random() % 4));
                    const QByteArray typed = view.text();
                    view.clearFocus();
                    QCOMPARE(view.text(), typed);
                } else if (choice == 1 || document.scene().fault) {
                    document.history().undo();
                } else {
                    editor.edit(document);
                }
                const QString path = pathToSave(document);
                QTRY_COMPARE(view.folded().view(), decodeText(exportDocument(document, path).bytes(), path)->text());
                QCOMPARE(view.document()->toRawText().replace(QChar::ParagraphSeparator, '\n'),
                         view.folded().shown(0, view.folded().shownSize()));
            }
        }
    }
};

PATINA_TEST(source_test, SourceTest, QApplication)
#include "source_test.moc"
