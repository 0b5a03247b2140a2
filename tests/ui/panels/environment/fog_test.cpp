#include "render/batching/draw_list.h"
#include "tests/support/handles.h"
#include "ui/panels/environment/fog_curve.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A black wall that faces the viewer, 10 away.
QByteArray wallWith(const QByteArray& nodes)
{
    return xmlFile("<Viewpoint/><Shape DEF='Wall'><Appearance><Material diffuseColor='0 0 0'/></Appearance>"
                   "<IndexedFaceSet DEF='Face' coordIndex='0 1 2 3'><Coordinate point='-2 -2 0 2 -2 0 2 2 0 -2 2 0'/>"
                   "</IndexedFaceSet></Shape>" +
                   nodes);
}

void showFogPanel(Window& window)
{
    window.viewport().setGridVisible(false);
    window.clickButton("Environment");
    settle();
}

} // namespace

class FogTest : public QObject {
    Q_OBJECT

private slots:
    void aDragOnTheCurveMakesTheFog()
    {
        Window window(wallWith({}));
        showFogPanel(window);
        auto& curve = static_cast<FogCurve&>(window.control("Fog against distance"));
        drag(curve, curve.positionOf(5, 0.5), curve.positionOf(20, 0.5));
        QCOMPARE(window.document().history().count(), 1);
        QVERIFY(std::abs(window.colorAtCentre().red() - 128) <= 1);
        pickItem(showing<QComboBox>(window.row("fogType")), "EXPONENTIAL");
        QVERIFY(std::abs(window.colorAtCentre().red() - 255 * (1 - std::exp(-1))) <= 1);
        typeInto(static_cast<QLineEdit&>(window.control("Range")), "500");
        VERIFY_CONTAINS(savedBytes(*window.saved()), "visibilityRange='500'");
    }

    void endsAtAClickAndHasAHandle()
    {
        Window window(wallWith("<Fog DEF='Haze'/>"));
        showFogPanel(window);
        window.clickButton("End at an object…");
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(named(*window.saved(), "Haze")->real("visibilityRange"), 10.F);
        const QPointF knob = knobOf(window, "Set the fog's range");
        drag(window.viewport(), knob, knob - QPointF(0, 40));
        QVERIFY(named(*window.saved(), "Haze")->real("visibilityRange") > 11);
    }

    void fogAndHorizonTakeEachOthersColour()
    {
        Window window(wallWith("<Background DEF='Sky' skyColor='0 0 1 1 0 0' skyAngle='3.14'/><Fog DEF='Haze'/>"));
        showFogPanel(window);
        window.clickButton("Match the horizon");
        COMPARE_VECTORS(named(*window.saved(), "Haze")->vec3("color"), {0.5, 0, 0.5});
        QVERIFY(named(window.document(), "Haze")->real("visibilityRange") > 10);
        typeInto(showing<QLineEdit>(window.row("color"), "hex"), "00ff00");
        window.clickButton("Fade the horizon");
        const QImage picture = window.viewport().grabFramebuffer();
        QVERIFY(picture.pixelColor(3, picture.height() / 2).green() > 250);
        QCOMPARE(picture.pixelColor(picture.width() / 2, 3).green(), 0);
        QCOMPARE(named(*window.saved(), "Sky")->reals("skyAngle").size(), 4);
    }

    void aLocalFogGovernsTheSelectionAlone()
    {
        Window window(wallWith("<Transform translation='3 0 0'><Shape DEF='Other'><Box/></Shape></Transform>"));
        showFogPanel(window);
        window.select({"Wall"});
        window.clickButton("Fog the selection");
        QVERIFY(window.workspace().focus().node()->is("LocalFog"));
        DrawList& list = window.workspace().drawList();
        QCOMPARE(list.flat().itemsAt(window.workspace().focus()),
                 list.flat().itemsAt(pathTo(window.document(), "Wall")));
        QVERIFY(window.colorAtCentre().red() > 50);
        QVERIFY(pathTo(*window.saved(), "Wall").place().siblings().front()->is("LocalFog"));
        QCOMPARE(window.document().history().count(), 1);
    }

    void matchTheHorizonReadsAPanorama()
    {
        Window window(wallWith("<Background skyColor='0 0 1' frontUrl='\"front.png\"'/><Fog DEF='Haze'/>"));
        window.folder().writeImage("front.png", plainImage(Qt::green));
        window.document().refreshIncludes();
        showFogPanel(window);
        window.clickButton("Match the horizon");
        COMPARE_VECTORS(named(window.document(), "Haze")->vec3("color"), {0, 1, 0});
    }

    void theFogBeginsAtItsStart()
    {
        Window window(wallWith("<Fog DEF='Haze' visibilityRange='14'/>"));
        showFogPanel(window);
        typeInto(showing<QLineEdit>(window.row("visibilityStart")), "9");
        // The wall is a fifth of the way from the start to the range.
        QVERIFY(std::abs(window.colorAtCentre().red() - 51) <= 1);
        pickItem(showing<QComboBox>(window.row("fogType")), "EXPONENTIAL");
        QVERIFY(std::abs(window.colorAtCentre().red() - 255 * (1 - std::exp(-0.25))) <= 1);
        VERIFY_CONTAINS(textsIn(window.row("visibilityStart")), "Only X_ITE");
        typeInto(showing<QLineEdit>(window.row("visibilityStart")), "11");
        QCOMPARE(window.colorAtCentre().red(), 0);
    }

    void mistLiesOnPrimitivesInVrml97()
    {
        Window window("#VRML V2.0 utf8\nViewpoint { position 0 3 10 }\nDEF Haze Fog { color 1 0 0 }\n"
                      "DEF Black Shape { appearance DEF Look Appearance { material Material { diffuseColor 0 0 0 } } "
                      "geometry Box { size 4 8 1 } }\n"
                      "Transform { translation 0 -0.5 0 children Shape { appearance USE Look geometry Box { size 200 1 "
                      "200 } } }\n",
                      "world.wrl");
        showFogPanel(window);
        window.clickButton("Ground mist…");
        const QPoint centre = window.viewport().rect().center();
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, centre + QPoint(0, 60));
        QCOMPARE(window.document().history().count(), 1);
        const auto redAt = [&](double height) {
            return window.viewport().grabFramebuffer().pixelColor(seenAt(window, {0, height - 3, 0.5}).toPoint()).red();
        };
        QCOMPARE(redAt(3), 0);
        QVERIFY(redAt(1.5) > 5);
        QVERIFY(redAt(0.1) > redAt(1.5) + 40);
        QCOMPARE(window.saved()->scene().version(), vrml97);

        // A click goes through the mist, and the mist takes the fog's new colour.
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, seenAt(window, {0, -2.5, 0.5}).toPoint());
        QCOMPARE(window.workspace().focus().node()->name(), "Black");
        setText(window.document(), "Haze", "color", "0 0 1");
        QCOMPARE(named(window.document(), "Mist_Material")->vec3("emissiveColor"), glm::vec3(0, 0, 1));
    }
};

PATINA_TEST(fog_test, FogTest, QApplication)
#include "fog_test.moc"
