#include "core/evaluate/evaluated_scene.h"
#include "core/trace/ground_shadow.h"
#include "core/trace/path_tracer.h"
#include "core/trace/rays/bvh_cache.h"
#include "core/trace/trace_scene.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <ranges>

using namespace patina;
using namespace patina::test;
using glm::vec3;

namespace {

const QByteArray noHeadlight = "NavigationInfo { headlight FALSE }\n";
const QByteArray whiteSky = noHeadlight + "EnvironmentLight { global TRUE }\n";
const QByteArray whiteWalls = noHeadlight + "Background { skyColor 1 1 1 }\n";
/// It looks along -z at a patch that is 0.02 wide, from just in front of the origin.
const QByteArray closeUp = "OrthoViewpoint { position 0 0 0.5 fieldOfView [-0.01 -0.01 0.01 0.01] }\n";
const QByteArray blackPaint = "material UnlitMaterial { emissiveColor 0 0 0 }";

/// With no reflection it is exactly Lambert's.
QByteArray mattPaint(const QByteArray& color = "0.5 0.5 0.5")
{
    return "material PhysicalMaterial { metallic 0 baseColor " + color +
           " extensions SpecularMaterialExtension { specular 0 } }";
}

QByteArray clearGlass(const QByteArray& layers)
{
    return "material PhysicalMaterial { metallic 0 roughness 0 extensions [TransmissionMaterialExtension { "
           "transmission 1 } " +
           layers + "] }";
}

QByteArray thing(const QByteArray& appearance, const QByteArray& geometry, const QByteArray& placement = {},
                 const QByteArray& shapeFields = {})
{
    return "Transform { " + placement + " children Shape { " + shapeFields + " appearance Appearance { " + appearance +
           " } geometry " + geometry + " } }\n";
}

QByteArray wallOf(const QByteArray& appearance)
{
    return thing(appearance, "Rectangle2D { size 100 100 }");
}

/// A ball of radius 1 at a distance of 2 covers a quarter of what the origin's wall sees, by its form factor.
QByteArray ballOverWall(const QByteArray& appearance, const QByteArray& shapeFields = {})
{
    return thing(appearance, "Sphere {}", "translation 0 0 2", shapeFields);
}

class Traced {
public:
    explicit Traced(const QByteArray& nodes)
        : m_document(documentOf(classicFile(nodes, "4.1"))), m_evaluated(*m_document)
    {
        view.camera = m_evaluated.bindings().boundCamera();
        scene = std::make_shared<const TraceScene>(snapshotOf(m_evaluated, view.camera), m_cache);
    }

    QImage picture(int samples, bool denoises = false, const ToneMapping& tone = {}) const
    {
        PathTracer tracer(scene, view);
        tracer.addSamples(samples);
        return tracer.picture(tone, denoises).pixels;
    }

    TraceView view{.camera = {}, .size = {4, 4}};
    std::shared_ptr<const TraceScene> scene;

private:
    std::unique_ptr<Document> m_document;
    EvaluatedScene m_evaluated;
    BvhCache m_cache;
};

vec3 meanLevelsOf(const QImage& picture)
{
    vec3 sum(0);
    for (int i = 0; i < picture.width() * picture.height(); ++i) {
        const QColor color = picture.pixelColor(i % picture.width(), i / picture.width());
        sum += vec3(color.redF(), color.greenF(), color.blueF());
    }
    return sum / static_cast<float>(picture.width() * picture.height());
}

vec3 levelsSeenIn(const QByteArray& nodes)
{
    return meanLevelsOf(Traced(nodes).picture(512));
}

vec3 lightSeenIn(const QByteArray& nodes)
{
    return linearOf(levelsSeenIn(nodes));
}

QString differenceFrom(vec3 seen, vec3 wanted)
{
    if (glm::all(glm::lessThan(glm::abs(seen - wanted), vec3(0.012F))))
        return {};
    return QString::asprintf("%.3f %.3f %.3f, not %.3f %.3f %.3f", seen.r, seen.g, seen.b, wanted.r, wanted.g,
                             wanted.b);
}

#define COMPARE_LIGHT(seen, ...) QCOMPARE(differenceFrom(seen, vec3(__VA_ARGS__)), "")

} // namespace

class PathTracerTest : public QObject {
    Q_OBJECT

private slots:
    void aBallHidesItsFormFactorOfTheSky()
    {
        COMPARE_LIGHT(lightSeenIn(whiteSky + closeUp + wallOf(mattPaint())), 0.5);
        COMPARE_LIGHT(lightSeenIn(whiteSky + closeUp + wallOf(mattPaint()) + ballOverWall(blackPaint)), 0.5 * 0.75);
    }

    void ambientLightIsHiddenInTheScreensLevels()
    {
        const QByteArray ambient = noHeadlight + "DirectionalLight { global TRUE intensity 0 ambientIntensity 1 }";
        const QByteArray phong = "material Material { diffuseColor 0.8 0.4 0 ambientIntensity 1 }";
        COMPARE_LIGHT(levelsSeenIn(ambient + closeUp + wallOf(phong) + ballOverWall(blackPaint)), 0.6, 0.3, 0);
    }

    void glowingAndUnlitShapesLightTheirNeighbours()
    {
        const QByteArray room = noHeadlight + closeUp + wallOf(mattPaint());
        const QByteArray lamp = "material PhysicalMaterial { baseColor 0 0 0 emissiveColor 1 0.5 0 extensions "
                                "EmissiveStrengthMaterialExtension { emissiveStrength 4 } }";
        COMPARE_LIGHT(lightSeenIn(room + ballOverWall(lamp)), 0.5, 0.25, 0);
        COMPARE_LIGHT(lightSeenIn(room + ballOverWall("material UnlitMaterial { emissiveColor 0 1 0 }")), 0, 0.125, 0);
    }

    /// White shapes under a white sky lose no light, however often it bounces between them.
    void whiteShapesVanishInAFurnace_data()
    {
        QTest::addColumn<QByteArray>("material");
        QTest::newRow("matt") << mattPaint("1 1 1");
        QTest::newRow("plastic") << QByteArray("material PhysicalMaterial { metallic 0 roughness 0.3 }");
        QTest::newRow("rough metal") << QByteArray("material PhysicalMaterial { roughness 0.8 }");
        QTest::newRow("mirror") << QByteArray("material PhysicalMaterial { roughness 0 }");
        QTest::newRow("coated") << QByteArray("material PhysicalMaterial { metallic 0 extensions "
                                              "ClearcoatMaterialExtension { clearcoat 1 clearcoatRoughness 0.4 } }");
    }

    void whiteShapesVanishInAFurnace()
    {
        QFETCH(const QByteArray, material);
        const Traced traced(whiteSky + closeUp + wallOf(material) + ballOverWall(material));
        COMPARE_LIGHT(linearOf(meanLevelsOf(traced.picture(512, false, {.exposure = -1}))), 0.5);
    }

    void everyLampCastsAShadowUnlessTheSceneForbidsIt()
    {
        const QByteArray room = noHeadlight + closeUp + wallOf("material Material { diffuseColor 0.8 0.8 0.8 }");
        for (const QByteArray lamp :
             {"DirectionalLight { global TRUE ", "PointLight { location 0 0 5 ", "SpotLight { location 0 0 5 "}) {
            COMPARE_LIGHT(levelsSeenIn(room + lamp + "}"), 0.8);
            COMPARE_LIGHT(levelsSeenIn(room + lamp + "}" + ballOverWall(blackPaint)), 0);
            COMPARE_LIGHT(levelsSeenIn(room + lamp + "shadowIntensity 0.25 }" + ballOverWall(blackPaint)), 0.6);
            COMPARE_LIGHT(levelsSeenIn(room + lamp + "}" + ballOverWall(blackPaint, "castShadow FALSE")), 0.8);
        }
    }

    void theHeadlightCastsNoShadow()
    {
        COMPARE_LIGHT(levelsSeenIn(closeUp + wallOf("material Material {}") + ballOverWall(blackPaint)), 0.8);
    }

    void aGlowingBulbLetsItsLampShine()
    {
        const QByteArray bulb = thing("material UnlitMaterial {}", "Sphere { radius 0.05 }", "translation 0 0 5");
        const QByteArray lamp = "PointLight { location 0 0 5 }";
        COMPARE_LIGHT(levelsSeenIn(noHeadlight + closeUp + wallOf("material Material {}") + lamp + bulb), 0.8);
    }

    void manyLampsAddUp()
    {
        QByteArray lamps;
        for (int i = 0; i < 10; ++i)
            lamps += i < 3 ? "DirectionalLight { global TRUE intensity 0.1 color 1 0 0 }"
                           : "DirectionalLight { global TRUE intensity 0.05 color 0 0 1 }";
        const QByteArray white = wallOf("material Material { diffuseColor 1 1 1 }");
        COMPARE_LIGHT(levelsSeenIn(noHeadlight + closeUp + white + lamps), 0.3, 0, 0.35);
    }

    void lightPassesWhatIsTransparentCutOutOrClipped()
    {
        const QByteArray room =
            noHeadlight + closeUp + "DirectionalLight { global TRUE }" + wallOf("material Material {}");
        const auto under = [&](const QByteArray& appearance, const QByteArray& beside = {}) {
            const QByteArray pane = thing(appearance, "Rectangle2D {}", "translation 0 0 2");
            return levelsSeenIn(room + "Group { children [" + beside + pane + "] }");
        };
        COMPARE_LIGHT(under(blackPaint), 0);
        COMPARE_LIGHT(under("material UnlitMaterial { emissiveColor 0 0 0 transparency 0.25 }"), 0.2);
        COMPARE_LIGHT(under(blackPaint + " alphaMode \"MASK\" texture PixelTexture { image 1 1 2 0x0040 }"), 0.8);
        COMPARE_LIGHT(under(blackPaint, "ClipPlane { plane 1 0 0 -0.5 }"), 0.8);
    }

    /// The slab is 2 thick, whatever its Volume says. With an index of 1 it reflects nothing.
    void glassAbsorbsAlongItsTrueThickness()
    {
        const QByteArray glass = clearGlass("IORMaterialExtension { indexOfRefraction 1 } VolumeMaterialExtension { "
                                            "thickness 0.01 attenuationDistance 1 attenuationColor 0.5 0.8 1 }");
        const QByteArray slab = "Box { size 9 9 2 }";
        COMPARE_LIGHT(lightSeenIn(whiteWalls + closeUp + thing(glass, slab, "translation 0 0 -2")), 0.25, 0.64, 1);
        // A shadow is tinted in the same way.
        const QByteArray lit = noHeadlight + closeUp + "DirectionalLight { global TRUE }" +
                               wallOf("material Material { diffuseColor 0.2 0.2 0.2 }");
        COMPARE_LIGHT(levelsSeenIn(lit + thing(glass, slab, "translation 0 0 3")), 0.05, 0.128, 0.2);
    }

    void aTiltedSlabShiftsTheViewBySnellsLaw()
    {
        constexpr double tilt = 0.6;
        constexpr double index = 1.5;
        const double inside = std::asin(std::sin(tilt) / index);
        const double shift = std::sin(tilt - inside) / std::cos(inside);
        const auto seenBeside = [&](double edge) {
            const QByteArray place = "translation " + QByteArray::number(edge + 5) + " 0 -9";
            return lightSeenIn(noHeadlight + closeUp +
                               thing(clearGlass("VolumeMaterialExtension { thickness 7 }"), "Box { size 3 3 1 }",
                                     "translation 0 0 -3 rotation 0 1 0 0.6") +
                               thing("material UnlitMaterial {}", "Rectangle2D { size 10 10 }", place))
                .r;
        };
        // The front's normal leans towards +x, so the ray moves towards -x. Two faces reflect about 8% of it.
        QVERIFY(seenBeside(-shift - 0.02) > 0.85F);
        QVERIFY(seenBeside(-shift + 0.02) < 0.05F);
    }

    void aMirrorShowsTheEnvironmentOrElseTheBackground()
    {
        const QByteArray mirror =
            closeUp + "Background { skyColor 1 0 0 }" + wallOf("material PhysicalMaterial { roughness 0 }");
        COMPARE_LIGHT(levelsSeenIn(noHeadlight + mirror), 1, 0, 0);
        COMPARE_LIGHT(levelsSeenIn(noHeadlight + mirror + "EnvironmentLight { global TRUE color 0 1 0 }"), 0, 1, 0);
    }

    void aTransparentPictureKeepsTheBackgroundInAMirror()
    {
        Traced traced(noHeadlight + closeUp + "Background { skyColor 1 0 0 }" +
                      thing("material PhysicalMaterial { roughness 0 }", "Rectangle2D {}", "translation 1 0 0"));
        traced.view.isTransparent = true;
        const QImage picture = traced.picture(16);
        QCOMPARE(picture.pixelColor(0, 1).alpha(), 0);
        QCOMPARE(picture.pixelColor(3, 1), QColor(Qt::red));
    }

    /// Thin glass lets 96% of the light through, tinted by its base colour.
    void glassIsPartlyTransparentInATransparentPicture()
    {
        Traced traced(noHeadlight + closeUp + "Background { skyColor 0.8 0.8 0.8 }" +
                      wallOf("material PhysicalMaterial { metallic 0 roughness 0 baseColor 1 1 0.25 extensions "
                             "TransmissionMaterialExtension { transmission 1 } }"));
        const vec3 opaque = meanLevelsOf(traced.picture(512));
        traced.view.isTransparent = true;
        const QImage picture = traced.picture(512);
        const float alpha = picture.pixelColor(1, 1).alphaF();
        QVERIFY(std::abs(alpha - (1 - srgbOf(vec3(0.96F * 0.25F)).r)) < 0.02F);
        COMPARE_LIGHT(meanLevelsOf(picture) * alpha + 0.8F * (1 - alpha), opaque);
    }

    /// Between two mirrors that are 1 apart and 6 long, a ray at 45 degrees is reflected six times.
    void laterReflectionsOffMetalOnlyDim()
    {
        const QByteArray metal = "material PhysicalMaterial { roughness 0 baseColor 1 0.8 0.8 }";
        const QByteArray plate = "Box { size 6 4 0.01 }";
        const QByteArray view = "OrthoViewpoint { position -0.25 0 0.75 orientation 0 1 0 -0.785398 "
                                "fieldOfView [-0.01 -0.01 0.01 0.01] }";
        const vec3 reflectance = glm::mix(vec3(1, 0.8, 0.8), vec3(1), std::pow(1 - std::sqrt(0.5F), 5.F));
        COMPARE_LIGHT(lightSeenIn(whiteSky + view + thing(metal, plate, "translation 3 0 0") +
                                  thing(metal, plate, "translation 3 0 1")),
                      glm::pow(reflectance * luminanceOf(reflectance), vec3(3)));
    }

    void aThinWireHasNoGaps()
    {
        // The wire covers a thirty-second of each pixel of one column.
        Traced traced(closeUp + thing("material UnlitMaterial {}", "Rectangle2D { size 0.000078125 1 }",
                                      "translation 0.001 0 0"));
        traced.view.size = {8, 8};
        const QImage picture = traced.picture(512);
        for (int y = 0; y < 8; ++y)
            QVERIFY(std::abs(picture.pixelColor(4, y).red() - 8) <= 1);
    }

    void aMostlyOpaqueShapeHasADepth()
    {
        const auto depthWith = [](const QByteArray& transparency) {
            const Traced traced(closeUp + wallOf("material UnlitMaterial { transparency " + transparency + " }"));
            PathTracer tracer(traced.scene, traced.view);
            tracer.addSamples(1);
            return tracer.picture({}, false).depths.front();
        };
        QCOMPARE(depthWith("0.1"), 0.5F);
        QVERIFY(std::isinf(depthWith("0.9")));
    }

    void theGroundLiesUnderWhatIsSeen()
    {
        const auto levelUnder = [](const QByteArray& nodes) {
            return groundShadowOf(*Traced(nodes).scene, GroundQuality::Coarse).area.low.y;
        };
        const QByteArray box = thing(blackPaint, "Box {}");
        const QByteArray unseen = thing("material Material { transparency 1 }", "Box { size 8 8 8 }");
        QVERIFY(std::abs(levelUnder(box + unseen) + 1) < 1e-3F);
        QVERIFY(std::abs(levelUnder("ClipPlane { plane 0 1 0 0.25 }" + box) + 0.25F) < 1e-3F);
    }

    void shadowsSurviveATinyOrFarScene()
    {
        const QByteArray room = closeUp + wallOf(mattPaint()) + ballOverWall(blackPaint);
        for (const QByteArray place : {"scale 1e-4 1e-4 1e-4", "scale 1e4 1e4 1e4", "translation 50000 0 50000"})
            COMPARE_LIGHT(lightSeenIn(whiteSky + "Transform { " + place + " children [" + room + "] }"), 0.5 * 0.75);
    }

    /// A ball of radius 1 hides 1 / d^3 of an even sky from a point of its floor that is d from its centre.
    void theGroundShowsOnlyItsShadow()
    {
        Traced traced("Background { transparency 1 } OrthoViewpoint { position 0.5 -0.98 0 orientation 1 0 0 -1.5708 "
                      "fieldOfView [-0.01 -0.01 0.01 0.01] }" +
                      thing(blackPaint, "Sphere {}"));
        const double alpha = 1 - srgbOf(vec3(1 - std::pow(1.25, -1.5))).r;
        QCOMPARE(traced.picture(16).pixelColor(1, 1).alpha(), 0);
        traced.view.hasGround = true;
        QVERIFY(std::abs(traced.picture(512).pixelColor(1, 1).alphaF() - alpha) < 0.02);

        const GroundShadow shadow = groundShadowOf(*traced.scene, GroundQuality::Coarse);
        QVERIFY(std::abs(shadow.area.low.y + 1) < 1e-3F);
        const int column = static_cast<int>((0.5F - shadow.area.low.x) / shadow.area.size().x * shadow.alpha.width());
        QVERIFY(std::abs(shadow.alpha.pixelColor(column, shadow.alpha.height() / 2).alphaF() - alpha) < 0.05);
        QCOMPARE(shadow.alpha.pixelColor(0, shadow.alpha.height() / 2).alpha(), 0);
    }

    /// A point at twice the distance in focus is blurred half as much as one at infinity.
    void theLensBlursWhatIsOutOfFocus()
    {
        Traced traced(thing("material UnlitMaterial {}", "Rectangle2D { size 100 100 }", "translation 50 0 0"));
        traced.view.size = {40, 40};
        const auto greyPixels = [&](float focusDistance) {
            traced.view.lens = {focusDistance, 0.4F};
            const QImage picture = traced.picture(128);
            return std::ranges::count_if(std::views::iota(0, 40),
                                         [&](int x) { return picture.pixelColor(x, 20).red() % 255 != 0; });
        };
        QCOMPARE(greyPixels(10), 0);
        QCOMPARE(greyPixels(5), 8);
    }

    void theDenoiserKeepsATextureSharp()
    {
        const QByteArray stripes = mattPaint("1 1 1") +
                                   " texture PixelTexture { image 2 1 1 0xC0 0x60 textureProperties "
                                   "TextureProperties { magnificationFilter \"NEAREST_PIXEL\" } } "
                                   "textureTransform TextureTransform { scale 16 1 }";
        Traced traced(whiteSky + closeUp + thing(stripes, "Rectangle2D { size 0.02 0.02 }") + ballOverWall(blackPaint));
        traced.view.size = {32, 32};
        const auto worstErrorOf = [](const QImage& picture) {
            float worst = 0;
            for (int i = 0; i < 32 * 32; ++i) {
                const float wanted = srgbOf(0.75F * linearOf(vec3(i % 2 == 0 ? 0xC0 : 0x60) / 255.F)).r;
                worst = std::max(worst, std::abs(picture.pixelColor(i % 32, i / 32).redF() - wanted));
            }
            return worst;
        };
        QVERIFY(worstErrorOf(traced.picture(7)) > 0.06F);
        QVERIFY(worstErrorOf(traced.picture(7, true)) < 0.02F);
    }

    void thePictureDependsOnlyOnTheSeedAndTheCountOfPaths()
    {
        Traced traced(whiteSky + closeUp + wallOf(mattPaint()) + ballOverWall(blackPaint));
        traced.view.size = {64, 64};
        PathTracer tracer(traced.scene, traced.view);
        tracer.addSamples(1);
        QVERIFY_THROWS_EXCEPTION(Cancelled, tracer.addSamples(4, [](float share) { return share < 0.3F; }));
        QCOMPARE(tracer.samples(), 1);
        tracer.addSamples(4);
        const QImage inSteps = tracer.picture({}, false).pixels;
        QCOMPARE(inSteps, traced.picture(5));
        traced.view.seed = 1;
        QVERIFY(inSteps != traced.picture(5));
    }
};

PATINA_TEST(path_tracer_test, PathTracerTest, QCoreApplication)
#include "path_tracer_test.moc"
