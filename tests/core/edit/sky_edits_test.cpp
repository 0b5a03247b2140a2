#include "core/base/translation.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/relighting.h"
#include "core/edit/environment/sky_cache.h"
#include "core/edit/environment/weather_edits.h"
#include "core/edit/rules/edit_rules.h"
#include "core/light/radiance_cube.h"
#include "core/play/player.h"
#include "core/sky/computed_sky.h"
#include "tests/support/models.h"

#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray plainWorld = "#VRML V2.0 utf8\n# The author's note\n"
                              "DEF Thing Shape { appearance Appearance { material Material {} } geometry Box {} }\n";

/// A scene that is 100 deep, with the rules that the window and the commands install.
struct SkyScene {
    explicit SkyScene(const QByteArray& file = plainWorld, const QString& path = "scene")
        : document(documentOf(file, path))
    {
        installEditRules(*document);
    }

    AtmosphereParts parts(double moment = 0) const
    {
        AtmosphereParts made = firstParts(*document, 100);
        made.moment = moment;
        return made;
    }
    void set(const SkySettings& settings, double moment = 0) const
    {
        setComputedSky(*document, parts(moment), settings);
    }
    void apply(const QString& name, double moment = 0) const
    {
        const std::vector<Atmosphere> presets = builtInAtmospheres();
        applyAtmosphere(*document, parts(moment), *std::ranges::find(presets, name, &Atmosphere::name));
    }
    Node& only(Id type) const { return onlyNode(*document, type); }
    bool hasSunAt(Bearing sun) const
    {
        return glm::distance(-glm::dvec3(named(*document, "Sun")->vec3("direction")), sun.direction()) < 2e-3;
    }

    std::unique_ptr<Document> document;
};

SkySettings equatorAt(int hour)
{
    SkySettings settings{.clouds = 0};
    settings.setMoment({0, 0}, timeAtOffset({2026, 3, 20}, {hour, 0}, 0));
    return settings;
}

} // namespace

class SkyEditsTest : public QObject {
    Q_OBJECT

private slots:
    void aSkyIsOneStepInTheFilesOwnVersion()
    {
        const SkyScene scene;
        const SkySettings sunset{.sun = {250, 3}, .haze = 0.5};
        scene.set(sunset);
        QCOMPARE(scene.document->history().count(), 1);
        QVERIFY(scene.hasSunAt(sunset.sun));
        const glm::vec3 sunlight = named(*scene.document, "Sun")->vec3("color");
        QVERIFY(sunlight.r > sunlight.g && sunlight.g > sunlight.b);
        QVERIFY(glm::distance(scene.only("Fog").vec3("color"), ComputedSky(sunset).fogColor()) < 2e-3F);
        QVERIFY(!scene.only("NavigationInfo").flag("headlight"));

        const SkyScene reopened(savedBytes(*scene.document));
        QCOMPARE(reopened.document->scene().version(), vrml97);
        QCOMPARE(problemsOf(*reopened.document), "");
        QVERIFY(shownSkySettings(*reopened.document, reopened.parts()) == sunset);
        scene.document->history().undo();
        QCOMPARE(savedBytes(*scene.document), plainWorld);
    }

    void physicalMaterialsGetTheSkysLight()
    {
        const SkyScene scene(xmlFile("<Shape><Appearance><PhysicalMaterial/></Appearance><Box/></Shape>", "4.1"));
        scene.set({.sun = {0, 50}});
        const QString byDay = toQt(scene.only("ComposedCubeMapTexture").child("topTexture")->strings("url").front());
        QVERIFY(sourceOf(scene.only("EnvironmentLight")) == LightSource::Sky);
        scene.set({.sun = {0, -20}});
        QVERIFY(toQt(scene.only("ComposedCubeMapTexture").child("topTexture")->strings("url").front()) != byDay);
        QCOMPARE(scene.document->history().count(), 2);
    }

    void theFinalFacesAreNoStepOfTheirOwn()
    {
        const SkyScene scene;
        const SkySettings first{.sun = {10, 20}};
        scene.set(first);
        replaceDraftFaces(*scene.document, skyFaceUrls(first, 32), true);
        QVERIFY(!draftSkyOf(*scene.document));
        const QByteArray finished = savedBytes(*scene.document);
        scene.set({.sun = {10, 40}});
        QVERIFY(draftSkyOf(*scene.document));
        QCOMPARE(scene.document->history().count(), 2);

        scene.document->history().undo();
        QCOMPARE(savedBytes(*scene.document), finished);
        scene.document->history().undo();
        QCOMPARE(savedBytes(*scene.document), plainWorld);
        scene.document->history().redo();
        QVERIFY(computedSkyOf(*scene.document, scene.only("Background")));
    }

    void theUsersFogRangeStaysUntilTheHazeChanges()
    {
        const SkyScene scene(plainWorld + "DEF Haze Fog {}\n");
        scene.set({.haze = 0});
        QCOMPARE(scene.only("Fog").real("visibilityRange"), 4000.F);
        setText(*scene.document, "Haze", "visibilityRange", "77");
        scene.set({.sun = {30, 5}, .haze = 0});
        QCOMPARE(scene.only("Fog").real("visibilityRange"), 77.F);
        scene.set({.haze = 1});
        QCOMPARE(scene.only("Fog").real("visibilityRange"), 100.F);
    }

    void spaceHasNoFogAndASunThatShinesFromBelowToo()
    {
        const SkyScene scene;
        scene.set({});
        scene.set({.sun = {30, -50}, .isInSpace = true});
        QVERIFY(scene.hasSunAt({30, -50}));
        QCOMPARE(scene.only("Fog").real("visibilityRange"), 0.F);
        const SkyScene reopened(savedBytes(*scene.document));
        QVERIFY(shownSkySettings(*reopened.document, reopened.parts()).isInSpace);
        scene.set({});
        QVERIFY(scene.only("Fog").real("visibilityRange") > 100);
    }

    void theSunTurnsWithTheSky()
    {
        const SkyScene scene;
        scene.set({.sun = {100, 30}});
        // A quarter turn about +y is anticlockwise from above, and the azimuth runs clockwise.
        turnBackground(*scene.document, scene.parts().background, std::numbers::pi / 2);
        QVERIFY(scene.hasSunAt({10, 30}));
        scene.set({.sun = {200, 30}});
        QVERIFY(scene.hasSunAt({110, 30}));
    }

    void aSkyOfALaterReleaseIsNotOverwritten()
    {
        const SkyScene scene(plainWorld + R"(WorldInfo { info ["patina:sky" "version=2" "rainbow=1"] })");
        VERIFY_CONTAINS(problemsOf(*scene.document), "a later release");
        QVERIFY_THROWS_EXCEPTION(EditError, scene.set({}));
        scene.apply("Night");
        QCOMPARE(problemsOf(*scene.document), "");
    }

    void aPersonalPresetKeepsItsComputedSky()
    {
        const SkyScene source;
        const SkySettings settings{.sun = {77, 11}, .haze = 0.6, .seed = 9};
        source.set(settings);
        const SkyScene target;
        applyAtmosphere(*target.document, target.parts(),
                        {"Mine", atmosphereFileOf(*source.document, source.parts(), "Mine")});
        QVERIFY(computedSkyOf(*target.document, target.only("Background")).value_or(SkyRecipe()).settings == settings);
        QVERIFY(target.hasSunAt(settings.sun));
        target.apply("Under water");
        QVERIFY(!SkyRecipe::of(*target.document->content()));
    }

    void oneClockDrivesAWholeDay()
    {
        const SkyScene scene;
        animateDay(*scene.document, scene.parts(), equatorAt(6));
        QCOMPARE(scene.document->history().count(), 1);
        setText(*scene.document, scene.only("TimeSensor").name(), "cycleInterval", "48");

        const SkyScene saved(savedBytes(*scene.document));
        QCOMPARE(saved.document->scene().version(), vrml97);
        Player player(*saved.document);
        const auto played = [&](const Node& node) { return player.values().of(node); };
        for (const int hour : {9, 12, 16}) {
            player.seek(2 * (hour - 6));
            const glm::dvec3 towardsSun = -played(*named(*saved.document, "Sun")).vec3("direction");
            QVERIFY(glm::distance(glm::normalize(towardsSun), equatorAt(hour).sun.direction()) < 0.02);
            QVERIFY(glm::distance(played(saved.only("Fog")).vec3("color"), ComputedSky(equatorAt(hour)).fogColor()) <
                    0.03F);
            const glm::dvec3 disc = played(*named(*saved.document, "Heavens_Sun")).vec3("translation");
            QVERIFY(glm::distance(disc, equatorAt(hour).sun.direction()) < 0.02);
            QCOMPARE(played(*named(*saved.document, "Heavens_Stars")).real("transparency"), 1.F);
        }
        player.seek(36);
        QVERIFY(played(*named(*saved.document, "Heavens_Stars")).real("transparency") < 0.05F);
        QVERIFY(played(*named(*saved.document, "Heavens_Sun")).vec3("scale").x < 0.01F);
        QCOMPARE(played(*named(*saved.document, "Heavens_Moon")).vec3("scale"), glm::vec3(1));
        QVERIFY(luminanceOf(played(saved.only("Background")).vec3("skyColor")) < 0.15F);
        QVERIFY(luminanceOf(played(saved.only("Fog")).vec3("color")) < 0.25F);
    }

    void presetsBecomeKeysThatCanBeMovedAndRemoved()
    {
        const SkyScene scene;
        animateDay(*scene.document, scene.parts(), equatorAt(12));
        scene.apply("Storm", 0.3);
        scene.apply("Under water", 0.6);
        const auto fractions = [&] {
            std::vector<double> all;
            for (const SkyKey& key : dayOf(*scene.document, scene.parts()).value_or(Day()).keys)
                all.push_back(key.fraction);
            return all;
        };
        // The key that has no sun gets one on each side, which keep the rest of the day as it was.
        QCOMPARE(fractions(), std::vector<double>({0, 0.3, 0.52, 0.6, 0.68}));
        const SkySettings storm = shownSkySettings(*scene.document, scene.parts(0.3));
        QCOMPARE(storm.clouds, 0.93);
        QCOMPARE(storm.time.time(), QTime(19, 12));
        QCOMPARE(shownSkySettings(*scene.document, scene.parts(0.75)).time.time(), QTime(6, 0));

        moveDayKey(*scene.document, scene.parts(), 3, 0.65);
        removeDayKey(*scene.document, scene.parts(), 1);
        QCOMPARE(fractions(), std::vector<double>({0, 0.52, 0.65, 0.68}));
        Player player(*scene.document);
        player.seek(0.65 * scene.only("TimeSensor").real("cycleInterval"));
        QVERIFY(glm::distance(player.values().of(scene.only("Fog")).vec3("color"), {0.03, 0.31, 0.46}) < 1e-3F);
    }

    void aPresetForATimeOfDayTakesThatTimeOnTheSunsPath()
    {
        const SkyScene scene;
        animateDay(*scene.document, scene.parts(), equatorAt(12));
        scene.apply("Sunset", 0.5);
        scene.apply("Morning", 0.9);
        const SkySettings sunset = shownSkySettings(*scene.document, scene.parts(0.5));
        QVERIFY(glm::distance(sunset.sun.direction(), Bearing{270, 2}.direction()) < 0.02);
        const SkySettings morning = shownSkySettings(*scene.document, scene.parts(0.9));
        QVERIFY(glm::distance(morning.sun.direction(), Bearing{90, 14}.direction()) < 0.02);
        QVERIFY(shownSkySettings(*scene.document, scene.parts(0.7)).sun.elevation < -60);
    }

    void aCacheDoesNotChangeADay()
    {
        const auto dayWith = [](SkyCache* cache) {
            const SkyScene scene;
            AtmosphereParts parts = scene.parts(0.4);
            parts.cache = cache;
            animateDay(*scene.document, parts, equatorAt(6));
            for (const double elevation : {10, 30})
                setComputedSky(*scene.document, parts, {.sun = {0, elevation}});
            turnBackground(*scene.document, parts.background, 1);
            parts.background = scene.parts().background;
            setComputedSky(*scene.document, parts, {.isInSpace = true});
            return savedBytes(*scene.document);
        };
        SkyCache cache;
        QCOMPARE(dayWith(&cache), dayWith(nullptr));
    }

    void keepingAMomentLeavesNothingOfTheAnimation()
    {
        const SkyScene scene;
        animateDay(*scene.document, scene.parts(), equatorAt(6));
        QVERIFY(!hasFaces(scene.only("Background")));
        removeDay(*scene.document, scene.parts(0.125));
        QVERIFY(hasFaces(scene.only("Background")));
        QVERIFY(scene.hasSunAt(equatorAt(9).sun));
        for (const char* word : {"ROUTE", "TimeSensor", "Interpolator", "Script", "Group", "key="})
            QVERIFY2(!savedBytes(*scene.document).contains(word), word);
    }

    void rainFallsInTheFogsColourAndLeavesNothingBehind()
    {
        const QByteArray file = plainWorld + "DEF Haze Fog { color 0.2 0.3 0.4 }\n";
        const SkyScene scene(file);
        setPrecipitation(*scene.document, scene.parts(), Precipitation::Snow, 20);
        setPrecipitation(*scene.document, scene.parts(), Precipitation::Rain, 20);

        const SkyScene saved(savedBytes(*scene.document));
        QCOMPARE(problemsOf(*saved.document), "");
        QVERIFY(precipitationOf(*saved.document) == Precipitation::Rain);
        QCOMPARE(named(*saved.document, "Rain_Material")->vec3("emissiveColor"), glm::vec3(0.2, 0.3, 0.4));
        // In one cycle a layer falls by its own height, so the next cycle begins with the same picture.
        Player player(*saved.document);
        player.seek(0.5 * saved.only("TimeSensor").real("cycleInterval"));
        const Node& fall = *named(*saved.document, "Rain_Fall");
        QVERIFY(std::abs(player.values().of(fall).vec3("translation").y - (fall.vec3("translation").y - 0.5F)) < 1e-3F);

        setPrecipitation(*scene.document, scene.parts(), Precipitation::None, 20);
        QCOMPARE(savedBytes(*scene.document), file);
    }

    void aPageForX3domKeepsItsFaintMist()
    {
        const SkyScene scene("<!DOCTYPE html><script src='x3dom.js'></script><x3d><scene><shape><box></box></shape>"
                             "</scene></x3d>",
                             "page.html");
        const QString problems = problemsOf(*scene.document);
        setGroundMist(*scene.document, scene.parts(), {{0, -1, 0}, 10, 1});
        const QByteArray page = savedBytes(*scene.document);
        QCOMPARE(page.toLower().count("alphaclipthreshold"), 1);
        QCOMPARE(problemsOf(*documentOf(page, "page.html")), problems);
    }

    void relightingSparesLampsAndLines()
    {
        const SkyScene scene("#VRML V2.0 utf8\n"
                             "DEF Old DirectionalLight { ambientIntensity 0.5 }\n"
                             "DEF Far PointLight { radius 500 }\n"
                             "DEF Flood SpotLight { radius 500 color 0.5 0 1 }\n"
                             "DEF Street SpotLight {}\n"
                             "DEF Lamp PointLight { radius 8 }\n"
                             "DEF Neon PointLight { color 1 0 0.6 }\n"
                             "DEF Wall Shape { appearance Appearance { texture PixelTexture {} } geometry Box {} }\n"
                             "DEF Bare Shape { geometry Box {} }\n"
                             "DEF Wire Shape { geometry IndexedLineSet {} }\n");
        scene.apply("Night");
        const float moonlight = named(*scene.document, "Sun")->real("intensity");
        const Relighting found = relightingOf(*scene.document, {});
        VERIFY_CONTAINS(toQt(found.summary()), "3 bright lights, 2 unlit shapes");
        relight(*scene.document, found);
        QCOMPARE(scene.document->history().count(), 2);
        for (const char* name : {"Old", "Far", "Flood"})
            QVERIFY(named(*scene.document, name)->real("intensity") < 0.1F);
        for (const char* name : {"Street", "Lamp", "Neon"})
            QCOMPARE(named(*scene.document, name)->real("intensity"), 1.F);
        QCOMPARE(named(*scene.document, "Sun")->real("intensity"), moonlight);
        for (const char* name : {"Wall", "Bare"})
            QCOMPARE(named(*scene.document, name)->child("appearance")->child("material")->vec3("diffuseColor"),
                     glm::vec3(1));
        QVERIFY(!named(*scene.document, "Wire")->child("appearance"));
        QVERIFY(relightingOf(*scene.document, {}).isEmpty());
    }
};

PATINA_TEST(sky_edits_test, SkyEditsTest, QCoreApplication)
#include "sky_edits_test.moc"
