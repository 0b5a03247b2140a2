#include "core/geometry/box_tree.h"
#include "core/geometry/mesh_builder.h"
#include "tests/support/scenes.h"

#include <QRandomGenerator>
#include <QTest>

#include <numbers>
#include <ranges>

using namespace patina;
using namespace patina::test;

namespace {

constexpr double pi = std::numbers::pi;

Mesh meshFrom(const QByteArray& geometry)
{
    const auto document = documentOf(classicFile("Shape { geometry DEF g " + geometry + " }"));
    NodeReader reader(document->expansion());
    return buildMesh(*named(*document, "g"), reader);
}

/// The area of triangles, the length of lines or the count of points; and for triangles, the volume that
/// they enclose with the origin, which is negative where they face it.
std::pair<double, double> measure(const Mesh& mesh)
{
    if (mesh.primitive == Mesh::Primitive::Points)
        return {mesh.indices.size(), 0};
    double size = 0;
    double volume = 0;
    const auto at = [&](std::size_t i) { return glm::dvec3(mesh.positions.at(mesh.indices[i])); };
    const bool isLines = mesh.primitive == Mesh::Primitive::Lines;
    for (std::size_t i = 0; i < mesh.indices.size(); i += isLines ? 2 : 3) {
        size += isLines ? glm::distance(at(i), at(i + 1))
                        : glm::length(glm::cross(at(i + 1) - at(i), at(i + 2) - at(i))) / 2;
        volume += isLines ? 0 : glm::dot(at(i), glm::cross(at(i + 1), at(i + 2))) / 6;
    }
    return {size, volume};
}

} // namespace

class GeometryTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_QPA_PLATFORM", "offscreen"); }

private slots:
    void aFewPointsOfALongListMakeTheSameMesh_data()
    {
        QTest::addColumn<QByteArray>("geometry");
        QTest::newRow("faces") << QByteArray(
            "IndexedFaceSet { % coordIndex [7 3 90 -1 3 7 500 -1 90 3 55] creaseAngle 3 }");
        QTest::newRow("own indices") << QByteArray(
            "IndexedFaceSet { % coordIndex [7 3 90 -1 90 3 55] colorIndex [2 1] colorPerVertex FALSE normalIndex [1 1 "
            "9 "
            "-1 0 1 0] color Color { color [1 0 0, 0 1 0] } normal Normal { vector [0 1 0, 1 0 0] } texCoord "
            "TextureCoordinate { point [0 0, 0 1, 1 1, 1 0, 2 2] } }");
        QTest::newRow("strips") << QByteArray("IndexedTriangleStripSet { % index [40 41 50 51] }");
        QTest::newRow("lines") << QByteArray("IndexedLineSet { % coordIndex [99 0 50] }");
    }

    void aFewPointsOfALongListMakeTheSameMesh()
    {
        QFETCH(QByteArray, geometry);
        QByteArray points;
        for (int i = 0; i < 100; ++i)
            points += QString("%1 %2 %3 ").arg(i % 10).arg(i / 10).arg(i * i % 7).toUtf8();
        const auto document = documentOf(classicFile(
            "Shape { geometry DEF g " + geometry.replace("%", "coord Coordinate { point [" + points + "] }") + " }"));
        NodeReader reader(document->expansion());
        const Mesh wanted = meshOf(buildPolygons(*named(*document, "g"), reader));
        const Mesh mesh = buildMesh(*named(*document, "g"), reader);
        QVERIFY(!mesh.indices.empty());
        QCOMPARE(mesh.indices, wanted.indices);
        QCOMPARE(mesh.positions, wanted.positions);
        QCOMPARE(mesh.normals, wanted.normals);
        QCOMPARE(mesh.colors, wanted.colors);
        QCOMPARE(mesh.textureCoordinates.at(0).points, wanted.textureCoordinates.at(0).points);
    }

    void aLargeSetOfTrianglesMakesTheSameMesh_data()
    {
        QTest::addColumn<QByteArray>("geometry");
        for (const char* geometry :
             {"IndexedFaceSet { coordIndex [#] % }", "IndexedFaceSet { coordIndex [#] % creaseAngle 0.6 @ }",
              "IndexedFaceSet { coordIndex [#] % creaseAngle 4 }", "IndexedFaceSet { coordIndex [# 0 1 99999] % @ }",
              "IndexedFaceSet { coordIndex [#] % creaseAngle 0.6 ccw FALSE }", "IndexedTriangleSet { index [#] ~ }",
              "IndexedTriangleSet { index [#] % }", "IndexedTriangleSet { index [#] % normalPerVertex FALSE @ }"})
            QTest::newRow(geometry) << QByteArray(geometry);
    }

    void aLargeSetOfTrianglesMakesTheSameMesh()
    {
        QFETCH(QByteArray, geometry);
        constexpr int side = 80;
        const QString end = geometry.contains("FaceSet") ? "-1 " : "";
        QString points;
        QString colors;
        QString faces;
        // A gentle wave with a steep ridge in every tenth row.
        for (int i = 0; i < side * side; ++i) {
            const int row = i / side;
            points +=
                QString("%1 %2 %3 ").arg(i % side).arg(row).arg(std::sin(i % side * 0.2) + (row % 10 == 5 ? 3 : 0));
            colors += QString("%1 0 1 ").arg(i % 5 / 4.0);
            if (row > 0 && i % side > 0)
                faces += QString("%1 %2 %3 %5 %1 %3 %4 %5 ").arg(i - side - 1).arg(i - side).arg(i).arg(i - 1).arg(end);
        }
        geometry.replace("~", "coord Coordinate { point [" + points.toUtf8() + " 500 500 500] }"); // One is unused.
        geometry.replace("%", "coord Coordinate { point [" + points.toUtf8() + "] }").replace("#", faces.toUtf8());
        geometry.replace("@", "color Color { color [" + colors.toUtf8() + "] }");
        const auto document = documentOf(classicFile("Shape { geometry DEF g " + geometry + " }"));
        NodeReader reader(document->expansion());
        const Mesh wanted = meshOf(buildPolygons(*named(*document, "g"), reader));
        const Mesh mesh = buildMesh(*named(*document, "g"), reader);
        QCOMPARE(mesh.indices.size(), 6 * (side - 1) * (side - 1));
        QCOMPARE(mesh.bounds.high, wanted.bounds.high);
        for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
            const std::uint32_t own = mesh.indices[i];
            const std::uint32_t other = wanted.indices.at(i);
            QCOMPARE(mesh.positions.at(own), wanted.positions[other]);
            QCOMPARE_LT(glm::distance(mesh.normals.at(own), wanted.normals[other]), 1e-5F);
            QCOMPARE(mesh.textureCoordinates.at(0).points.at(own), wanted.textureCoordinates[0].points[other]);
            QVERIFY(wanted.colors.empty() || mesh.colors.at(own) == wanted.colors[other]);
        }
    }

    void aFaceOfManyCornersIsFilled_data()
    {
        using Outline = std::vector<glm::dvec2>;
        QTest::addColumn<QByteArray>("geometry");
        QTest::addColumn<double>("area");
        const auto add = [](const char* name, const Outline& outline, double area) {
            QByteArray points;
            QByteArray corners;
            for (std::size_t i = 0; i < outline.size(); ++i) {
                points += QString("%1 0 %2 ").arg(outline[i].x, 0, 'g', 9).arg(outline[i].y, 0, 'g', 9).toUtf8();
                corners += QByteArray::number(i) + ' ';
            }
            QTest::newRow(name) << QByteArray("IndexedFaceSet { coordIndex [" + corners +
                                              "] coord Coordinate { point [" + points + "] } }")
                                << area;
        };
        constexpr int count = 2000;
        const auto around = [](int step, double radius) {
            return radius *
                   glm::dvec2(std::cos(2 * pi * (step % count) / count), std::sin(2 * pi * (step % count) / count));
        };
        // Between two neighbours at these distances and the middle.
        const double wedge = std::sin(2 * pi / count) / 2;
        Outline star;
        Outline ring;
        Outline comb{{count, -1}, {0, -1}};
        for (int i = 0; i < count; ++i) {
            star.push_back(around(i, i % 2 == 0 ? 1 : 3));
            const double height = i % 2 == 0 ? 50 : 0;
            comb.insert(comb.end(), {{i, height}, {i + 0.5, height}, {i + 1, height}});
        }
        for (int i = 0; i <= 2 * count + 1; ++i)
            ring.push_back(i <= count ? around(i, 2) : around(2 * count + 1 - i, 1));
        add("a star", star, count * 3 * wedge);
        add("a star, the other way", {star.rbegin(), star.rend()}, count * 3 * wedge);
        add("a ring with a bridge to its hole", ring, count * (4 - 1) * wedge);
        add("a comb with points in a line", comb, count + count / 2.0 * 50);
        // Its lower edge now crosses itself at (1000, -101), and so adds two triangles to the comb.
        comb.insert(comb.begin() + 1, {{0, -201}, {count, -201}});
        add("a comb that crosses itself", comb, count + count / 2.0 * 50 + 2 * count * 100 / 2.0);
    }

    void aFaceOfManyCornersIsFilled()
    {
        const QFETCH(QByteArray, geometry);
        const QFETCH(double, area);
        QCOMPARE_LT(std::abs(measure(meshFrom(geometry)).first / area - 1), 1e-5);
    }

    void aBoxTreeFindsWhatASearchDoes()
    {
        QRandomGenerator random(2);
        std::vector<Box> boxes(300);
        for (Box& box : boxes | std::views::drop(1)) {
            box.low = glm::vec3(random.bounded(20), random.bounded(20), random.bounded(3));
            box.high = box.low + static_cast<float>(random.bounded(4));
        }
        const BoxTree tree(boxes);
        for (const Box& box : boxes) {
            std::vector<std::uint32_t> wanted;
            std::ranges::copy_if(std::views::iota(0U, 300U), std::back_inserter(wanted),
                                 [&](std::uint32_t i) { return boxes[i].touches(box); });
            QCOMPARE(tree.touching(box), wanted);
        }
    }

    void hasTheRightSizeAndFacing_data()
    {
        QTest::addColumn<QByteArray>("geometry");
        QTest::addColumn<double>("size");
        QTest::addColumn<double>("volume");
        // A unit square at z = 3 that faces away from the origin spans a volume of 1.
        const auto row = [](QByteArray geometry, double size, double volume = 0) {
            QTest::newRow(geometry) << geometry.replace("%", "coord Coordinate { point [0 0 3, 1 0 3, 1 1 3, 0 1 3] }")
                                    << size << volume;
        };
        row("Box { size 1 2 3 }", 22, 6);
        row("Sphere { radius 2 }", 16 * pi, 32 * pi / 3);
        row("Cylinder {}", 6 * pi, 2 * pi);
        row("Cylinder { side FALSE bottom FALSE }", pi, pi / 3);
        row("Cone { bottomRadius 3 height 4 }", 24 * pi, 12 * pi);
        row("Extrusion {}", 16, 4);
        row("Extrusion { spine [0 0 0, 0 0 -2] scale [1 1, 0 0] }", 4 + 4 * std::sqrt(5), 8.0 / 3);
        row("Extrusion { spine [0 0 0, 0 -1 0, 0 -1 0, 0 -2 0] }", 24, 8);
        row("ElevationGrid { xDimension 3 zDimension 2 xSpacing 2 height [3 3 3 3 3 3] }", 4, 4);
        row("IndexedFaceSet { % coordIndex [0 1 2 3] ccw FALSE }", 1, -1);
        row("IndexedFaceSet { % coordIndex [0 1 2 -1 0 2 9 -1 0 1 -1] }", 0.5, 0.5);
        row("IndexedFaceSet { coord Coordinate { point [2 1 3, 1 1 3, 1 2 3, 0 2 3, 0 0 3, 2 0 3] } coordIndex [0 1 2 "
            "3 4 5] convex FALSE }",
            3, 3);
        row("IndexedTriangleSet { % index [0 1 2 0 2 3 1] }", 1, 1);
        row("IndexedTriangleStripSet { % index [0 1 3 2 -1] }", 1, 1);
        row("IndexedTriangleFanSet { % index [0 1 2 3] }", 1, 1);
        row("IndexedQuadSet { % index [0 1 2 3] }", 1, 1);
        row("TriangleSet { % }", 0.5, 0.5);
        row("TriangleFanSet { % fanCount 4 }", 1, 1);
        row("TriangleStripSet { % stripCount 3 }", 0.5, 0.5);
        row("QuadSet { % }", 1, 1);
        row("IndexedLineSet { % coordIndex [0 1 2 -1 3 0] }", 3);
        row("LineSet { % vertexCount [2 2] }", 2);
        row("PointSet { % }", 4);
        row("Arc2D { startAngle 1 endAngle 0 }", 2 * pi - 1);
        row("Circle2D { radius 2 }", 4 * pi);
        row("ArcClose2D { endAngle 4 }", 2);
        row("ArcClose2D { closureType \"CHORD\" }", pi / 4 - 0.5);
        row("Disk2D { innerRadius 1 outerRadius 2 }", 3 * pi);
        row("Disk2D { innerRadius 1 }", 2 * pi);
        row("Rectangle2D { size 2 3 }", 6);
        row("TriangleSet2D { vertices [0 0, 0 1, 1 0] }", 0.5);
        row("Polyline2D { lineSegments [0 0, 3 4] }", 5);
        row("Polypoint2D { point [0 0, 3 4] }", 2);
    }

    void hasTheRightSizeAndFacing()
    {
        const QFETCH(QByteArray, geometry);
        const QFETCH(double, size);
        const QFETCH(double, volume);
        const auto [ownSize, ownVolume] = measure(meshFrom(geometry));
        QVERIFY2(std::abs(ownSize - size) <= size * 0.005 && std::abs(ownVolume - volume) <= std::abs(volume) * 0.005,
                 qPrintable(QString("%1, %2").arg(ownSize).arg(ownVolume)));
    }

    void creaseAngleDecidesWhatIsSmooth()
    {
        const auto roof = [](const char* angle) {
            return meshFrom(QByteArray("IndexedFaceSet { coord Coordinate { point [0 0 0, 0 1 0, -1 0 -1, 1 0 -1] } "
                                       "coordIndex [0 1 2 -1 1 0 3] creaseAngle ") +
                            angle + " }");
        };
        QCOMPARE(roof("1.5").positions.size(), 6);
        QCOMPARE(roof("1.6").positions.size(), 4);
        QVERIFY(glm::distance(roof("1.6").normals[0], glm::vec3(0, 0, 1)) < 1e-6F);
    }

    void textIsJustifiedAndFitted()
    {
        const auto boundsOf = [](const char* text, const char* style) {
            return meshFrom(QByteArray("Text { ") + text + " fontStyle FontStyle { family \"SANS\" " + style + " } }")
                .bounds;
        };
        const Box plain = boundsOf("string \"HH\"", "size 2");
        QVERIFY(plain.low.x > 0 && plain.low.x < 0.3F && std::abs(plain.low.y) < 0.01F && plain.high.y > 1.2F &&
                plain.high.y < 2);
        const Box centred = boundsOf("string [\"HHH\" \"HHH\"]", "justify [\"MIDDLE\" \"MIDDLE\"]");
        QVERIFY(glm::length(centred.center()) < 0.1F);
        const Box ended = boundsOf("string [\"H\" \"H\"] length [8 8]", "justify [\"END\" \"BEGIN\"] spacing 3");
        QVERIFY(ended.high.x < 0 && ended.low.x > -8 && ended.size().x > 5 && ended.high.y < 0 && ended.low.y < -3.5F &&
                ended.low.y > -4);
        QVERIFY(boundsOf("string \"HHHHHH\" maxExtent 2", "").high.x < 2);
        const Box column = boundsOf("string \"HHH\"", "horizontal FALSE");
        QVERIFY(column.low.x > 0 && column.high.x < 1 && column.high.y < 0 && column.low.y < -2.5F);
    }
};

PATINA_TEST(geometry_test, GeometryTest, QGuiApplication)
#include "geometry_test.moc"
