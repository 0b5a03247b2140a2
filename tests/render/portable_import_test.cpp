#include "core/edit/embedded_images.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/view_depth.h"
#include "core/exchange/model_export.h"
#include "tests/support/models.h"
#include "tests/support/pictures.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace patina;
using namespace patina::test;

/// What an import writes for the sake of X_ITE and view3dscene, and that its look stays the same.
class PortableImportTest : public PictureTest {
    Q_OBJECT

    const Folder m_folder;
    QString m_exportName = "out.gltf";

    QByteArray embeddedImage(const QImage& image)
    {
        m_folder.writeImage("map.png", image);
        return "{'uri': 'data:image/png;base64," + m_folder.read("map.png").toBase64() + "'}";
    }

    /// A square of 10 by 10, once for each of the primitives. Accessor 3 has colours. Texture 0 tilts the normal up by
    /// 45 degrees, and texture 1 is red above and green below.
    std::unique_ptr<Document> importedSquares(const QByteArray& material, const QByteArrayList& attributes = {""})
    {
        QImage halves = plainImage(Qt::red, QImage::Format_RGB888, {1, 2});
        halves.setPixelColor(0, 1, Qt::green);
        QByteArrayList primitives;
        for (const QByteArray& more : attributes)
            primitives << "{'mode': 6, 'material': 0, 'attributes': {'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2" +
                              more + "}}";
        QByteArrayList accessors;
        for (const QByteArray type : {"VEC3", "VEC3", "VEC2", "VEC4"})
            accessors << "{'componentType': 5126, 'count': 4, 'type': '" + type +
                             "', 'bufferView': " + QByteArray::number(accessors.size()) + '}';
        return imported(
            writeGltf(m_folder,
                      "'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [" + primitives.join(',') +
                          "]}], 'accessors': [" + accessors.join(',') + "], 'materials': [{" + material +
                          "}], 'textures': [{'source': 0}, {'source': 1}], 'images': [" +
                          embeddedImage(plainImage(QColor(128, 218, 218))) + ',' + embeddedImage(halves) + ']',
                      {bytesOf<float>({-5, -5, 0, 5, -5, 0, 5, 5, 0, -5, 5, 0}), bytesOf<float>({0, 0, 1}).repeated(4),
                       bytesOf<float>({0, 1, 1, 1, 1, 0, 0, 0}), bytesOf<float>({1, 0.5, 1, 0.5}).repeated(4)}));
    }

    QImage litFrom(Document& document, const QByteArray& direction)
    {
        m_folder.write("part.x3d", bytesIn(document, Encoding::Xml));
        const auto stage = opened(m_folder.write(
            "stage.x3dv", classicFile("NavigationInfo { headlight FALSE } DirectionalLight { intensity 2 direction " +
                                      direction + " } Inline { url \"part.x3d\" }")));
        DrawList list(*stage);
        return draw(list);
    }

    QJsonValue exportedAsGltf(Document& document)
    {
        // A scene may not be written over the file that it came from.
        m_exportName.prepend('x');
        writeExport(document, planModel(document, m_folder.path(m_exportName)));
        return QJsonDocument::fromJson(m_folder.read(m_exportName)).object();
    }

    /// The floats of one of the first primitive's attributes.
    static std::vector<float> attributeOf(const QJsonValue& gltf, const char* name)
    {
        const QJsonValue accessor = gltf["accessors"][gltf["meshes"][0]["primitives"][0]["attributes"][name].toInt(-1)];
        const QJsonValue view = gltf["bufferViews"][accessor["bufferView"].toInt(-1)];
        const QByteArray bytes = QByteArray::fromBase64(gltf["buffers"][0]["uri"].toString().section(',', 1).toLatin1())
                                     .mid(view["byteOffset"].toInt(), view["byteLength"].toInt());
        std::vector<float> numbers(bytes.size() / sizeof(float));
        std::copy_n(bytes.data(), numbers.size() * sizeof(float), reinterpret_cast<char*>(numbers.data()));
        return numbers;
    }

private slots:
    void thePlanesSuitAModelOfAnySizeInAnyVersion()
    {
        for (const double half : {0.0001, 0.01, 1.0, 5000.0, 300000.0}) {
            const QByteArray obj = QString("v -%1 -%1 0\nv %1 -%1 0\nv 0 %1 0\nf 1 2 3\n").arg(half).toUtf8();
            for (const Version version : {x3d40, x3d33, vrml97}) {
                const auto document = imported(m_folder.write("part.obj", obj));
                changeVersion(*document, version);
                const std::vector<Node*> navigation = nodesOfType(*document, "NavigationInfo");
                QCOMPARE(navigation.empty(), half == 1);
                const Node& viewpoint = onlyNode(*document, "Viewpoint");
                const DepthRange planes =
                    clipPlanesInXite(&viewpoint, navigation.empty() ? nullptr : navigation.front());
                const float distance = viewpoint.vec3("position").z;
                QVERIFY(planes.nearest < distance / 8 && planes.nearest > distance / 2000);
                QVERIFY(planes.farthest > 2 * distance);
            }
        }
    }

    void aCameraCloseToALargeModelCounts()
    {
        const auto document = imported(m_folder.write(
            "close.wrl", "#VRML V1.0 ascii\nSeparator { PerspectiveCamera { position 0 0 0.05 } Sphere { radius 0.01 } "
                         "Translation { translation 0 0 -30 } Cube { width 20 } }"));
        QVERIFY(onlyNode(*document, "NavigationInfo").real("avatarSize") / 2 < 0.04F);
    }

    void vertexColoursHoldTheBaseColourAlone()
    {
        const auto document =
            importedSquares("'alphaMode': 'BLEND', 'pbrMetallicRoughness': {'baseColorFactor': [1, 0.5, 0.25, 0.5]}",
                            {", 'COLOR_0': 3", ""});
        QCOMPARE(onlyNode(*document, "ColorRGBA").vec4("color"), glm::vec4(1, 0.25, 0.25, 0.25));
        const std::vector<Node*> materials = nodesOfType(*document, "PhysicalMaterial");
        QCOMPARE(materials.at(0)->vec3("baseColor"), glm::vec3(1));
        QCOMPARE(materials.at(0)->real("transparency"), 0);
        // The part with no colours keeps the material as it is.
        QCOMPARE(materials.at(1)->vec3("baseColor"), glm::vec3(1, 0.5, 0.25));
        QCOMPARE(materials.at(1)->real("transparency"), 0.5F);
    }

    void bumpsPointUpInXiteTooAndAfterAnExport()
    {
        auto document = importedSquares("'normalTexture': {'index': 0}, 'pbrMetallicRoughness': {'metallicFactor': 0, "
                                        "'baseColorTexture': {'index': 1}}");
        for (int round = 0; round < 2; ++round) {
            // In X_ITE green points where the geometry's t falls, which must be upwards.
            const Value::Reals& points = onlyNode(*document, "Coordinate").reals("point");
            const Value::Reals& st = onlyNode(*document, "TextureCoordinate").reals("point");
            for (std::size_t vertex = 0; vertex < 4; ++vertex)
                QCOMPARE(st.at(2 * vertex + 1), points.at(3 * vertex + 1) > 0 ? 0 : 1);
            const QImage fromAbove = litFrom(*document, "0 -1 -1");
            QVERIFY(colorAt(fromAbove, {0, 2.5, 0}).r > 0.7F && colorAt(fromAbove, {0, -2.5, 0}).g > 0.7F);
            QVERIFY(colorAt(litFrom(*document, "0 1 -1"), {0, 2.5, 0}).r < 0.15F);
            const std::vector<Node*> textures = nodesOfType(*document, "ImageTexture");
            QVERIFY(embeddedHeaderOf(textures.at(0)->string("url")) != embeddedHeaderOf(textures.at(1)->string("url")));

            const QJsonValue gltf = exportedAsGltf(*document);
            QVERIFY(!gltf["extensionsUsed"].toArray().contains("KHR_texture_transform"));
            document = imported(m_folder.path(m_exportName));
        }
    }

    void anObjsNormalMapIsFlippedToo()
    {
        m_folder.writeImage("bumps.png", plainImage(QColor(128, 218, 218)));
        m_folder.write("a.mtl", "newmtl a\nKd 0.5 0.5 0.5\nnorm -s 2 2 1 bumps.png\n");
        const auto document = imported(m_folder.write(
            "a.obj",
            "mtllib a.mtl\nv -5 -5 0\nv 5 -5 0\nv 0 5 0\nvt 0 0\nvt 1 0\nvt 0.5 1\nusemtl a\nf 1/1 2/2 3/3\n"));
        QCOMPARE(onlyNode(*document, "TextureCoordinate").reals("point"), (Value::Reals{0, 1, 1, 1, 0.5, 0}));
        QCOMPARE(onlyNode(*document, "TextureTransform").vec2("scale"), glm::vec2(2, -2));
        COMPARE_COLORS(colorAt(litFrom(*document, "0 -1 -1")), 1, 1, 1);
    }

    void brushingKeepsItsAngleBesideANormalMap()
    {
        const QByteArray brushed = "'extensions': {'KHR_materials_anisotropy': {'anisotropyStrength': 1, "
                                   "'anisotropyRotation': 0.5, 'anisotropyTexture': {'index': 0}}}, "
                                   "'pbrMetallicRoughness': {'roughnessFactor': 0.3}";
        const QImage wanted = litFrom(*importedSquares(brushed), "0 0 -1");
        const auto document = importedSquares(brushed + ", 'normalTexture': {'index': 0, 'scale': 0}");
        QCOMPARE(differenceOf(litFrom(*document, "0 0 -1"), wanted).different, 0);
        QCOMPARE(
            exportedAsGltf(*document)["materials"][0]["extensions"]["KHR_materials_anisotropy"]["anisotropyRotation"],
            0.5);
        QCOMPARE(differenceOf(litFrom(*imported(m_folder.path(m_exportName)), "0 0 -1"), wanted).different, 0);
    }

    void exportedTangentsFollowTheTexture_data()
    {
        QTest::addColumn<QByteArray>("transform");
        QTest::addColumn<glm::vec4>("tangent");
        QTest::newRow("plain") << QByteArray() << glm::vec4(1, 0, 0, 1);
        QTest::newRow("upside down") << QByteArray("scale 2 -2") << glm::vec4(1, 0, 0, -1);
        QTest::newRow("left to right") << QByteArray("scale -1 1") << glm::vec4(-1, 0, 0, -1);
        QTest::newRow("turned") << QByteArray("rotation 1.5707963") << glm::vec4(0, -1, 0, 1);
    }
    void exportedTangentsFollowTheTexture()
    {
        const QFETCH(QByteArray, transform);
        const QFETCH(glm::vec4, tangent);
        const auto document =
            documentOf(classicFile(square("textureTransform TextureTransform { " + transform +
                                          " } material PhysicalMaterial { normalTexture " + texel("80DADA") + " }")));
        const std::vector<float> found = attributeOf(exportedAsGltf(*document), "TANGENT");
        QVERIFY(glm::distance(glm::vec4(found.at(0), found.at(1), found.at(2), found.at(3)), tangent) < 1e-4F);
    }
};

PATINA_TEST(portable_import_test, PortableImportTest, QGuiApplication)
#include "portable_import_test.moc"
