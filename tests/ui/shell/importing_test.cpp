#include "core/scene/cortona.h"
#include "render/batching/draw_list.h"
#include "tests/support/models.h"
#include "tests/support/window.h"
#include "ui/fields/help.h"
#include "ui/shell/scene_files.h"
#include "ui/workspace/recovery_copy.h"

#include <QApplication>
#include <QComboBox>
#include <QListView>
#include <QTest>
#include <QTimer>

using namespace patina;
using namespace patina::test;

namespace {

constexpr auto triangle = "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n";

} // namespace

class ImportingTest : public QObject {
    Q_OBJECT

private slots:
    void aDroppedModelIsOneStep()
    {
        Window window(xmlFile("<WorldInfo/>"));
        dropFiles(window.main(), {window.folder().write("a part.obj", triangle)});
        QTRY_COMPARE(window.lastStep(), "Import a part.obj");
        QVERIFY(window.colorAtCentre().red() > 100);
        QVERIFY(named(*window.saved(), "a_part")->is("Transform"));
        window.trigger("undo");
        QCOMPARE(savedBytes(window.document()), xmlFile("<WorldInfo/>"));
    }

    void anOpenedModelHasNoFileToBeSavedOver()
    {
        Window window(xmlFile({}));
        QVERIFY(window.main().files().open(window.folder().write("part.obj", triangle)));
        QVERIFY(window.document().path().isEmpty());
    }

    void cortonasTexturesAreEditedAndConverted()
    {
        Window window(
            classicFile(
                "EXTERNPROTO AdvancedAppearance [ exposedField MFNode textures exposedField MFString "
                "backgroundFactor ] []\nDEF Thing Shape { geometry Box {} appearance AdvancedAppearance { textures "
                "[PixelTexture { image 1 1 3 0xFF0000 } PixelTexture { image 1 1 3 0x0000FF }] } }"),
            "scene.x3dv");
        window.select({"Thing"});
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        pickItem(static_cast<QComboBox&>(window.control("Back factor", 1)), "BACK_COLOR");
        window.clickButton("Convert to standard X3D");
        VERIFY_CONTAINS(window.notices(), "BACK_COLOR and ONE");
        pickItem(static_cast<QComboBox&>(window.control("Back factor", 1)), "ONE");
        QCOMPARE(window.colorAtCentre(), Qt::magenta);
        window.clickButton("Convert to standard X3D");
        QCOMPARE(window.colorAtCentre(), Qt::magenta);
        QVERIFY(named(*window.saved(), "Thing")->child("appearance")->child("texture")->is("MultiTexture"));
    }

    void aShapeIsGivenCortonasNodeWithItsDeclaration()
    {
        Window window(xmlFile(
            "<Shape DEF='Thing'><Appearance><PixelTexture image='1 1 3 0xFF0000'/></Appearance><Box/></Shape>"));
        window.select({"Thing"});
        click(showing<QWidget>(window.row("appearance"), "slot"));
        choose("cortona");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        const auto saved = window.saved();
        VERIFY_CONTAINS(savedBytes(*saved), "urn:inet:parallelgraphics.com");
        QCOMPARE(named(*saved, "Thing")->child("appearance")->children("textures").size(), 1);
    }

    void exportsThroughTheDialog()
    {
        Window window(xmlFile("<Shape><Box/></Shape>"));
        typingIntoDialog("out", [&] { window.trigger("exportModel"); });
        QVERIFY(window.folder().read("out.glb").startsWith("glTF"));
    }

    void aSwitchsChildrenAreChosenByName()
    {
        const QByteArray variant =
            "<Shape DEF='%1'><Appearance><UnlitMaterial emissiveColor='%2'/></Appearance><Box/></Shape>";
        Window window(xmlFile(("<Switch DEF='Variants' whichChoice='0'>" + QString(variant).arg("Ruby", "1 0 0") +
                               QString(variant).arg("Navy", "0 0 1") + "</Switch>")
                                  .toUtf8()));
        window.select({"Variants"});
        auto& box = showing<QComboBox>(window.row("whichChoice"));
        QCOMPARE(box.currentText(), "Ruby");
        pickItem(box, "Navy");
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        QCOMPARE(named(*window.saved(), "Variants")->integer("whichChoice"), 1);
        window.trigger("undo");
        QCOMPARE(box.currentText(), "Ruby");
    }

    void aModelsVariantsAreOffered()
    {
        Window window(xmlFile({}));
        QVERIFY(window.main().files().open(
            writeGltf(window.folder(),
                      "'extensions': {'KHR_materials_variants': {'variants': [{'name': 'Day'}, {'name': 'Night'}]}}")));
        VERIFY_CONTAINS(window.notices(), "2 variants");
        window.clickButton("Choose one");
        QCOMPARE(showing<QComboBox>(window.row("whichChoice")).currentText(), "Day");
    }

    void anInlinedModelShowsAndIsExported()
    {
        const Folder models;
        Window window(xmlFile("<Inline url='\"" + models.write("part.obj", triangle).toUtf8() + "\"'/>"));
        QCOMPARE(window.workspace().drawList().bounds().high, glm::vec3(1, 1, 0));
        typingIntoDialog("out", [&] { window.trigger("exportModel"); });
        QVERIFY(window.folder().read("out.glb").contains("POSITION"));
    }

    void cortonasFieldsHaveLabelsHelpAndRanges()
    {
        const auto document = documentOf(advancedAppearanceFile);
        const Node& node = *document->content()->child("children");
        for (const Field* field : node.fields())
            QVERIFY2(!field->declared || !FieldHelp::of(node.type(), *field).text.isEmpty(), field->name.c_str());
        QCOMPARE(FieldHelp::of(node.type(), *node.field("materialBlending")).label, "Material blend");
        QCOMPARE(node.field("materialBlending")->bounds.text(), "0 to 1");
    }

    void vrml1OpensAsAModel()
    {
        Window window(xmlFile({}));
        QVERIFY(window.main().files().open(window.folder().write("old.wrl", "#VRML V1.0 ascii\nSphere {}")));
        QVERIFY(window.document().path().isEmpty());
        QCOMPARE(nodesOfType(window.document(), "Sphere").size(), 1);
    }

    void theChosenSceneOfAPageIsReloadedAndRecovered()
    {
        Window window(xmlFile({}));
        const QString path =
            window.folder().write("two.html", "<x3d><scene></scene></x3d><x3d><scene><fog id=f></fog>");
        QTimer::singleShot(0, &window.main(), [] {
            QWidget* list = &showing<QListView>(*QApplication::activeModalWidget());
            QTest::keyClick(list, Qt::Key_Down);
            QTest::keyClick(list, Qt::Key_Return);
        });
        QVERIFY(window.main().files().open(path));
        QVERIFY(window.main().files().reload());
        setText(window.document(), "f", "visibilityRange", "7");
        const QString copy = window.folder().write("copy", RecoveryCopy{window.document().scene(), path, {}}.bytes());
        QCOMPARE(describe(RecoveryCopy::read(copy).scene), describe(window.document().scene()));
    }

    void whatX3domDoesNotDrawIsNotSavedUnasked()
    {
        Window window("<x3d><scene><shape id=s><box></box></shape></scene></x3d>", "page.html");
        setText(window.document(), "s", "castShadow", "false");
        settle();
        VERIFY_CONTAINS(window.notices(), "X3DOM");
        VERIFY_CONTAINS(answering(QMessageBox::Ok, [&] { window.trigger("save"); }), "X3DOM has no Shape.castShadow");
        QVERIFY(!window.folder().read("page.html").toLower().contains("castshadow"));
    }
};

PATINA_TEST(importing_test, ImportingTest, QApplication)
#include "importing_test.moc"
