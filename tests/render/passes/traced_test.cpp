#include "core/trace/ground_shadow.h"
#include "core/trace/path_tracer.h"
#include "core/trace/trace_scene.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr QSize comparedSize(48, 48);

const QByteArray quarters = "PixelTexture { image 2 2 3 0xF08020 0x2080F0 0x40E060 0xE0E0C0 }";
const QByteArray lace = "PixelTexture { image 2 2 4 0xF08020FF 0x2080F020 0x40E06090 0xE0E0C0E0 }";
const QByteArray bumps = "PixelTexture { image 2 2 3 0xB080F0 0x50A0F0 0x8050F0 0x8080FF }";
const QByteArray sixSides = "ComposedCubeMapTexture { frontTexture " + quarters + " backTexture " + bumps +
                            " leftTexture " + quarters + " rightTexture " + bumps + " topTexture " + texel("FFFFFF") +
                            " bottomTexture " + texel("402010") + " }";
const QByteArray sunAndSky = "NavigationInfo { headlight FALSE } DirectionalLight { direction 1 -1 -1 intensity 2 } "
                             "EnvironmentLight { global TRUE intensity 0.6 rotation 0 1 0 1 specularTexture " +
                             sixSides + " }\n";

QByteArray loneShape(const QByteArray& appearance, const QByteArray& geometry = "Sphere { radius 3.5 }")
{
    return "Transform { rotation 1 1 0 0.6 children Shape { appearance " + appearance + " geometry " + geometry +
           " } }";
}

QByteArray loneBall(const QByteArray& fields)
{
    return loneShape("Appearance { " + fields + " }");
}

QByteArray physicalBall(const QByteArray& fields)
{
    return sunAndSky + loneBall("material PhysicalMaterial { baseColor 0.8 0.4 0.2 roughness 0.4 " + fields + " }");
}

QByteArray finishedBall(const QByteArray& layer)
{
    return physicalBall("metallic 0 extensions [" + layer + "]");
}

QByteArray generatedOn(const QByteArray& texture, const QByteArray& generator)
{
    return loneShape("Appearance { texture " + texture + " }",
                     "IndexedFaceSet { coordIndex [0 1 2 3] coord Coordinate { point [-3 -3 0 3 -3 0 3 3 0 -3 3 0] } "
                     "normal Normal { vector [-0.6 0 0.8 0 -0.6 0.8 0.6 0 0.8 0 0.6 0.8] } "
                     "texCoord TextureCoordinateGenerator { " +
                         generator + " } }");
}

/// The mean difference of all channels, in levels.
double levelsBetween(QImage first, QImage second)
{
    first.convertTo(QImage::Format_RGBA8888_Premultiplied);
    second.convertTo(QImage::Format_RGBA8888_Premultiplied);
    double sum = 0;
    for (qsizetype i = 0; i < first.sizeInBytes(); ++i)
        sum += std::abs(first.constBits()[i] - second.constBits()[i]);
    return sum / (3 * first.width() * first.height());
}

std::shared_ptr<const TracedPicture> tracedPictureOf(DrawList& list, const Frame& frame, int samples,
                                                     bool hasGround = false)
{
    PathTracer tracer(
        std::make_shared<const TraceScene>(snapshotOf(list.scene(), frame.camera, {frame.lighting}), *list.bvhCache()),
        {.camera = frame.camera, .size = frame.size, .hasGround = hasGround});
    tracer.addSamples(samples);
    return std::make_shared<const TracedPicture>(tracer.picture(frame.tone, false));
}

} // namespace

class TracedTest : public PictureTest {
    Q_OBJECT

    /// The viewport smooths only the edges of triangles, so it draws a larger picture, which is then reduced.
    double levelsFromViewport(DrawList& list, Frame frame)
    {
        const QImage traced = tracedPictureOf(list, frame, 64)->pixels;
        frame.size *= 3;
        frame.pixelScale = 3;
        const QImage drawn = maker().render(list, frame, 1).convertToFormat(QImage::Format_ARGB32_Premultiplied);
        return levelsBetween(traced, drawn.scaled(comparedSize, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    }

private slots:
    void aLoneConvexShapeLooksAsInTheViewport_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<double>("allowed");
        const auto add = [](const char* name, const QByteArray& nodes, double allowed = 2.5) {
            QTest::newRow(name) << nodes << allowed;
        };
        // For these lobes the viewport takes one look at the environment, which is only a rough guess.
        constexpr double roughly = 8;
        const QByteArray shiny = "material Material { specularColor 0.6 0.6 0.6 ambientIntensity 0.8 ";
        add("Phong's maps", loneBall(shiny + "diffuseTexture " + quarters + " normalTexture " + bumps +
                                     " specularTexture " + bumps + " shininessTexture " + lace + " occlusionTexture " +
                                     quarters + " emissiveColor 0.2 0.2 0.2 emissiveTexture " + quarters + " }"));
        add("lamps", "NavigationInfo { headlight FALSE } PointLight { location 5 5 8 attenuation 0 0.2 0 "
                     "ambientIntensity 0.4 } SpotLight { location -2 0 9 beamWidth 0.1 cutOffAngle 0.4 color 0 1 1 }" +
                         loneBall(shiny + "}"));
        add("fog and sky", "Background { skyColor [0 0 1 1 1 0] skyAngle 2 } Fog { color 1 0.5 0 visibilityRange 16 "
                           "fogType \"EXPONENTIAL\" }" +
                               loneBall("material Material {}"));
        add("transparent layers",
            "Background { skyColor 0 0.5 1 transparency 0.5 }" +
                loneShape("Appearance { texture " + lace + " }", "Box { size 5 5 5 solid FALSE }"));
        add("clipped", "ClipPlane { plane 1 1 0 1 }" + loneBall("material Material {}"));
        add("back material",
            loneShape("Appearance { material Material {} backMaterial Material { diffuseColor 0 1 0 } }",
                      "IndexedFaceSet { solid FALSE coordIndex [2 1 0] coord Coordinate { point "
                      "[-4 -4 0 4 -4 0 0 4 0] } }"));
        add("vertex colours", loneShape("Appearance { material Material {} }",
                                        "IndexedFaceSet { coordIndex [0 1 2] coord Coordinate { point [-4 -4 0 4 -4 0 "
                                        "0 4 0] } color ColorRGBA { color [1 0 0 1 0 1 0 0.5 0 0 1 0] } }"));
        add("hatches", square("material Material {} fillProperties FillProperties { hatchStyle 5 hatchColor 1 0 0 }"));
        add("MultiTexture",
            loneBall("material Material {} textureTransform TextureTransform { scale 2 1 rotation 0.4 } "
                     "texture MultiTexture { mode [\"MODULATE\" \"ADDSIGNED\"] texture [" +
                     quarters + bumps + "] }"));
        add("Cortona", loneShape("AdvancedAppearance { material Material { transparency 0.3 } materialBlending 0.2 "
                                 "textures [" +
                                 quarters + lace + "] }"));
        add("sphere map", generatedOn(quarters, "mode \"SPHERE\""));
        add("noise", generatedOn(quarters, "mode \"NOISE\" parameter [0.5 0.5 0.5 0 0 0]"));
        add("cube map", generatedOn(sixSides, "mode \"CAMERASPACEREFLECTIONVECTOR\""));
        add("metal", physicalBall(""));
        add("physical maps", physicalBall("baseTexture " + quarters + " metallicRoughnessTexture " + quarters +
                                          " normalTexture " + bumps + " emissiveColor 0.1 0.1 0.1"));
        add("clear coat", finishedBall("ClearcoatMaterialExtension { clearcoat 1 clearcoatRoughness 0.3 "
                                       "clearcoatNormalTexture " +
                                       bumps + " }"));
        add("sheen", finishedBall("SheenMaterialExtension { sheenColor 0.5 0.5 1 sheenRoughness 0.6 }"), roughly);
        add("iridescence", finishedBall("IridescenceMaterialExtension { iridescence 1 iridescenceThicknessTexture " +
                                        quarters + " }"));
        add("brushing", physicalBall("extensions AnisotropyMaterialExtension { anisotropyStrength 0.5 }"), roughly);
        add("specular and index", finishedBall("SpecularMaterialExtension { specularColor 0 1 1 specularTexture " +
                                               lace + " } IORMaterialExtension { indexOfRefraction 2.4 }"));
        add("translucency", sunAndSky + square("material PhysicalMaterial { metallic 0 extensions "
                                               "DiffuseTransmissionMaterialExtension { diffuseTransmission 0.6 } }"));
        add("thin glass",
            "Background { skyColor 0.2 0.6 0.9 }" + finishedBall("TransmissionMaterialExtension { transmission 0.8 }"));
        add("specular-glossiness",
            sunAndSky + loneBall("material SpecularGlossinessMaterial { diffuseColor 0.2 0.5 0.2 "
                                 "specularColor 0.4 0.2 0.1 glossiness 0.6 }"));
    }

    void aLoneConvexShapeLooksAsInTheViewport()
    {
        QFETCH(const QByteArray, nodes);
        QFETCH(const double, allowed);
        const auto document = documentOf(classicFile(nodes, "4.1"));
        DrawList list(*document);
        const double difference = levelsFromViewport(list, {.camera = {}, .size = comparedSize});
        QVERIFY2(difference < allowed, qPrintable(QString::number(difference)));
    }

    void toneMappingAndPreviewLightsAreAsInTheViewport()
    {
        for (const QByteArray& nodes : {physicalBall(""), loneBall("material Material { specularColor 1 1 1 }")}) {
            const auto document = documentOf(classicFile("Background { skyColor 0.3 0.4 0.5 }" + nodes, "4.1"));
            DrawList list(*document);
            for (const Lighting lighting : {Lighting::Scene, Lighting::Studio, Lighting::Sky, Lighting::Lamps}) {
                const Frame frame{
                    .camera = {}, .size = comparedSize, .lighting = lighting, .tone = {0.7F, ToneMapping::Curve::Aces}};
                const double difference = levelsFromViewport(list, frame);
                QVERIFY2(difference < 3, qPrintable(QString("%1 in mode %2").arg(difference).arg(int(lighting))));
            }
        }
    }

    void linesAreDrawnOverTheTracedPictureWithDepth()
    {
        const auto lineAt = [](const QByteArray& y, const QByteArray& z) {
            return "Shape { appearance Appearance { material UnlitMaterial { emissiveColor 1 0 0 } lineProperties "
                   "LineProperties { linewidthScaleFactor 5 } } geometry LineSet { vertexCount 2 coord Coordinate { "
                   "point [-9 " +
                   y + ' ' + z + " 9 " + y + ' ' + z + "] } } }";
        };
        const auto document = documentOf(classicFile(
            "Shape { appearance Appearance { material UnlitMaterial { emissiveColor 0 1 0 } } geometry Rectangle2D { "
            "size 6 6 } }" +
            lineAt("2", "1") + lineAt("0", "0") + lineAt("-2", "-1")));
        DrawList list(*document);
        Frame frame{.camera = {}, .size = {pictureSide, pictureSide}};
        frame.traced = tracedPictureOf(list, frame, 4);
        COMPARE_COLORS(colorAt(frame.traced->pixels), 0, 1, 0);
        const QImage picture = maker().render(list, frame, 1);
        COMPARE_COLORS(colorAt(picture, {0, 2, 1}), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, {0, 0, 0}), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, {0, -2, -1}), 0, 1, 0);
        COMPARE_COLORS(colorAt(picture, {4, -2, -1}), 1, 0, 0);
    }

    void theRasterisedGroundShadowIsTheTracedOne()
    {
        const auto document = documentOf(
            classicFile("Viewpoint { position 3 4 6 orientation -0.7 0.7 0.2 0.7 } Background { skyColor 1 1 1 } "
                        "DirectionalLight { direction 1 -1.5 0.3 } Shape { geometry Box { size 1 2 3 } }"));
        DrawList list(*document);
        Frame frame{.camera = list.bindings().boundCamera(), .size = comparedSize};
        const QImage traced = tracedPictureOf(list, frame, 64, true)->pixels;
        const double without = levelsBetween(traced, maker().render(list, frame, 4));
        frame.groundShadow = std::make_shared<const GroundShadow>(groundShadowOf(
            TraceScene(snapshotOf(list.scene(), frame.camera), *list.bvhCache()), GroundQuality::Coarse));
        QVERIFY(levelsBetween(traced, maker().render(list, frame, 4)) < without / 4);
    }
};

PATINA_TEST(traced_test, TracedTest, QGuiApplication)
#include "traced_test.moc"
