#include "core/edit/environment/computed_sky_edits.h"
#include "core/evaluate/picture_settings.h"
#include "render/batching/draw_list.h"
#include "tests/support/browser.h"
#include "tests/support/pictures.h"
#include "tests/support/published.h"

#include <QGuiApplication>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray ballAt(const QByteArray& place, const QByteArray& material, const QByteArray& radius = "1.5")
{
    return "Transform { translation " + place + " children Shape { appearance Appearance { material " + material +
           " } geometry Sphere { radius " + radius + " } } }\n";
}

/// Each ball meets one thing that a viewer gets wrong by itself: metal, a lamp on a physical material, Phong beside
/// those, and one transparent shape inside another.
const QByteArray fourBalls =
    R"(Viewpoint { description "Front" } Viewpoint { description "Sky" orientation 0 1 0 3.1416 }
       NavigationInfo { transitionType "TELEPORT" } Background { skyColor 0.1 0.2 0.3 } Fog { color 0.5 0.5 0.5 visibilityRange 40 }
       EnvironmentLight { color 0.5 0.4 0.3 } PointLight { location 0 0 8 intensity 0.6 }
       WorldInfo { metadata MetadataString { name "patina:picture" value ["version=1" "exposure=-0.5"] } })" +
    ballAt("-2 2 0", "PhysicalMaterial { baseColor 1 0.71 0.29 roughness 0.7 }") +
    ballAt("2 2 0", "PhysicalMaterial { baseColor 0.1 0.3 0.6 metallic 0 roughness 0.8 }") +
    ballAt("-2 -2 0", "Material { diffuseColor 0.2 0.5 0.3 }") +
    ballAt("2 -2 0", "Material { diffuseColor 0 0 0.6 transparency 0.5 }") +
    ballAt("2 -2 0.2", "Material { diffuseColor 0.6 0 0 transparency 0.5 }", "1");

/// Each ball has a finish that X3DOM lacks by itself. X_ITE would darken the sheen.
const QByteArray finishedBalls =
    R"(Viewpoint {} Background { skyColor 0.1 0.2 0.3 } EnvironmentLight { color 0.3 0.3 0.3 } )" +
    ballAt("-2 2 0", "PhysicalMaterial { baseColor 0.1 0.3 0.6 metallic 0 extensions SheenMaterialExtension { "
                     "sheenColor 1 0.2 0.2 sheenRoughness 0.9 } }") +
    ballAt("2 2 0", "PhysicalMaterial { baseColor 0.4 0.4 0.4 roughness 0.8 extensions IridescenceMaterialExtension { "
                    "iridescence 1 iridescenceIndexOfRefraction 1.8 } }") +
    ballAt("-2 -2 0",
           "PhysicalMaterial { baseColor 0 0 0 metallic 0 roughness 0.8 extensions SpecularMaterialExtension { "
           "specularStrength 10 specularColorTexture PixelTexture { image 1 1 3 0xFF8000 } } }") +
    ballAt("2 -2 0", "PhysicalMaterial { baseColor 0 0 0 emissiveColor 0 0.1 0.05 extensions "
                     "EmissiveStrengthMaterialExtension { emissiveStrength 5 } }");

QString packageOf(Viewer viewer)
{
    return QString(PATINA_VIEWERS) + (viewer == Viewer::Xite ? "/x_ite" : "/x3dom");
}

} // namespace

class PagesInBrowserTest : public PictureTest {
    Q_OBJECT

    Folder m_folder;

    /// The page holds its viewer, because the browser may reach no server.
    QString pageOf(Document& document, Viewer viewer)
    {
        const PageOptions page{.title = "<b>Balls</b>", .viewerFile = readerOfFolder(packageOf(viewer), viewer)};
        return m_folder.write("page.html", publish(document, "page.html", viewer, {.page = page}).bytes);
    }

    static void press(Browser& browser, const QString& label)
    {
        browser.evaluate(
            QString("[...document.querySelectorAll('button')].find((each) => each.textContent == '%1').click()")
                .arg(label));
    }

    static void hideOverlays(Browser& browser)
    {
        browser.evaluate("for (const part of document.querySelectorAll('header, nav')) part.style.opacity = 0");
    }

    static bool showsAtCentre(Browser& browser, glm::vec3 color)
    {
        return QTest::qWaitFor([&] { return mismatch(colorAt(browser.screenshot()), color).isEmpty(); }, 30'000);
    }

    /// Waits until the page shows a point as Patina's own picture does. If it never does, returns the two colours.
    static QString differenceAt(Browser& browser, const QImage& own, glm::vec3 point, float levels = 9)
    {
        glm::vec3 seen(0);
        const auto isAlike = [&] {
            seen = colorAt(browser.screenshot(), point);
            return glm::distance(seen, colorAt(own, point)) < levels / 255;
        };
        return QTest::qWaitFor(isAlike, 20'000) ? QString() : mismatch(seen, colorAt(own, point));
    }

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<int>("viewer");
        QTest::newRow("X_ITE") << static_cast<int>(Viewer::Xite);
        QTest::newRow("X3DOM") << static_cast<int>(Viewer::X3dom);
    }

    void initTestCase()
    {
        if (Browser::program().isEmpty())
            QSKIP("Chromium is not installed. docs/developing.md says how to get it.");
        if (!QFileInfo::exists(packageOf(Viewer::Xite)) || !QFileInfo::exists(packageOf(Viewer::X3dom)))
            QSKIP("X_ITE and X3DOM are not installed. docs/developing.md says how to get them.");
    }

    void aPageLooksAsTheViewport_data()
    {
        QTest::addColumn<QByteArray>("balls");
        QTest::newRow("plain") << fourBalls;
        QTest::newRow("finishes") << finishedBalls;
    }

    void aPageLooksAsTheViewport()
    {
        QFETCH_GLOBAL(const int, viewer);
        QFETCH(const QByteArray, balls);
        const auto document = documentOf(classicFile(balls, "4.1"));
        DrawList list(*document);
        const ToneMapping tone = pictureSettingsOf(document->scene()).tone;
        const QImage own = maker().render(list, {.camera = {}, .size = {pictureSide, pictureSide}, .tone = tone}, 1);

        Browser browser(pageOf(*document, static_cast<Viewer>(viewer)), {pictureSide, pictureSide});
        QVERIFY(browser.waitFor("document.body?.className == 'ready'"));
        QCOMPARE(browser.evaluate("document.title").toString(), "<b>Balls</b>");
        hideOverlays(browser);
        QVERIFY(showsAtCentre(browser, glm::vec3(0.1, 0.2, 0.3) * tone.gain()));
        for (const glm::vec3 ball : {glm::vec3(-2, 2, 0), {2, 2, 0}, {-2, -2, 0}, {2, -2, 0}})
            QCOMPARE(differenceAt(browser, own, ball), "");
    }

    /// Half of the light is 0.735 in sRGB. An average of the levels would be 0.5.
    void aFinePatternKeepsItsBrightness()
    {
        QFETCH_GLOBAL(const int, viewer);
        const auto document = documentOf(classicFile(finelyStripedBox()));
        Browser browser(pageOf(*document, static_cast<Viewer>(viewer)), {pictureSide, pictureSide});
        QVERIFY(browser.waitFor("document.body?.className == 'ready'"));
        hideOverlays(browser);
        QVERIFY(showsAtCentre(browser, glm::vec3(0.735)));
    }

    void aComputedSkyLooksAsInTheViewport()
    {
        QFETCH_GLOBAL(const int, viewer);
        const auto document = documentOf(classicFile(ballAt("0 0 0", "Material {}")));
        const SkySettings sunset{.sun = {25, 3}, .haze = 0.65, .clouds = 0, .hills = 0};
        setComputedSky(*document, firstParts(*document, 10), sunset);
        replaceDraftFaces(*document, skyFaceUrls(sunset, 128), true);
        DrawList list(*document);
        const QImage own = draw(list);

        Browser browser(pageOf(*document, static_cast<Viewer>(viewer)), {pictureSide, pictureSide});
        QVERIFY(browser.waitFor("document.body?.className == 'ready'"));
        hideOverlays(browser);
        // The sun is at the right, so a mirrored sky would fail.
        for (const glm::vec3 point : {glm::vec3(3, 3, 0), {-3, 3, 0}, {0, -3, 0}})
            QCOMPARE(differenceAt(browser, own, point), "");
        // A third of the ball's colour is fog. X3DOM's own shadow darkens this side of it a little.
        QCOMPARE(differenceAt(browser, own, {0, 0.5, 0}, 25), "");
    }

    void theButtonsWork_data()
    {
        QTest::addColumn<QByteArray>("material");
        QTest::newRow("Phong") << QByteArray("Material { diffuseColor 0 0 0 emissiveColor 1 0 0 }");
        QTest::newRow("physical") << QByteArray("PhysicalMaterial { emissiveColor 1 0 0 }");
        QTest::newRow("unlit") << QByteArray("UnlitMaterial { emissiveColor 1 0 0 }");
    }

    void theButtonsWork()
    {
        QFETCH_GLOBAL(const int, viewer);
        QFETCH(const QByteArray, material);
        const auto document = documentOf(classicFile(R"(
            Viewpoint { description "Front" } Viewpoint { description "Away" position 50 0 10 } Background { skyColor 0 0 1 }
            NavigationInfo { headlight FALSE } Shape { geometry Box {} appearance Appearance { material DEF Paint )" +
                                                     material + R"( } }
            DEF Clock TimeSensor { description "Green" loop TRUE enabled FALSE }
            DEF Colors ColorInterpolator { key [0 1] keyValue [0 1 0, 0 1 0] }
            DEF Fader TimeSensor { description "Fade" loop TRUE enabled FALSE } DEF Half ScalarInterpolator { key [0 1] keyValue [0.5 0.5] }
            ROUTE Clock.fraction_changed TO Colors.set_fraction ROUTE Colors.value_changed TO Paint.emissiveColor
            ROUTE Fader.fraction_changed TO Half.set_fraction ROUTE Half.value_changed TO Paint.set_transparency)"));
        Browser browser(pageOf(*document, static_cast<Viewer>(viewer)), {pictureSide, pictureSide});
        QVERIFY(browser.waitFor("document.body?.className == 'ready'"));
        hideOverlays(browser);
        QVERIFY(showsAtCentre(browser, {1, 0, 0}));
        press(browser, "Green");
        QVERIFY(showsAtCentre(browser, {0, 1, 0}));
        press(browser, "Away");
        QVERIFY(showsAtCentre(browser, {0, 0, 1}));
        press(browser, "Front");
        QVERIFY(showsAtCentre(browser, {0, 1, 0}));
        press(browser, "Fade");
        QVERIFY(showsAtCentre(browser, {0, 0.5, 0.5}));
    }
};

PATINA_TEST(pages_in_browser_test, PagesInBrowserTest, QGuiApplication)
#include "pages_in_browser_test.moc"
