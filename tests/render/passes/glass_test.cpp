#include "core/edit/material/material_kinds.h"
#include "core/light/radiance_cube.h"
#include "core/play/player.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;
using glm::vec3;

namespace {

/// It sees from -1 to 1.
const QByteArray unreflecting = "SpecularMaterialExtension { specular 0 } ";

QByteArray glass(const QByteArray& fields, const QByteArray& layers = unreflecting)
{
    return "material PhysicalMaterial { metallic 0 " + fields +
           " extensions [TransmissionMaterialExtension { transmission 1 } " + layers + "] }";
}

QByteArray placed(const QByteArray& fields, const QByteArray& nodes)
{
    return "Transform { " + fields + " children [" + nodes + "] }\n";
}

/// White where x is above 0, and black elsewhere.
const QByteArray halfWall = placed("translation 5 0 -3", square(""));

/// Where a channel of the middle row turns bright.
double edgeIn(const QImage& picture, int (*channel)(QRgb))
{
    int x = 0;
    while (x < pictureSide && channel(picture.pixel(x, pictureSide / 2)) < 188)
        ++x;
    return 2.0 * x / pictureSide - 1;
}

/// How far along x a ray moves in glass whose normal leans towards +x, by Snell's law.
double shiftOf(double tilt, double index, double thickness)
{
    return -thickness * std::sin(tilt - std::asin(std::sin(tilt) / index));
}

} // namespace

class GlassTest : public PictureTest {
    Q_OBJECT

private slots:
    void whatIsBehindKeepsItsColour()
    {
        const QByteArray sky = dark + "Background { skyColor 0.2 0.5 0.8 }";
        const QByteArray wall =
            placed("translation 0 0 -1", square("material UnlitMaterial { emissiveColor 0.6 0.3 0.1 }"));
        COMPARE_COLORS(colorAt(draw(sky + square(glass("roughness 0")))), 0.2, 0.5, 0.8);
        COMPARE_COLORS(colorAt(draw(sky + square(glass("roughness 0")) + wall)), 0.6, 0.3, 0.1);
    }

    void itLosesWhatItMirrorsAndIsTintedByItsBase()
    {
        for (const float tilt : {0.F, 0.8F, 1.3F}) {
            const vec3 normal(std::sin(tilt), 0, std::cos(tilt));
            const float mirrored = 0.04F + 0.96F * std::pow(1 - normal.z, 5.F);
            // The split sum takes Fresnel's term twice at a slant, once for the table and once for the reflectance.
            const float lost = mirrored + (1 - mirrored) * std::pow(1 - normal.z, 5.F);
            COMPARE_COLORS(colorAt(draw(dark + "Background { skyColor 1 1 1 }" +
                                        facing(normal, glass("roughness 0 baseColor 1 0.5 0.2", "")))),
                           srgbOf((1 - lost) * vec3(1, 0.5, 0.2)));
        }
    }

    void aVolumeBendsEachColourByItsOwnIndex()
    {
        const QByteArray solid =
            unreflecting + "VolumeMaterialExtension { thickness 1.5 } IORMaterialExtension { indexOfRefraction 1.6 } ";
        constexpr double pixel = 2.0 / pictureSide;
        for (const double tilt : {0.0, 0.4, -0.9}) {
            const vec3 normal(std::sin(tilt), 0, std::cos(tilt));
            QVERIFY(std::abs(edgeIn(draw(dark + halfWall + facing(normal, glass("roughness 0"))), qRed)) <= pixel);
            const QImage bent = draw(dark + halfWall + facing(normal, glass("roughness 0", solid)));
            const QImage split =
                draw(dark + halfWall +
                     facing(normal, glass("roughness 0", solid + "DispersionMaterialExtension { dispersion 10 }")));
            QVERIFY(std::abs(edgeIn(bent, qRed) + shiftOf(tilt, 1.6, 1.5)) <= pixel);
            QVERIFY(std::abs(edgeIn(split, qRed) + shiftOf(tilt, 1.45, 1.5)) <= pixel);
            QVERIFY(std::abs(edgeIn(split, qGreen) + shiftOf(tilt, 1.6, 1.5)) <= pixel);
            QVERIFY(std::abs(edgeIn(split, qBlue) + shiftOf(tilt, 1.75, 1.5)) <= pixel);
        }
    }

    void theTintDeepensWithTheThicknessInTheWorld()
    {
        const QByteArray pane = square(
            glass("roughness 0",
                  unreflecting +
                      "VolumeMaterialExtension { thickness 1 attenuationDistance 2 attenuationColor 0.25 0.64 1 }"));
        const QByteArray sky = dark + "Background { skyColor 1 1 1 }";
        COMPARE_COLORS(colorAt(draw(sky + pane)), srgbOf({0.5, 0.8, 1}));
        COMPARE_COLORS(colorAt(draw(sky + placed("scale 1 1 4", pane))), srgbOf({0.0625, 0.4096, 1}));
        COMPARE_COLORS(colorAt(draw(sky + placed("scale 4 4 1", pane))), srgbOf({0.5, 0.8, 1}));
    }

    void frostAveragesInLinearLight()
    {
        const QByteArray stripes = placed(
            "translation 0 0 -1",
            square("texture PixelTexture { image 2 1 1 0 255 } textureTransform TextureTransform { scale 80 1 }"));
        COMPARE_COLORS(colorAt(draw(dark + stripes + square(glass("roughness 0.7")))), srgbOf(vec3(0.5)));
    }

    void itShowsOtherGlassAndWhatIsBlended()
    {
        const QByteArray sky = dark + "Background { skyColor 1 1 1 }";
        const QByteArray yellow = square(glass("roughness 0 baseColor 1 1 0"));
        COMPARE_COLORS(
            colorAt(draw(sky + yellow + placed("translation 0 0 -1", square(glass("roughness 0 baseColor 0 1 1"))))), 0,
            1, 0);
        const QByteArray veil = square("material UnlitMaterial { emissiveColor 0 0 1 transparency 0.5 }");
        COMPARE_COLORS(colorAt(draw(sky + yellow + placed("translation 0 0 -1", veil))), 0.5, 0.5, 0);
        COMPARE_COLORS(colorAt(draw(sky + yellow + placed("translation 0 0 1", veil))), 0.5, 0.5, 0.5);
    }

    void clearGlassAddsNoFog()
    {
        // The wall is at 15 of 30, so half of its colour is left.
        const QByteArray scene =
            dark + "Fog { color 0 0 1 visibilityRange 30 }" +
            placed("translation 0 0 -5", square("material UnlitMaterial { emissiveColor 1 0.4 0 }"));
        COMPARE_COLORS(colorAt(draw(scene + square(glass("roughness 0")))), 0.5, 0.2, 0.5);
    }

    void clearGlassCastsNoShadowButACoatedShapeDoes()
    {
        const auto floorUnder = [&](const QByteArray& material) {
            return colorAt(draw(dark + "DirectionalLight { direction 0.6 0 -0.8 shadows TRUE }" +
                                square("material Material { diffuseColor 1 1 1 }") +
                                placed("translation -3 0 4 scale 0.2 0.2 1", square(material))));
        };
        COMPARE_COLORS(floorUnder(glass("")), 0.8);
        COMPARE_COLORS(
            floorUnder("material PhysicalMaterial { extensions ClearcoatMaterialExtension { clearcoat 1 } }"), 0);
    }

    void aLayersFieldCanBeRouted()
    {
        const auto document = documentOf(
            classicFile(dark + "Background { skyColor 1 1 1 }" +
                        square("material PhysicalMaterial { metallic 0 roughness 0 extensions [" + unreflecting +
                               "DEF G TransmissionMaterialExtension {}] }") +
                        "DEF T TimeSensor { cycleInterval 4 } ROUTE T.fraction_changed TO G.set_transmission"));
        Player player(*document);
        DrawList list(*document, &player);
        COMPARE_COLORS(colorAt(draw(list)), 0);
        player.seek(1);
        COMPARE_COLORS(colorAt(draw(list)), srgbOf(vec3(0.25)));
    }

    void aPlainBrowserDrawsTheBaseAlone()
    {
        const QByteArray base = "baseColor 0.8 0.3 0.1 roughness 0.4";
        const auto document = documentOf(classicFile(
            "EnvironmentLight {}" + square(glass(base, "SheenMaterialExtension { sheenColor 1 1 1 sheenColorTexture " +
                                                           texel("00FF00") + "}")),
            "4.1"));
        DrawList list(*document);
        const QImage own = draw(list);
        list.scene().setViewer(Viewer::Castle);
        const QImage plain =
            maker().render(list, {.camera = {}, .size = {pictureSide, pictureSide}, .lighting = Lighting::Lamps}, 1);
        QCOMPARE(plain, draw(square("material PhysicalMaterial { metallic 0 " + base + " }")));
        QVERIFY(plain != own);
        list.scene().setViewer({});
        QCOMPARE(draw(list), own);
    }

    void mapsOfOneImageShareAUnit()
    {
        const auto withMaps = [](const std::function<QByteArray()>& map) {
            const auto maps = [&](const QByteArrayList& names) {
                QByteArray fields;
                for (const QByteArray& name : names)
                    fields += ' ' + name + "Texture " + map();
                return fields;
            };
            return dark + "Background { skyColor 1 1 1 } Shape { appearance Appearance { texture DEF Map " +
                   texel("CCCCFFCC") + " } }" +
                   square("alphaMode \"OPAQUE\" " +
                          glass("roughness 0" + maps({"base", "metallicRoughness", "normal", "emissive", "occlusion"}),
                                "ClearcoatMaterialExtension {" +
                                    maps({"clearcoat", "clearcoatRoughness", "clearcoatNormal"}) +
                                    "} SheenMaterialExtension {" + maps({"sheenColor", "sheenRoughness"}) +
                                    "} IridescenceMaterialExtension {" + maps({"iridescence", "iridescenceThickness"}) +
                                    "} SpecularMaterialExtension { specular 0" + maps({"specular", "specularColor"}) +
                                    "}"));
        };
        const QByteArray shared = withMaps([] { return "USE Map"; });
        const QByteArray separate = withMaps([] { return texel("CCCCFFCC"); });
        QVERIFY(!problemsOf(*documentOf(classicFile(shared))).contains("left out"));
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile(separate))),
                        "these maps are left out: Reflection, Reflection tint\n");
        for (const QByteArray& scene : {shared, separate})
            COMPARE_COLORS(colorAt(draw(scene)), srgbOf(0.8F * linearOf({0.8, 0.8, 1})));
    }

    void specularGlossinessBecomesPhysicalAndLooksTheSame()
    {
        const QByteArray map = " specularGlossinessTexture PixelTexture { image 2 1 4 0xFF8040C0 0x2040FF60 }";
        for (const QByteArray& fields :
             QByteArrayList{"diffuseColor 0.5 0.1 0.1 specularColor 0.04 0.04 0.04",
                            "diffuseColor 0 0 0 specularColor 0.9 0.6 0.2",
                            "diffuseColor 0.1 0.3 0.1 specularColor 0.4 0.1 0.3", "diffuseColor 0.2 0.2 0.2" + map}) {
            const auto document = documentOf(
                classicFile("EnvironmentLight { intensity 0.3 } Shape { geometry Sphere { radius 3 } appearance "
                            "Appearance { material DEF M SpecularGlossinessMaterial { glossiness 0.6 " +
                                fields + " } } }",
                            "4.1"));
            DrawList list(*document);
            const QImage before = draw(list);
            replaceGlossyMaterials(*document);
            QVERIFY(named(*document, "M")->is("PhysicalMaterial"));
            QCOMPARE(differenceOf(before, draw(list)).different, 0);
        }
    }
};

PATINA_TEST(glass_test, GlassTest, QGuiApplication)
#include "glass_test.moc"
