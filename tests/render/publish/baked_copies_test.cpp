#include "core/light/radiance_cube.h"
#include "render/batching/draw_list.h"
#include "tests/support/models.h"
#include "tests/support/pictures.h"
#include "tests/support/published.h"

#include <QGuiApplication>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A light that is red on the right, blue above and grey elsewhere, and a second viewpoint from the right.
const QByteArray surroundings = R"(
    NavigationInfo { headlight FALSE } Viewpoint { position 0 0 4 } Viewpoint { position 4 0 0 orientation 0 1 0 1.5708 }
    DirectionalLight { direction -1 -1 -1 intensity 1.5 }
    EnvironmentLight { specularTexture ComposedCubeMapTexture {
        rightTexture PixelTexture { image 1 1 3 0xFF4020 } topTexture PixelTexture { image 1 1 3 0x6090FF }
        leftTexture DEF Grey PixelTexture { image 1 1 3 0x606060 }
        frontTexture USE Grey backTexture USE Grey bottomTexture USE Grey } })";

QByteArray ballOf(const QByteArray& appearance, const QByteArray& fields = "radius 1.4")
{
    return "Shape { appearance Appearance { " + appearance + " } geometry Sphere { " + fields + " } }\n";
}

/// The mean difference in levels of 255, where the first picture is not black.
double levelsBetween(const QImage& own, const QImage& other)
{
    double sum = 0;
    int count = 0;
    for (int pixel = 0; pixel < own.width() * own.height(); ++pixel) {
        const QPoint at(pixel % own.width(), pixel / own.width());
        const QRgb a = own.pixel(at);
        const QRgb b = other.pixel(at);
        count += qGray(a) > 0 ? 3 : 0;
        sum += qGray(a) > 0
                   ? std::abs(qRed(a) - qRed(b)) + std::abs(qGreen(a) - qGreen(b)) + std::abs(qBlue(a) - qBlue(b))
                   : 0;
    }
    return count > 3000 ? sum / count : 255;
}

} // namespace

/// The viewport is tested against the equations, so a copy is right if it looks as the viewport shows its original.
class BakedCopiesTest : public PictureTest {
    Q_OBJECT

    QImage pictureOf(Document& document, std::size_t viewpoint = 0, const ToneMapping& tone = {})
    {
        DrawList list(document);
        // Castle multiplies a texture in every version of X3D.
        if (document.scene().version() == x3d33)
            list.scene().setTextureRule(TextureRule::Multiply);
        const Camera camera = list.bindings().cameraAt(*list.bindings().bindables("X3DViewpointNode").at(viewpoint));
        return maker().render(list, {.camera = camera, .size = {pictureSide, pictureSide}, .tone = tone}, 1);
    }

    static std::unique_ptr<Document> copyFor(Document& document, Viewer viewer)
    {
        return documentOf(publish(document, "copy." + usualSuffixFor(viewer), viewer).bytes);
    }

private slots:
    void aCopyLooksAsTheOriginal_data()
    {
        QTest::addColumn<QByteArray>("shapes");
        const QByteArray chequers = "PixelTexture { image 2 2 3 0xFF8000 0x2060C0 0x2060C0 0xFF8000 }";
        QTest::newRow("gold") << ballOf("material PhysicalMaterial { baseColor 1 0.71 0.29 roughness 0.25 }");
        QTest::newRow("plastic") << ballOf(
            "material PhysicalMaterial { baseColor 0.5 0.05 0.05 metallic 0 roughness 0.3 }");
        QTest::newRow("coated") << ballOf(
            "material PhysicalMaterial { baseColor 0.1 0.3 0.6 metallic 0.5 roughness 0.6 extensions "
            "ClearcoatMaterialExtension { clearcoat 1 clearcoatRoughness 0.2 } }");
        QTest::newRow("textured") << ballOf("material PhysicalMaterial { metallic 0 roughness 0.7 baseTexture " +
                                            chequers + " }");
        QTest::newRow("tinted Phong") << ballOf(
            "material Material { diffuseColor 0.4 1 0.6 ambientIntensity 0 } texture " + chequers);
        QTest::newRow("tinted unlit") << ballOf("material UnlitMaterial { emissiveColor 0.4 1 0.6 emissiveTexture " +
                                                chequers + " }");
        QTest::newRow("nested") << ballOf("material Material { diffuseColor 0 0 1 transparency 0.5 }",
                                          "radius 1.4 solid FALSE") +
                                       ballOf("material Material { diffuseColor 1 0 0 transparency 0.4 }",
                                              "radius 0.8");
    }

    void aCopyLooksAsTheOriginal()
    {
        QFETCH(const QByteArray, shapes);
        const auto original = documentOf(classicFile(surroundings + shapes, "4.1"));
        const auto castle = copyFor(*original, Viewer::Castle);
        const auto vrml = copyFor(*original, Viewer::Vrml97);
        QCOMPARE(castle->scene().version(), x3d33);
        QCOMPARE(vrml->scene().version(), vrml97);
        QCOMPARE(problemsOf(*vrml), "");
        QCOMPARE_LT(levelsBetween(pictureOf(*original), pictureOf(*vrml)), 5);
        // Castle's reflections follow the camera. Painted ones need only be reasonable from elsewhere.
        for (const std::size_t viewpoint : {0, 1})
            QCOMPARE_LT(levelsBetween(pictureOf(*original, viewpoint), pictureOf(*castle, viewpoint)), 10);
        QCOMPARE_LT(levelsBetween(pictureOf(*original, 1), pictureOf(*vrml, 1)), 40);
    }

    void aShadowOnARepeatingTextureIsBaked()
    {
        const Folder folder;
        folder.writeImage("tile.png", plainImage(QColor(200, 200, 200), QImage::Format_RGB888, {256, 256}));
        const auto original = opened(folder.write(
            "scene.x3dv",
            classicFile(
                "NavigationInfo { headlight FALSE } Viewpoint {} DirectionalLight { direction -1 0 -1 shadows TRUE }" +
                square("material Material { diffuseColor 1 1 1 emissiveColor 0 0 0 } texture ImageTexture { url "
                       "\"tile.png\" } textureTransform TextureTransform { scale 40 40 }") +
                "Transform { translation 2 0 2 children " + ballOf("material Material {}", "radius 0.7") + "}")));
        for (const Viewer viewer : {Viewer::Castle, Viewer::Vrml97}) {
            const auto copy = copyFor(*original, viewer);
            const QImage picture = pictureOf(*copy);
            COMPARE_COLORS(colorAt(picture), 0);
            COMPARE_COLORS(colorAt(picture, {-3, 2, 0}), 200 / 255.0 * std::sqrt(0.5));
            QCOMPARE(nodesOfType(*copy, "MultiTexture").empty(), viewer == Viewer::Vrml97);
        }
    }

    /// Half of the light is 0.735 in sRGB. An average of the levels would be 0.5.
    void aPatternFinerThanTheAtlasKeepsItsBrightness()
    {
        const auto original = documentOf(classicFile(finelyStripedBox()));
        COMPARE_COLORS(colorAt(pictureOf(*copyFor(*original, Viewer::Vrml97))), 0.735);
    }

    /// The left half is a mirror, and the right half is rough. Only there does the light's highlight reach far.
    void aRoughPartBesideAShinyOneKeepsItsHighlight()
    {
        const auto original = documentOf(classicFile(
            "NavigationInfo { headlight FALSE } Viewpoint {} DirectionalLight {}" +
            square("material PhysicalMaterial { metallicRoughnessTexture PixelTexture { repeatS FALSE image 4 1 3 "
                   "0x0020FF 0x0020FF 0x00A0FF 0x00A0FF } }")));
        const glm::vec3 own = colorAt(pictureOf(*original), {3, 0, 0});
        QCOMPARE_GT(own.r, 0.4F);
        COMPARE_COLORS(colorAt(pictureOf(*copyFor(*original, Viewer::Castle)), {3, 0, 0}), own);
    }

    void aTinyImageIsEnlargedAndKeepsItsChannels()
    {
        const auto original = documentOf(classicFile(
            "Viewpoint {}" +
            square("material Material { diffuseColor 1 0 0 } texture PixelTexture { image 2 1 1 255 51 }")));
        const auto copy = copyFor(*original, Viewer::Vrml97);
        QCOMPARE(copy->expansion().assets().still(*nodesOfType(*copy, "ImageTexture").at(0))->size, QSize(256, 128));
        COMPARE_COLORS(colorAt(pictureOf(*copy), {-0.5, 0, 0}), 1, 0, 0);
        COMPARE_COLORS(colorAt(pictureOf(*copy), {0.5, 0, 0}), 0.2, 0, 0);
    }

    void aMirroredShapeKeepsItsLookWithoutItsMirror()
    {
        const auto original = documentOf(classicFile(
            surroundings + "Transform { scale 1 -1 1 children " +
                ballOf(
                    "material Material { diffuseColor 1 0.5 0 } texture PixelTexture { image 2 2 1 255 90 30 170 }") +
                "}",
            "4.1"));
        const auto copy = copyFor(*original, Viewer::Vrml97);
        QCOMPARE_LT(levelsBetween(pictureOf(*original), pictureOf(*copy)), 5);
        EvaluatedScene scene(*copy);
        QVERIFY(!hasMirroredShapes(scene));
    }

    void theToneMapGoesIntoTheColours()
    {
        const auto original = documentOf(classicFile(
            "Viewpoint {} Background { skyColor 0.2 0.1 0.3 }" +
            ballOf("material Material { diffuseColor 0.3 0.2 0.1 }") +
            R"(WorldInfo { metadata MetadataString { name "patina:picture" value ["version=1" "exposure=1"] } })"));
        const QImage picture = pictureOf(*copyFor(*original, Viewer::Vrml97));
        COMPARE_COLORS(colorAt(picture), 0.6, 0.4, 0.2);
        COMPARE_COLORS(colorAt(picture, {3, 3, 0}), 0.4, 0.2, 0.6);
    }

    void eachChoiceOfAnAnimatedSwitchIsBaked()
    {
        const auto original = documentOf(classicFile(
            surroundings + "DEF Choice Switch { whichChoice 0 children [" +
                ballOf("material PhysicalMaterial { baseColor 1 0 0 metallic 0 }") +
                ballOf("material PhysicalMaterial { baseColor 0 1 0 }") +
                "] } DEF Clock TimeSensor { loop TRUE } DEF Steps IntegerSequencer { key [0 0.5] keyValue [0 1] }"
                "ROUTE Clock.fraction_changed TO Steps.set_fraction ROUTE Steps.value_changed TO Choice.whichChoice",
            "4.1"));
        const auto copy = copyFor(*original, Viewer::Castle);
        for (Document* document : {original.get(), copy.get()})
            setText(*document, "Choice", "whichChoice", "1");
        QCOMPARE_LT(levelsBetween(pictureOf(*original), pictureOf(*copy)), 10);
    }

    void aSavedFileShowsAsEachViewerDrawsIt()
    {
        const auto document =
            documentOf(classicFile("NavigationInfo { headlight FALSE } PointLight { location 0 0 2 }" +
                                   square("material PhysicalMaterial { baseColor 0.8 0 0 metallic 0 }")));
        DrawList list(*document);
        const glm::vec3 own = linearOf(colorAt(draw(list)));
        list.scene().setViewer(Viewer::Xite);
        COMPARE_COLORS(colorAt(draw(list)), srgbOf(own / 4.F));
        list.scene().setViewer(Viewer::X3dom);
        COMPARE_COLORS(colorAt(draw(list)), 1);
    }
};

PATINA_TEST(baked_copies_test, BakedCopiesTest, QGuiApplication)
#include "baked_copies_test.moc"
