#include "core/base/color.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/pictures.h"

#include <QSignalSpy>
#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray mirror = "material PhysicalMaterial { roughness 0 }";
const QByteArray matt = "material PhysicalMaterial { metallic 0 }";

struct Side {
    const char* name;
    const char* hex;
    glm::vec3 color;
    glm::vec3 direction; ///< On a Background.
};
const std::array<Side, 6> sides{{{"right", "FF0000", {1, 0, 0}, {1, 0, 0}},
                                 {"left", "00FFFF", {0, 1, 1}, {-1, 0, 0}},
                                 {"top", "00FF00", {0, 1, 0}, {0, 1, 0}},
                                 {"bottom", "FF00FF", {1, 0, 1}, {0, -1, 0}},
                                 {"front", "0000FF", {0, 0, 1}, {0, 0, -1}},
                                 {"back", "FFFF00", {1, 1, 0}, {0, 0, 1}}}};

/// With a colour on each face, or one on all.
QByteArray cubeMap(const char* hex = nullptr)
{
    QByteArray faces;
    for (const Side& side : sides)
        faces += side.name + ("Texture " + texel(hex ? hex : side.hex));
    return "ComposedCubeMapTexture { " + faces + "}";
}

QByteArray light(const QByteArray& fields)
{
    return "EnvironmentLight { " + fields + " }\n";
}

/// A mirror that shows the viewer what lies in a direction.
QByteArray mirrorTowards(glm::vec3 direction)
{
    return facing(glm::normalize(glm::normalize(direction + glm::vec3(0.2, 0, 0)) + glm::vec3(0, 0, 1)), mirror);
}

float shown(double linear)
{
    return static_cast<float>(toSrgb(linear));
}

} // namespace

class EnvironmentLightTest : public PictureTest {
    Q_OBJECT

    glm::vec3 seen(const QByteArray& nodes) { return colorAt(draw(dark + nodes, "4.1")); }

private slots:
    void theLightOfAnImportedModelDoesNotBleachWhite()
    {
        const auto document = documentOf(classicFile("Shape { appearance Appearance { material PhysicalMaterial { "
                                                     "metallic 0 roughness 0.6 } } geometry Sphere { radius 3 } }",
                                                     "4.1"));
        QVERIFY(addLightForModelIfNeeded(*document, *document->content()));
        DrawList list(*document);
        const QImage picture = draw(list);
        int brightest = 0;
        for (int i = 0; i < picture.width() * picture.height(); ++i)
            brightest = std::max(brightest, qGreen(picture.pixel(i % picture.width(), i / picture.width())));
        QVERIFY2(brightest > 220 && brightest < 255, qPrintable(QString::number(brightest)));
    }

    void aWhiteBallVanishesInAFurnace()
    {
        const QByteArray furnace =
            dark + "Background { skyColor 0.6 0.6 0.6 }" + light("specularTexture " + cubeMap("999999"));
        for (const double metallic : {0.0, 0.5, 1.0}) {
            for (const double roughness : {0.0, 0.4, 1.0}) {
                const QString ball = "Shape { appearance Appearance { material PhysicalMaterial { metallic %1 "
                                     "roughness %2 } } geometry Sphere {} }";
                const QImage picture = draw(furnace + ball.arg(metallic).arg(roughness).toUtf8(), "4.1");
                for (int x = 0; x < pictureSide; ++x)
                    QVERIFY2(std::abs(qGreen(picture.pixel(x, 50)) - 0x99) <= 1,
                             qPrintable(QString("%1 %2 %3").arg(metallic).arg(roughness).arg(x)));
            }
        }
    }

    void aSmoothSurfaceMirrorsByFresnel()
    {
        const QByteArray black = "material PhysicalMaterial { baseColor 0 0 0 metallic 0 roughness 0 }";
        COMPARE_COLORS(seen(light("") + square(black)), shown(0.04));
        COMPARE_COLORS(seen(light("") + square("material PhysicalMaterial { baseColor 0.9 0.5 0.1 roughness 0 }")),
                       shown(0.9), shown(0.5), shown(0.1));
    }

    void eachFaceIsHalfATurnFromABackgrounds()
    {
        for (const Side& side : sides) {
            const glm::vec3 turned = side.direction * glm::vec3(-1, 1, -1);
            COMPARE_COLORS(seen(light("specularTexture " + cubeMap()) + mirrorTowards(turned)), side.color);
            COMPARE_COLORS(
                seen(light("rotation 0 1 0 3.14159 specularTexture " + cubeMap()) + mirrorTowards(side.direction)),
                side.color);
        }
    }

    void eachFaceIsTheWayUpThatABackgroundHasIt()
    {
        // Every face is red at its top left, and nowhere else. Environmental effects component, 24.2.1, says where that
        // is.
        QByteArray faces;
        for (const Side& side : sides)
            faces += side.name + QByteArray("Texture PixelTexture { image 2 2 3 0xFF 0xFF 0xFF0000 0xFF }");
        const QByteArray lit = light("rotation 0 1 0 3.14159 specularTexture ComposedCubeMapTexture { " + faces + "}");
        constexpr float c = 0.7F;
        for (const glm::vec3 corner :
             {glm::vec3(1, c, -c), {-1, c, c}, {-c, 1, c}, {-c, -1, -c}, {-c, c, -1}, {c, c, 1}})
            COMPARE_COLORS(seen(lit + facing(glm::normalize(glm::normalize(corner) + glm::vec3(0, 0, 1)), mirror)), 1,
                           0, 0);
    }

    void transformsAndRotationTurnTheSurroundings()
    {
        // A quarter turn about x takes the top to +z.
        COMPARE_COLORS(seen(light("rotation 1 0 0 1.5708 specularTexture " + cubeMap()) + square(mirror)), 0, 1, 0);
        COMPARE_COLORS(seen("Transform { rotation 1 0 0 1.5708 scale 3 1 2 children " +
                            light("specularTexture " + cubeMap()) + "}" + square(mirror)),
                       0, 1, 0);
    }

    void colourAndIntensityAreLinearFactors()
    {
        const double grey = toLinear(128 / 255.0);
        COMPARE_COLORS(
            seen(light("color 1 0.5 0.25 intensity 2 specularTexture " + cubeMap("808080")) + square(mirror)),
            shown(2 * grey), shown(grey), shown(grey / 2));
    }

    void oneLightCountsAndOnlyInItsScope()
    {
        const QByteArray red = light("global FALSE color 1 0 0");
        COMPARE_COLORS(seen("Group { children " + red + "}" + square(mirror)), 0);
        COMPARE_COLORS(seen(light("") + "Group { children [" + red + square(mirror) + "] }"), 1, 0, 0);
        COMPARE_COLORS(seen(light("on FALSE") + light("color 0 1 0") + light("") + square(mirror)), 0, 1, 0);
        COMPARE_COLORS(seen(light("") + square("material Material {}")), 0);
    }

    void itAddsToOtherLights()
    {
        const double direct = (0.96 * 0.96 + 0.01) / std::numbers::pi;
        COMPARE_COLORS(seen(light("intensity 0.3") + "DirectionalLight {}" + square(matt)), shown(0.3 + direct));
        // So many come from the same texture as the BRDF's table.
        COMPARE_COLORS(seen(light("intensity 0.3") + QByteArray("DirectionalLight { intensity 0.05 }").repeated(20) +
                            square(matt)),
                       shown(0.3 + direct));
    }

    void diffuseSourcesCountWithoutASpecularOne()
    {
        // The irradiance is pi (0.4 + 0.3 y).
        const auto coefficient = [](double factor, double norm) {
            return (QByteArray::number(factor * std::numbers::pi / norm) + ' ').repeated(3);
        };
        const QByteArray harmonics = "diffuseCoefficients [" + coefficient(0.4, 0.282095) + coefficient(0.3, 0.488603) +
                                     QByteArray("0 ").repeated(21) + "]";
        COMPARE_COLORS(seen(light(harmonics) + facing({0, 0.5, 0.866}, matt)), shown(0.55));
        COMPARE_COLORS(seen(light(harmonics + "diffuseTexture " + cubeMap("4080C0")) + square(matt)), 0.25, 0.5, 0.75);
        COMPARE_COLORS(
            seen(light("diffuseTexture " + cubeMap("4080C0") + "specularTexture " + cubeMap("FF0000")) + square(matt)),
            1, 0, 0);
    }

    void aPanoramaOrACrossIsACubeMap()
    {
        const Folder folder;
        QImage cross = plainImage(Qt::black, QImage::Format_RGB888, {4, 3});
        for (const auto& [x, y, side] : {std::tuple(2, 1, 0), {0, 1, 1}, {1, 0, 2}, {1, 2, 3}, {1, 1, 4}, {3, 1, 5}})
            cross.setPixelColor(x, y, QColor('#' + QString(sides.at(side).hex)));
        QImage panorama(64, 32, QImage::Format_RGB888);
        for (int y = 0; y < 32; ++y) {
            for (int x = 0; x < 64; ++x) {
                const int side = y < 8 ? 2 : y >= 24 ? 3 : std::array{5, 1, 4, 0, 5}.at((x + 8) / 16);
                panorama.setPixelColor(x, y, QColor('#' + QString(sides.at(side).hex)));
            }
        }
        for (const QString& file :
             {folder.writeImage("cross.png", cross), folder.writeImage("panorama.png", panorama)}) {
            const QByteArray texture = "ImageCubeMapTexture { url \"" + file.toUtf8() + "\" }";
            for (const Side& side : sides)
                COMPARE_COLORS(
                    seen(light("rotation 0 1 0 3.14159 specularTexture " + texture) + mirrorTowards(side.direction)),
                    side.color);
            QCOMPARE(seen(square("texture " + texture)), seen(square("texture " + cubeMap())));
        }
    }

    void aGeneratedCubeSeesTheSceneFromItsOrigin()
    {
        const QByteArray scene =
            "Background { skyColor 0 0 1 } Transform { translation 0 0 20 children Shape { appearance Appearance { "
            "material UnlitMaterial { emissiveColor 1 0 0 } } geometry Box { size 8 8 1 } } }" +
            square(mirror);
        const QByteArray generated = "specularTexture GeneratedCubeMapTexture { update \"NEXT_FRAME_ONLY\" size 32 }";
        COMPARE_COLORS(seen(scene + light("origin 0 0 12 " + generated)), 1, 0, 0);
        COMPARE_COLORS(seen(scene + light("origin 0 1000 0 " + generated)), 0, 0, 1);
    }

    void largeFacesAreFilteredOnceAndInTheBackground()
    {
        const Folder folder;
        const QByteArray file =
            folder.writeImage("large.png", plainImage(Qt::red, QImage::Format_RGB888, {512, 256})).toUtf8();
        const auto document = documentOf(
            classicFile(dark + "DEF Light " + light("specularTexture ImageCubeMapTexture { url \"" + file + "\" }") +
                            square(mirror),
                        "4.1"));
        DrawList list(*document);
        const auto environment = [&] { return list.flat().environments.begin()->second->get(); };
        QSignalSpy changes(&list.scene(), &EvaluatedScene::changed);
        QCOMPARE(list.scene().filteredAtOnce(environment())->levels.front().side(), 64);
        QVERIFY(changes.wait(120000));
        const EnvironmentPtr exact = list.scene().filteredAtOnce(environment());
        QCOMPARE(exact->levels.front().side(), 128);

        setText(*document, "Light", "intensity", "0.5");
        COMPARE_COLORS(colorAt(draw(list)), shown(0.5), 0, 0);
        QVERIFY(environment()->exact() == exact);
    }

    void theLightFollowsItsSkyInTheSameStep()
    {
        const auto document =
            documentOf(classicFile(dark + "DEF Sky Background { skyColor [1 0 0, 0 0 1] skyAngle 3.14159 }" +
                                       facing(glm::normalize(glm::vec3(0, 0.5, 1.866)), mirror),
                                   "4.1"));
        keepLightInStepWithSky(*document);
        setEnvironmentLight(*document, LightSource::Sky);
        DrawList list(*document);
        // The mirror shows what is 60 degrees from the zenith.
        COMPARE_COLORS(colorAt(draw(list)), 2 / 3.F, 0, 1 / 3.F);
        setText(*document, "Sky", "skyColor", "0 1 0 0 0 1");
        COMPARE_COLORS(colorAt(draw(list)), 0, 2 / 3.F, 1 / 3.F);
        const auto saved = documentOf(savedBytes(*document));
        DrawList reopened(*saved);
        COMPARE_COLORS(colorAt(draw(reopened)), 0, 2 / 3.F, 1 / 3.F);
        QCOMPARE(document->history().count(), 2);
        document->history().undo();
        COMPARE_COLORS(colorAt(draw(list)), 2 / 3.F, 0, 1 / 3.F);
    }

    void aBackgroundInAPrototypeLightsTheScene()
    {
        const auto document = documentOf(classicFile("PROTO Dome [ inputOutput MFColor colors [1 0 0] ] { Group { "
                                                     "children Background { skyColor IS colors } } }" +
                                                         dark + "DEF Sky Dome {}" + square(mirror),
                                                     "4.1"));
        keepLightInStepWithSky(*document);
        setEnvironmentLight(*document, LightSource::Sky);
        DrawList list(*document);
        COMPARE_COLORS(colorAt(draw(list)), 1, 0, 0);
        const NodePtr sky = named(*document, "Sky");
        document->edit({}, [&] { document->setField(sky, *sky->fieldNamed("colors"), Value(Value::Reals{0, 1, 0})); });
        COMPARE_COLORS(colorAt(draw(list)), 0, 1, 0);
    }

    void theLightFollowsFacesAndTheDial()
    {
        const Folder folder;
        const auto document = documentOf(
            classicFile(dark + "DEF Sky Background { skyColor 0 0 1 }" + square(mirror), "4.1"), folder.path("s.x3dv"));
        keepLightInStepWithSky(*document);
        setEnvironmentLight(*document, LightSource::Sky);
        DrawList list(*document);
        setFaces(*document, pathTo(*document, "Sky"),
                 {{Face::Left, folder.writeImage("left.png", plainImage(Qt::red, QImage::Format_RGB888, {300, 300}))}});
        COMPARE_COLORS(colorAt(draw(list)), 0, 0, 1);
        turnBackground(*document, pathTo(*document, "Sky"), std::numbers::pi / 2);
        COMPARE_COLORS(colorAt(draw(list)), 1, 0, 0);

        const QString elsewhere = folder.write("other/s.x3dv", {});
        commitSave(*document, elsewhere, exportDocument(*document, elsewhere));
        COMPARE_COLORS(colorAt(draw(list)), 1, 0, 0);
        QCOMPARE(problemsOf(*document), "");
    }

    void noPresetWashesOutOrBlacksOut()
    {
        for (const Atmosphere& preset : builtInAtmospheres()) {
            for (const char* material : {"Material {}", "PhysicalMaterial { baseColor 0.6 0.6 0.6 metallic 0 }",
                                         "PhysicalMaterial { baseColor 0.9 0.9 0.9 roughness 0.3 }"}) {
                const auto document =
                    documentOf(classicFile("OrthoViewpoint {} Shape { appearance Appearance { material " +
                                               QByteArray(material) + " } geometry Sphere {} }",
                                           "4.1"));
                applyAtmosphere(*document, firstParts(*document, 1000), preset);
                DrawList list(*document);
                const QImage ball = draw(list).copy(20, 20, 88, 88);
                int sum = 0;
                int clipped = 0;
                for (int i = 0; i < 88 * 88; ++i) {
                    sum += qGray(ball.pixel(i % 88, i / 88));
                    clipped += qGray(ball.pixel(i % 88, i / 88)) >= 253 ? 1 : 0;
                }
                const QString what =
                    QString("%1, %2: mean %3, clipped %4").arg(preset.name, material).arg(sum / (88 * 88)).arg(clipped);
                QVERIFY2(sum / (88 * 88) > (preset.name == "Night" ? 20 : 45) && clipped < 88 * 88 / 7,
                         qPrintable(what));
            }
        }
    }
};

PATINA_TEST(environment_light_test, EnvironmentLightTest, QGuiApplication)
#include "environment_light_test.moc"
