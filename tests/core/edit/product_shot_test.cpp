#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/light_aim.h"
#include "core/edit/environment/product_shot.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/evaluate/picture_settings.h"
#include "core/geometry/transforms.h"
#include "core/light/studios.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <algorithm>
#include <cmath>

using namespace patina;
using namespace patina::test;

class ProductShotTest : public QObject {
    Q_OBJECT

    static void apply(Document& document, const QString& name)
    {
        const std::vector<Atmosphere> presets = builtInAtmospheres();
        applyAtmosphere(document, firstParts(document, 10), *std::ranges::find(presets, name, &Atmosphere::name));
    }

    /// A light's images lie half a turn from a Background's.
    static glm::vec3 inWorld(Document& document, glm::vec3 direction)
    {
        return glm::mat3(rotationMatrix(environmentLightOf(document).node()->vec4("rotation"))) *
               (direction * glm::vec3(-1, 1, -1));
    }

private slots:
    void theModelFillsTheFrameOfAReopenedFile_data()
    {
        QTest::addColumn<float>("size");
        QTest::newRow("5 mm") << 0.005F;
        QTest::newRow("300 m") << 300.F;
    }

    void theModelFillsTheFrameOfAReopenedFile()
    {
        const QFETCH(float, size);
        const QByteArray file = classicFile(
            QString("Viewpoint {} Transform { translation %1 0 0 children Shape { geometry Box { size %1 %1 %1 } } }")
                .arg(size)
                .toUtf8(),
            "4.1");
        const auto document = documentOf(file);
        EvaluatedScene scene(*document);
        setUpProductShot(scene, {});
        QCOMPARE(document->history().count(), 1);

        const auto saved = documentOf(savedBytes(*document));
        QCOMPARE(problemsOf(*saved), "");
        QVERIFY(pictureSettingsOf(saved->scene()).groundShadow);
        EvaluatedScene reopened(*saved);
        const Camera camera = reopened.bindings().boundCamera();
        QVERIFY(camera.forward().x < -0.4F && camera.forward().y < -0.3F && camera.forward().z < -0.6F);
        const glm::mat4 toClip = camera.projection(1, size, 100 * size) * glm::inverse(camera.toWorld);
        Box seen;
        for (unsigned i = 0; i < 8; ++i) {
            const glm::vec4 corner = toClip * glm::vec4(reopened.bounds().corner(i), 1);
            seen.add(glm::vec3(corner) / corner.w);
        }
        QVERIFY(seen.low.x > -1 && seen.low.y > -1 && seen.high.x < 1 && seen.high.y < 1);
        QVERIFY(seen.size().y > 1.2F);
        QVERIFY(glm::length(glm::vec2(seen.center())) < 0.05F);

        document->history().undo();
        QCOMPARE(savedBytes(*document), file);
    }

    void aSecondShotUpdatesTheFirstFromTheNearestSide()
    {
        const auto document = documentOf(classicFile("Shape { geometry Box {} }", "4.1"));
        EvaluatedScene scene(*document);
        setUpProductShot(scene, {});
        const std::size_t count = document->content()->children("children").size();
        const glm::vec3 key = inWorld(*document, keyLampOf(Studio::Product));
        setUpProductShot(scene, {rotationMatrix({0, 1, 0, glm::radians(200.F)})});
        QCOMPARE(document->content()->children("children").size(), count);
        QVERIFY(scene.bindings().boundCamera().forward().z > 0.6F);
        // The studio has gone half a turn round with the camera, and Sun shines from its key lamp.
        const glm::vec3 turned = key * glm::vec3(-1, 1, -1);
        QVERIFY(glm::distance(inWorld(*document, keyLampOf(Studio::Product)), turned) < 0.01F);
        QVERIFY(glm::distance(named(*document, "Sun")->vec3("direction"), -turned) < 0.1F);
    }

    void aSecondShotKeepsTheChosenLight()
    {
        const auto document = documentOf(classicFile("Shape { geometry Box {} }", "4.1"));
        EvaluatedScene scene(*document);
        setUpProductShot(scene, {});
        apply(*document, "Jewellery");
        turnLight(*document, environmentLightOf(*document), 0.25);
        setUpProductShot(scene, {rotationMatrix({0, 1, 0, glm::radians(120.F)})});
        QVERIFY(sourceOf(*environmentLightOf(*document).node()) == LightSource::Jewellery);
        QVERIFY(std::abs(turnOfLight(*document, environmentLightOf(*document)) - 0.25 - glm::radians(90.0)) < 1e-3);
    }

    void aFloorAndAnUnseenShapeAreNotFramed()
    {
        const auto positionWith = [](const QByteArray& more) {
            const auto document = documentOf(classicFile("Shape { geometry Box {} }" + more, "4.1"));
            EvaluatedScene scene(*document);
            setUpProductShot(scene, {});
            return scene.bindings().boundCamera().position();
        };
        const auto plate = [](const QByteArray& size) {
            return "Transform { translation 0 -1.05 0 children Shape { geometry Box { size " + size + " } } }";
        };
        QCOMPARE(positionWith(plate("40 0.1 40")), positionWith({}));
        QVERIFY(glm::length(positionWith(plate("6 0.1 6"))) > 1.5F * glm::length(positionWith({})));
        QCOMPARE(positionWith("Shape { appearance Appearance { material Material { transparency 1 } } geometry Sphere "
                              "{ radius 9 } }"),
                 positionWith({}));
    }

    void edgesThatAreShadedAsRoundAreFound()
    {
        const auto shapeWith = [](const QByteArray& name, const QByteArray& creaseAngle) {
            return "DEF " + name + " Shape { geometry IndexedFaceSet { creaseAngle " + creaseAngle +
                   " coordIndex [0 2 1 -1 0 1 3 -1 0 3 2 -1 1 2 3] coord Coordinate { point [0 0 0 1 0 0 0 1 0 0 0 1] "
                   "} } }";
        };
        const auto document = documentOf(
            classicFile(shapeWith("Round", "3") + shapeWith("Hard", "0.5") + "Shape { geometry Sphere {} }"));
        EvaluatedScene scene(*document);
        const std::vector<Path> shapes = shapesWithRoundedEdges(scene.flat());
        QCOMPARE(shapes.size(), 1);
        QCOMPARE(shapes.front().node()->name(), "Round");
        shadeByAngle(*document, shapes, usualCreaseAngle);
        QVERIFY(shapesWithRoundedEdges(scene.flat()).empty());
    }

    void aSceneWithNoModelIsRefused()
    {
        const auto document = documentOf(classicFile("Group {}"));
        EvaluatedScene scene(*document);
        QVERIFY_THROWS_EXCEPTION(EditError, setUpProductShot(scene, {}));
        QCOMPARE(document->history().count(), 0);
    }

    void aSunCastsShadowsWhereTheVersionAllows()
    {
        for (const QByteArray version : {"2.0", "3.3", "4.0"}) {
            const auto document = documentOf(classicFile("Shape { geometry Box {} }", version));
            // The first preset adds Sun, and the second edits it.
            for (const char* preset : {"Overcast", "Clear noon"}) {
                apply(*document, preset);
                QCOMPARE(named(*document, "Sun")->flag("shadows"), version == "4.0");
            }
            QCOMPARE(named(*document, "Sun")->real("shadowIntensity"), 1.F);
        }
    }

    void aStudioIsTiltedToAimItsKeyLamp()
    {
        const auto document = documentOf(classicFile("Shape { geometry Box {} }", "4.1"));
        apply(*document, "Product");
        EvaluatedScene scene(*document);
        for (const glm::vec3 wanted : {glm::vec3(0.6, -0.8, 0), glm::vec3(0, 0.6, -0.8)}) {
            QCOMPARE(aimLight(scene, environmentLightOf(*document), wanted), 0.0);
            QVERIFY(glm::distance(inWorld(*document, keyLampOf(Studio::Product)), wanted) < 0.05F);
        }
    }

    void aPanoramaIsTurnedByItsBrightestPartAndStaysLevel()
    {
        const Folder folder;
        const auto document =
            documentOf(classicFile("DEF Sky Background { skyColor 0.2 0.2 0.2 }", "4.1"), folder.path("s.x3dv"));
        keepLightInStepWithSky(*document);
        setEnvironmentLight(*document, LightSource::Sky);
        EvaluatedScene scene(*document);
        QVERIFY_THROWS_EXCEPTION(EditError, aimLight(scene, environmentLightOf(*document), {0, 0, 1}));

        QImage face = plainImage(Qt::black, QImage::Format_RGB888, {32, 32});
        for (int i = 0; i < 8 * 8; ++i)
            face.setPixelColor(12 + i % 8, 12 + i / 8, Qt::white);
        setFaces(*document, pathTo(*document, "Sky"), {{Face::Left, folder.writeImage("left.png", face)}});
        const double miss = aimLight(scene, environmentLightOf(*document), {0, 0.6, 0.8});
        QVERIFY(std::abs(miss + std::asin(0.6)) < 0.02);
        // A quarter turn anticlockwise takes -x to +z.
        QVERIFY(std::abs(turnOfBackground(*document, pathTo(*document, "Sky")) - glm::radians(90.0)) < 0.02);
        QVERIFY(glm::distance(inWorld(*document, {-1, 0, 0}), {0, 0, 1}) < 0.02F);
    }
};

PATINA_TEST(product_shot_test, ProductShotTest, QCoreApplication)
#include "product_shot_test.moc"
