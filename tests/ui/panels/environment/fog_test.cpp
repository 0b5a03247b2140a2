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

    void mistGrowsTowardsTheGroundAndKeepsTheFogByDistance()
    {
        Window window(
            xmlFile("<Viewpoint/><Fog visibilityRange='30'/><Shape><IndexedFaceSet DEF='Face' coordIndex='0 1 2 3'>"
                    "<Coordinate point='-3 -4 0 3 -4 0 3 4 0 -3 4 0'/></IndexedFaceSet></Shape>"
                    "<Shape><IndexedFaceSet DEF='Above' coordIndex='0 1 2'><Coordinate point='0 5 0 1 5 0 0 6 "
                    "0'/></IndexedFaceSet></Shape>"));
        showFogPanel(window);
        window.clickButton("Ground mist…");
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(window.document().history().count(), 1);
        const auto saved = window.saved();
        // Each corner is the root of 125 away, which leaves 0.627 of it. The mist leaves a tenth of that at the bottom.
        QCOMPARE(named(*saved, "Face")->child("fogCoord")->reals("depth"), (Value::Reals{0.937, 0.937, 0.373, 0.373}));
        QVERIFY(!named(*saved, "Above")->child("fogCoord"));

        settle();
        const auto& curve = static_cast<FogCurve&>(window.control("Fog against distance"));
        QVERIFY((curve.dots().front() - curve.positionOf(10, (0.937 + 0.373) / 2)).manhattanLength() < 0.5);
    }
};

PATINA_TEST(fog_test, FogTest, QApplication)
#include "fog_test.moc"
