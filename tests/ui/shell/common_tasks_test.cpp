#include "core/base/color.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "tests/support/handles.h"
#include "ui/fields/images.h"
#include "ui/fields/number_box.h"

#include <QFileDialog>
#include <QMenu>
#include <QScrollArea>
#include <QScrollBar>
#include <QTest>
#include <QTimer>

using namespace patina;
using namespace patina::test;

namespace {

/// A box on a floor that reaches far past the viewer.
QByteArray yard()
{
    return xmlFile("<Viewpoint/><Transform DEF='Place' translation='0 0 1'><Shape DEF='Thing'><Appearance><Material/>"
                   "</Appearance><Box/></Shape></Transform><Transform translation='0 -2 0'><Shape DEF='Floor'>"
                   "<Box size='300 2 300'/></Shape></Transform>");
}

void fromPalette(Window& window, const QString& words)
{
    window.press(Qt::Key_K, Qt::ControlModifier);
    choose(words);
    settle();
}

} // namespace

class CommonTasksTest : public QObject {
    Q_OBJECT

private slots:
    void aNewSpotIsInViewAndShinesOnTheSelection()
    {
        Window window(yard());
        for (const std::string selected : {"Thing", "Floor"}) {
            window.select({selected});
            window.colorAtCentre();
            window.trigger("addSpotLight");
            const NodePtr light = window.workspace().focus().node();
            QVERIFY(QRectF(window.viewport().rect()).contains(seenAt(window, light->vec3("location"))));
            // The floor has no useful middle, so there it shines on the box's face, which is in the middle of the view.
            const glm::vec3 lit(0, 0, selected == "Thing" ? 1 : 2);
            COMPARE_VECTORS(light->vec3("direction"), glm::normalize(lit - light->vec3("location")), 0.02F);
            QVERIFY(light->real("cutOffAngle") < 0.7F);
        }
        window.trigger("frameSelection");
        COMPARE_VECTORS(window.viewport().navigation().pivot(), window.workspace().focus().node()->vec3("location"));
    }

    void theAddListHasSolidsAndLightsWhateverIsSelected()
    {
        Window window(xmlFile("<Viewpoint/><Shape DEF='Ball'><Sphere/></Shape>"));
        window.trigger("addNode");
        choose("cone");
        QVERIFY(named(*window.saved(), "Cone")->children("children").at(0)->child("geometry")->is("Cone"));

        window.select({"Ball"});
        window.trigger("addNode");
        choose("spot");
        const NodePtr light = named(*window.saved(), "SpotLight");
        COMPARE_VECTORS(light->vec3("direction"), glm::normalize(-light->vec3("location")), 0.02F);
    }

    void aNewShapeIsInView()
    {
        for (const char* radius : {"0.5", "4"}) {
            Window window(
                xmlFile("<Viewpoint/><Shape DEF='Ball'><Sphere radius='" + QByteArray(radius) + "'/></Shape>"));
            window.select({"Ball"});
            window.colorAtCentre();
            window.trigger("addBox");
            const QPointF seen = seenAt(window, named(window.document(), "Box")->vec3("translation"));
            QVERIFY(window.viewport().navigation().pathAt(seen).startsWith(window.workspace().focus()));
            QVERIFY(QRectF(window.viewport().rect()).contains(seen));
        }
    }

    void aSpotIsAimedAtTheSurfaceUnderThePointer()
    {
        Window window(
            yard().replace("<Viewpoint/>", "<Viewpoint/><SpotLight DEF='Lamp' location='-2 2 0' direction='0 -1 0'/>"));
        window.select({"Lamp"});
        settle();
        drag(window.viewport(), knobOf(window, "Aim the light"), seenAt(window, {2, -1, 3}));
        COMPARE_VECTORS(named(*window.saved(), "Lamp")->vec3("direction"), glm::normalize(glm::vec3(4, -3, 3)), 0.02F);
    }

    void changingTheKindLeavesTheInspectorWhereItIs()
    {
        Window window(yard());
        window.select({"Thing"});
        const QScrollBar& bar = *showing<QScrollArea>(showing<QWidget>(window.main(), "Inspector")).verticalScrollBar();
        window.clickButton("Physical");
        QVERIFY(bar.maximum() > 0);
        QCOMPARE(bar.value(), 0);
    }

    void colourKeysShowWhatTheirFieldShows()
    {
        Window window(xmlFile("<Shape><Appearance><PhysicalMaterial DEF='Paint' metallic='0'/></Appearance></Shape>"
                              "<ColorInterpolator DEF='Keys' key='0 1' keyValue='0.216 0 0 0 0 1'/>"
                              "<ROUTE fromNode='Keys' fromField='value_changed' toNode='Paint' toField='baseColor'/>"));
        window.select({"Keys"});
        auto& hex = showing<QLineEdit>(window.control("Colour of the stop"));
        QCOMPARE(hex.text(), "#800000");
        typeInto(hex, "#008000");
        QVERIFY(std::abs(named(*window.saved(), "Keys")->vec3("keyValue").g - toLinear(128 / 255.0)) < 1e-3);
    }

    void phongAndPhysicalShareOneEmissiveRow()
    {
        Window window(xmlFile("<Group DEF='Both'><Shape><Appearance><Material DEF='Old'/></Appearance></Shape><Shape>"
                              "<Appearance><PhysicalMaterial DEF='New'/></Appearance></Shape></Group>"));
        window.select({"Both"});
        typeInto(showing<QLineEdit>(window.row("emissiveColor")), "#800000");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, showing<QWidget>(window.main(), "emissiveColor", 1));
        const auto saved = window.saved();
        QVERIFY(std::abs(named(*saved, "Old")->real("emissiveColor") - 128 / 255.0) < 1e-3);
        QVERIFY(std::abs(named(*saved, "New")->real("emissiveColor") - toLinear(128 / 255.0)) < 1e-3);
    }

    void oneUseOfASharedTransformMovesAlone()
    {
        Window window(xmlFile("<Viewpoint/><Transform DEF='Post'><Shape><Box/></Shape></Transform>"
                              "<Transform translation='3 0 0'><Group/><Transform USE='Post'/></Transform>"));
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, seenAt(window, {0, 0, 1}).toPoint());
        window.trigger("move");
        settle();
        typeAt(window, knobOf(window, "Move along Y"), "2");
        QVERIFY(window.workspace().focus().node()->is("Shape"));
        const auto saved = window.saved();
        DrawList list(*saved);
        COMPARE_VECTORS(list.boundsOf({0}).center(), {0, 2, 0});
        COMPARE_VECTORS(list.boundsOf({1}).center(), {3, 0, 0});
    }

    void aShapeShowsItsPlace()
    {
        Window window(yard());
        window.select({"Thing"});
        typeInto(showing<NumberBox>(window.row("translation")), "6 / 4");
        typeInto(showing<NumberBox>(window.row("rotation"), {}, 1), "120");
        typeInto(showing<NumberBox>(window.row("rotation")), "90");
        QCOMPARE(showing<NumberBox>(window.row("rotation"), {}, 1).text(), "120°");
        // Turning y about x gives z, and that about y gives (sin, 0, cos).
        COMPARE_VECTORS(worldMatrixOf(pathTo(*window.saved(), "Thing")) * glm::dvec4(0, 1, 0, 1),
                        {1.5 + std::sqrt(0.75), 0, 1 - 0.5});
    }

    void aBareShapeIsGivenAPlace()
    {
        Window window(xmlFile("<Shape DEF='Thing'><Box/></Shape>"));
        window.select({"Thing"});
        window.clickButton("Move separately");
        typeInto(showing<NumberBox>(window.row("scale")), "2");
        QCOMPARE(pathTo(*window.saved(), "Thing").parent().node()->vec3("scale"), glm::vec3(2, 1, 1));
    }

    void thePaletteFindsCommandsMaterialsPresetsAndNodes()
    {
        Window window(yard());
        fromPalette(window, "save view");
        QCOMPARE(window.lastStep(), "Save the view");
        fromPalette(window, "thing");
        QCOMPARE(window.workspace().focus().node()->name(), "Thing");
        fromPalette(window, "gold brushed");
        fromPalette(window, "dusk");
        const auto saved = window.saved();
        QCOMPARE(materialOf(pathTo(*saved, "Thing")).node().name(), "Brushed_gold");
        VERIFY_CONTAINS(savedBytes(*saved), "<Background");
    }

    void fieldsAreFoundByOtherWords()
    {
        Window window(yard().replace("<Material/>", "<Material/><PixelTexture image='1 1 1 255'/>"));
        window.select({"Thing"});
        window.press(Qt::Key_I, Qt::ControlModifier);
        auto& search = static_cast<QLineEdit&>(window.control("Find a field"));
        QVERIFY(search.hasFocus());
        for (const auto& [word, row] :
             {std::pair("back", "Back side section"), {"uv", "Mapping section"}, {"tile", "Tiling"}}) {
            search.clear();
            QTest::keyClicks(&search, word);
            QVERIFY(window.row(row).isVisible());
            QVERIFY_THROWS_EXCEPTION(std::runtime_error, window.row("shininess"));
        }
        window.trigger("new");
        QCOMPARE(search.text(), "");
    }

    void theOutlinesFilterLeadsToItsFirstMatch()
    {
        Window window(yard());
        for (const auto& [text, key] : {std::pair("Floor", Qt::Key_Down), {"Thing", Qt::Key_Return}}) {
            window.press(Qt::Key_F, Qt::ControlModifier);
            QTest::keyClicks(QApplication::focusWidget(), text);
            window.press(key);
            QCOMPARE(window.workspace().focus().node()->name(), text);
        }
    }

    void digitsTypedAtAListLeaveTheCameraAlone()
    {
        Window window(xmlFile("<Viewpoint/><ScalarInterpolator DEF='Keys' key='0 1'/>"));
        window.select({"Keys"});
        for (int folds = 0; folds < 2; ++folds) {
            click(showing<QAbstractButton>(window.row("key")));
            window.press(Qt::Key_7);
            QVERIFY(!window.viewport().navigation().camera().parallel);
            window.press(Qt::Key_Escape);
        }
    }

    void aRightClickSelectsAndOffersAMenu()
    {
        Window window(yard());
        QTest::mouseClick(&window.viewport(), Qt::RightButton);
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu);
        QCOMPARE(window.workspace().focus().node()->name(), "Thing");
        menu->setActiveAction(window.main().findChild<QAction*>("delete"));
        QTest::keyClick(menu, Qt::Key_Return);
        QVERIFY(!savedBytes(*window.saved()).contains("Thing"));
    }

    void fogIsHiddenOnlyFromView()
    {
        Window window(xmlFile("<Viewpoint/><Fog color='1 0 0' visibilityRange='1'/><Shape><Box/></Shape>"));
        window.trigger("showFog");
        QCOMPARE(window.colorAtCentre(), Qt::white);
        window.clickButton("Show it");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QVERIFY(!window.document().isModified());
    }

    void theImageDialogRemembersItsFolder()
    {
        Window window(yard());
        window.folder().write("maps/readme.txt", {});
        const QString image = window.folder().writeImage("maps/red.png", plainImage(Qt::red));
        QStringList folders;
        QTimer watch;
        watch.callOnTimeout([&] {
            if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
                folders << dialog->directory().path();
                showing<QLineEdit>(*dialog).setText(image);
                static_cast<QDialog*>(dialog)->accept();
            }
        });
        watch.start(10);
        for (int i = 0; i < 2; ++i)
            QCOMPARE(chooseImageFile(&window.main(), window.document()), image);
        QCOMPARE(folders, (QStringList{window.document().folder(), window.folder().path("maps")}));
    }

    void aNumberCanBeASum()
    {
        QCOMPARE(typedNumber("2 * (3 + 1,5) / -4 - 1"), -3.25);
        QVERIFY(typedNumber("0.1+0.2") == 0.3);
        for (const char* wrong : {"1/0", "2 *", "(1", "1 2", "two", ""})
            QVERIFY2(!typedNumber(wrong), wrong);
    }
};

PATINA_TEST(common_tasks_test, CommonTasksTest, QApplication)
#include "common_tasks_test.moc"
