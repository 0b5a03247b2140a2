#include "core/assets/file_kind.h"
#include "core/evaluate/evaluated_scene.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray threeVertices = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
/// Two faces that meet at a right angle along the y axis.
const QByteArray ridgeVertices = "v -1 0 -1\nv 0 0 0\nv 0 1 0\nv 1 0 -1\n";
const QByteArray plyPoint =
    "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n";

/// One pixel with no compression, as the OpenEXR file layout describes it.
QByteArray exrPixel(glm::vec3 light)
{
    const auto attribute = [](const QByteArray& name, const QByteArray& type, const QByteArray& value) -> QByteArray {
        return name + '\0' + type + '\0' + bytesOf<int>({static_cast<int>(value.size())}) + value;
    };
    QByteArray channels;
    for (const char* name : {"B", "G", "R"})
        channels += QByteArray(name) + '\0' + bytesOf<int>({2, 0, 1, 1});
    const QByteArray header = "v/1\1" + bytesOf<int>({2}) + attribute("channels", "chlist", channels + '\0') +
                              attribute("compression", "compression", QByteArray(1, 0)) +
                              attribute("dataWindow", "box2i", QByteArray(16, 0)) +
                              attribute("displayWindow", "box2i", QByteArray(16, 0)) +
                              attribute("lineOrder", "lineOrder", QByteArray(1, 0)) +
                              attribute("pixelAspectRatio", "float", bytesOf<float>({1})) +
                              attribute("screenWindowCenter", "v2f", QByteArray(8, 0)) +
                              attribute("screenWindowWidth", "float", bytesOf<float>({1})) + '\0';
    return header + bytesOf<qint64>({header.size() + 8}) + bytesOf<int>({0, 12}) +
           bytesOf<float>({light.b, light.g, light.r});
}

} // namespace

/// What scanners, sculpting programs and CAD write into OBJ, PLY and STL.
class MeshExportsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

    std::unique_ptr<Document> read(const QString& name, const QByteArray& content) const
    {
        return imported(m_folder.write(name, content));
    }

private slots:
    void anHdrMapBecomesAnImageThatBrowsersRead()
    {
        m_folder.write("atlas.exr", exrPixel({0.5, 0, 7}));
        m_folder.write("sky.hdr", hdrPanorama(8, [](glm::vec3) { return glm::vec3(0.25); }));
        const auto withMaps = [&](const QByteArray& maps) {
            m_folder.write("a.mtl", "newmtl m\n" + maps);
            return read("a.obj", "mtllib a.mtl\nusemtl m\nvt 0 0\n" + threeVertices + "f 1/1 2/1 3/1");
        };
        const auto document = withMaps("map_Kd atlas.exr\nnorm atlas.exr\nmap_Ke sky.hdr");
        const Node* colorMap = onlyNode(*document, "Appearance").child("texture");
        VERIFY_CONTAINS(QString::fromStdString(colorMap->string("url")), "data:image/png");
        // In sRGB a half is 188 and a quarter 137. Normals are no colours.
        QCOMPARE(pictureIn(*document, colorMap).pixelColor(0, 0), QColor(188, 0, 255));
        const Node& material = onlyNode(*document, "Material");
        QCOMPARE(pictureIn(*document, material.child("normalTexture")).pixelColor(0, 0), QColor(128, 0, 255));
        QCOMPARE(pictureIn(*document, material.child("emissiveTexture")).pixelColor(0, 0), QColor(137, 137, 137));

        m_folder.write("cut.exr", exrPixel({}).left(40));
        VERIFY_CONTAINS(problemsOf(*withMaps("map_Kd cut.exr")), "\"cut.exr\" is left out");
    }

    void polypaintColoursTheVerticesOfItsObject()
    {
        const auto document =
            read("a.obj", threeVertices + "f 1 2 3\n" + threeVertices +
                              "#MRGB ffff00000000FF00\r\n#MRGB 800000ff\n# End of MRGB block\nf 4 5 6");
        QCOMPARE(onlyNode(*document, "Color").reals("color"),
                 (Value::Reals{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1}));
        QCOMPARE(problemsOf(*document), "");
        VERIFY_CONTAINS(problemsOf(*read("a.obj", "v 0 0 0\n#MRGB ffff0000ffff0000")), "more colours than");
        VERIFY_CONTAINS(problemsOf(*read("a.obj", "v 0 0 0\n#MRGB ffff00")), "line 2");
    }

    void objectsStayApartWithTheirGroups()
    {
        const auto document = read("a.obj", threeVertices + "o Chair\ng leg\nf 1 2 3\ng seat\nf 1 2 3\ng leg\nf 1 2 3\n"
                                                            "o Table\ng leg\nf 1 2 3\no Table\nf 1 2 3");
        QCOMPARE(named(*document, "Chair")->children("children"),
                 (Value::Nodes{named(*document, "leg"), named(*document, "seat")}));
        QCOMPARE(named(*document, "Table")->children("children"), Value::Nodes{named(*document, "leg_2")});
        QVERIFY(named(*document, "Table_2")->children("children").at(0)->is("Shape"));
    }

    void facesAreSmoothOnlyWithinASmoothingGroup_data()
    {
        QTest::addColumn<QByteArray>("first");
        QTest::addColumn<QByteArray>("second");
        QTest::addColumn<bool>("isSmooth");
        QTest::newRow("one group") << QByteArray("s 1") << QByteArray("") << true;
        QTest::newRow("two groups") << QByteArray("s 1") << QByteArray("s 2") << false;
        QTest::newRow("off") << QByteArray("s off") << QByteArray("s 0") << false;
        QTest::newRow("on and off") << QByteArray("s on") << QByteArray("s off") << false;
        QTest::newRow("two materials") << QByteArray("s 4\nusemtl a") << QByteArray("usemtl b") << true;
    }

    void facesAreSmoothOnlyWithinASmoothingGroup()
    {
        const QFETCH(QByteArray, first);
        const QFETCH(QByteArray, second);
        const QFETCH(bool, isSmooth);
        // A gentle ridge and a sharp one, as no crease angle may decide this.
        for (const float drop : {0.1F, 2.F}) {
            const auto document =
                read("a.obj", QByteArray(ridgeVertices).replace("-1\n", QByteArray::number(-drop) + '\n') + first +
                                  "\nf 1 2 3\n" + second + "\nf 2 4 3");
            EvaluatedScene scene(*document);
            int count = 0;
            for (const DrawItem& item : scene.flat().items) {
                const Mesh& mesh = *item.mesh->get();
                for (const std::uint32_t index : mesh.indices) {
                    if (mesh.positions[index].x != 0)
                        continue;
                    ++count;
                    QCOMPARE_LT(std::abs(mesh.normals[index].z - (isSmooth ? 1 : 1 / std::hypot(1.F, drop))), 1e-4F);
                }
            }
            QCOMPARE(count, 4);
        }
    }

    void decimalCommasAreRead()
    {
        const QByteArray facet = "solid\nfacet normal 0.0 0.0 1.0\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 "
                                 "2.5e-1 0\nendloop\nendfacet\nendsolid";
        for (const auto& [name, text] : {std::pair("a.obj", QByteArray("v 0.0 0 0\nv 1.5 0 0\nv 0 -2.5E-1 0\nf 1 2 3")),
                                         {"a.stl", facet},
                                         {"a.ply", plyPoint + "end_header\n1.5 0.25 -3.0\n"}})
            QCOMPARE(describe(read(name, QByteArray(text).replace('.', ','))->scene()),
                     describe(read(name, text)->scene()));
        m_folder.write("a.mtl", "newmtl m\nKd 1 0,25 0,5\nKe 1 0,5;0\n");
        const auto document = read("a.obj", "mtllib a.mtl\nusemtl m\n" + threeVertices + "f 1 2 3");
        QCOMPARE(onlyNode(*document, "Material").vec3("diffuseColor"), glm::vec3(1, 0.25, 0.5));
        VERIFY_CONTAINS(problemsOf(*document), "a.mtl, line 3");
    }

    void aLastLineMayEndInABackslash()
    {
        for (const char* end : {"\\", " \\\r\n"})
            QCOMPARE(onlyNode(*read("a.obj", threeVertices + "f 1 2 3" + end), "IndexedFaceSet")
                         .integers("coordIndex")
                         .size(),
                     4);
    }

    void aPlyColourRunsOverTheRangeOfItsType_data()
    {
        QTest::addColumn<QByteArray>("type");
        QTest::addColumn<QByteArray>("numbers");
        QTest::addColumn<double>("red");
        QTest::newRow("dark bytes") << QByteArray("uchar") << QByteArray("1 0 0") << 1 / 255.0;
        QTest::newRow("dark 16 bits") << QByteArray("ushort") << QByteArray("200 60000 0") << 200 / 65535.0;
        QTest::newRow("all dark 16 bits") << QByteArray("uint16") << QByteArray("200 0 0") << 200 / 65535.0;
        QTest::newRow("signed") << QByteArray("short") << QByteArray("32767 0 0") << 1.0;
        QTest::newRow("bytes called signed") << QByteArray("char") << QByteArray("-52 0 0") << 0.8;
        QTest::newRow("bytes called int") << QByteArray("int") << QByteArray("51 0 0") << 0.2;
        QTest::newRow("a highlight") << QByteArray("float") << QByteArray("1.2 0.5 0") << 1.0;
        QTest::newRow("bytes called float") << QByteArray("float") << QByteArray("1 255 0") << 1 / 255.0;
    }

    void aPlyColourRunsOverTheRangeOfItsType()
    {
        const QFETCH(QByteArray, type);
        const QFETCH(QByteArray, numbers);
        const QFETCH(double, red);
        const auto document = read(
            "a.ply", plyPoint + QByteArray("property % red\nproperty % green\nproperty % blue\n").replace('%', type) +
                         "end_header\n0 0 0 " + numbers);
        QCOMPARE_LT(std::abs(onlyNode(*document, "Color").reals("color").at(0) - red), 1e-5);
    }

    void splatsHaveTheirColourAndOpacity()
    {
        QByteArray header = plyPoint;
        for (const char* name :
             {"nx", "ny", "nz", "f_dc_0", "f_dc_1", "f_dc_2", "f_rest_0", "opacity", "scale_0", "rot_0"})
            header += QByteArray("property float ") + name + '\n';
        // The square root of pi is half a colour's range, and the logit of 0.75 is ln 3.
        const auto document = read("a.ply", header + "end_header\n0 0 0 0 0 0 1.7724539 0 -9 1 1.0986123 1 1\n");
        QCOMPARE(onlyNode(*document, "ColorRGBA").reals("color"), (Value::Reals{1, 0.5, 0, 0.75}));
        VERIFY_CONTAINS(problemsOf(*document), "splats are shown as points");
        QVERIFY(!problemsOf(*document).contains("not imported"));
    }

    void plyDataBeyondItsCountIsNamed()
    {
        VERIFY_CONTAINS(problemsOf(*read("a.ply", plyPoint + "end_header\n0 0 0\n\n1 1 1\n")), "from line 10 on");
        VERIFY_CONTAINS(problemsOf(*read("a.ply", plyPoint + "end_header\n0 0 0 255 0 0\n")),
                        "line 8 has more numbers");
        const QByteArray binary =
            QByteArray(plyPoint).replace("ascii", "binary_little_endian") + "end_header\n" + bytesOf<float>({1, 2, 3});
        VERIFY_CONTAINS(problemsOf(*read("a.ply", binary + bytesOf<float>({1, 2, 3}))), "last 12 bytes");
        QCOMPARE(problemsOf(*read("a.ply", binary + "\r\n")), "");
    }

    void aCutStlIsReadAsFarAsItGoes()
    {
        const QByteArray binary = bytesOf<float>({0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 25, 0}) + QByteArray(2, 0);
        const QByteArray text =
            "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 25 0.00\nendloop\nendfacet\n";
        for (const QByteArray& file :
             QByteArrayList{QByteArray("solid").leftJustified(80) + bytesOf<int>({2}) + binary + binary.left(30),
                            "solid\n" + text + text.left(50), "solid\n" + text + text.chopped(19)}) {
            const auto document = read("a.stl", file);
            QCOMPARE(onlyNode(*document, "IndexedFaceSet").integers("coordIndex"), (Value::Integers{0, 1, 2, -1}));
            VERIFY_CONTAINS(problemsOf(*document), "cut short");
            QVERIFY(!problemsOf(*document).contains("left out"));
        }
        VERIFY_CONTAINS(importError(m_folder.write("a.stl", QByteArray(1, 0) + QByteArray(999, 'z'))), "not an STL");
    }

    void aCountNeedsDataToBackIt()
    {
        const QByteArray nodes = "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], 'meshes': [{'primitives': "
                                 "[{'attributes': {'POSITION': 0}}]}], "
                                 "'accessors': [{'componentType': 5126, 'count': 60000000, 'type': 'VEC3' %}]";
        VERIFY_CONTAINS(problemsOf(*imported(writeGltf(m_folder, QByteArray(nodes).replace('%', "")))),
                        "no data for them");
        const QByteArray packed = ", 'bufferViews': [{'buffer': 0, 'byteLength': 720000000, 'extensions': "
                                  "{'EXT_meshopt_compression': {'buffer': 0, "
                                  "'byteLength': 64, 'byteStride': 12, 'count': 60000000, 'mode': 'ATTRIBUTES'}}}]";
        VERIFY_CONTAINS(
            problemsOf(*imported(writeGltf(m_folder, QByteArray(nodes).replace('%', ", 'bufferView': 0") + packed,
                                           {QByteArray(64, 0)}))),
            "too few bytes");
#ifndef PATINA_IS_SANITIZED
        // Under a sanitizer the reader has no limit on its memory.
        VERIFY_CONTAINS(importError(m_folder.write("a.x", "xof 0303txt 0032\nMesh a {\n60000000;\n0;0;0;,\n")),
                        "may be damaged");
#endif
        VERIFY_CONTAINS(importError(m_folder.write("a.off", "OFF\n200000000 1 0\n0 0 0\n")), "too small for its");
        VERIFY_CONTAINS(problemsOf(*read("a.ply", QByteArray(plyPoint).replace("vertex 1", "vertex 9000000000") +
                                                      "end_header\n0 0 0\n")),
                        "only 1 of");
    }

    void aWordAndABraceAreASceneOnlyIfTheWordIsANode()
    {
        for (const char* text : {"Shape { }", "DEF Lamp PointLight{}", "PROTO A [] {}", "PROFILE Full"})
            QVERIFY2(isOfKind(text, FileKind::Scene), text);
        for (const char* text : {"Database { password x }", "DEF key value {", "PROFILE default", "GROUP { }"})
            QVERIFY2(!isOfKind(text, FileKind::Scene), text);
    }
};

PATINA_TEST(mesh_exports_test, MeshExportsTest, QCoreApplication)
#include "mesh_exports_test.moc"
