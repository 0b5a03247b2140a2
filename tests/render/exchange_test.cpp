#include "core/base/files.h"
#include "core/exchange/model_export.h"
#include "core/exchange/model_import.h"
#include "core/exchange/web/collecting.h"
#include "tests/support/pictures.h"

#include <QDir>
#include <QJsonDocument>
#include <QTest>
#include <QtEndian>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray mapOf(const QByteArray& slot, const QByteArray& pixels)
{
    return slot + "Texture PixelTexture { image 2 2 3 " + pixels + " repeatS FALSE } ";
}

Problems exportModel(Document& document, const QString& path)
{
    const ExportPlan plan = planModel(document, path);
    writeExport(document, plan);
    return plan.problems;
}

} // namespace

class ExchangeTest : public PictureTest {
    Q_OBJECT

    QImage pictureOf(Document& document)
    {
        DrawList list(document);
        return maker().render(list, {{}, {pictureSide, pictureSide}}, 1);
    }

    static void comparePictures(const QImage& found, const QImage& wanted)
    {
        for (int y = 4; y < pictureSide; y += 9) {
            for (int x = 4; x < pictureSide; x += 9)
                COMPARE_COLORS(colorAt(found, pointAt(x, y)), colorAt(wanted, pointAt(x, y)));
        }
    }

private slots:
    void gltfKeepsEveryMapAndValue_data()
    {
        QTest::addColumn<QByteArray>("transform");
        QTest::addRow("even") << QByteArray("translation 0.1 0.2 rotation 0.3 scale 2 2");
        QTest::addRow("stretched") << QByteArray("translation 0.1 0.2 scale 1 3");
        QTest::addRow("baked") << QByteArray("rotation 0.5 scale 1 3");
    }
    void gltfKeepsEveryMapAndValue()
    {
        const QFETCH(QByteArray, transform);
        const Folder folder;
        const auto original = documentOf(classicFile(square(
            "alphaMode \"MASK\" alphaCutoff 0.25 textureTransform TextureTransform { " + transform +
            " } material PhysicalMaterial { baseColor 1 0.5 0.25 metallic 0.3 roughness 0.7 emissiveColor 0.1 0.2 0.3 "
            "normalScale 0.5 occlusionStrength 0.75 " +
            mapOf("base", "0xFF0000 0x00FF00 0x0000FF 0xFFFFFF") +
            mapOf("normal", "0x8080FF 0xB080F0 0x80B0F0 0x8080FF") +
            mapOf("metallicRoughness", "0xFFFF 0x80FF 0xFF80 0x8080") +
            mapOf("occlusion", "0xFF0000 0x800000 0xFF0000 0x400000") + mapOf("emissive", "0xFFFFFF 0 0 0xFFFFFF") +
            "}")));
        QVERIFY(exportModel(*original, folder.path("first.glb")).empty());

        Document imported(importModel(folder.path("first.glb")), folder.path("first.glb"));
        QCOMPARE(problemsOf(imported), "");
        const auto asX3d = documentOf(bytesIn(imported, Encoding::Xml));
        exportModel(*asX3d, folder.path("second.gltf"));
        const QJsonValue material = QJsonDocument::fromJson(folder.read("second.gltf"))["materials"][0];
        QCOMPARE(material["pbrMetallicRoughness"]["baseColorFactor"][2].toDouble(), 0.25);
        QCOMPARE(material["pbrMetallicRoughness"]["metallicFactor"].toDouble(), 0.3);
        QCOMPARE(material["pbrMetallicRoughness"]["roughnessFactor"].toDouble(), 0.7);
        QCOMPARE(material["emissiveFactor"][1].toDouble(), 0.2);
        QCOMPARE(material["normalTexture"]["scale"].toDouble(), 0.5);
        QCOMPARE(material["occlusionTexture"]["strength"].toDouble(), 0.75);
        QCOMPARE(material["alphaCutoff"].toDouble(), 0.25);

        Document again(importModel(folder.path("second.gltf")), folder.path("second.gltf"));
        DrawList lastList(again);
        QCOMPARE(lastList.flat().items.front().appearance->get().stages.size(), 5);
        // Baking a transform into the coordinates turns the normal map's directions with it.
        if (!QByteArray(QTest::currentDataTag()).contains("baked"))
            comparePictures(pictureOf(again), pictureOf(*original));
    }

    void gltfGivesTangentsToALayerThatNeedsThem()
    {
        const Folder folder;
        for (const QByteArray& layer : {QByteArray("AnisotropyMaterialExtension { anisotropyStrength 1 }"),
                                        "ClearcoatMaterialExtension { clearcoat 1 " +
                                            mapOf("clearcoatNormal", "0x8080FF 0xB080F0 0x80B0F0 0x8080FF") + "}"}) {
            exportModel(*documentOf(classicFile(square("material PhysicalMaterial { extensions " + layer + " }"))),
                        folder.path("layer.gltf"));
            const QJsonDocument file = QJsonDocument::fromJson(folder.read("layer.gltf"));
            const int accessor = file["meshes"][0]["primitives"][0]["attributes"]["TANGENT"].toInt(-1);
            QVERIFY(accessor >= 0);
            const int offset =
                file["bufferViews"][file["accessors"][accessor]["bufferView"].toInt()]["byteOffset"].toInt();
            const QByteArray bytes =
                QByteArray::fromBase64(file["buffers"][0]["uri"].toString().section(',', 1).toLatin1());
            // The square's s runs along x, and its t along y.
            const auto tangent = qFromUnaligned<std::array<float, 4>>(bytes.constData() + offset);
            QCOMPARE(tangent, (std::array<float, 4>{1, 0, 0, 1}));
        }
    }

    void objAndStlKeepTheirPlaceInTheWorld()
    {
        const Folder folder;
        const auto original = documentOf(classicFile(
            "Transform { translation 1 2 0 scale -1 1 1 children Shape { appearance Appearance { material Material { "
            "diffuseColor 1 1 1 } texture PixelTexture { image 1 2 3 0xFF0000 0x0000FF } } geometry Box {} } }"));
        for (const char* name : {"a box.stl", "a box.obj", "a box.obj"}) {
            exportModel(*original, folder.path(name));
            Document imported(importModel(folder.path(name)), folder.path(name));
            QCOMPARE(DrawList(imported).bounds().high, glm::vec3(2, 3, 1));
            QVERIFY(glm::length(colorAt(pictureOf(imported), {1, 2, 1})) > 0.5F);
        }
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files),
                 (QStringList{"a box.obj", "a box.stl", "a_box.mtl", "a_box.png"}));
        Document imported(importModel(folder.path("a box.obj")), folder.path("a box.obj"));
        comparePictures(pictureOf(imported), pictureOf(*original));
    }

    void aFaceThatRunsAgainstItsNormalIsStillLit()
    {
        const Folder folder;
        Document imported(
            importModel(folder.write("a.obj", "v -1 -1 0\nv 0 1 0\nv 1 -1 0\nvn 0 0 1\nf 1//1 2//1 3//1\n")));
        QVERIFY(colorAt(pictureOf(imported)).r > 0.5F);
    }

    void gltfCamerasAndLightsKeepTheirPlacesAndAngles()
    {
        const Folder folder;
        const QByteArray gltf =
            "{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0, 1, 2]}],"
            "'extensionsUsed': ['KHR_lights_punctual'], 'extensions': {'KHR_lights_punctual': {'lights': ["
            "{'type': 'spot', 'color': [1, 0.5, 0], 'intensity': 3, "
            "'spot': {'innerConeAngle': 0.25, 'outerConeAngle': 0.5}}]}},"
            "'cameras': [{'type': 'perspective', 'perspective': {'yfov': 0.5, 'aspectRatio': 2, 'znear': 0.1}}],"
            "'nodes': [{'name': 'eye', 'camera': 0, 'translation': [1, 2, 3]}, {'name': 'lamp', "
            "'translation': [0, 4, 0], 'extensions': {'KHR_lights_punctual': {'light': 0}}}, {'mesh': 0}],"
            "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}],"
            "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}],"
            "'bufferViews': [{'buffer': 0, 'byteLength': 36}], 'buffers': [{'byteLength': 36, 'uri': 'zeros'}]}";
        folder.write("zeros", QByteArray(36, 0));
        Document imported(importModel(folder.write("a.gltf", QByteArray(gltf).replace('\'', '"'))));
        DrawList list(imported);
        const Camera camera = list.bindings().cameraAt(*list.bindings().bindables("Viewpoint").at(1));
        QCOMPARE(camera.position(), glm::vec3(1, 2, 3));
        QCOMPARE(camera.forward(), glm::vec3(0, 0, -1));
        QCOMPARE(camera.fieldOfView, 0.5F);
        const Node& light = *named(imported, "lamp")->child("children");
        QCOMPARE(named(imported, "lamp")->vec3("translation") + light.vec3("location"), glm::vec3(0, 4, 0));
        QCOMPARE(light.vec3("color") * light.real("intensity"), glm::vec3(3, 1.5, 0));
        QCOMPARE(light.vec3("direction"), glm::vec3(0, 0, -1));
        QCOMPARE(glm::vec2(light.real("beamWidth"), light.real("cutOffAngle")), glm::vec2(0.25, 0.5));
    }

    void aBrokenModelIsAnError()
    {
        const Folder folder;
        QVERIFY_THROWS_EXCEPTION(FileError, importModel(folder.write("bad.glb", "glTF and no more")));
    }

    void aWebPageTakesItsFilesAlong()
    {
        const Folder folder;
        folder.writeImage("src/a/map.png", plainImage(Qt::red));
        folder.writeImage("src/b/map.png", plainImage(Qt::blue));
        const QByteArray textured = "<Shape><Appearance><ImageTexture url='\"%\"'/></Appearance><Box/></Shape>";
        folder.write("src/b/part.x3d", xmlFile(QByteArray(textured).replace('%', "map.png")));
        const auto scene = opened(folder.write("src/scene.x3d", xmlFile(QByteArray(textured).replace('%', "a/map.png") +
                                                                        "<Inline url='\"b/part.x3d\"'/>")));
        const ExportPlan plan = planWebPage(*scene, folder.path("<a> & b.html"));
        QVERIFY(plan.problems.empty());
        writeExport(*scene, plan);
        VERIFY_CONTAINS(folder.read("<a> & b.html"), "<title>&lt;a&gt; &amp; b</title>");
        VERIFY_CONTAINS(folder.read("<a> & b.html"), "src=\"%3Ca%3E%20%26%20b_files/scene.x3d\"");
        QVERIFY(QDir(folder.path("src")).removeRecursively());
        QCOMPARE(problemsOf(*opened(folder.path("<a> & b_files/scene.x3d"))), "");
        VERIFY_CONTAINS(folder.read("<a> & b_files/part.x3d"), "\"map_2.png\"");
        QCOMPARE(QImage(folder.path("<a> & b_files/map_2.png")).pixelColor(0, 0), Qt::blue);
    }
};

PATINA_TEST(exchange_test, ExchangeTest, QGuiApplication)
#include "exchange_test.moc"
