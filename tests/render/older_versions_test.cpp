#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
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

    void raisingKeepsTheLightOfInlines()
    {
        const Folder folder;
        folder.write("lamp.wrl", "#VRML V2.0 utf8\nPROTO Lamp [] { PointLight { location 0 0 5 } } Lamp {}");
        folder.write("room.x3dv", classicFile("Inline { url \"lamp.wrl\" }", "3.3"));
        folder.write("chair.x3dv", classicFile("DirectionalLight {}", "3.3"));
        const QByteArray wall = "NavigationInfo { headlight FALSE } DEF Chair Inline { url \"chair.x3dv\" } " +
                                square("material Material {}");
        for (const char* lights :
             {"Inline { url \"lamp.wrl\" }", "Inline { url \"room.x3dv\" }",
              "PROTO P [ inputOutput MFString u [] ] { Inline { url IS u } } P { u \"lamp.wrl\" }"}) {
            const auto document = opened(folder.write("s.x3dv", classicFile(lights + wall, "3.3")));
            QVERIFY(changeVersion(*document, x3d40).empty());
            QVERIFY(!named(*document, "Chair")->isSet("global"));
            const auto raised = opened(folder.write("raised.x3dv", savedBytes(*document)));
            DrawList list(*raised);
            COMPARE_COLORS(colorAt(draw(list)), 0.8, 0.8, 0.8);
            QVERIFY(changeVersion(*raised, x3d33).empty());
        }
    }

    void whatAnotherVersionDrawsDifferentlyIsSaid_data()
    {
        QTest::addColumn<QByteArray>("version");
        QTest::addColumn<QByteArray>("nodes");
        const auto row = [](const char* said, const QByteArray& version, const QByteArray& nodes) {
            QTest::newRow(said) << version << nodes;
        };
        const QByteArray red = "texture " + texel("FF0000");
        const QByteArray tinting = "PROTO P [ inputOutput SFNode t NULL ] { Shape { appearance Appearance { material "
                                   "Material {} texture IS t } } } P { t " +
                                   texel("FF0000") + " }";
        row("lights in this Inline also light", "4.0", "Inline { url \"lamp.x3dv\" }");
        row("intensity is at most 1", "4.0", "PointLight { intensity 3 }");
        row("will hide these vertex colours", "4.0", square(red, "color Color { color [1 1 0] }"));
        row("will hide colours in the prototype P", "4.0", tinting);
        row("used to hide colours in the prototype P", "3.3", tinting);
        row("prototype Lit has an Inline", "3.3", "EXTERNPROTO Lit [] \"lamp.x3dv#Lit\" Lit {}");
        row("used to hide this material's animation", "3.3",
            square("material DEF M Material {} " + red) +
                " DEF C ColorInterpolator {} ROUTE C.value_changed TO M.diffuseColor");
    }

    void whatAnotherVersionDrawsDifferentlyIsSaid()
    {
        const QFETCH(QByteArray, version);
        const QFETCH(QByteArray, nodes);
        const Folder folder;
        folder.write("bulb.x3dv", classicFile("PointLight {}", "3.3"));
        folder.write("lamp.x3dv", classicFile("PROTO Lit [] { Inline { url \"bulb.x3dv\" } } Lit {}", "3.3"));
        const auto document = opened(folder.write("s.x3dv", classicFile(nodes, version)));
        const Problems losses = changeVersion(*document, version == "4.0" ? x3d33 : x3d40);
        QCOMPARE(losses.size(), 1);
        VERIFY_CONTAINS(losses[0].text.c_str(), QTest::currentDataTag());
    }

    void aMaterialThatRaisingSplitsStaysAnimated()
    {
        const auto document = documentOf(classicFile(square("material DEF M Material {}") +
                                                         square("material USE M texture " + texel("FF0000")) +
                                                         " DEF C ColorInterpolator {} ROUTE C.value_changed TO "
                                                         "M.diffuseColor ROUTE C.value_changed TO M.emissiveColor",
                                                     "3.3"));
        QVERIFY(changeVersion(*document, x3d40).empty());
        VERIFY_CONTAINS(savedBytes(*document), "TO M_2.emissiveColor");
        QCOMPARE(savedBytes(*document).count("ROUTE"), 3);
    }

    void statementsSpellNamesAsTheVersionDoes()
    {
        const auto old =
            documentOf("#VRML V2.0 utf8\nDEF T TouchSensor {} DEF C Collision {} ROUTE T.isOver TO C.set_collide\n"
                       "PROTO P [ exposedField MFNode n [] ] { Switch { choice IS n } }");
        const QByteArray raised = exportDocument(*old, "a.x3dv").bytes();
        VERIFY_CONTAINS(raised, "C.set_enabled");
        VERIFY_CONTAINS(raised, "children IS n");
        const QByteArray back = exportDocument(*documentOf(raised), "a.wrl").bytes();
        VERIFY_CONTAINS(back, "C.set_collide");
        VERIFY_CONTAINS(back, "choice IS n");

        const auto figure = documentOf("#X3D V3.3 utf8\nPROFILE Immersive\nCOMPONENT H-Anim:1\nHAnimJoint {}");
        changeVersion(*figure, x3d40);
        VERIFY_CONTAINS(savedBytes(*figure), "COMPONENT HAnim:1");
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
