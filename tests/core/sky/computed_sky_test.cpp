#include "core/base/translation.h"
#include "core/light/radiance_cube.h"
#include "core/sky/computed_sky.h"
#include "core/sky/sky_faces.h"
#include "core/sky/sky_recipe.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <numbers>
#include <numeric>

using namespace patina;
using namespace patina::test;

namespace {

constexpr double earthsTilt = 23.44;
constexpr float pixelAngle = 0.002F;

SkySettings cloudlessAt(Bearing sun)
{
    return {.sun = sun, .clouds = 0, .hills = 0};
}

glm::vec3 skyColorAt(const ComputedSky& sky, Bearing towards)
{
    return sky.colorTowards(towards.direction(), pixelAngle);
}

/// Returns directions that cover the sky evenly, from the zenith down to where their height is `lowest`.
std::vector<glm::vec3> directionsAbove(float lowest, int count)
{
    constexpr double goldenAngle = 137.508;
    std::vector<glm::vec3> all;
    all.reserve(count);
    for (int i = 0; i < count; ++i) {
        const double height = lowest + (1 - lowest) * (i + 0.5) / count;
        all.emplace_back(Bearing{goldenAngle * i, glm::degrees(std::asin(height))}.direction());
    }
    return all;
}

/// Returns where the sun stands highest on a day.
Bearing noonSunAt(GeoPlace place, QDate date)
{
    Bearing highest{0, -90};
    for (int seconds = 0; seconds < 86'400; seconds += 20) {
        const Bearing sun = sunAt(place, timeAtOffset(date, {0, 0}, solarOffsetAt(place)).addSecs(seconds));
        highest = sun.elevation > highest.elevation ? sun : highest;
    }
    return highest;
}

} // namespace

class ComputedSkyTest : public QObject {
    Q_OBJECT

private slots:
    void northIsMinusZAndEastIsPlusX()
    {
        QVERIFY(glm::distance(Bearing{0, 0}.direction(), {0, 0, -1}) < 1e-12);
        QVERIFY(glm::distance(Bearing{90, 0}.direction(), {1, 0, 0}) < 1e-12);
        QCOMPARE(Bearing::of({-1, 1, 0}).azimuth, 270);
        QCOMPARE(Bearing::of({-1, 1, 0}).elevation, 45);
    }

    void theNoonSunOfASolsticeShowsTheEarthsTilt()
    {
        const Bearing north = noonSunAt({52, 13}, {2026, 6, 21});
        QVERIFY(std::abs(north.elevation - (90 - 52 + earthsTilt)) < 0.03);
        QVERIFY(std::abs(north.azimuth - 180) < 0.3);
        const Bearing south = noonSunAt({-34, 151}, {2026, 6, 21});
        QVERIFY(std::abs(south.elevation - (90 - 34 - earthsTilt)) < 0.03);
        QVERIFY(std::abs(std::remainder(south.azimuth, 360)) < 0.3);
    }

    void theSunStandsWhereAPublishedExampleHasIt()
    {
        // Reda and Andreas, "Solar Position Algorithm for Solar Radiation Applications" (2008), table A5.1.
        const Bearing sun = sunAt({39.742476, -105.1786}, timeAtOffset({2003, 10, 17}, {12, 30, 30}, -7 * 3600));
        QVERIFY(std::abs(sun.azimuth - 194.340) < 0.03);
        QVERIFY(std::abs(sun.elevation - (90 - 50.112)) < 0.03);
    }

    void thePhaseFunctionSumsToOne()
    {
        constexpr int count = 4000;
        for (const float forwardness : {0.F, 0.55F, 0.88F}) {
            double sum = 0;
            for (const glm::vec3 direction : directionsAbove(-1, count))
                sum += scatteringPhase(direction.y, forwardness) * 4 * std::numbers::pi / count;
            QVERIFY(std::abs(sum - 1) < 0.01);
        }
    }

    void lightFadesWithTheAirMass()
    {
        // Green light from the zenith meets 8 km of molecules, 15 km of ozone and 1.2 km of aerosols.
        const Air air(0);
        const float depth = 13.56e-3F * 8 + 1.88e-3F * 15 + 0.006F * 1.2F / 0.9F;
        QVERIFY(std::abs(air.transmittance(0, 1).g - std::exp(-depth)) < 0.005F);
        QVERIFY(std::abs(air.transmittance(0, 0.5F).g - std::exp(-2 * depth)) < 0.005F);
        QCOMPARE(air.transmittance(0, -0.1F), glm::vec3(0));
    }

    void theDayIsBlueAndTheSunsetIsRed()
    {
        const ComputedSky noon(cloudlessAt({180, 60}));
        const glm::vec3 high = skyColorAt(noon, {0, 50});
        QVERIFY(high.b > high.g && high.g > high.r);
        QVERIFY(luminanceOf(skyColorAt(noon, {0, 3})) > luminanceOf(high));

        const ComputedSky sunset(cloudlessAt({270, 1}));
        const glm::vec3 glow = skyColorAt(sunset, {280, 3});
        QVERIFY(glow.r > glow.g && glow.g > glow.b);
        QVERIFY(luminanceOf(glow) > luminanceOf(skyColorAt(sunset, {90, 3})));
        // Ozone keeps the zenith blue after sunset.
        const glm::vec3 zenith = skyColorAt(ComputedSky(cloudlessAt({270, -3})), {0, 89});
        QVERIFY(zenith.b > 1.2F * zenith.r);
    }

    void theSkyDarkensAllThroughTheTwilight()
    {
        const auto air = std::make_shared<Air>(0.2F);
        float last = 1;
        for (int elevation = 2; elevation >= -18; elevation -= 4) {
            const ComputedSky sky(cloudlessAt({270, static_cast<double>(elevation)}), air);
            const float level = luminanceOf(sky.plainColorTowards(Bearing{0, 40}.direction()));
            QVERIFY2(level < last, qPrintable(QString::number(elevation)));
            last = level;
        }
    }

    void onlyTheNightHasStarsAndAMoon()
    {
        const auto countStars = [](const ComputedSky& sky) {
            return std::ranges::count_if(directionsAbove(0.6F, 40'000), [&](glm::vec3 direction) {
                return luminanceOf(sky.colorTowards(direction, pixelAngle) - sky.plainColorTowards(direction)) > 0.15F;
            });
        };
        const ComputedSky night(cloudlessAt({0, -20}));
        QVERIFY(countStars(night) > 20);
        QVERIFY(luminanceOf(skyColorAt(night, {180, 20})) > 0.6F);
        QCOMPARE(countStars(ComputedSky(cloudlessAt({0, 5}))), 0);
    }

    void cloudsCoverTheShareThatIsAsked()
    {
        for (const CloudKind kind : {CloudKind::Wisps, CloudKind::Heaps, CloudKind::Overcast}) {
            const auto coverOf = [kind](double share) {
                constexpr int seeds = 6;
                constexpr int count = 300;
                double sum = 0;
                for (int seed = 1; seed <= seeds; ++seed) {
                    const Clouds clouds({.clouds = share, .cloudKind = kind, .seed = seed}, {0, 1, 0});
                    for (const glm::vec3 direction : directionsAbove(0.2F, count))
                        sum += clouds.towards(direction, pixelAngle).opacity > 0.1F ? 1.0 / (seeds * count) : 0;
                }
                return sum;
            };
            QCOMPARE(coverOf(0), 0);
            for (const double share : {0.25, 0.6, 1.0})
                QVERIFY2(std::abs(coverOf(share) - share) < 0.2, qPrintable(QString::number(coverOf(share))));
        }
    }

    void aThickHazeHidesTheHorizonInTheFogsColour()
    {
        const ComputedSky sky({.sun = {90, 20}, .haze = 1, .hills = 0.5});
        for (const double azimuth : {0, 100, 200})
            QVERIFY(glm::distance(skyColorAt(sky, {azimuth, 1}), sky.fogColor()) < 0.01F);
    }

    void theFacesAreSmallAndRepeatable()
    {
        const SkySettings busiest{.sun = {200, 12}, .clouds = 0.55, .hills = 1};
        const auto faces = skyFacesOf(ComputedSky(busiest), equalSides(finalSkySide));
        QVERIFY(std::transform_reduce(faces.begin(), faces.end(), qsizetype{0}, std::plus(),
                                      std::mem_fn(&QByteArray::size)) <= 400'000);
        QCOMPARE(QImage::fromData(faces.front()).size(), QSize(finalSkySide, finalSkySide));

        SkySettings other = busiest;
        other.seed = 2;
        const auto draftOf = [](const SkySettings& settings) {
            return skyFacesOf(ComputedSky(settings), equalSides(48));
        };
        QVERIFY(draftOf(busiest) == draftOf(busiest));
        QVERIFY(draftOf(busiest) != draftOf(other));
    }

    void betweenTwoTimesTheSunTakesItsDailyPath()
    {
        const GeoPlace place{48, 0};
        const auto at = [&](int hour) {
            SkySettings settings;
            settings.setMoment(place, timeAtOffset({2026, 4, 21}, {hour, 0}, 0));
            return settings;
        };
        QCOMPARE(skyBetween(at(8), at(16), 0.5).time.time(), QTime(12, 0));
        QCOMPARE(skyBetween(at(16), at(8), 0.5).time.time(), QTime(0, 0));
        QCOMPARE(skyBetween(at(8), at(8), 0.25, true).time.time(), QTime(14, 0));
        QVERIFY(skyBetween({.sun = {350, 10}}, {.sun = {30, 30}}, 0.5).sun == Bearing(10, 20));
    }

    void aDayCanStartWhereTheSunStands()
    {
        const SkySettings start = SkySettings{.sun = {14, 2}}.onClockInPlace();
        QVERIFY(start.followsClock());
        QVERIFY(glm::distance(start.sun.direction(), Bearing{14, 2}.direction()) < 0.01);
        const Bearing later = sunAt(start.place.value_or(GeoPlace()), start.time.addSecs(21'600));
        const Bearing played = skyBetween(start, start, 0.25, true).sun;
        QVERIFY(std::abs(std::remainder(played.azimuth - start.north - later.azimuth, 360)) < 0.01);
    }

    void aRecipeKeepsEverySetting()
    {
        SkyRecipe recipe{.settings = {.north = 25,
                                      .haze = 0.7,
                                      .hazeColor = {1, 0.9, 0.8},
                                      .clouds = 0.45,
                                      .cloudKind = CloudKind::Wisps,
                                      .seed = -7,
                                      .groundColor = {0.1, 0.2, 0.3},
                                      .hills = 0.9},
                         .depth = 120};
        recipe.settings.setMoment({-33.9, 151.2}, timeAtOffset({2026, 12, 24}, {19, 30}, 11 * 3600));
        recipe.keys = {{0, recipe.settings}, {0.25}, {0.5, SkySettings()}};
        const SkyRecipe read = SkyRecipe::read(recipe.lines());
        QVERIFY(read.settings == recipe.settings && read.settings.followsClock());
        QCOMPARE(read.depth, 120);
        QCOMPARE(read.keys.size(), 3);
        QVERIFY(read.keys[0].settings == recipe.settings && !read.keys[1].settings &&
                read.keys[2].settings == SkySettings());
        QVERIFY(read.faults().empty());
    }

    void aLineThatCannotBeReadIsNamedAndKept()
    {
        const SkyRecipe recipe = SkyRecipe::read({"version=1", "haze=2", "clouds=0.5", "rainbow=yes"});
        QCOMPARE(recipe.settings.haze, SkySettings().haze);
        QCOMPARE(recipe.settings.clouds, 0.5);
        QCOMPARE(recipe.faults().size(), 2);
        VERIFY_CONTAINS(toQt(recipe.faults().front()), "haze=2");
        QCOMPARE(recipe.lines().back(), "rainbow=yes");
        QVERIFY(SkyRecipe::read({"version=2", "haze=0.5"}).isTooNew);
    }
};

PATINA_TEST(computed_sky_test, ComputedSkyTest, QCoreApplication)
#include "computed_sky_test.moc"
