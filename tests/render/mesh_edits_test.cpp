#include "core/edit/material/mapping_edits.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/material/tiling.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/edit/structure/upright.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Two triangles that share an edge, and one apart.
const QByteArray points =
    "coord Coordinate { point [-3 -2 0, 0 -2 1, -3 2 0,  0 -2 1, 0 2 -1, -3 2 0,  1 -2 0, 3 -2 0, 2 2 0] } ";
const QByteArray faces = "IndexedFaceSet { coordIndex [0 1 2 -1 3 4 5 -1 6 7 8] " + points;

QByteArray shapeOf(const QByteArray& geometry,
                   const QByteArray& material = "material Material { specularColor 0.3 0.3 0.3 }")
{
    return "DEF S Shape { appearance Appearance { " + material + " } geometry DEF G " + geometry + " } }\n";
}

} // namespace

class MeshEditsTest : public PictureTest {
    Q_OBJECT

    QImage pictureOfSaved(const Document& document)
    {
        const auto saved = documentOf(savedBytes(document));
        if (const QString problems = problemsOf(*saved); !problems.isEmpty())
            throw std::runtime_error(problems.toStdString());
        DrawList list(*saved);
        return draw(list);
    }

private slots:
    void splittingKeepsThePicture_data()
    {
        QTest::addColumn<QByteArray>("scene");
        const QByteArray byFace = "colorPerVertex FALSE color Color { color [1 0 0, 0 0 1, 1 0 0] }";
        const QByteArray shape = shapeOf(faces + byFace);
        QTest::newRow("by face") << shape;
        QTest::newRow("by index") << shapeOf(
            faces + "colorIndex [1 1 1 -1 0 0 0 -1 1 1 1] color Color { color [0 0 1, 1 0 0] }");
        QTest::newRow("with alpha") << shapeOf(
            faces + "colorPerVertex FALSE color ColorRGBA { color [1 0 0 0.5, 0 0 1 1, 1 0 0 0.5] }");
        QTest::newRow("triangles") << shapeOf(
            "TriangleSet { normalPerVertex FALSE normal Normal { vector [0 0 1, 0.6 0 0.8, 0 0.8 0.6] } " + points +
            byFace);
        QTest::newRow("unlit") << shapeOf(faces + byFace, "");
        QTest::newRow("physical") << shapeOf(faces + byFace, "material PhysicalMaterial { metallic 0 }");
        QTest::newRow("in a Switch") << "Switch { whichChoice 0 children [" + shape + " Shape { geometry Box {} }] }";
        QTest::newRow("in a CADFace") << "CADFace { shape " + shape + " }";
        QTest::newRow("a shared geometry")
            << shape + "Transform { translation 0 0 -3 children Shape { geometry USE G } }";
        QTest::newRow("used twice") << "Transform { translation 0 0 -3 children " + shape +
                                           " } Transform { translation 0 2 0 children USE S }";
    }

    void splittingKeepsThePicture()
    {
        QFETCH(const QByteArray, scene);
        const auto document = documentOf(classicFile(scene));
        const QImage before = pictureOfSaved(*document);
        for (const auto split : {splitByColor, splitIntoParts}) {
            const std::vector<Path> pieces = split(*document, pathTo(*document, "S"));
            QCOMPARE(pieces.size(), 2);
            QCOMPARE(meshColorsOf(*pieces[1].node()) == nullptr, split == splitByColor);
            QCOMPARE(savedBytes(*document).count("point"), 1);
            const PictureDifference difference = differenceOf(before, pictureOfSaved(*document));
            QVERIFY(difference.drawn > 1000);
            QCOMPARE(difference.different, 0);
            document->history().undo();
            QCOMPARE(savedBytes(*document), classicFile(scene));
        }
    }

    void coloursThatBlendAreNotSplit()
    {
        const auto document = documentOf(
            classicFile(shapeOf(faces + "colorIndex [0 1 1 -1 0 0 0 -1 1 1 1] color Color { color [0 0 1, 1 0 0] }")));
        QVERIFY_THROWS_EXCEPTION(EditError, splitByColor(*document, pathTo(*document, "S")));
        QCOMPARE(separateColor(*document, pathTo(*document, "S"), {0, 0, 1, 1}), pathTo(*document, "S"));
        QVERIFY(!savedBytes(*document).contains("colorIndex"));
    }

    void smoothingJoinsFacesThatOnlyTouch()
    {
        const auto document = documentOf(classicFile(shapeOf("TriangleSet { " + points)));
        shadeByAngle(*document, {pathTo(*document, "S")}, 1);
        QCOMPARE(pictureOfSaved(*document),
                 draw(shapeOf("IndexedFaceSet { creaseAngle 1 coordIndex [0 1 2 -1 1 4 2 -1 6 7 8] " + points)));
        shadeByAngle(*document, {pathTo(*document, "S")}, 0);
        QCOMPARE(pictureOfSaved(*document), draw(shapeOf(faces)));
    }

    void flippingTurnsFacesAndTheirNormals()
    {
        const auto document = documentOf(classicFile(
            shapeOf(faces + "ccw FALSE normalPerVertex FALSE normal Normal { vector [0 0 -1, 0 0 -1, 0 0 -1] }",
                    "material Material {}")));
        COMPARE_COLORS(colorAt(pictureOfSaved(*document), {2, 0, 0}), 0);
        flipFaces(*document, {pathTo(*document, "S")});
        COMPARE_COLORS(colorAt(pictureOfSaved(*document), {2, 0, 0}), 0.8);
    }

    void aProjectionAddsOnlyCoordinates()
    {
        const auto document =
            documentOf(classicFile(shapeOf(faces, "texture PixelTexture { image 2 1 3 0xFF0000 0xFF }")));
        QCOMPARE(shapesLackingTextureCoordinates({pathTo(*document, "S")}).size(), 1);
        // From x = -1, red and blue take turns every 1.
        projectTextures(*document, {pathTo(*document, "S")}, {Projection::Plane, 2, 2});
        VERIFY_CONTAINS(savedBytes(*document), points.trimmed());
        VERIFY_CONTAINS(savedBytes(*document), "coordIndex [0 1 2 -1 3 4 5 -1 6 7 8]");
        QVERIFY(shapesLackingTextureCoordinates({pathTo(*document, "S")}).empty());
        const QImage picture = pictureOfSaved(*document);
        COMPARE_COLORS(colorAt(picture, {1.5, -1.5, 0}), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, {2.5, -1.5, 0}), 0, 0, 1);
    }

    void aTriangleThatIsALineBringsNoWarning()
    {
        const auto document = documentOf(classicFile(shapeOf("IndexedTriangleSet { index [0 0 1  6 7 8] " + points)));
        projectTextures(*document, {pathTo(*document, "S")}, {});
        QCOMPARE(problemsOf(*document), "");
        QCOMPARE(named(*document, "G")->integers("texCoordIndex"), (Value::Integers{0, 1, 2, -1}));
    }

    void textureStagesKeepTheirMappingsWhenTheyChangePlaces_data()
    {
        QTest::addColumn<QByteArray>("transforms");
        QTest::addColumn<QByteArray>("coordinates");
        const QByteArray set = "TextureCoordinate { point [0 0, 1 0, 0 1, 1 0, 1 1, 0 1, 0 0, 1 0, 0 1] }";
        const QByteArray other = "TextureCoordinate { point [0 0, 0 2, 2 0, 0 2, 2 2, 2 0, 0 0, 0 2, 2 0] }";
        QTest::newRow("one transform") << QByteArray("textureTransform TextureTransform { scale 3 3 }") << set;
        QTest::newRow("a list") << QByteArray("textureTransform MultiTextureTransform { textureTransform [ "
                                              "TextureTransform { scale 3 3 } TextureTransform { rotation 1 } ] }")
                                << set;
        QTest::newRow("sets") << QByteArray() << "MultiTextureCoordinate { texCoord [" + set + other + "] }";
    }

    void textureStagesKeepTheirMappingsWhenTheyChangePlaces()
    {
        QFETCH(const QByteArray, transforms);
        QFETCH(const QByteArray, coordinates);
        // Multiplying gives one picture in any order.
        const auto document = documentOf(classicFile(shapeOf(
            faces + "texCoord " + coordinates,
            transforms +
                " texture DEF Stack MultiTexture { texture [ PixelTexture { image 2 1 3 0xFF00FF 0xFFFFFF } "
                "PixelTexture { image 2 1 3 0xFFFF00 0xFFFFFF } PixelTexture { image 1 2 3 0xFFFF 0xFFFFFF } ] }")));
        const QImage before = pictureOfSaved(*document);
        const NodePtr stack = named(*document, "Stack");
        const std::vector<MultiTextureStage> stages = stagesOf(*stack);
        editAppearances(*document, {}, [&] {
            reorderMappings(*document, *stack, {2, 0, 1});
            setStages(*document, stack, {stages[2], stages[0], stages[1]}, {});
        });
        QCOMPARE(differenceOf(before, pictureOfSaved(*document)).different, 0);
    }

    void tilingScalesEveryMapOnce()
    {
        const auto document = documentOf(classicFile(
            "DEF A Shape { appearance Appearance { texture MultiTexture { texture [ DEF T PixelTexture {} USE T ] } "
            "textureTransform DEF Shared TextureTransform { scale 2 -1 } } } "
            "DEF B Shape { appearance Appearance { texture USE T textureTransform USE Shared } }"));
        setTiling(*document, appearancesOf({pathTo(*document, "A"), pathTo(*document, "B")}), 6);
        const auto saved = documentOf(savedBytes(*document));
        QCOMPARE(named(*saved, "Shared")->vec2("scale"), glm::vec2(6, -3));
        QCOMPARE(listIn(appearanceOf(pathTo(*saved, "A")).node(), "textureTransform").at(1)->vec2("scale"),
                 glm::vec2(3));
    }

    void standingUprightTurnsZToYAndLeavesTheSky()
    {
        const auto document = documentOf(
            classicFile("Background { skyColor 0 0 1 } Transform { translation 0 0 3 children Shape { geometry Box {} "
                        "} } Transform { translation 3 0 0 children Shape { geometry Box {} } }"));
        standUpright(*document, sceneObjects(*document));
        QCOMPARE(document->content()->children("children").size(), 2);
        const QImage picture = pictureOfSaved(*document);
        COMPARE_COLORS(colorAt(picture, {0, 3, 0}), 1);
        COMPARE_COLORS(colorAt(picture, {3, 0, 0}), 1);
        COMPARE_COLORS(colorAt(picture), 0, 0, 1);
    }
};

PATINA_TEST(mesh_edits_test, MeshEditsTest, QGuiApplication)
#include "mesh_edits_test.moc"
