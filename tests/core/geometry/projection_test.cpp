#include "core/geometry/face_groups.h"
#include "core/geometry/mesh_builder.h"
#include "core/geometry/normals.h"
#include "core/geometry/projection.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <glm/gtc/matrix_transform.hpp>

using namespace patina;
using namespace patina::test;

namespace {

Polygons polygonsOf(const QByteArray& geometry)
{
    const auto document = documentOf(classicFile("Shape { geometry DEF G " + geometry + " }"));
    NodeReader reader(document->expansion());
    return buildPolygons(*named(*document, "G"), reader);
}

/// Calls `visit` with the two sides at each face's first corner, in the world and in the texture.
void forEachFace(const Polygons& polygons, const glm::mat3& toWorld, const ProjectedCoordinates& made,
                 const std::function<void(glm::mat2x3 sides, glm::mat2 mapped)>& visit)
{
    for (std::size_t face = 0, first = 0; face < polygons.ends.size(); first = polygons.ends[face++]) {
        const auto side = [&](std::size_t i) {
            return toWorld * (polygons.data.positions[polygons.corners[first + i].point] -
                              polygons.data.positions[polygons.corners[first].point]);
        };
        const auto mapped = [&](std::size_t i) {
            return made.points[made.ofCorners[first + i]] - made.points[made.ofCorners[first]];
        };
        visit({side(1), side(2)}, {mapped(1), mapped(2)});
    }
}

} // namespace

class ProjectionTest : public QObject {
    Q_OBJECT

private slots:
    void aBoxProjectionNeitherStretchesNorMirrors()
    {
        const Polygons box = polygonsOf("Box { size 1 2 3 }");
        const glm::mat3 toWorld = glm::scale(glm::rotate(glm::mat4(1), glm::radians(-90.F), {1, 0, 0}), {10, 1, 2});
        int count = 0;
        forEachFace(box, toWorld, projected(box, toWorld, {Projection::Box, 4}),
                    [&](glm::mat2x3 sides, glm::mat2 mapped) {
                        ++count;
                        for (int i = 0; i < 2; ++i)
                            QVERIFY(std::abs(glm::length(mapped[i]) * 4 - glm::length(sides[i])) < 1e-4F);
                        QVERIFY(glm::determinant(mapped) > 0);
                        // On a wall, t goes up.
                        if (std::abs(glm::cross(sides[0], sides[1]).y) < 1e-3F)
                            QVERIFY(std::abs(mapped[1].t * 4 - sides[1].y) < 1e-4F);
                    });
        QCOMPARE(count, 6);
    }

    void roundProjectionsHaveNoSeam()
    {
        for (const auto& [geometry, projection] :
             {std::pair("Cylinder { height 5 }", Projection::Cylinder), {"Sphere {}", Projection::Sphere}}) {
            const Polygons polygons = polygonsOf(geometry);
            const ProjectedCoordinates made = projected(polygons, glm::mat3(1), {projection, 2});
            // Three repeats go round. A face that ran back through them would span nearly all.
            forEachFace(polygons, glm::mat3(1), made, [&](glm::mat2x3 /*sides*/, glm::mat2 mapped) {
                QVERIFY(std::max(std::abs(mapped[0].s), std::abs(mapped[1].s)) < 1.01F);
                QVERIFY(glm::determinant(mapped) > -1e-6F);
            });
        }
    }

    void aPointFindsItsFaceAlsoBesideAConcaveOne()
    {
        // An L, the square that fills its notch, and a copy of that further back.
        const Polygons polygons = polygonsOf("IndexedFaceSet { coordIndex [0 1 2 3 4 5 -1 3 2 6 4 -1 7 8 9 10] coord "
                                             "Coordinate { point [0 0 0, 2 0 0, 2 1 0, "
                                             "1 1 0, 1 2 0, 0 2 0, 2 2 0,  1 1 -1, 2 1 -1, 2 2 -1, 1 2 -1] } }");
        QCOMPARE(faceAt(polygons, {0.5, 1.5, 0}), 0U);
        QCOMPARE(faceAt(polygons, {1.2, 1.2, 0.001}), 1U);
        QCOMPARE(faceAt(polygons, {1.2, 1.2, -1}), 2U);
        QVERIFY(!faceAt(polygons, {3, 1, 0}));
    }

    void growingStopsAtACrease()
    {
        const Polygons can = polygonsOf("Cylinder {}");
        const Normals normals(can);
        Faces side;
        for (std::uint32_t face = 0; face < can.ends.size(); ++face) {
            if (std::abs(normals.ofFace(face).y) < 0.1F)
                side.push_back(face);
        }
        QCOMPARE(facesUpToCrease(can, {side.front()}, 0.7F), side);
        QCOMPARE(facesUpToCrease(can, {side.front()}, 1.6F).size(), can.ends.size());
    }

    void piecesThatTouchAreOnePartWhateverTheirIndices()
    {
        const Polygons polygons = polygonsOf("TriangleSet { coord Coordinate { point [0 0 0, 1 0 0, 0 1 0,  5 0 0, 6 0 "
                                             "0, 5 1 0,  1 0 -0, 2 0 0, 2 1 0] } }");
        QCOMPARE(facesByPart(polygons), (std::vector<Faces>{{0, 2}, {1}}));
    }
};

PATINA_TEST(projection_test, ProjectionTest, QCoreApplication)
#include "projection_test.moc"
