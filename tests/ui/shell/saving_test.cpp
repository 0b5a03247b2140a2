#include "core/base/gzip.h"
#include "core/edit/material/material_kinds.h"
#include "tests/support/window.h"
#include "ui/workspace/recovery.h"
#include "ui/workspace/recovery_copy.h"

#include <QComboBox>
#include <QDateTime>
#include <QDialog>
#include <QDir>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTableView>
#include <QTest>
#include <QTimer>
#include <QTreeWidget>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray oldFile = xmlFile(
    "<Shape DEF='Thing'><Appearance><Material DEF='Paint' diffuseColor='1 0 0'/></Appearance><Box/></Shape>", "3.3");

const QByteArray shaderFile =
    xmlFile("<Shape><Appearance><ComposedShader language='GLSL'><ShaderPart DEF='Part' type='FRAGMENT' "
            "url='\"data:text/plain,void main() {}\"'/></ComposedShader></Appearance></Shape>");

/// Leaves the cursor in the control.
void startTyping(QWidget& control, const QString& text)
{
    control.setFocus();
    QTest::keyClick(&control, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&control, text);
}

QByteArray recoveryCopy()
{
    const QFileInfoList copies = QDir(Recovery::folder()).entryInfoList({"*.recovery"});
    return copies.isEmpty() ? QByteArray() : readBytes(copies.front().filePath());
}

void recover(Window& window, const QByteArray& copy)
{
    window.folder().write("data/patina/patina/recovery/a.recovery", copy);
    window.main().offerRecovery();
    window.clickButton("Recover");
}

QByteArray copyOfFormat1(const QString& path, const QByteArray& file)
{
    return R"({"format":1,"path":")" + path.toUtf8() + "\"}\n" + file;
}

void makePhysical(Window& window)
{
    changeMaterialKind(window.document(), {pathTo(window.document(), "Thing")}, "PhysicalMaterial");
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void aSaveAsksAboutWhatTheVersionLacks()
    {
        Window window(oldFile);
        makePhysical(window);
        const auto save = [&] { window.trigger("save"); };
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, save), "Your edits need X3D 4.1");
        QCOMPARE(window.folder().read("scene.x3d"), oldFile);

        answering(QMessageBox::No, save);
        QCOMPARE(window.saved()->scene().version(), x3d33);
        window.trigger("undo");
        answering(QMessageBox::Yes, save);
        QVERIFY(named(*window.saved(), "Paint")->is("PhysicalMaterial"));
    }

    void whatTheFileCameWithIsSavedAsItWas()
    {
        const QByteArray file =
            QByteArray(oldFile).replace("<Box/>", "<Box/></Shape><Shape><Appearance><UnlitMaterial/></Appearance>");
        Window window(file);
        QCOMPARE(answering(QMessageBox::Cancel, [&] { window.trigger("save"); }), "");
        makePhysical(window);
        answering(QMessageBox::No, [&] { window.trigger("save"); });
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "<UnlitMaterial/>");
        QVERIFY(!window.folder().read("scene.x3d").contains("Physical"));
    }

    void raisingJoinsTheStepThatNeededIt()
    {
        Window window(oldFile);
        setText(window.document(), "Paint", "transparency", "0.5");
        makePhysical(window);
        setText(window.document(), "Paint", "roughness", "0.2");
        // A physical material brings an EnvironmentLight, which needs 4.1.
        window.clickButton("Raise to X3D 4.1");
        QCOMPARE(window.document().history().count(), 3);
        window.trigger("undo");
        QCOMPARE(window.saved()->scene().version(), x3d41);
        window.trigger("undo");
        QCOMPARE(window.saved()->scene().version(), x3d33);
        window.trigger("redo");
        QCOMPARE(window.saved()->scene().version(), x3d41);
    }

    void aShaderThatDoesNotCompileIsSavedAndAskedAbout()
    {
        Window window(shaderFile);
        window.select({"Part"});
        window.clickButton("Edit the fragment shader");
        startTyping(window.control("Code"), "void broken(");
        window.press(Qt::Key_S, Qt::ControlModifier);
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "void broken(");
        QTest::keyClicks(QApplication::focusWidget(), "int");
        VERIFY_CONTAINS(answering(QMessageBox::Save, [&] { window.main().close(); }), "Save the changes");
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "void broken(int");
    }

    void everyKindOfControlGivesUpItsText()
    {
        Window window(xmlFile("<WorldInfo DEF='W' title='a&#10;b' info='\"old\"'/><Fog "
                              "DEF='F'/><Shape><Appearance><ComposedShader DEF='S'/></Appearance></Shape>"));
        const auto savedAfterTyping = [&](QWidget& control, const QString& text) {
            startTyping(control, text);
            window.press(Qt::Key_S, Qt::ControlModifier);
            return window.folder().read("scene.x3d");
        };
        window.select({"F"});
        VERIFY_CONTAINS(savedAfterTyping(showing<QLineEdit>(window.row("visibilityRange")), "42"),
                        "visibilityRange='42'");
        VERIFY_CONTAINS(savedAfterTyping(showing<QLineEdit>(window.row("color"), "hex"), "ff0000"), "color='1 0 0'");
        VERIFY_CONTAINS(savedAfterTyping(window.row("name"), "Mist"), "DEF='Mist'");
        window.select({"S"});
        VERIFY_CONTAINS(savedAfterTyping(showing<QComboBox>(window.row("language")), "WGSL"), "language='WGSL'");
        window.select({"W"});
        window.clickButton("Several lines");
        VERIFY_CONTAINS(savedAfterTyping(showing<QPlainTextEdit>(window.row("title")), "typed"), "title='typed'");
        click(showing<QAbstractButton>(window.row("info")));
        auto& table = showing<QTableView>(window.row("info"));
        table.edit(table.model()->index(0, 0));
        VERIFY_CONTAINS(savedAfterTyping(showing<QLineEdit>(table), "cell"), "\"cell\"");
    }

    void typingReachesTheRecoveryCopyAndGoesOn()
    {
        Window window(xmlFile("<Fog DEF='F'/>"));
        window.select({"F"});
        auto& number = showing<QLineEdit>(window.row("visibilityRange"));
        startTyping(number, "4,0");
        QTRY_VERIFY_WITH_TIMEOUT(recoveryCopy().contains("visibilityRange='4'"), 30000);
        QTest::keyClicks(&number, "5");
        QCOMPARE(named(*window.saved(), "F")->real("visibilityRange"), 4.05F);
    }

    void recoveredWorkNeverReplacesALaterChangeInSilence()
    {
        Window window(xmlFile(""));
        const QString path = window.folder().write("garden.x3d", oldFile);
        const QByteArray mine = QByteArray(oldFile).replace("1 0 0", "0 0 1");
        const QByteArray copy = RecoveryCopy{parseScene(mine, path), path, FileStamp::of(path)}.bytes();
        const QByteArray theirs = oldFile + "<!-- later -->";
        window.folder().write("garden.x3d", theirs);

        recover(window, copy);
        VERIFY_CONTAINS(window.notices(), "garden.x3d has changed on disk since");
        VERIFY_CONTAINS(answering(QMessageBox::Save, [&] { window.trigger("save"); }), "changed by another program");
        QCOMPARE(window.folder().read("garden.x3d"), theirs);
        QCOMPARE(window.folder().read("garden_mine.x3d"), mine);
    }

    void aCopyOfFormat1IsComparedByItsAge()
    {
        Window window(xmlFile(""));
        const QByteArray mine = classicFile("Group {}", "2.0");
        const QString path = window.folder().write("table.wrz", gzip(classicFile("", "2.0")));
        recover(window, copyOfFormat1(path, gzip(mine)));
        QCOMPARE(answering(QMessageBox::Cancel, [&] { window.trigger("save"); }), "");
        QCOMPARE(gunzip(window.folder().read("table.wrz"), path), mine);

        window.trigger("closeTab");
        QFile file(path);
        QVERIFY(file.open(QIODevice::ReadWrite) &&
                file.setFileTime(QDateTime::currentDateTime().addSecs(60), QFile::FileModificationTime));
        recover(window, copyOfFormat1(path, gzip(mine)));
        VERIFY_CONTAINS(window.notices(), "table.wrz has changed on disk since");
    }

    void aRecoveredSceneIsStillHeldToItsVersionAndItsFile()
    {
        Window window(xmlFile(""));
        const QByteArray vrml = classicFile("", "2.0");
        const QString path = window.folder().write("part.wrl", vrml);
        recover(window,
                copyOfFormat1(path,
                              classicFile("Shape { appearance Appearance { material PhysicalMaterial {} } }", "2.0")));
        VERIFY_CONTAINS(answering(QMessageBox::Cancel, [&] { window.trigger("save"); }), "Your edits need X3D 4.0");

        answering(QMessageBox::Discard, [&] { recover(window, copyOfFormat1(path, classicFile("Group {}"))); });
        typingIntoDialog("raised", [&] { window.trigger("save"); });
        QCOMPARE(window.folder().read("part.wrl"), vrml);
        QCOMPARE(window.folder().read("raised.x3dv"), classicFile("Group {}"));
    }

    void aGuessedCharacterSetSurvivesRecoveryAndCanBeChosen()
    {
        const QByteArray file = "#VRML V2.0 utf8\n# \xE4\xF3\xE1\nDEF W WorldInfo { title \"\" }";
        Window window(file, "a.wrl");
        setText(window.document(), "W", "title", "дуб");
        QTRY_VERIFY_WITH_TIMEOUT(!recoveryCopy().isEmpty(), 30000);
        answering(QMessageBox::Discard, [&] { recover(window, recoveryCopy()); });

        QTimer watch;
        watch.callOnTimeout([] {
            if (auto* dialog = qobject_cast<QDialog*>(askingDialog())) {
                auto& list = showing<QTreeWidget>(*dialog);
                list.setCurrentItem(list.findItems("дуб", Qt::MatchStartsWith, 2).value(0));
                dialog->accept();
            }
        });
        watch.start(10);
        window.clickButton("Choose the character set…");
        watch.stop();
        window.trigger("save");
        QCOMPARE(window.folder().read("a.wrl"), QByteArray(file).replace("\"\"", "\"\xE4\xF3\xE1\""));
    }
};

PATINA_TEST(saving_test, SavingTest, QApplication)
#include "saving_test.moc"
