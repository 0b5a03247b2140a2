#include "core/exchange/shared/saving.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray sixPoints = "coord Coordinate { point [-3 -3 0, 3 -3 1, -3 3 1, 3 3 0, 0 4 0, 4 0 0] } ";

QByteArray shapeAround(const QByteArray& geometry)
{
    return "Shape { appearance Appearance { material Material { emissiveColor 0 0 0.4 } } geometry " + geometry + " }";
}

QByteArray texturedShapeOf(const QByteArray& geometry,
                           const QByteArray& texture = "PixelTexture { image 2 1 3 0xFF0000 0x00FF00 }")
{
    return "Shape { appearance Appearance { texture " + texture + " } geometry " + geometry + " }";
}

} // namespace

class OlderVersionsTest : public PictureTest {
    Q_OBJECT

private slots:
    void vrml97DrawsTheSame_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        const QByteArray colors = "color ColorRGBA { color [1 0 0 1, 0 1 0 1, 0 0 1 1, 1 1 0 1, 0 1 1 1, 1 0 1 1] } ";
        const std::initializer_list<QByteArray> geometries{
            "TriangleSet { solid FALSE " + sixPoints + colors + '}',
            "IndexedTriangleSet { index [0 1 2 2 1 3] " + sixPoints + '}',
            "IndexedTriangleSet { index [0 1 99 0 1 2 2 1 3] normalPerVertex FALSE colorPerVertex FALSE " + sixPoints +
                colors + '}',
            "TriangleStripSet { stripCount 4 " + sixPoints + '}',
            "IndexedTriangleStripSet { index [0 2 1 3] ccw FALSE " + sixPoints + '}',
            "TriangleFanSet { fanCount 3 " + sixPoints + '}',
            "IndexedTriangleFanSet { index [0 1 3 2] " + sixPoints + '}',
            "IndexedQuadSet { index [0 1 3 2] " + sixPoints + '}',
            "LineSet { vertexCount [2 3] " + sixPoints + colors + '}',
            "IndexedFaceSet { coordIndex [0 1 2] coord CoordinateDouble { point [0 0 0, 3 0 0, 0 3 0] } }",
            "Arc2D { radius 3 }",
            "Circle2D { radius 3 }",
            "Polyline2D { lineSegments [0 0, 3 1, 1 3] }",
            "Polypoint2D { point [1 1, 2 3] }",
            "TriangleSet2D { vertices [0 0, 0 3, 3 0] }"};
        int number = 0;
        for (const QByteArray& geometry : geometries)
            QTest::addRow("%d %s", ++number, geometry.left(geometry.indexOf(' ')).constData()) << shapeAround(geometry);
        for (const char* flat : {"Disk2D { outerRadius 3 innerRadius 1 }", "Rectangle2D { size 4 3 }",
                                 "ArcClose2D { radius 3 endAngle 5 }"})
            QTest::newRow(flat) << "Transform { rotation 0 1 0 3 children " + texturedShapeOf(flat) + " }";

        const QByteArray box = shapeAround("Box {}");
        QTest::newRow("H-Anim") << "HAnimHumanoid { translation 1 0 0 skeleton HAnimJoint { rotation 0 0 1 1 center 0 "
                                   "2 0 children HAnimSegment { children " +
                                       box + " } } skin " + shapeAround("Sphere {}") + " }";
        QTest::newRow("CAD") << "CADAssembly { children CADPart { translation 1 0 0 children CADFace { shape " + box +
                                    " } } }";
        QTest::newRow("StaticGroup") << "StaticGroup { children " + box + " }";
        QTest::newRow("MultiTexture") << texturedShapeOf("Box {}", "MultiTexture { texture " + texel("00FF00") + " }");
        QTest::newRow("invisible") << "DEF G Group { visible FALSE children " + box + " } USE G " +
                                          shapeAround("Sphere { radius 0.5 }");
        QTest::newRow("TextureBackground") << QByteArray("TextureBackground { skyColor 0 1 0 }");
    }

    void vrml97DrawsTheSame()
    {
        const QFETCH(QByteArray, nodes);
        const QImage before = draw(nodes);
        const auto converted = documentOf(bytesIn(*documentOf(classicFile(nodes)), Encoding::Vrml97));
        QCOMPARE(problemsOf(*converted), "");
        DrawList list(*converted);
        const auto [drawn, different] = differenceOf(before, draw(list));
        QVERIFY(drawn > 0);
        QCOMPARE_LE(different, drawn / 100);
    }

    void routesFollowOrAreReported()
    {
        const auto document = documentOf(classicFile(
            "DEF Move CoordinateInterpolator {} DEF Fade ScalarInterpolator {} Shape { appearance Appearance { "
            "material DEF M PhysicalMaterial {} } geometry TriangleSet { coord DEF C Coordinate {} } }\n"
            "ROUTE Move.value_changed TO C.point ROUTE Fade.value_changed TO M.transparency ROUTE Fade.value_changed "
            "TO M.metallic"));
        const EncodedScene encoded = exportDocument(*document, "a.wrl");
        QCOMPARE(encoded.bytes().count("ROUTE"), 2);
        QCOMPARE(problemsOf(*documentOf(encoded.bytes())), "");
        QCOMPARE(encoded.losses.back().text, "VRML97 has no Material.metallic; its ROUTE is left out");
    }
};

PATINA_TEST(older_versions_test, OlderVersionsTest, QGuiApplication)
#include "older_versions_test.moc"
