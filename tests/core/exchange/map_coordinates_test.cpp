#include "core/base/text.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/exchange/shared/map_coordinates.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A triangle of a survey in UTM metres. A float would round its sides of 20 and 10 cm to nothing.
const QByteArrayList surveyPoints{"512000.1 5412000.1 300", "512000.3 5412000.1 300", "512000.1 5412000.2 300"};

QByteArray surveyLines(const QByteArray& before)
{
    return before + surveyPoints.join('\n' + before) + '\n';
}

QByteArray surveyPly(const QByteArray& format)
{
    return "ply\nformat " + format +
           " 1.0\nelement vertex 3\nproperty double x\nproperty double y\nproperty double z\nelement face 1\nproperty "
           "list uchar int vertex_indices\nend_header\n";
}

/// The corners of the first shape, in the world.
std::vector<glm::dvec3> cornersInWorld(Document& document, std::size_t shape = 0)
{
    EvaluatedScene scene(document);
    const DrawItem& item = scene.flat().items.at(shape);
    std::vector<glm::dvec3> corners;
    for (const std::uint32_t index : item.mesh->get()->indices)
        corners.emplace_back(scene.flat().worldOf(item) * glm::dvec4(item.mesh->get()->positions[index], 1));
    return corners;
}

} // namespace

class MapCoordinatesTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

private slots:
    void aSurveyIsExactAndKeepsItsPlace_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("content");
        QTest::addColumn<bool>("isTurned");
        QTest::newRow("OBJ") << "a.obj" << surveyLines("v ") + "f 1 2 3" << false;
        QTest::newRow("OBJ with a stray point")
            << "a.obj" << surveyLines("v ").repeated(10) + "v 0 0 0\nf 1 2 3" << false;
        QTest::newRow("PLY") << "a.ply" << surveyPly("ascii") + surveyLines("") + "3 0 1 2\n" << false;
        QTest::newRow("binary PLY") << "a.ply"
                                    << surveyPly("binary_little_endian") +
                                           bytesOf<double>({512000.1, 5412000.1, 300, 512000.3, 5412000.1, 300,
                                                            512000.1, 5412000.2, 300}) +
                                           '\3' + bytesOf<int>({0, 1, 2})
                                    << false;
        QTest::newRow("STL") << "a.stl"
                             << "solid\nfacet normal 0 0 1\nouter loop\n" + surveyLines("vertex ") +
                                    "endloop\nendfacet\nendsolid"
                             << false;
        QTest::newRow("OFF") << "a.off" << "OFF\n# a survey\n3 1 0\n" + surveyLines("") + "3 0 1 2\n" << false;
        QByteArray vertices;
        QByteArray corners;
        for (int i = 0; i < 4; ++i) {
            const QByteArrayList numbers = surveyPoints[std::min(i, 2)].split(' ');
            vertices += "<vertex x='" + numbers[0] + "' y='" + numbers[1] + "' z='" + numbers[2] + "'/>";
            for (int axis = 0; axis < 3; ++axis)
                corners += QByteArray::number(10 * axis + 10 + i) + '\n' + numbers[axis] + '\n';
        }
        QTest::newRow("3MF") << "a.3mf"
                             << zipOf({{"3D/3dmodel.model",
                                        "<model><resources><object id='1'><mesh><vertices>" + vertices +
                                            "</vertices><triangles><triangle v1='0' v2='1' "
                                            "v3='2'/></triangles></mesh></object></resources><build><item "
                                            "objectid='1'/></build></model>"}})
                             << false;
        QTest::newRow("DXF") << "a.dxf"
                             << "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n8\nground\n" + corners + "0\nENDSEC\n0\nEOF\n"
                             << true;
        QTest::newRow("COLLADA") << "a.dae" << colladaOf("<up_axis>Z_UP</up_axis>", surveyPoints.join(' '), {"0 1 2"})
                                 << true;
    }

    void aSurveyIsExactAndKeepsItsPlace()
    {
        const QFETCH(QString, name);
        const QFETCH(QByteArray, content);
        const QFETCH(bool, isTurned);
        const auto turned = [&](glm::dvec3 point) { return isTurned ? glm::dvec3(point.x, point.z, -point.y) : point; };
        const auto model = imported(m_folder.write(name, content));
        VERIFY_CONTAINS(problemsOf(*model), "moved near the origin");
        const auto reopened = documentOf(bytesIn(*model, Encoding::Xml));
        const std::vector<glm::dvec3> shown = cornersInWorld(*reopened);
        QCOMPARE_LT(glm::length(shown.at(0)), 2);
        QCOMPARE_LT(glm::distance(shown.at(1) - shown[0], turned({0.2, 0, 0})), 1e-5);
        QCOMPARE_LT(glm::distance(shown.at(2) - shown[0], turned({0, 0.1, 0})), 1e-5);
        const glm::dvec3 middle = onlyNode(*reopened, "Viewpoint").vec3("centerOfRotation");
        QCOMPARE_LT(glm::distance(middle - shown[0], turned({0.1, 0.05, 0})), 1e-5);

        setText(*reopened, std::string(mapShiftName), "translation", "0 0 0");
        QCOMPARE_LT(glm::distance(cornersInWorld(*reopened).at(0), turned({512000.1, 5412000.1, 300})), 1e-5);
    }

    void aPartOfALargeMachineStaysWhereItIs()
    {
        const auto model = imported(m_folder.write("a.obj", "v 30000.001 0 0\nv 30100 0 0\nv 30000 100 0\nf 1 2 3"));
        QCOMPARE(problemsOf(*model), "");
        QCOMPARE_LT(glm::distance(cornersInWorld(*model).at(0), glm::dvec3(30000.001, 0, 0)), 1e-5);
    }

    void tilesOfOneSurveyLieSideBySide()
    {
        const QByteArray tile = surveyLines("v ") + "f 1 2 3";
        const QString west = m_folder.write("west.obj", tile);
        const QString east = m_folder.write("east.obj", QByteArray(tile).replace("512000", "512040"));
        const auto scene = documentOf(xmlFile(""), m_folder.path("s.x3d"));
        for (const QString& path : {west, east})
            insertModel(*scene, importModel(path), path);
        QCOMPARE_LT(glm::distance(cornersInWorld(*scene, 1).at(0) - cornersInWorld(*scene).at(0), glm::dvec3(40, 0, 0)),
                    1e-5);

        const auto inlining = documentOf(xmlFile("<Inline url='\"east.obj\"'/>"), m_folder.path("s.x3d"));
        letInlinesNameModels(*inlining);
        QCOMPARE_LT(glm::distance(cornersInWorld(*inlining).at(0), glm::dvec3(512040.1, 5412000.1, 300)), 1e-5);
    }
};

PATINA_TEST(map_coordinates_test, MapCoordinatesTest, QCoreApplication)
#include "map_coordinates_test.moc"
