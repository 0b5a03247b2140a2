#include "core/base/color.h"
#include "core/exchange/model_export.h"
#include "render/batching/draw_list.h"
#include "render/picking/picking.h"
#include "tests/support/bakes.h"
#include "tests/support/models.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// The picture shows the plane z = 0 from -2 to 2, from close in front of it.
const QByteArray nearWall =
    "NavigationInfo { headlight FALSE } OrthoViewpoint { position 0 0 0.5 fieldOfView [-2 -2 2 2] }\n";
const QByteArray ambientLight = "DirectionalLight { intensity 0 ambientIntensity 1 }\n";
const QByteArray whitePaint = "material Material { diffuseColor 1 1 1 ambientIntensity 1 }";

QByteArray placedShape(const QByteArray& appearance, const QByteArray& geometry, const QByteArray& place = "0 0 0")
{
    return "Transform { translation " + place + " children Shape { appearance Appearance { " + appearance +
           " } geometry " + geometry + " } }\n";
}

QByteArray wall(const QByteArray& appearance)
{
    return placedShape(appearance, "Rectangle2D { size 5 5 solid TRUE }");
}

/// A black disc of radius 1, at a distance of 1 in front of the wall, and so behind the camera.
const QByteArray disc =
    placedShape("material Material { diffuseColor 0 0 0 }", "Disk2D { outerRadius 1 solid FALSE }", "0 0 1");

/// The share of the sky that the disc leaves to a point of the wall: 1 less its form factor.
float openShareAt(float distance)
{
    const float squared = distance * distance;
    return (1 + squared / std::sqrt((2 + squared) * (2 + squared) - 4 * squared)) / 2;
}

glm::vec3 levelsAt(const QImage& picture, float x, float y = 0)
{
    const QColor color =
        picture.pixelColor(static_cast<int>((x + 2) / 4 * pictureSide), static_cast<int>((2 - y) / 4 * pictureSide));
    return {color.redF(), color.greenF(), color.blueF()};
}

/// The greatest error along the wall's middle row.
float errorAlongWall(const QImage& picture, const std::function<float(float, glm::vec3)>& errorOf)
{
    float most = 0;
    for (int column = 0; column < pictureSide; ++column) {
        const float x = (static_cast<float>(column) + 0.5F) / pictureSide * 4 - 2;
        most = std::max(most, std::abs(errorOf(x, levelsAt(picture, x))));
    }
    return most;
}

} // namespace

#define VERIFY_BELOW(value, limit) QVERIFY2((value) < (limit), qPrintable(QString::number(value)))

class BakedTest : public PictureTest {
    Q_OBJECT

    /// The picture of the baked scene, after it has been saved and opened again.
    QImage baked(const QByteArray& nodes, BakeSettings settings, const QByteArray& version = "4.0")
    {
        auto document = documentOf(classicFile(nodes, version));
        settings.size = settings.size.value_or(128);
        bakeInto(*document, settings);
        document = documentOf(savedBytes(*document));
        DrawList list(*document);
        return draw(list);
    }

private slots:
    void aDiscHidesItsShareOfTheSky_data()
    {
        QTest::addColumn<QByteArray>("version");
        QTest::addColumn<bool>("isLight");
        QTest::newRow("an occlusion map") << QByteArray("4.0") << false;
        QTest::newRow("an overlay") << QByteArray("3.3") << false;
        QTest::newRow("full light") << QByteArray("3.3") << true;
    }
    void aDiscHidesItsShareOfTheSky()
    {
        QFETCH(QByteArray, version);
        QFETCH(bool, isLight);
        const QImage picture = baked(nearWall + ambientLight + wall(whitePaint) + disc,
                                     {.occlusion = !isLight, .light = isLight, .distance = 1000.F}, version);
        VERIFY_BELOW(errorAlongWall(picture, [](float x, glm::vec3 seen) { return seen.r - openShareAt(x); }), 0.035F);
    }

    void aFarShapeDoesNotOcclude()
    {
        const QImage picture =
            baked(nearWall + ambientLight + wall(whitePaint) + disc, {.occlusion = true, .distance = 0.9F});
        COMPARE_COLORS(levelsAt(picture, 0), 1);
    }

    void occlusionIsCombinedWithTheMaterialsOwnMap()
    {
        const QByteArray mapped = "material Material { diffuseColor 1 1 1 ambientIntensity 1 occlusionStrength 0.5 "
                                  "occlusionTexture PixelTexture { image 1 1 1 0x00 } }";
        const QImage picture =
            baked(nearWall + ambientLight + wall(mapped) + disc, {.occlusion = true, .distance = 1000.F});
        VERIFY_BELOW(errorAlongWall(picture, [](float x, glm::vec3 seen) { return seen.r - openShareAt(x) / 2; }),
                     0.025F);
    }

    /// The tiles are far smaller than the bake's texels.
    void aTiledTextureStaysSharpAndInPlace()
    {
        const QByteArray scene =
            nearWall + ambientLight + disc +
            wall(whitePaint + " texture PixelTexture { image 2 1 3 0xFFFFFF 0x404040 } "
                              "textureTransform TextureTransform { scale 17 1 translation 0.1 0 }");
        const QImage before = draw(scene);
        for (const bool isLight : {false, true}) {
            const QImage picture =
                baked(scene, {.occlusion = !isLight, .light = isLight, .distance = 1000.F, .size = 64});
            VERIFY_BELOW(
                errorAlongWall(
                    picture, [&](float x, glm::vec3 seen) { return seen.r - levelsAt(before, x).r * openShareAt(x); }),
                0.07F);
        }
    }

    /// Under coloured light, a grey texture must keep its contrast in each channel.
    void aTintedTextureKeepsItsContrast()
    {
        const QByteArray scene = nearWall + ambientLight +
                                 wall("material Material { diffuseColor 0.9 0.2 0.1 ambientIntensity 1 } texture "
                                      "PixelTexture { image 2 1 1 0xFF 0x40 }");
        const QImage before = draw(scene, "3.3");
        const QImage picture = baked(scene, {.light = true}, "3.3");
        VERIFY_BELOW(
            errorAlongWall(picture, [&](float x, glm::vec3 seen) { return glm::distance(seen, levelsAt(before, x)); }),
            0.04F);
    }

    void eachUseOfAShapeGetsItsOwnLight()
    {
        const QByteArray tile =
            "DEF Tile Shape { appearance Appearance { " + whitePaint + " } geometry Rectangle2D { size 0.2 0.2 } }";
        const QImage picture =
            baked(nearWall + ambientLight + disc + tile + " Transform { translation 1.8 0 0 children USE Tile }",
                  {.occlusion = true, .distance = 1000.F, .size = 256});
        VERIFY_BELOW(std::abs(levelsAt(picture, 0).r - openShareAt(0)), 0.03F);
        VERIFY_BELOW(std::abs(levelsAt(picture, 1.8F).r - openShareAt(1.8F)), 0.03F);
    }

    void theTwoSidesOfASheetGetTheirOwnLight()
    {
        const QByteArray sheet =
            placedShape("material Material { diffuseColor 1 1 1 }", "Rectangle2D { size 5 5 solid FALSE }");
        const QByteArray fromBehind = "OrthoViewpoint { position 0 0 -1 orientation 0 1 0 3.14159 }";
        const QByteArray sun = "DirectionalLight { intensity 0.6 }";
        COMPARE_COLORS(levelsAt(baked(nearWall + sun + sheet, {.light = true}), 0), 0.6);
        COMPARE_COLORS(levelsAt(baked(fromBehind + nearWall + sun + sheet, {.light = true}), 0), 0);
    }

    /// A partition with no thickness stands on the wall at a slant, and a lamp shines on its right side only.
    void noLightLeaksUnderAWall()
    {
        const QByteArray partition = placedShape("material Material { diffuseColor 0 0 0 }",
                                                 "IndexedFaceSet { solid FALSE coordIndex [0 1 2 3] coord Coordinate { "
                                                 "point [-1 -3 0, 1 3 0, 1 3 3, -1 -3 3] } }");
        const QImage picture = baked(nearWall + "PointLight { location 1.5 0 2 }" + wall(whitePaint) + partition,
                                     {.light = true, .size = 64});
        for (int step = -15; step <= 15; ++step) {
            const float y = static_cast<float>(step) / 10;
            VERIFY_BELOW(levelsAt(picture, y / 3 - 0.04F, y).r, 0.06F);
            QVERIFY(levelsAt(picture, y / 3 + 0.8F, y).r > 0.5F);
        }
    }

    /// A low box with no bottom stands on the wall. The wall beside it still sees more than half the sky.
    void buriedTexelsLeaveNoDarkRim()
    {
        const QByteArray stud = "Transform { rotation 1 0 0 1.5708 children " +
                                placedShape(whitePaint, "Cylinder { radius 1 height 0.4 bottom FALSE }", "0 0.15 0") +
                                '}';
        const QImage picture = baked(nearWall + ambientLight + wall(whitePaint) + stud,
                                     {.occlusion = true, .distance = 1000.F, .size = 64});
        VERIFY_BELOW(errorAlongWall(picture, [](float /*x*/, glm::vec3 seen) { return 1 - seen.r; }), 0.5F);
    }

    void aPosterIsNotShadedTwice()
    {
        const QByteArray poster = placedShape(whitePaint, "Rectangle2D { size 2 2 solid TRUE }", "0 0 0.0002");
        const QImage picture = baked(nearWall + ambientLight + wall(whitePaint) + poster + disc,
                                     {.occlusion = true, .distance = 1000.F}, "3.3");
        VERIFY_BELOW(std::abs(levelsAt(picture, 0).r - openShareAt(0)), 0.04F);
    }

    /// A convex shape casts no shadow on itself, so only a seam or noise could set the bake apart.
    void aLoneBallLooksAsBefore()
    {
        const QByteArray scene =
            "NavigationInfo { headlight FALSE } OrthoViewpoint { fieldOfView [-0.6 -0.6 0.6 0.6] }\n"
            "DirectionalLight { direction -1 -1 -2 ambientIntensity 1 }" +
            placedShape("material Material { diffuseColor 0.7 0.5 0.3 }", "Sphere {}");
        const QImage before = draw(scene);
        const QImage picture = baked(scene, {.light = true, .size = 256});
        for (int y = 0; y < pictureSide; ++y) {
            for (int x = 0; x < pictureSide; ++x)
                VERIFY_BELOW(std::abs(qRed(picture.pixel(x, y)) - qRed(before.pixel(x, y))), 5);
        }
    }

    void aClosedRoomKeepsItsLight()
    {
        const QByteArray room =
            nearWall + "DirectionalLight { intensity 0.5 }" +
            placedShape("material Material { diffuseColor 0.4 0.4 0.4 }", "Box { size 8 8 8 solid FALSE }", "0 0 4");
        QVERIFY(levelsAt(baked(room, {.light = true}), 0).r >= 0.19F);
        COMPARE_COLORS(levelsAt(baked(room, {.light = true, .hasSolidWalls = true}), 0), 0);
    }

    /// A ball that rests on the ground hides (r / d)^3 of an even sky from a point of the ground at a distance d from
    /// its centre. The shadow is at full strength within the ball's footprint.
    void theGroundShadowIsNoPartOfTheModel()
    {
        const auto document = documentOf(classicFile("Background { skyColor 1 1 1 } OrthoViewpoint { position 0 5 0 "
                                                     "orientation 1 0 0 -1.5708 fieldOfView [-2 -2 2 2] }" +
                                                         placedShape("material Material {}", "Sphere {}"),
                                                     "3.3"));
        bakeInto(*document, {.ground = true, .size = 1024});
        DrawList list(*document);
        const float hidden = std::pow(1 + 2 * 0.9F * 0.9F, -1.5F);
        VERIFY_BELOW(std::abs(levelsAt(draw(list), 0.9F, 0.9F).r - toSrgb(1 - hidden)), 0.02);
        QCOMPARE(list.bounds().size().x, 2);
        const Camera camera = list.bindings().boundCamera();
        QVERIFY(pick(list, camera, {50, 50}, {100, 100}).has_value());
        QVERIFY(!pick(list, camera, {90, 50}, {100, 100}).has_value());
    }

    void aGltfExportKeepsTheBake()
    {
        const Folder folder;
        for (const bool isLight : {false, true}) {
            const auto document = documentOf(classicFile(nearWall + ambientLight + wall(whitePaint) + disc));
            bakeInto(*document, {.occlusion = !isLight, .light = isLight, .distance = 1000.F, .size = 128});
            writeAll(planModel(*document, folder.path("baked.glb")).files);
            const auto model = imported(folder.path("baked.glb"));
            DrawList list(*model);
            const DrawItem& item = list.flat().items.at(0);
            const TextureStage& stage = item.appearance->get().stages.at(0);
            QCOMPARE(stage.slot->use, isLight ? TextureSlot::Use::Color : TextureSlot::Use::Occlusion);
            // The texel in the middle of the wall.
            const std::vector<glm::vec3>& points = item.mesh->get()->textureCoordinates.at(0).points;
            QCOMPARE(points.size(), 4U);
            const glm::vec2 middle =
                stage.transform * glm::vec4((points[0] + points[1] + points[2] + points[3]) / 4.F, 1);
            const QImage& pixels = stage.texture.images.front()->pixels();
            const glm::ivec2 at = glm::vec2(middle.s, 1 - middle.t) * static_cast<float>(pixels.width());
            VERIFY_BELOW(std::abs(pixels.pixelColor(at.x, at.y).redF() - openShareAt(0)), 0.04F);
        }
    }
};

PATINA_TEST(baked_test, BakedTest, QGuiApplication)
#include "baked_test.moc"
