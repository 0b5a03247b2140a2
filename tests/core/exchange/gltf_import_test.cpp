#include "core/edit/environment/environment_light.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/exchange/web/collecting.h"
#include "core/play/player.h"
#include "tests/support/models.h"

#include <QTest>

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray triangle = bytesOf<float>({0, 0, 0, 1, 0, 0, 0, 1, 0});
const Value::Reals trianglePoints{0, 0, 0, 1, 0, 0, 0, 1, 0};
const QByteArray oneNode = "'nodes': [{'mesh': 0}], ";

/// An accessor of floats that fill a view.
QByteArray floats(int view, int count, const char* type)
{
    return QString("{'bufferView': %1, 'componentType': 5126, 'count': %2, 'type': '%3'}")
        .arg(view)
        .arg(count)
        .arg(type)
        .toUtf8();
}

/// The triangle is accessor 0, and the others follow it.
QByteArray accessors(const QByteArrayList& others = {})
{
    return "'accessors': [" + (QByteArrayList{floats(0, 3, "VEC3")} + others).join(", ") + "]";
}

QByteArray mesh(const QByteArray& primitive = {}, const QByteArray& attributes = {})
{
    return "'meshes': [{'primitives': [{" + primitive + "'attributes': {" + attributes + "'POSITION': 0}}]}], ";
}

std::unique_ptr<Document> withMaterial(const Folder& folder, const QByteArray& material, const QByteArray& more = {})
{
    return imported(writeGltf(
        folder, oneNode + mesh("'material': 0, ") + more + "'materials': [{" + material + "}], " + accessors(),
        {triangle}));
}

} // namespace

class GltfImportTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

private slots:
    void readsEveryComponentType_data()
    {
        QTest::addColumn<QByteArray>("accessor");
        QTest::addColumn<QByteArray>("bytes");
        const auto row = [](const char* tag, const char* accessor, const QByteArray& bytes) {
            QTest::newRow(tag) << QByteArray(accessor) << bytes;
        };
        row("bytes", "5120", bytesOf<qint8>({0, 0, 0, 1, 0, 0, 0, 1, 0}));
        row("normalized bytes", "5120, 'normalized': true", bytesOf<qint8>({0, 0, 0, 127, 0, 0, 0, 127, 0}));
        row("normalized unsigned bytes", "5121, 'normalized': true", bytesOf<quint8>({0, 0, 0, 255, 0, 0, 0, 255, 0}));
        row("normalized shorts", "5122, 'normalized': true", bytesOf<qint16>({0, 0, 0, 32767, 0, 0, 0, 32767, 0}));
        row("unsigned shorts", "5123", bytesOf<quint16>({0, 0, 0, 1, 0, 0, 0, 1, 0}));
    }
    void readsEveryComponentType()
    {
        const QFETCH(QByteArray, accessor);
        const QFETCH(QByteArray, bytes);
        const auto document = imported(writeGltf(
            m_folder,
            oneNode + mesh() +
                "'accessors': [{'bufferView': 0, 'count': 3, 'type': 'VEC3', 'componentType': " + accessor + "}]",
            {bytes}));
        QCOMPARE(onlyNode(*document, "Coordinate").reals("point"), trianglePoints);
        QCOMPARE(problemsOf(*document), "");
    }

    void aSparseAccessorWithNoViewStartsFromZeros()
    {
        const auto document = imported(
            writeGltf(m_folder,
                      oneNode + mesh() +
                          "'accessors': [{'count': 3, 'type': 'VEC3', 'componentType': 5126, 'sparse': {'count': 2, "
                          "'indices': {'bufferView': 0, 'componentType': 5121}, 'values': {'bufferView': 1}}}]",
                      {bytesOf<quint8>({1, 2}), triangle.mid(12)}));
        QCOMPARE(onlyNode(*document, "Coordinate").reals("point"), trianglePoints);
    }

    void readsMeshopt()
    {
        QByteArray packed(static_cast<qsizetype>(meshopt_encodeVertexBufferBound(3, 12)), 0);
        meshopt_encodeVertexVersion(0);
        packed.resize(static_cast<qsizetype>(meshopt_encodeVertexBuffer(reinterpret_cast<uchar*>(packed.data()),
                                                                        packed.size(), triangle.constData(), 3, 12)));
        const auto document =
            imported(writeGltf(m_folder,
                               oneNode + mesh() + accessors() +
                                   ", 'bufferViews': [{'buffer': 1, 'byteLength': 36, 'extensions': "
                                   "{'EXT_meshopt_compression': {'buffer': 0, "
                                   "'byteStride': 12, 'count': 3, 'mode': 'ATTRIBUTES', 'byteLength': " +
                                   QByteArray::number(packed.size()) + "}}}]",
                               {packed}));
        QCOMPARE(onlyNode(*document, "Coordinate").reals("point"), trianglePoints);
    }

    void readsDraco()
    {
        draco::TriangleSoupMeshBuilder builder;
        builder.Start(1);
        const int positions = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
        builder.SetAttributeValuesForFace(positions, draco::FaceIndex(0), triangle.data(), triangle.data() + 12,
                                          triangle.data() + 24);
        draco::EncoderBuffer packed;
        QVERIFY(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
        const auto document = imported(writeGltf(m_folder,
                                                 oneNode +
                                                     mesh("'indices': 1, 'extensions': {'KHR_draco_mesh_compression': "
                                                          "{'bufferView': 0, 'attributes': {'POSITION': 0}}}, ") +
                                                     "'accessors': [{'count': 3, 'type': 'VEC3', 'componentType': "
                                                     "5126}, {'count': 3, 'type': 'SCALAR', 'componentType': 5123}]",
                                                 {QByteArray(packed.data(), static_cast<qsizetype>(packed.size()))}));
        QCOMPARE(boundsOf(*document).high, glm::vec3(1, 1, 0));
        QCOMPARE(problemsOf(*document), "");
    }

    void stripsFansAndLoopsBecomeFacesAndLines()
    {
        const auto cornersIn = [&](const char* mode) {
            const auto document = imported(writeGltf(m_folder,
                                                     oneNode + mesh(QByteArray("'mode': ") + mode + ", ") +
                                                         "'accessors': [" + floats(0, 4, "VEC3") + "]",
                                                     {triangle + bytesOf<float>({1, 1, 0})}));
            return onlyNode(*document, "X3DGeometryNode").integers("coordIndex");
        };
        QCOMPARE(cornersIn("5"), (Value::Integers{0, 1, 2, -1, 2, 1, 3, -1}));
        QCOMPARE(cornersIn("6"), (Value::Integers{0, 1, 2, -1, 0, 2, 3, -1}));
        QCOMPARE(cornersIn("2"), (Value::Integers{0, 1, 2, 3, 0, -1}));
    }

    void vertexColoursMultiplyWithTheirAlpha()
    {
        const auto document =
            imported(writeGltf(m_folder,
                               oneNode + mesh("'material': 0, ", "'COLOR_0': 1, ") +
                                   "'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [1, 0.5, 0, 0.5]}}], " +
                                   accessors({floats(1, 3, "VEC4")}),
                               {triangle, bytesOf<float>({0.5, 0.5, 0.5, 0.5}).repeated(3)}));
        QCOMPARE(onlyNode(*document, "ColorRGBA").vec4("color"), glm::vec4(0.5, 0.25, 0, 0.25));
    }

    void linesShowTheirBaseColour()
    {
        const auto document = imported(writeGltf(m_folder,
                                                 oneNode + mesh("'material': 0, 'mode': 3, ") +
                                                     "'materials': [{'pbrMetallicRoughness': {'baseColorFactor': "
                                                     "[0.214041, 0, 0, 1]}, 'emissiveFactor': [0, 0, 1]}], " +
                                                     accessors(),
                                                 {triangle}));
        QVERIFY(glm::distance(onlyNode(*document, "UnlitMaterial").vec3("emissiveColor"), glm::vec3(0.5, 0, 1)) <
                1e-5F);
    }

    void everyLayersValuesAndMapsArrive()
    {
        m_folder.writeImage("map.png", plainImage(Qt::white));
        for (const MaterialLayer& layer : materialLayers()) {
            const QByteArrayList path =
                QByteArray::fromStdString(std::string(layer.parameters.front().gltfKey)).split('/');
            const NodePtr blank = Node::make(layer.type);
            const Field& field = blank->requiredField(layer.parameters.front().field);
            const double number = field.bounds.contains(2) ? 2 : 0.5;
            QByteArray members =
                "'" + path[2] + "': " + (field.type.isColor() ? "[0.5, 0.5, 0.5]" : QByteArray::number(number));
            for (const TextureSlot& slot : layer.textures)
                members +=
                    ", '" + QByteArray::fromStdString(std::string(slot.gltfKey)).split('/').back() + "': {'index': 0}";
            const auto document = withMaterial(m_folder, "'extensions': {'" + path[1] + "': {" + members + "}}",
                                               "'images': [{'uri': 'map.png'}], 'textures': [{'source': 0}], ");
            const Node& node = onlyNode(*document, layer.type);
            QCOMPARE(node.real(field.id), number);
            for (const TextureSlot& slot : layer.textures)
                QVERIFY2(node.child(slot.field), slot.label);
            QVERIFY2(document->scene().readProblems.empty(), layer.label);
        }
    }

    void specularGlossinessIsConverted()
    {
        const auto document = withMaterial(
            m_folder, "'extensions': {'KHR_materials_pbrSpecularGlossiness': {'diffuseFactor': [0, 1, 0, 1], "
                      "'specularFactor': [0.04, 0.04, 0.04], 'glossinessFactor': 0.75}}");
        const Node& material = onlyNode(*document, "PhysicalMaterial");
        QCOMPARE(material.vec3("baseColor"), glm::vec3(0, 1, 0));
        QCOMPARE(glm::vec2(material.real("metallic"), material.real("roughness")), glm::vec2(0, 0.25));
    }

    void aKtx2TextureFallsBackOrIsReported()
    {
        m_folder.writeImage("map.png", plainImage(Qt::white));
        const QByteArray material = "'emissiveTexture': {'index': 0}";
        const QByteArray lists = "'images': [{'uri': 'map.ktx2'}, {'uri': 'map.png'}], 'textures': [{%'extensions': "
                                 "{'KHR_texture_basisu': {'source': 0}}}], ";
        QCOMPARE(
            onlyNode(*withMaterial(m_folder, material, QByteArray(lists).replace('%', "'source': 1, ")), "ImageTexture")
                .string("url"),
            "map.png");
        VERIFY_CONTAINS(problemsOf(*withMaterial(m_folder, material, QByteArray(lists).replace('%', ""))), "KTX2");
    }

    void whatIsNotCarriedOverIsNamed()
    {
        const QString said = problemsOf(
            *withMaterial(m_folder, "'extensions': {'KHR_materials_sheen': {'fuzz': 1}}, 'extras': {'a': 1}",
                          "'extensionsUsed': ['ACME_magic'], 'scenes': [{'nodes': [0]}, {'name': 'Night'}], "));
        for (const char* part : {"KHR_materials_sheen/fuzz", "ACME_magic", "Night", "extras"})
            VERIFY_CONTAINS(said, part);
    }

    void variantsAreASwitchThatSharesAllElse()
    {
        const auto document = imported(writeGltf(
            m_folder,
            oneNode +
                mesh("'material': 1, 'extensions': {'KHR_materials_variants': {'mappings': [{'material': 0, "
                     "'variants': [0]}]}}, ") +
                "'extensions': {'KHR_materials_variants': {'variants': [{'name': 'Rouge foncé'}, {'name': '青'}]}}, "
                "'materials': [{'name': 'red'}, {'name': 'blue'}], " +
                accessors(),
            {triangle}));
        const Node& variants = onlyNode(*document, "Switch");
        QCOMPARE(variants.children("children").size(), 2);
        QCOMPARE(variants.children("children")[0]->name(), "Rouge_foncé");
        QCOMPARE(variants.children("children")[1]->name(), "青");
        QCOMPARE(variants.integer("whichChoice"), 1);
        QCOMPARE(nodesOfType(*document, "Shape").size(), 2);
        QCOMPARE(nodesOfType(*document, "Coordinate").size(), 1);
    }

    void instancesShareOneShape()
    {
        const auto document = imported(writeGltf(
            m_folder,
            "'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 1}}}}], " +
                mesh() + accessors({floats(1, 2, "VEC3")}),
            {triangle, bytesOf<float>({2, 0, 0, 5, 0, 0})}));
        QCOMPARE(document->useCount(onlyNode(*document, "Shape")), 2);
        QCOMPARE(glm::vec2(boundsOf(*document).low.x, boundsOf(*document).high.x), glm::vec2(2, 6));
    }

    void aLampsRangeAndFalloffAreThoseOfTheWorld()
    {
        const auto document = imported(writeGltf(
            m_folder,
            "'nodes': [{'mesh': 0}, {'scale': [2, 2, 2], 'translation': [0, 0, 0.5], 'extensions': "
            "{'KHR_lights_punctual': {'light': 0}}}], "
            "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'point', 'intensity': 3, 'range': 8}]}}, " +
                mesh() + accessors(),
            {triangle}));
        const Node& light = onlyNode(*document, "PointLight");
        QCOMPARE(light.real("radius"), 4.F);
        // Half a metre is a quarter in its own coordinates, and gives four times the light.
        QCOMPARE(light.real("intensity") / std::max(light.vec3("attenuation").z / 16, 1.F), 12.F);
    }

    void aModelThatItsLampDoesNotReachIsGivenLight()
    {
        for (const QByteArray range : {"1", "3"}) {
            const auto document =
                imported(writeGltf(m_folder,
                                   "'nodes': [{'mesh': 0}, {'translation': [0, 0, 2], 'extensions': "
                                   "{'KHR_lights_punctual': {'light': 0}}}], "
                                   "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'point', 'range': " +
                                       range + "}]}}, " + mesh() + accessors(),
                                   {triangle}));
            QCOMPARE(addLightForModelIfNeeded(*document, *document->content()), range == "1");
        }
    }

    void theFirstAnimationPlays_data()
    {
        QTest::addColumn<QByteArray>("interpolation");
        QTest::addColumn<QByteArray>("values");
        QTest::addColumn<float>("atAQuarter");
        const QByteArray ends = bytesOf<float>({0, 0, 0, 8, 0, 0});
        QTest::newRow("linear") << QByteArray("LINEAR") << ends << 2.F;
        QTest::newRow("step") << QByteArray("STEP") << ends << 0.F;
        // 8 (3 s^2 - 2 s^3), and a first tangent of 4 over two seconds adds 8 s (1 - s)^2.
        QTest::newRow("cubic") << QByteArray("CUBICSPLINE")
                               << bytesOf<float>({0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0, 0}) << 2.375F;
    }
    void theFirstAnimationPlays()
    {
        const QFETCH(QByteArray, interpolation);
        const QFETCH(QByteArray, values);
        const QFETCH(float, atAQuarter);
        const QByteArray animation = "{'samplers': [{'input': 1, 'output': 2, 'interpolation': '" + interpolation +
                                     "'}], 'channels': [{'sampler': 0, 'target': {'path': 'pointer'}}, {'sampler': 0, "
                                     "'target': {'node': 0, 'path': '%'}}]}";
        const QString path = writeGltf(
            m_folder,
            "'nodes': [{'mesh': 0, 'name': 'Cart'}], " + mesh() + "'animations': [" +
                QByteArray(animation).replace('%', "translation") + ", " + QByteArray(animation).replace('%', "scale") +
                "], " + accessors({floats(1, 2, "SCALAR"), floats(2, static_cast<int>(values.size() / 12), "VEC3")}),
            {triangle, bytesOf<float>({0, 2}), values});
        // Imported twice, the second has other names, and its routes follow them.
        Document document;
        insertModel(document, importModel(path), path);
        insertModel(document, importModel(path), path);
        const auto saved = documentOf(bytesIn(document, Encoding::Xml));
        QCOMPARE(problemsOf(*saved), "");
        Player player(*saved);
        player.seek(0.5);
        for (const char* name : {"Cart", "Cart_2"}) {
            QCOMPARE(player.values().of(*named(*saved, name)).vec3("translation").x, atAQuarter);
            QCOMPARE(player.values().of(*named(*saved, name)).vec3("scale"), glm::vec3(1));
        }
    }

    void skinsAndMorphTargetsAreBaked()
    {
        const auto document = imported(
            writeGltf(m_folder,
                      "'nodes': [{'mesh': 0, 'skin': 0, 'weights': [0.5], 'translation': [9, 9, 9]}, {'translation': "
                      "[0, 0, 3]}], 'skins': [{'joints': [1]}], " +
                          mesh("'targets': [{'POSITION': 0}], ", "'JOINTS_0': 1, 'WEIGHTS_0': 2, ") +
                          accessors({"{'count': 3, 'type': 'VEC4', 'componentType': 5121}", floats(1, 3, "VEC4")}),
                      {triangle, bytesOf<float>({1, 0, 0, 0}).repeated(3)}));
        QCOMPARE(boundsOf(*document).high, glm::vec3(1.5, 1.5, 3));
        VERIFY_CONTAINS(problemsOf(*document), "skins are baked");
        VERIFY_CONTAINS(problemsOf(*document), "morph targets are baked");
    }

    void aFaultCostsOnlyItsPart()
    {
        const auto document =
            imported(writeGltf(m_folder,
                               "'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0, 'children': [0]}], 'meshes': "
                               "[{'name': 'Hull', 'primitives': "
                               "[{'attributes': {'POSITION': 1}}, {'attributes': {'POSITION': 0}}]}], " +
                                   accessors({floats(0, 300, "VEC3")}),
                               {triangle}));
        QCOMPARE(onlyNode(*document, "Coordinate").reals("point"), trianglePoints);
        VERIFY_CONTAINS(problemsOf(*document), "mesh Hull is left out: an accessor runs past");
        VERIFY_CONTAINS(problemsOf(*document), "contains itself");
    }

    void badJsonIsBlamedOnItsLine()
    {
        try {
            importModel(m_folder.write("bad.gltf", "\xEF\xBB\xBF{\n\"asset\": {},\n]"));
            QFAIL("it was read");
        } catch (const FileError& error) {
            QCOMPARE(error.location().line, 3);
        }
    }

    void anInlineMayNameAModelWhichIsPublishedWhole()
    {
        const Folder folder;
        writeGltf(folder, oneNode + mesh() + "'extensionsUsed': ['ACME_magic'], " + accessors(), {triangle});
        const auto scene = opened(folder.write("scene.x3d", xmlFile("<Inline url='\"model.gltf\"'/>")));
        letInlinesNameModels(*scene);
        QCOMPARE(boundsOf(*scene).high, glm::vec3(1, 1, 0));
        VERIFY_CONTAINS(problemsOf(*scene), "in model.gltf, the extension ACME_magic");
        QVERIFY(InputFiles(*scene).contains(folder.path("the data.bin")));

        writeExport(*scene, planCollection(*scene, folder.path("out/scene.x3d")));
        QCOMPARE(boundsOf(*opened(folder.path("out/scene.x3d"))).high, glm::vec3(1, 1, 0));
    }

    void aModelInADataUrlMayNotReadLocalFiles()
    {
        const Folder folder;
        writeGltf(folder, oneNode + mesh() + accessors(), {triangle});
        const auto sceneWith = [&](const QByteArray& buffer) {
            const QByteArray model = folder.read("model.gltf").replace("the%20data.bin", buffer);
            auto scene =
                documentOf(xmlFile("<Inline url='\"data:model/gltf+json;base64," + model.toBase64() + "\"'/>"));
            letInlinesNameModels(*scene);
            return scene;
        };
        QCOMPARE(boundsOf(*sceneWith("data:application/octet-stream;base64," + triangle.toBase64())).high,
                 glm::vec3(1, 1, 0));
        VERIFY_CONTAINS(problemsOf(*sceneWith(folder.path("the data.bin").toUtf8())), "is not allowed to read");
    }
};

PATINA_TEST(gltf_import_test, GltfImportTest, QCoreApplication)
#include "gltf_import_test.moc"
