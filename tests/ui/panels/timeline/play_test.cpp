#include "core/play/player.h"
#include "render/batching/draw_list.h"
#include "tests/support/handles.h"
#include "tests/support/window.h"
#include "ui/fields/gradient_bar.h"
#include "ui/panels/timeline/key_strip.h"
#include "ui/viewport/viewport.h"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>
#include <QTest>
#include <QToolButton>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray boxWith(const QByteArray& nodes)
{
    return xmlFile("<Viewpoint/><Shape DEF='Box'><Appearance><UnlitMaterial DEF='Paint' emissiveColor='1 0 "
                   "0'/></Appearance><Box/></Shape>" +
                   nodes);
}

} // namespace

class PlayTest : public QObject {
    Q_OBJECT

private slots:
    void animatesAColorInOneStep()
    {
        Window window(boxWith({}));
        QVERIFY(!window.main().findChild<QWidget*>("playBar")->isVisible());
        window.select({"Paint"});
        click(showing<QToolButton>(window.row("emissiveColor"), "Animate"));
        settle();
        QCOMPARE(window.document().history().count(), 1);
        QCOMPARE(window.workspace().player().state(), Player::State::Playing);
        window.trigger("play");

        static_cast<QSlider&>(window.control("Time")).setValue(100);
        QCOMPARE(window.colorAtCentre(), QColor(Qt::yellow));
        QCOMPARE(showing<QLabel>(window.main(), "liveValue").text(), "1.00 1.00 0.00");
        QCOMPARE(named(*window.saved(), "Paint")->vec3("emissiveColor"), glm::vec3(1, 0, 0));

        auto& keys = static_cast<GradientBar&>(window.control("Colour keys"));
        drag(keys, keys.positionOf(Dome::Sky, std::numbers::pi / 2), keys.positionOf(Dome::Sky, std::numbers::pi / 4));
        QVERIFY(std::abs(named(window.document(), "Paint_emissiveColor_Keys")->reals("key")[1] - 0.25) < 0.01);
        QVERIFY(window.colorAtCentre().red() < 16);

        click(showing<QPushButton>(window.main(), "routeSource"));
        QCOMPARE(window.workspace().focus().node()->name(), "Paint_emissiveColor_Keys");
        window.trigger("stop");
        QCOMPARE(window.colorAtCentre(), QColor(Qt::red));
    }

    void aMovementTakesAClickAndADrag()
    {
        Window window(xmlFile("<Viewpoint/><Transform DEF='T'><Shape DEF='S'><Box/></Shape><Shape/></Transform>"));
        window.select({"S"});
        window.trigger("move");
        click(showing<QToolButton>(window.row("translation"), "Animate"));
        settle();
        typeAt(window, knobOf(window, "Move along X"), "2");
        const NodePtr keys = named(window.document(), "T_translation_Keys");
        QCOMPARE(keys->reals("keyValue"), Value::Reals({0, 0, 0, 2, 0, 0, 0, 0, 0}));
        QVERIFY(!named(*window.saved(), "T")->isSet("translation"));

        auto& strip = static_cast<KeyStrip&>(window.control("Keys of translation"));
        const auto at = [&](double fraction) { return QPointF(strip.xOf(fraction), 10); };
        drag(strip, at(0.25), at(0.25));
        QCOMPARE(showing<QLineEdit>(window.row("translation")).text(), "1");
        click(window.control("Add a key at this time"));
        drag(strip, at(0.5), at(0.75));
        QCOMPARE(keys->reals("key"), Value::Reals({0, 0.25, 0.75, 1}));
        strip.setFocus();
        window.press(Qt::Key_Delete);
        QCOMPARE(keys->reals("keyValue"), Value::Reals({0, 0, 0, 1, 0, 0, 0, 0, 0}));

        typeInto(static_cast<QLineEdit&>(window.control("Length")), "8");
        click(window.control("Loop"));
        const NodePtr clock = named(*window.saved(), "T_translation_Clock");
        QVERIFY(clock->real("cycleInterval") == 8 && !clock->flag("loop"));
        VERIFY_CONTAINS(window.notices(), "With Loop off");
    }

    void theSkyIsKeyedInItsPanel()
    {
        Window window(xmlFile("<Viewpoint/><Background DEF='Sky' skyColor='0 0 1'/><Group/>"));
        window.trigger("view/grid");
        window.trigger("environment");
        QWidget& panel = window.row("Sky and ground section");
        click(showing<QToolButton>(panel, "Animate"));
        typeInto(showing<QLineEdit>(panel, "hex"), "ff0000");
        QCOMPARE(window.colorAtCentre(), QColor(Qt::red));
        QVERIFY(window.control("Keys of the sky").isVisible());
        QCOMPARE(named(*window.saved(), "Sky")->vec3("skyColor"), glm::vec3(0, 0, 1));
    }

    void aTurntableTakesOnlyWhatIsDrawn()
    {
        Window window(xmlFile("<Transform><Viewpoint/><Shape DEF='Box'><Box/></Shape></Transform><PointLight/>"));
        window.trigger("turntable");
        QCOMPARE(window.workspace().player().state(), Player::State::Playing);
        const Value::Nodes turned = named(*window.saved(), "Turntable")->children("children");
        QVERIFY(turned.size() == 1 && turned.front()->name() == "Box");
    }

    void addsAndRemovesARoute()
    {
        const QByteArray file = boxWith("<ColorInterpolator DEF='Keys'/>");
        Window window(file);
        window.select({"Keys"});
        window.clickButton("Send to…");
        choose("value_changed");
        choose("Paint");
        const auto saved = window.saved();
        QCOMPARE(saved->content()->child("statements")->string("toField"), "emissiveColor");
        click(window.control("Remove this route"));
        QCOMPARE(savedBytes(window.document()), file);
    }

    void aClickTouchesOnlyWhilePlaying()
    {
        Window window(boxWith("<TouchSensor DEF='Touch'/><BooleanToggle DEF='Toggle'/><Background skyColor='0 0 "
                              "0'/><Background DEF='Day'/>"
                              "<ROUTE fromNode='Touch' fromField='isActive' toNode='Toggle' toField='set_boolean'/>"
                              "<ROUTE fromNode='Toggle' fromField='toggle' toNode='Day' toField='set_bind'/>"));
        const auto sky = [&] {
            return window.workspace().drawList().bindings().bound("X3DBackgroundNode")->node->name();
        };
        window.trigger("play");
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(sky(), "Day");
        QVERIFY(window.workspace().selection().empty());
        window.trigger("stop");
        QTest::mouseClick(&window.viewport(), Qt::LeftButton);
        QCOMPARE(sky(), "");
        QCOMPARE(window.workspace().focus().node()->name(), "Box");
    }
};

PATINA_TEST(play_test, PlayTest, QApplication)
#include "play_test.moc"
