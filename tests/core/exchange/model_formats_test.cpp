#include "core/base/text.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/exchange/shared/import_process.h"
#include "core/exchange/shared/imported_values.h"
#include "tests/support/models.h"

#include <QFile>
#include <QRandomGenerator>
#include <QTest>

#include <charconv>

using namespace patina;
using namespace patina::test;
using namespace std::chrono_literals;

namespace {

const QByteArray objSquare =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl old oak\nf 1/1 2/2 3/3 4/4\n";
const QByteArray plyVertices = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
const QByteArray threeMfMesh =
    "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='1' z='0'/></vertices>"
    "<triangles><triangle v1='0' v2='1' v3='2' %/></triangles></mesh>";

QString errorOf(const std::function<void()>& read)
{
    try {
        read();
    } catch (const FileError& error) {
        return QString::fromStdString(problemOf(error).line());
    }
    return {};
}

} // namespace

class ModelFormatsTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

    std::unique_ptr<Document> read(const QString& name, const QByteArray& content) const
    {
        return imported(m_folder.write(name, content));
    }

    std::unique_ptr<Document> withMtl(const QByteArray& statements) const
    {
        m_folder.write("my paints.mtl", "newmtl old oak\r\n" + statements);
        return read("a.obj", "mtllib my paints.mtl\n" + objSquare);
    }

    std::unique_ptr<Document> threeMf(const ZipEntries& parts) const { return read("a.3mf", zipOf(parts)); }

    QString script(const QByteArray& commands) const
    {
        QString path = m_folder.write("reader.sh", "#!/bin/sh\n" + commands + '\n');
        QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        return path;
    }

private slots:
    void aReaderThatCrashesOrHangsIsAnError()
    {
        VERIFY_CONTAINS(errorOf([&] { importInProcess(script("printf S; kill -SEGV $$"), "a.fbx", {}, 60s); }),
                        "a.fbx: error: the reader crashed");
        VERIFY_CONTAINS(errorOf([&] { importInProcess(script("exec sleep 900"), "a.fbx", {}, 100ms); }), "no progress");
    }

    void cancellingStopsTheReader()
    {
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 importInProcess(script("exec sleep 900"), "a.fbx", [](float) { return false; }, 900s));
    }

    void anObjReadsAlikeHoweverItIsSaved()
    {
        const QByteArray clean = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        const QString wanted = describe(read("a.obj", clean)->scene());
        for (const QByteArray& text : QByteArrayList{"\xEF\xBB\xBF" + clean, QByteArray(clean).replace('\n', "\r\n"),
                                                     QByteArray(clean).replace('\n', '\r'),
                                                     "v\t+0 0. 0e0\n  v 1 0 0 1\nv 0 1 0 # top\nf -3 \\\n-2 -1"})
            QCOMPARE(describe(read("a.obj", text)->scene()), wanted);
    }

    void aBadLineOfAnObjCostsOnlyItself()
    {
        const auto document = read("a.obj", "mtllib lost.mtl\n" + objSquare + "f 1 2 x\nsurf 0 1\nf 1 2 9\n");
        QCOMPARE(onlyNode(*document, "IndexedFaceSet").integers("coordIndex"), (Value::Integers{0, 1, 2, 3, -1}));
        for (const char* part : {"lost.mtl", "line 12 is left out", "line 13: \"surf\"", "corner that is missing"})
            VERIFY_CONTAINS(problemsOf(*document), part);
    }

    void anOpacityMapBecomesTheColourMapsAlpha()
    {
        m_folder.writeImage("leaf colour.png", plainImage(QColor(10, 200, 30)));
        m_folder.writeImage("mask.png", plainImage(QColor(64, 64, 64)));
        const auto document =
            withMtl("map_Kd -s 2 3 1 -o 0.5 0 -clamp on C:\\art\\Leaf Colour.png\nmap_d -s 2 3 1 -o 0.5 0 mask.png");
        const Node* texture = onlyNode(*document, "Appearance").child("texture");
        QCOMPARE(pictureIn(*document, texture).pixelColor(0, 0), QColor(10, 200, 30, 64));
        QVERIFY(!texture->flag("repeatS"));
        // X3D shifts before it scales.
        const Node& transform = onlyNode(*document, "TextureTransform");
        QCOMPARE(glm::vec4(transform.vec2("scale"), transform.vec2("translation")), glm::vec4(2, 3, 0.25, 0));
        QCOMPARE(problemsOf(*document), "");
    }

    void aBumpMapIsNormalsOrHeightsByItsContent()
    {
        m_folder.writeImage("normals.png", plainImage(QColor(128, 128, 255)));
        const auto given = withMtl("map_Bump -bm 0.5 normals.png\nmap_Ks normals.png");
        const Node& material = onlyNode(*given, "Material");
        QCOMPARE(material.child("normalTexture")->string("url"), "normals.png");
        QCOMPARE(material.real("normalScale"), 0.5F);
        QVERIFY(material.child("specularTexture"));

        // It rises by 1 in 100 of the width for 255 levels, so 51 levels a pixel in 500 pixels is a slope of 1.
        QImage ramp = plainImage(Qt::black, QImage::Format_RGB888, {500, 1});
        for (int x = 0; x < 5; ++x)
            ramp.setPixelColor(x, 0, QColor(51 * x, 51 * x, 51 * x));
        m_folder.writeImage("heights.png", ramp);
        const auto made = withMtl("bump heights.png");
        QCOMPARE(pictureIn(*made, onlyNode(*made, "Material").child("normalTexture")).pixelColor(2, 0),
                 QColor(37, 128, 218));
    }

    void physicalKeysMakeAPhysicalMaterial()
    {
        m_folder.writeImage("rough.png", plainImage(QColor(64, 64, 64)));
        const auto document =
            withMtl("Kd 1 0 0\nPm 0.5\nmap_Pr rough.png\nPc 0.75\nPcr 0.25\nPs 0\naniso 0\nanisor 0\ndisp rough.png");
        const Node& material = onlyNode(*document, "PhysicalMaterial");
        QCOMPARE(material.name(), "old_oak");
        QCOMPARE(glm::vec2(material.real("metallic"), material.real("roughness")), glm::vec2(0.5, 1));
        QCOMPARE(pictureIn(*document, material.child("metallicRoughnessTexture")).pixelColor(0, 0),
                 QColor(255, 64, 255));
        QCOMPARE(onlyNode(*document, "X3DMaterialExtensionNode").real("clearcoatRoughness"), 0.25F);
        VERIFY_CONTAINS(problemsOf(*document), "my paints.mtl, line 10: \"disp\"");
    }

    void plyHasColoursAndTexturesByFace()
    {
        m_folder.writeImage("skin.png", plainImage(Qt::white));
        const auto document =
            read("a.ply", "ply\r\nformat binary_little_endian 1.0\r\ncomment TextureFile skin.png\r\nscanner 7\r\n" +
                              plyVertices +
                              "element face 1\nproperty list uchar int vertex_indices\nproperty list uchar float "
                              "texcoord\nproperty uchar red\nproperty uchar green\n"
                              "property uchar blue\nproperty uchar quality\nend_header\n" +
                              bytesOf<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 9, 9, 9}) + '\3' + bytesOf<int>({0, 1, 2}) +
                              '\6' + bytesOf<float>({0, 0, 0.5, 0, 0, 0.5}) + bytesOf<quint8>({255, 51, 0, 7}));
        QVERIFY(!onlyNode(*document, "IndexedFaceSet").flag("colorPerVertex"));
        QCOMPARE(onlyNode(*document, "Color").reals("color"), (Value::Reals{1, 0.2, 0}));
        QCOMPARE(onlyNode(*document, "TextureCoordinate").reals("point"), (Value::Reals{0, 0, 0.5, 0, 0, 0.5}));
        QCOMPARE(onlyNode(*document, "ImageTexture").string("url"), "skin.png");
        VERIFY_CONTAINS(problemsOf(*document), "not imported: quality");
        VERIFY_CONTAINS(problemsOf(*document), "line 4 of the header");
    }

    void aFileThatIsCutShortSaysSo()
    {
        const auto ply = read("a.ply", "ply\nformat ascii 1.0\n" + plyVertices +
                                           "element face 2\nproperty list uchar int vertex_index\nend_header\n"
                                           "0 0 0\n1 0 0\n0 1 0\n1 1 0\n3 0 1 2\n3 1 3");
        VERIFY_CONTAINS(problemsOf(*ply), "cut short: only 1 of its 2");
        QCOMPARE(onlyNode(*ply, "IndexedFaceSet").integers("coordIndex"), (Value::Integers{0, 1, 2, -1}));
        VERIFY_CONTAINS(problemsOf(*read("a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 "
                                                  "0\nvertex 0 1 0\nendloop\nendfacet\n")),
                        "cut short");
        VERIFY_CONTAINS(errorOf([&] { read("a.stl", QByteArray(80, 0) + bytesOf<int>({9}) + QByteArray(20, 0)); }),
                        "0 of its 9 triangles");
        VERIFY_CONTAINS(errorOf([&] { read("a.3mf", "PK\3\4 and no more"); }), "cut short");
    }

    void anStlsZeroNormalsComeFromItsCorners()
    {
        const QByteArray facet =
            "facet normal %\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";
        const auto document = read("a.stl", "solid\n" + QByteArray(facet).replace('%', "0 0 0") +
                                                QByteArray(facet).replace('%', "0 0 1") + "endsolid\n");
        EvaluatedScene scene(*document);
        const Mesh& mesh = *scene.flat().items.at(0).mesh->get();
        QCOMPARE(mesh.indices.size(), 6);
        QCOMPARE(std::ranges::count(mesh.normals, glm::vec3(0, 0, 1)), std::ssize(mesh.normals));
    }

    void anStlKeepsOnlyNormalsThatSayMoreThanItsCorners()
    {
        const auto withNormal = [&](const char* normal) {
            return read("a.stl", QByteArray("SOLID left part\r\nFACET NORMAL ") + normal +
                                     "\r\nOUTER LOOP\r\nVERTEX 0 0 0\r\nVERTEX 1e0 0 0\r\nVERTEX 0 +1 -0\r\nENDLOOP\r\n"
                                     "ENDFACET\r\nENDSOLID left part\r\n");
        };
        const auto plain = withNormal("0 0 1");
        QCOMPARE(problemsOf(*plain), "");
        QVERIFY(named(*plain, "left")->is("Transform"));
        QVERIFY(!onlyNode(*plain, "IndexedFaceSet").child("normal"));
        QCOMPARE(onlyNode(*plain, "IndexedFaceSet").real("creaseAngle"), 0);
        QCOMPARE(onlyNode(*withNormal("0 0 -1"), "IndexedFaceSet").integers("coordIndex"),
                 (Value::Integers{2, 1, 0, -1}));
        QCOMPARE(onlyNode(*withNormal("0 0.6 0.8"), "Normal").reals("vector"), (Value::Reals{0, 0.6, 0.8}));
        QCOMPARE(onlyNode(*withNormal("1.#QNAN 1.#QNAN 1.#QNAN"), "Coordinate").reals("point").size(), 9);
    }

    void aBinaryStlSharesItsCornersAndKeepsItsColors()
    {
        const auto withWords = [&](const QByteArray& header, quint16 first, quint16 second) {
            return read("a.stl", header.leftJustified(80, ' ') + bytesOf<int>({2}) +
                                     bytesOf<float>({0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0}) + bytesOf<quint16>({first}) +
                                     bytesOf<float>({0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 0}) + bytesOf<quint16>({second}));
        };
        QCOMPARE(onlyNode(*withWords("solid", 0, 0), "IndexedFaceSet").integers("coordIndex"),
                 (Value::Integers{0, 1, 2, -1, 1, 3, 2, -1}));
        // VisCAM, and then Materialise.
        QCOMPARE(onlyNode(*withWords("", 0x801F, 0), "Color").reals("color"), (Value::Reals{0, 0, 1, 1, 1, 1}));
        const QByteArray green("COLOR=\0\xFF\0\xFF", 10);
        QCOMPARE(onlyNode(*withWords(green, 0x001F, 0x8000), "Color").reals("color"), (Value::Reals{1, 0, 0, 0, 1, 0}));
        QCOMPARE(onlyNode(*withWords(green, 0x8000, 0x8000), "Material").vec3("diffuseColor"), glm::vec3(0, 1, 0));
    }

    void aFloatGetsItsFewestDigits()
    {
        QRandomGenerator random(5);
        for (int i = 0; i < 20'000; ++i) {
            const double decimal = random.bounded(1, 1'000'000) / std::pow(10.0, random.bounded(12));
            QCOMPARE(numberText(shortestFloat(-decimal)), numberText(-decimal));
            const auto single = static_cast<float>(std::pow(10, random.bounded(40.0) - 20));
            std::array<char, 32> digits{};
            const std::string shortest(digits.data(), std::to_chars(digits.begin(), digits.end(), single).ptr);
            QCOMPARE(static_cast<float>(shortestFloat(single)), single);
            QCOMPARE_LE(numberText(shortestFloat(single)).size(),
                        numberText(QByteArray(shortest.c_str()).toDouble()).size());
        }
    }

    void aThreeMfFindsMeshesInFurtherParts()
    {
        const auto document = threeMf(
            {{"_rels/.rels", "<Relationships><Relationship Type='x/3dmodel' Target='/3D/main.model'/></Relationships>"},
             {"3D/main.model",
              "<model><metadata name='Designer'>A model</metadata><resources><object id='1' name='Bracket'><components>"
              "<component p:path='/3D/Objects/part%201.model' objectid='1'/><component "
              "objectid='1'/></components></object></resources>"
              "<build><item objectid='1' transform='0 2 0 -1 0 0 0 0 1 5 0 0'/></build></model>"},
             {"3D/Objects/Part 1.model", "<model><resources><object id='1'>" +
                                             QByteArray(threeMfMesh).replace('%', "paint_color='4'") +
                                             "</object></resources></model>"},
             {"Metadata/thumbnail.png", "not even an image"}});
        QVERIFY(glm::distance(boundsOf(*document).low, glm::vec3(4, 0, 0)) +
                    glm::distance(boundsOf(*document).high, glm::vec3(5, 2, 0)) <
                1e-4F);
        QVERIFY(named(*document, "Bracket")->is("Transform"));
        QCOMPARE(onlyNode(*document, "WorldInfo").string("info"), "Designer: A model");
        VERIFY_CONTAINS(problemsOf(*document), "contains itself");
        VERIFY_CONTAINS(problemsOf(*document), "painted in a slicer");
    }

    void aThreeMfTransformThatCannotBeReadIsReported()
    {
        const auto problemsWith = [&](const QByteArray& attribute) {
            return problemsOf(
                *threeMf({{"3D/3dmodel.model",
                           "<model><resources><object id='1'>" + QByteArray(threeMfMesh).replace('%', "") +
                               "</object></resources><build><item objectid='1' " + attribute + "/></build></model>"}}));
        };
        VERIFY_CONTAINS(problemsWith("transform='1 0 0 0 1 0 0 0 1'"), "not have 12 numbers");
        VERIFY_CONTAINS(problemsWith("transform='1 0 0 0 1 0 0 0 1 5 far 0'"), "not have 12 numbers");
        QVERIFY(!problemsWith("transform='1 0 0 0 1 0 0 0 1 5 0 0'").contains("not have 12 numbers"));
        QVERIFY(!problemsWith("").contains("not have 12 numbers"));
    }

    void aThreeMfHasMaterialsColoursAndTextures()
    {
        m_folder.writeImage("wood.png", plainImage(Qt::yellow));
        const auto with = [&](const QByteArray& properties) {
            return threeMf(
                {{"3D/wood.png", m_folder.read("wood.png")},
                 {"3D/3dmodel.model",
                  "<model><resources><basematerials id='1'><base name='PLA' displaycolor='#FF000033'/></basematerials>"
                  "<m:colorgroup id='2'><m:color color='#00FF00'/><m:color "
                  "color='#0000FF'/></m:colorgroup><m:texture2d id='3' path='/3D/wood.png'/>"
                  "<m:texture2dgroup id='4' texid='3'><m:tex2coord u='0' v='0'/><m:tex2coord u='1' "
                  "v='0.5'/></m:texture2dgroup>"
                  "<object id='5' pid='1' pindex='0'>" +
                      QByteArray(threeMfMesh).replace('%', properties) +
                      "</object></resources><build><item objectid='5'/></build></model>"}});
        };
        QCOMPARE(named(*with(""), "PLA")->real("transparency"), 0.8F);
        QCOMPARE(onlyNode(*with("pid='2' p1='1'"), "Material").vec3("diffuseColor"), glm::vec3(0, 0, 1));
        QCOMPARE(onlyNode(*with("pid='2' p1='0' p2='1' p3='0'"), "IndexedFaceSet").integers("colorIndex"),
                 (Value::Integers{0, 1, 0, -1}));
        const auto textured = with("pid='4' p1='0' p2='1' p3='1'");
        QCOMPARE(pictureIn(*textured, &onlyNode(*textured, "ImageTexture")).pixelColor(0, 0), Qt::yellow);
        QCOMPARE(onlyNode(*textured, "IndexedFaceSet").integers("texCoordIndex"), (Value::Integers{0, 1, 1, -1}));
        VERIFY_CONTAINS(problemsOf(*with("pid='2' p1='7'")), "missing");
    }

    void anFbxsAxesAndUnitAreApplied()
    {
        QByteArray settings;
        for (const auto& [name, value] :
             {std::pair("UpAxis", "2"), {"FrontAxis", "1"}, {"FrontAxisSign", "-1"}, {"CoordAxis", "0"}})
            settings += QByteArray("P: \"") + name + "\", \"int\", \"Integer\", \"\"," + value + '\n';
        const auto document =
            read("a.fbx", "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nGlobalSettings: "
                          "{\nProperties70: {\n" +
                              settings +
                              "P: \"UnitScaleFactor\", \"double\", \"Number\", \"\",10\n}\n}\nObjects: {\nGeometry: 7, "
                              "\"Geometry::fin\", \"Mesh\" {\nVertices: *9 {\na: 0,0,0,10,0,0,0,-20,30\n}\n"
                              "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n}\nModel: 8, \"Model::fin\", \"Mesh\" "
                              "{\nVersion: 232\n}\n}\nConnections: {\nC: \"OO\",8,0\nC: \"OO\",7,8\n}\n");
        QVERIFY(glm::distance(boundsOf(*document).high, glm::vec3(1, 3, 2)) < 1e-4F);
    }

    void colladasLambertHasNoHighlightAndItsColoursStayApart()
    {
        const auto source = [](const QByteArray& id, int count, const QByteArray& names, const QByteArray& numbers) {
            QByteArray text = "<source id='" + id + "'><float_array id='" + id + "s' count='" +
                              QByteArray::number(3 * count) + "'>" + numbers +
                              "</float_array><technique_common><accessor source='#" + id + "s' stride='3' count='" +
                              QByteArray::number(count) + "'>";
            for (const char name : names)
                text += QByteArray("<param type='float' name='") + name + "'/>";
            return QByteArray(text + "</accessor></technique_common></source>");
        };
        const auto document =
            read("a.dae",
                 "<COLLADA version='1.4.1'><library_effects><effect id='matt'><profile_COMMON><technique "
                 "sid='a'><lambert/></technique></profile_COMMON></effect></library_effects>"
                 "<library_materials><material id='paint'><instance_effect "
                 "url='#matt'/></material></library_materials><library_geometries><geometry id='tile'><mesh>" +
                     source("point", 4, "XYZ", "0 0 0 1 0 0 0 1 0 1 1 0") + source("color", 2, "RGB", "1 0 0 0 0 1") +
                     "<vertices id='corner'><input semantic='POSITION' source='#point'/></vertices><triangles "
                     "count='2' material='face'><input semantic='VERTEX' source='#corner' offset='0'/>"
                     "<input semantic='COLOR' source='#color' offset='1'/><p>0 0 1 0 2 0 2 1 1 1 3 "
                     "1</p></triangles></mesh></geometry></library_geometries>"
                     "<library_visual_scenes><visual_scene id='all'><node><instance_geometry "
                     "url='#tile'><bind_material><technique_common><instance_material symbol='face' target='#paint'/>"
                     "</technique_common></bind_material></instance_geometry></node></visual_scene></"
                     "library_visual_scenes><scene><instance_visual_scene url='#all'/></scene></COLLADA>");
        QCOMPARE(onlyNode(*document, "Material").vec3("specularColor"), glm::vec3(0));
        QCOMPARE(onlyNode(*document, "Color").reals("color"),
                 (Value::Reals{1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1}));
    }
};

PATINA_TEST(model_formats_test, ModelFormatsTest, QCoreApplication)
#include "model_formats_test.moc"
