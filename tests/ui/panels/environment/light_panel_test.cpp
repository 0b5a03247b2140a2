#include "core/base/files.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/light_aim.h"
#include "core/edit/generated_files.h"
#include "core/evaluate/traversal.h"
#include "tests/support/window.h"
#include "ui/fields/number_box.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/panorama_loader.h"

#include <QDial>
#include <QDir>
#include <QListView>
#include <QScrollArea>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray ball =
    "<Viewpoint position='0 0 4'/><Shape DEF='Ball'><Appearance><Material/></Appearance><Sphere/></Shape>";
const QByteArray mirror = "<NavigationInfo headlight='false'/><Viewpoint/><Shape><Appearance><PhysicalMaterial "
                          "roughness='0'/></Appearance><Box/></Shape>";
const QByteArray sky = "<Background DEF='Sky' skyColor='0 0 1 0 1 0 0 1 0' skyAngle='1 3'/>";
constexpr int patience = 120000;

void showEnvironment(Window& window)
{
    window.viewport().setGridVisible(false);
    window.trigger("environment");
    settle();
}

void applyFromShelf(Window& window, const QString& name)
{
    window.select({"Ball"});
    QTest::keyClicks(&window.control("Find a material"), name);
    settle();
    auto& list = showing<QListView>(showing<QWidget>(window.main(), "Materials"));
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(list.model()->index(0, 0)).center());
    QTest::keyClick(&list, Qt::Key_Return);
}

std::optional<LightSource> sourceIn(Document& document)
{
    const Path light = environmentLightOf(document);
    return light.isNull() ? std::nullopt : sourceOf(*light.node());
}

/// With a sun 45 degrees up, towards +x.
QString writeDay(const Window& window)
{
    return window.folder().write("day.hdr", hdrPanorama(128, [](glm::vec3 direction) {
                                     return glm::dot(direction, glm::normalize(glm::vec3(1, 1, 0))) > 0.997F
                                                ? glm::vec3(900)
                                                : glm::vec3(2);
                                 }));
}

} // namespace

class LightPanelTest : public QObject {
    Q_OBJECT

private slots:
    void thePanelFitsItsDock()
    {
        Window window(readBytes(PATINA_SOURCE "/resources/samples/courtyard.x3d"));
        showEnvironment(window);
        QWidget* around = &window.control("Turn the light");
        while (!around->inherits("QScrollArea"))
            around = around->parentWidget();
        const auto& panel = static_cast<QScrollArea&>(*around);
        QVERIFY(panel.widget()->minimumSizeHint().width() <= panel.viewport()->width());
    }

    void theSkyLightsTheSceneAndIsSaved()
    {
        Window window(xmlFile(sky + mirror));
        showEnvironment(window);
        QCOMPARE(window.colorAtCentre(), QColor(Qt::black));
        window.clickButton("Light from the sky");
        QCOMPARE(window.colorAtCentre(), QColor(Qt::green));
        VERIFY_CONTAINS(window.notices(), "raised from 4.0");
        QCOMPARE(window.saved()->scene().version(), x3d41);

        typeInto(static_cast<QLineEdit&>(window.control("Strength")), "0.5");
        QVERIFY(std::abs(window.colorAtCentre().green() - 188) <= 1);
        window.clickButton("Window");
        QVERIFY(sourceIn(*window.saved()) == LightSource::Window);
        window.clickButton("Window");
        QVERIFY(environmentLightOf(window.document()).isNull());

        window.document().history().setIndex(0);
        QCOMPARE(savedBytes(window.document()), xmlFile(sky + mirror));
    }

    void aPhysicalMaterialBringsItsLight_data()
    {
        QTest::addColumn<QByteArray>("background");
        QTest::addColumn<QString>("material");
        QTest::addColumn<int>("source");
        QTest::newRow("sky") << sky << "polished gold" << static_cast<int>(LightSource::Sky);
        QTest::newRow("glass") << sky << "clear glass" << static_cast<int>(LightSource::Sky);
        QTest::newRow("no sky") << QByteArray() << "polished gold" << static_cast<int>(LightSource::SoftBoxes);
        QTest::newRow("backdrop") << QByteArray("<Background skyColor='1 1 1'/>") << "chrome"
                                  << static_cast<int>(LightSource::SoftBoxes);
        QTest::newRow("plastic") << sky << "red plastic" << static_cast<int>(LightSource::Sky);
        QTest::newRow("wood") << QByteArray() << "oak" << static_cast<int>(LightSource::SoftBoxes);
        QTest::newRow("Phong") << sky << "classic clay" << -1;
    }

    void aPhysicalMaterialBringsItsLight()
    {
        const QFETCH(QByteArray, background);
        const QFETCH(QString, material);
        const QFETCH(int, source);
        Window window(xmlFile(background + ball));
        applyFromShelf(window, material);
        QCOMPARE(window.document().history().count(), 1);
        QCOMPARE(window.notices().contains("now lit"), source >= 0);
        QCOMPARE(static_cast<int>(sourceIn(*window.saved()).value_or(LightSource{})), std::max(source, 0));
        QCOMPARE(window.document().scene().version(), source >= 0 ? x3d41 : x3d40);
    }

    void aMaterialThatIsOnlyMadeUniqueBringsNoLight()
    {
        Window window(xmlFile("<Shape DEF='A'><Appearance><PhysicalMaterial DEF='M' metallic='0'/></Appearance><Box/>"
                              "</Shape><Shape><Appearance><PhysicalMaterial USE='M'/></Appearance><Cone/></Shape>"));
        window.select({"A"});
        window.clickButton("Make unique");
        QCOMPARE(window.document().history().count(), 1);
        QVERIFY(environmentLightOf(window.document()).isNull());
    }

    void theDialTurnsTheLightAndItsSun()
    {
        Window window(xmlFile(mirror));
        showEnvironment(window);
        click(window.control("Product"));
        const NodePtr sun = named(window.document(), "Sun");
        const glm::vec3 before = sun->vec3("direction");
        auto& dial = static_cast<QDial&>(window.control("Turn the light"));
        // Six steps of 15 degrees anticlockwise take +x to -z.
        for (int i = 0; i < 6; ++i)
            QTest::keyClick(&dial, Qt::Key_PageDown);
        QVERIFY(glm::distance(sun->vec3("direction"), {before.z, before.y, -before.x}) < 1e-3F);
        const auto saved = window.saved();
        QVERIFY(std::abs(turnOfLight(*saved, environmentLightOf(*saved)) - glm::radians(90.0)) < 1e-3);

        const int steps = window.document().history().count();
        drag(dial, {35, 8}, {38, 35});
        QCOMPARE(window.document().history().count(), steps + 1);
        click(window.control("Turn the light back"));
        QVERIFY(glm::distance(sun->vec3("direction"), before) < 1e-3F);
        QTRY_COMPARE(dial.value(), 0);
    }

    void aClickPutsTheKeyLampInAMirror()
    {
        // The mirror gives back a quarter of the light, so only the key lamp, of radiance 3, reaches 3/4.
        Window window(
            xmlFile("<NavigationInfo headlight='false'/><Viewpoint position='0 0 4'/><Shape><Appearance>"
                    "<PhysicalMaterial baseColor='0.25 0.25 0.25' roughness='0'/></Appearance><Sphere/></Shape>"));
        showEnvironment(window);
        window.clickButton("Soft boxes");
        QVERIFY(window.colorAtCentre().red() < 128);
        window.clickButton("Place a highlight");
        settle();
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, window.viewport().rect().center());
        QCOMPARE(window.lastStep(), "Place a highlight");
        QVERIFY(std::abs(window.colorAtCentre().red() - 225) <= 3);

        window.clickButton("Place a highlight");
        settle();
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, {5, 5});
        VERIFY_CONTAINS(window.notices(), "no surface there");
    }

    void aDimSkyIsMadeStronger()
    {
        // A grey of 0.35 is 0.1 in linear light.
        Window window(xmlFile("<Background skyColor='0.35 0.35 0.35 0.35 0.35 0.351' skyAngle='1'/>" + ball));
        applyFromShelf(window, "chrome");
        QCOMPARE(environmentLightOf(window.document()).node()->real("intensity"), 2.5F);
    }

    void anOlderFileIsOfferedTheVersion()
    {
        Window window(xmlFile(ball, "3.3"));
        showEnvironment(window);
        click(window.control("Dusk"));
        QVERIFY(environmentLightOf(window.document()).isNull());
        applyFromShelf(window, "polished gold");
        window.clickButton("Raise to X3D 4.1");
        QVERIFY(sourceIn(*window.saved()) == LightSource::Sky);
    }

    void someoneElsesLightIsEditedButNotReplaced()
    {
        const QByteArray theirs = "<EnvironmentLight DEF='Theirs' color='1 0 0'><GeneratedCubeMapTexture "
                                  "containerField='specularTexture' update='ALWAYS' size='8'/></EnvironmentLight>";
        Window window(xmlFile(sky + theirs + mirror, "4.1"));
        showEnvironment(window);
        click(window.control("Dusk"));
        window.clickButton("Light from the sky");
        VERIFY_CONTAINS(savedBytes(window.document()), theirs);
        typeInto(static_cast<QLineEdit&>(window.control("Strength")), "2");
        QCOMPARE(named(window.document(), "Theirs")->real("intensity"), 2.F);
        window.clickButton("Replace it");
        QVERIFY(sourceIn(*window.saved()) == LightSource::Sky);
    }

    void aPresetOfOnesOwnKeepsItsLight()
    {
        Window window(xmlFile(sky + mirror));
        showEnvironment(window);
        window.clickButton("Light tent");
        typeInto(static_cast<QLineEdit&>(window.control("Strength")), "0.7");
        typingIntoDialog("Tent", [&] { click(window.control("Save…")); });
        click(window.control("Night"));
        QVERIFY(sourceIn(window.document()) == LightSource::Sky);
        click(window.control("Tent"));
        QVERIFY(sourceIn(*window.saved()) == LightSource::LightTent);
        QCOMPARE(environmentLightOf(window.document()).node()->real("intensity"), 0.7F);
    }

    void anHdrPanoramaGivesSkyLightAndASunThatTurns()
    {
        Window window(xmlFile(mirror));
        showEnvironment(window);
        dropFiles(window.control("Unfolded cube"), {writeDay(window)});
        QTRY_COMPARE_WITH_TIMEOUT(window.document().history().count(), 1, patience);
        QVERIFY(sourceIn(*window.saved()) == LightSource::Sky);
        const NodePtr sun = named(window.document(), "Sun");
        QVERIFY(sun->flag("shadows"));
        QVERIFY(glm::distance(sun->vec3("direction"), glm::vec3(-0.707, -0.707, 0)) < 0.02F);

        // A quarter turn anticlockwise takes +x to -z.
        static_cast<QDial&>(window.control("Turn the background")).setValue(-90);
        QVERIFY(glm::distance(sun->vec3("direction"), glm::vec3(0, -0.707, 0.707)) < 0.02F);
        QCOMPARE(window.document().history().count(), 2);
        drag(window.control("Turn the background"), {40, 10}, {45, 40});
        QCOMPARE(window.document().history().count(), 3);
    }

    void exposureIsOneStepAndLeavesNoUnusedFiles()
    {
        Window window(xmlFile(mirror));
        showEnvironment(window);
        dropFiles(window.control("Unfolded cube"), {writeDay(window)});
        QTRY_COMPARE_WITH_TIMEOUT(window.document().history().count(), 1, patience);
        const auto front = [&] {
            return faceUrl(*firstOwnNode(Path(window.document().content()), NodeRole::Background).node(), Face::Front);
        };
        // The sky is exposed to 0.3 in linear light, and a stop less is 0.15.
        QVERIFY(std::abs(window.colorAtCentre().green() - 149) <= 2);
        typeInto(static_cast<QLineEdit&>(window.control("Sky exposure")), "-1");
        QVERIFY(std::abs(window.colorAtCentre().green() - 108) <= 2);
        QTRY_VERIFY_WITH_TIMEOUT(generatedFileName(front()) == "day_front.jpg", patience);
        QCOMPARE(window.document().history().count(), 2);

        window.document().history().undo();
        QVERIFY(std::abs(window.colorAtCentre().green() - 149) <= 2);
        QVERIFY(window.workspace().panoramas().exposure() == 0.0);
        window.document().history().redo();
        window.saved();
        QVERIFY(window.workspace().panoramas().exposure() == -1.0);
        QVERIFY(std::abs(window.colorAtCentre().green() - 108) <= 2);
        window.trigger("closeTab");
        QCOMPARE(QDir(window.folder().path()).entryList({"*front.jpg"}), QStringList{"day_front.jpg"});
    }
};

PATINA_TEST(light_panel_test, LightPanelTest, QApplication)
#include "light_panel_test.moc"
