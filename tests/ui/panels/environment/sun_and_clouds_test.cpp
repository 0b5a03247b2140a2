#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/weather_edits.h"
#include "core/play/player.h"
#include "core/sky/sky_faces.h"
#include "tests/support/handles.h"
#include "tests/support/models.h"
#include "ui/panels/timeline/key_strip.h"
#include "ui/panels/timeline/time_slider.h"
#include "ui/workspace/sky_maker.h"

#include <QLineEdit>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr int paintingTimeout = 120'000;

const QByteArray litBox = "Viewpoint {}\nTransform { translation 0 -3 0 children Shape { appearance Appearance { "
                          "material Material {} } geometry Box {} } }\n";

/// Shows a VRML97 world, with the Environment panel in front.
class WorldWindow : public Window {
public:
    explicit WorldWindow(const QByteArray& nodes) : Window("#VRML V2.0 utf8\n" + nodes, "world.wrl")
    {
        viewport().setGridVisible(false);
        press(Qt::Key_E, Qt::ControlModifier);
        settle();
    }

    void type(const char* name, const QString& number) { typeInto(static_cast<QLineEdit&>(control(name)), number); }
    SkySettings sky() { return workspace().sky().settings(); }
    /// The point of the sky that lies behind a point of the world.
    QPointF skyBehind(glm::vec3 direction) { return seenAt(*this, glm::vec3(0, 0, 10) + direction); }
};

} // namespace

class SunAndCloudsTest : public QObject {
    Q_OBJECT

private slots:
    void aWorldGetsASunsetAndThenANight()
    {
        WorldWindow window("Viewpoint {}\nDEF Old DirectionalLight {}\nShape { geometry Box {} }\n");
        click(window.control("Sunset"));
        QTRY_VERIFY(window.notices().contains("1 bright light, 1 unlit shape"));
        QVERIFY(window.colorAtCentre().value() > 230);
        window.clickButton("Relight all");
        QVERIFY(window.sky().clouds > 0 && window.sky().haze > 0 && window.sky().sun.elevation < 5);
        click(window.control("Night"));
        QCOMPARE(window.document().history().count(), 3);
        QVERIFY(window.colorAtCentre().value() < 128);
        QVERIFY(window.colorAtCentre().blue() > window.colorAtCentre().red());

        // A save waits for the final faces.
        const auto saved = window.saved();
        QCOMPARE(saved->scene().version(), vrml97);
        QVERIFY(!draftSkyOf(*saved));
        QVERIFY(window.folder().read("world.wrl").size() < 600'000);
        QVERIFY(!window.document().isModified());
    }

    void theSunIsDraggedInOneStep()
    {
        WorldWindow window(litBox);
        click(window.control("Golden hour"));
        const glm::vec3 wanted = Bearing{350, 15}.direction();
        drag(window.viewport(), knobOf(window, "Move the sun"), window.skyBehind(wanted));
        QCOMPARE(window.document().history().count(), 2);
        COMPARE_VECTORS(named(window.document(), "Sun")->vec3("direction"), -wanted, 0.02F);

        QTRY_VERIFY_WITH_TIMEOUT(!draftSkyOf(window.document()), paintingTimeout);
        QCOMPARE(window.document().history().count(), 2);
        window.type("Clouds", "0");
        QVERIFY(window.viewport().grabFramebuffer().pixelColor(window.skyBehind(wanted).toPoint()).lightness() > 240);
    }

    void aPlaceAndATimeSetTheSun()
    {
        WorldWindow window(litBox);
        window.openSection("Place and time");
        window.type("Latitude", "30 S");
        window.type("Longitude", "150");
        window.type("Time of day", "16:30");
        const SkySettings sky = window.sky();
        QCOMPARE(sky.time.offsetFromUtc(), 10 * 3600);
        QCOMPARE(sky.time.time(), QTime(16, 30));
        const glm::vec3 afternoon = sunAt({-30, 150}, sky.time).direction();
        QVERIFY(afternoon.x < -0.8F);
        COMPARE_VECTORS(named(window.document(), "Sun")->vec3("direction"), -afternoon);
    }

    void whatIsBeingTypedOutlastsThePainting()
    {
        WorldWindow window(litBox);
        click(window.control("Sunset"));
        auto& haze = static_cast<QLineEdit&>(window.control("Haze"));
        click(haze);
        QTest::keyClicks(&haze, "0.7");
        QTRY_VERIFY_WITH_TIMEOUT(!draftSkyOf(window.document()), paintingTimeout);
        settle();
        window.press(Qt::Key_Return);
        QCOMPARE(window.sky().haze, 0.7);
    }

    void thePaletteFindsTheWeather()
    {
        WorldWindow window(litBox);
        window.press(Qt::Key_K, Qt::ControlModifier);
        choose("rain");
        QVERIFY(precipitationOf(window.document()) == Precipitation::Rain);
    }

    void aReplacedPanoramaCanBePutBack()
    {
        WorldWindow window(litBox + "DEF Sky Background { frontUrl \"front.png\" }\n");
        window.folder().writeImage("front.png", plainImage(Qt::green));
        window.document().refreshIncludes();
        click(window.control("Storm"));
        QTRY_VERIFY(window.notices().contains("replaced the scene's own panorama"));
        window.clickButton("Put the panorama back");
        QCOMPARE(window.colorAtCentre(), Qt::green);
        const NodePtr sky = named(*window.saved(), "Sky");
        QCOMPARE(faceUrl(*sky, Face::Front), "front.png");
        QCOMPARE(faceUrl(*sky, Face::Top), "");
    }

    void aLightThatIsDraggedOntoAPanoramasSunShinesFromThere()
    {
        WorldWindow window(litBox + "Background { frontUrl \"front.png\" }\n"
                                    "DEF Lamp DirectionalLight { direction 0 -0.1 1 }\n");
        window.select({"Lamp"});
        const glm::vec3 paintedSun = Bearing{12, 14}.direction();
        drag(window.viewport(), knobOf(window, "Aim the light"), window.skyBehind(paintedSun));
        COMPARE_VECTORS(named(window.document(), "Lamp")->vec3("direction"), -paintedSun, 0.01F);
    }

    void theInspectorSaysThatAShapeIsUnlit()
    {
        Window window(xmlFile("<Shape DEF='Bare'><Box/></Shape>"));
        window.select({"Bare"});
        window.trigger("inspector");
        settle();
        VERIFY_CONTAINS(textsIn(window.main()), "the shape is unlit");
        window.clickButton("Light it");
        settle();
        QVERIFY(named(*window.saved(), "Bare")->child("appearance")->child("material"));
        QVERIFY(!textsIn(window.main()).contains("the shape is unlit"));
    }

    void aDayHasOneLengthOneScaleAndOneRow()
    {
        WorldWindow window(litBox);
        click(window.control("Clear noon"));
        const std::size_t rows = window.document().content()->children("children").size();
        window.clickButton("Animate a day");
        QCOMPARE(window.workspace().player().state(), Player::State::Playing);
        // One row holds the clock and all its keys, and another the sun, the moon and the stars.
        QCOMPARE(window.document().content()->children("children").size(), rows + 2);
        window.trigger("stop");
        window.type("Length", "10");
        QCOMPARE(onlyNode(window.document(), "TimeSensor").real("cycleInterval"), 10.F);

        auto& strip = static_cast<KeyStrip&>(window.control("Keys of the sky"));
        const auto& slider = static_cast<TimeSlider&>(window.control("Time"));
        QTRY_COMPARE(slider.reach(), 10);
        const QPointF at(slider.xOf(4, strip), 10);
        drag(strip, at, at);
        QVERIFY(std::abs(window.workspace().player().time() - 4) < 0.05);
        click(window.control("Storm"));
        const std::vector<SkyKey> keys = SkyRecipe::of(*window.saved()->content()).value_or(SkyRecipe()).keys;
        QCOMPARE(keys.size(), 2);
        QVERIFY(std::abs(keys.back().fraction - 0.4) < 0.005);

        window.clickButton("Keep this moment");
        QCOMPARE(window.document().content()->children("children").size(), rows);
        QCOMPARE(window.sky().clouds, 0.93);
    }
};

PATINA_TEST(sun_and_clouds_test, SunAndCloudsTest, QApplication)
#include "sun_and_clouds_test.moc"
