#include "core/evaluate/evaluated_scene.h"
#include "tests/support/models.h"

#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

/// How strongly the scene's only light shines at this many metres, by X3D's equation.
double strengthAtDistance(Document& document, double metres)
{
    const Node& light = onlyNode(document, "X3DLightNode");
    if (light.is("DirectionalLight"))
        return light.real("intensity");
    EvaluatedScene scene(document);
    const auto placed = std::ranges::find(scene.flat().occurrences, &light, &Occurrence::values);
    const double distance = metres / glm::length(placed->world[0]);
    return light.vec3("color").r * light.real("intensity") /
           std::max(glm::dot(glm::dvec3(light.vec3("attenuation")), glm::dvec3(1, distance, distance * distance)), 1.0);
}

} // namespace

/// What SketchUp, Blender and Maya write into COLLADA and FBX.
class AssimpExportsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

private slots:
    void facesThatAreWrittenForEachSideAreOneSided()
    {
        const auto solidCount = [&](const QString& name, const QByteArray& content) {
            const auto document = imported(m_folder.write(name, content));
            return std::ranges::count_if(nodesOfType(*document, "X3DGeometryNode"),
                                         [](const Node* node) { return node->flag("solid"); });
        };
        const QByteArray points = "0 0 0 1 0 0 0 1 0 1 1 0 0 0 0";
        QCOMPARE(solidCount("a.dae", colladaOf("", points, {"0 1 2", "1 4 2"})), 2);
        QCOMPARE(solidCount("a.dae", colladaOf("", points, {"0 1 2", "1 3 2"})), 0);
        QCOMPARE(
            solidCount("a.obj",
                       "# Exported from SketchUp\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1"),
            2);
    }

    void anFbxLampHasTheStrengthThatItsProgramMeans_data()
    {
        QTest::addColumn<QString>("program");
        QTest::addColumn<QString>("lamp"); // Its type, intensity, decay and the start of that in centimetres.
        QTest::addColumn<double>("atFiveMetres");
        constexpr double pi = std::numbers::pi;
        const char* blender = "Blender (stable FBX IO) - 4.2.1 LTS - 5.12.3";
        QTest::newRow("1000 watts") << blender << "0 100000 2 2500" << 1000 / (4 * pi * 25) / pi;
        QTest::newRow("a spot") << blender << "2 100000 2 2500" << 1000 / (4 * pi * 25) / pi;
        QTest::newRow("a sun") << blender << "1 300 0 2500" << 3 / pi;
        QTest::newRow("before watts") << "Blender (stable FBX IO) - 2.79 (sub 0) - 3.7.13" << "0 100 2 1000"
                                      << 100.0 / (100 + 25);
        QTest::newRow("no decay") << "FBX SDK" << "0 80 0 40" << 0.8;
        QTest::newRow("decay from 0") << "FBX SDK" << "0 25000000 2 0" << 1.0;
        QTest::newRow("an unknown unit") << "FBX SDK" << "0 150000 0 40" << 1.0;
    }

    void anFbxLampHasTheStrengthThatItsProgramMeans()
    {
        const QFETCH(QString, program);
        const QFETCH(QString, lamp);
        const QFETCH(double, atFiveMetres);
        const QStringList numbers = lamp.split(' ');
        const QString text =
            QString("; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\nCreator: "
                    "'%1'\n}\nGlobalSettings: {\nProperties70: {\n"
                    "P: 'UnitScaleFactor', 'double', 'Number', '',1\n}\n}\nObjects: {\nGeometry: 1, 'Geometry::g', "
                    "'Mesh' {\nVertices: *9 {\na: 0,0,0,10,0,0,0,10,0\n}\n"
                    "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n}\nModel: 2, 'Model::m', 'Mesh' {\nVersion: 232\n}\n"
                    "NodeAttribute: 3, 'NodeAttribute::l', 'Light' {\nProperties70: {\nP: 'LightType', 'enum', '', "
                    "'',%2\nP: 'Intensity', 'Number', '', 'A',%3\n"
                    "P: 'DecayType', 'enum', '', '',%4\nP: 'DecayStart', 'double', 'Number', '',%5\n}\n}\nModel: 4, "
                    "'Model::l', 'Light' {\nProperties70: {\n"
                    "P: 'Lcl Translation', 'Lcl Translation', '', 'A',0,0,500\nP: 'Lcl Scaling', 'Lcl Scaling', '', "
                    "'A',50,50,50\n}\n}\n}\n"
                    "Connections: {\nC: 'OO',2,0\nC: 'OO',1,2\nC: 'OO',4,0\nC: 'OO',3,4\n}\n")
                .arg(program, numbers[0], numbers[1], numbers[2], numbers[3]);
        const auto document = imported(m_folder.write("a.fbx", text.toUtf8().replace('\'', '"')));
        QCOMPARE_LT(std::abs(strengthAtDistance(*document, 5) - atFiveMetres), 1e-3);
    }

    void blendersColladaLampsAreInWattsToo()
    {
        QByteArray text = colladaOf(
            "<contributor><authoring_tool>Blender 3.4.1 commit date:2022-12-19</authoring_tool></contributor>",
            "0 0 -5 1 0 -5 0 1 -5", {"0 1 2"});
        text.replace("</asset>", "</asset><library_lights><light id='l'><technique_common><spot><color>1000 500 "
                                 "0</color><quadratic_attenuation>0.001</quadratic_attenuation>"
                                 "<falloff_angle>60</falloff_angle><falloff_exponent>0.15</falloff_exponent></spot></"
                                 "technique_common></light></library_lights>");
        const auto document = imported(
            m_folder.write("a.dae", text.replace("</visual_scene>",
                                                 "<node id='lamp'><instance_light url='#l'/></node></visual_scene>")));
        constexpr double pi = std::numbers::pi;
        QCOMPARE_LT(std::abs(strengthAtDistance(*document, 5) - 1000 / (4 * pi * 25) / pi), 1e-3);
        QCOMPARE(onlyNode(*document, "SpotLight").vec3("color"), glm::vec3(1, 0.5, 0));
        QCOMPARE_LT(std::abs(onlyNode(*document, "SpotLight").real("cutOffAngle") - pi / 6), 1e-5);
    }
};

PATINA_TEST(assimp_exports_test, AssimpExportsTest, QCoreApplication)
#include "assimp_exports_test.moc"
