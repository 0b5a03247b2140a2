#include "core/base/gzip.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/geometry/transforms.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray strip = "Coordinate3 { point [ 0 0 0, 1 0 0, 0 1 0, 1 1 0 ] } ";
const QByteArray threeColors = "Material { diffuseColor [ 1 0 0, 0 1 0, 0 0 1 ] } ";

std::unique_ptr<Document> importedText(const QByteArray& nodes, const QByteArray& header = "#VRML V1.0 ascii\n")
{
    const Folder folder;
    return imported(folder.write("scene.wrl", header + "Separator { " + nodes + " }"));
}

/// A letter for the colour at each corner of each triangle, as "rrr ggg". Triangles are in the order of their letters.
QString colorsDrawn(Document& document)
{
    QStringList triangles;
    EvaluatedScene scene(document);
    for (const DrawItem& item : scene.flat().items) {
        const Mesh& mesh = *item.mesh->get();
        for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
            const glm::vec4 color =
                mesh.colors.empty() ? item.appearance->get().front.color : mesh.colors[mesh.indices[i]];
            if (i % 3 == 0)
                triangles << "";
            triangles.back() += color.r == 1 ? 'r' : color.g == 1 ? 'g' : color.b == 1 ? 'b' : '-';
        }
    }
    for (QString& triangle : triangles)
        std::sort(triangle.begin(), triangle.end());
    triangles.sort();
    return triangles.join(' ');
}

} // namespace

class Vrml1Test : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_QPA_PLATFORM", "offscreen"); }

private slots:
    void equalMaterialsAreOne()
    {
        // As SolidWorks writes them: one for each face, and not only their diffuse colours differ.
        constexpr int pairs = 200;
        const auto document =
            importedText(strip + "MaterialBinding { value PER_FACE } Material { diffuseColor [" +
                         QByteArray("1 0 0, 0 1 0, ").repeated(pairs) + "] emissiveColor [" +
                         QByteArray("0.5 0 0, 0 0 0, ").repeated(pairs) + "] } IndexedFaceSet { coordIndex [" +
                         QByteArray("0 1 2 -1 1 3 2 -1 ").repeated(pairs) + "] }");
        const std::vector<Node*> materials = nodesOfType(*document, "Material");
        QCOMPARE(materials.size(), 2);
        QCOMPARE(materials[1]->vec3("emissiveColor"), glm::vec3(0));
        QCOMPARE(colorsDrawn(*document).count("ggg"), pairs);
        QCOMPARE(problemsOf(*document), "");
    }

    void solidsShowFromInside()
    {
        for (const char* solid : {"Sphere {}", "Cube {}", "Cone {}", "Cylinder {}"})
            QVERIFY2(!onlyNode(*importedText(solid), "X3DGeometryNode").flag("solid"), solid);
    }

    void aZeroScaleKeepsTheRotation()
    {
        const QByteArray quarter = "Rotation { rotation 0 0 1 1.5707963 } ";
        const std::map<QByteArray, glm::vec3> sizes{
            {"Transform { rotation 0 0 1 1.5707963 scaleFactor 3 1 0 }", {2, 6, 0}},
            {quarter + "Scale { scaleFactor 0 2 3 }", {4, 0, 6}},
            {quarter + "Scale { scaleFactor 3 0 0 }", {0, 6, 0}},
            {"Scale { scaleFactor 1 0 1 } Rotation { rotation 0 0 1 0.7853982 }", {2 * std::sqrt(2.F), 0, 2}},
            {"MatrixTransform { matrix 0 3 0 0  0 0 0 0  0 0 1 0  0 0 0 1 }", {0, 6, 2}}};
        for (const auto& [nodes, size] : sizes)
            QVERIFY2(glm::distance(EvaluatedScene(*importedText(nodes + " Cube {}")).bounds().size(), size) < 1e-3F,
                     nodes);
    }

    void aSeparatorRestoresTheStateAndAGroupDoesNot()
    {
        const auto document =
            importedText("Material { diffuseColor 0 1 0 } Separator { Material { diffuseColor 1 0 0 } Translation { "
                         "translation 1 0 0 } "
                         "DEF C Cube {} } USE C Group { Scale { scaleFactor 2 2 2 } } TransformSeparator { Translation "
                         "{ translation 0 1 "
                         "0 } Material { diffuseColor 0 0 1 } USE C } Translation { translation 0 0 1 } USE C");
        EvaluatedScene scene(*document);
        const std::array<glm::vec3, 4> places{{{1, 0, 0}, {0, 0, 0}, {0, 2, 0}, {0, 0, 2}}};
        const std::array<glm::vec3, 4> colors{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 1}}};
        QCOMPARE(scene.flat().items.size(), 4);
        for (std::size_t i = 0; i < 4; ++i) {
            QCOMPARE(glm::vec3(scene.flat().worldOf(scene.flat().items[i])[3]), places[i]);
            QCOMPARE(glm::vec3(scene.flat().items[i].appearance->get().front.color), colors[i]);
        }
        QCOMPARE(nodesOfType(*document, "Shape").size(), 3);
    }

    void materialsAreBound_data()
    {
        QTest::addColumn<QByteArray>("binding");
        QTest::addColumn<QByteArray>("shape");
        QTest::addColumn<QString>("colors");
        const auto row = [](const QByteArray& binding, const QByteArray& shape, const char* colors) {
            QTest::newRow((binding + ' ' + shape).constData()) << binding << shape << QString(colors);
        };
        const QByteArray two = "IndexedFaceSet { coordIndex [ 0, 1, 2, -1, 1, 3, 2 ] ";
        row("DEFAULT", two + "}", "rrr rrr");
        row("OVERALL", two + "materialIndex [ 1, 2 ] }", "rrr rrr");
        row("PER_PART", two + "}", "ggg rrr");
        row("PER_FACE", two + "materialIndex [ 2, 2 ] }", "ggg rrr");
        row("PER_PART_INDEXED", two + "materialIndex [ 2, 0 ] }", "bbb rrr");
        row("PER_FACE_INDEXED", two + "materialIndex [ 2, 4 ] }", "bbb ggg");
        row("PER_VERTEX", two + "}", "bgr bgr");
        row("PER_VERTEX_INDEXED", "IndexedFaceSet { coordIndex [ 0, 1, 3, -1 ] }", "grr");
        row("PER_VERTEX_INDEXED", two + "materialIndex [ 0, 0, 1, -1, 2, 2, 1 ] }", "bbg grr");
        row("PER_FACE", "Cube {}", "bbb bbb bbb bbb ggg ggg ggg ggg rrr rrr rrr rrr");
        row("PER_FACE", "TriangleStripSet { numVertices 4 }", "ggg rrr");
        row("PER_PART", "IndexedTriangleStripSet { coordIndex [ 0, 1, 2, 3 ] }", "rrr rrr");
        row("PER_VERTEX", "FaceSet { startIndex 1 numVertices 3 }", "bgr");
        row("OVERALL",
            "QuadMesh { verticesPerRow 2 verticesPerColumn 2 vertexProperty VertexProperty { orderedRGBA 0xFFFF "
            "vertex [ 0 1 0, 1 1 0, 0 0 0, 1 0 0 ] } }",
            "bbb bbb");
    }

    void materialsAreBound()
    {
        const QFETCH(QByteArray, binding);
        const QFETCH(QByteArray, shape);
        const QFETCH(QString, colors);
        const auto document = importedText(strip + threeColors + "MaterialBinding { value " + binding + " } " + shape);
        QCOMPARE(colorsDrawn(*document), colors);
        QCOMPARE(problemsOf(*document), "");
    }

    void normalsAreBoundAndFacesTurnedToThem()
    {
        const QByteArray nodes = strip + "Normal { vector [ 0 0 1, 0 0 -1 ] } NormalBinding { value PER_FACE_INDEXED } "
                                         "IndexedFaceSet { coordIndex [ 0, 1, 2, -1, 1, 3, 2 ] normalIndex [ 1, 0 ] }";
        auto document = importedText(nodes);
        const Node& free = onlyNode(*document, "IndexedFaceSet");
        QCOMPARE(free.integers("normalIndex"), Value::Integers({1, 0}));
        QCOMPARE(free.integers("coordIndex"), Value::Integers({2, 1, 0, -1, 1, 3, 2, -1}));
        QVERIFY(!free.flag("normalPerVertex") && !free.flag("solid"));

        document =
            importedText("ShapeHints { vertexOrdering CLOCKWISE shapeType SOLID faceType UNKNOWN_FACE_TYPE } " + nodes);
        const Node& hinted = onlyNode(*document, "IndexedFaceSet");
        QCOMPARE(hinted.integers("coordIndex").front(), 0);
        QVERIFY(hinted.flag("solid") && !hinted.flag("ccw") && !hinted.flag("convex"));
    }

    void aLightReachesOnlyWhatFollowsIt()
    {
        const auto document = importedText("Cube {} Separator { Sphere {} Rotation { rotation 0 1 0 1.5707963 } "
                                           "DirectionalLight {} Cone {} } Cylinder {}");
        EvaluatedScene scene(*document);
        QList<std::size_t> lights;
        for (const DrawItem& item : scene.flat().items)
            lights << scene.flat().scopes[item.scope].lights.size();
        QCOMPARE(lights, QList<std::size_t>({0, 0, 1, 0}));
        QVERIFY(glm::distance(onlyNode(*document, "DirectionalLight").vec3("direction"), {-1, 0, 0}) < 1e-6F);
    }

    void texturesCamerasAndTextAreCarriedOver()
    {
        const auto document = importedText(
            "Translation { translation 1 0 0 } Switch { whichChild 1 OrthographicCamera { height 4 } DEF Near "
            "PerspectiveCamera { position 0 0 5 heightAngle 1 } } Texture2 { image 1 1 1 0x80 wrapT CLAMP } "
            "Texture2Transform { translation 0.5 0 scaleFactor 2 2 } FontStyle { size 2 family SANS style (BOLD | "
            "ITALIC) } "
            "AsciiText { string [ \"a b\", c ] justification CENTER } WWWAnchor { name \"next.wrl\" LOD { range 9 "
            "Cylinder "
            "{ parts (SIDES|TOP) } Info {} } }");
        const Node& first = *document->content()->children("children").front();
        QCOMPARE(first.name(), "Near");
        QCOMPARE(first.vec3("position"), glm::vec3(1, 0, 5));
        QCOMPARE(first.real("fieldOfView"), 1);
        QCOMPARE(onlyNode(*document, "OrthoViewpoint").vec4("fieldOfView"), glm::vec4(-2, -2, 2, 2));
        QVERIFY(!onlyNode(*document, "PixelTexture").flag("repeatT"));
        QCOMPARE(textureMatrix(onlyNode(*document, "TextureTransform")) * glm::vec4(1, 1, 0, 1),
                 glm::vec4(2.5, 2, 0, 1));
        QCOMPARE(onlyNode(*document, "Text").strings("string"), Value::Strings({"a b", "c"}));
        QCOMPARE(onlyNode(*document, "FontStyle").string("style"), "BOLDITALIC");
        QVERIFY(onlyNode(*document, "Cylinder").flag("top") && !onlyNode(*document, "Cylinder").flag("bottom"));
        QCOMPARE(onlyNode(*document, "LOD").children("children").size(), 2);
        QCOMPARE(onlyNode(*document, "Anchor").string("url"), "next.wrl");
        QCOMPARE(problemsOf(*document), "");
    }

    void whatIsNotReadIsSaid()
    {
        const auto document =
            importedText("\nNurbsSurface { numUControlPoints 4 }\nCube { width = depth 3 shine 1 } USE None " + strip +
                             "IndexedFaceSet { coordIndex [ 0, 1, 9 ] }",
                         "#Inventor V2.1 ascii\n");
        for (const char* part :
             {"line 3: NurbsSurface is not imported", "Cube.shine", "line 4: this USE", "do not exist"})
            VERIFY_CONTAINS(problemsOf(*document), part);
        QCOMPARE(onlyNode(*document, "Box").vec3("size"), glm::vec3(2, 2, 3));
        QVERIFY_THROWS_EXCEPTION(FileError, importedText({}, "#Inventor V2.1 binary\n"));
    }

    void anInlineMayNameItPackedOrNot()
    {
        const Folder folder;
        folder.write("part.wrl", gzip("\xEF\xBB\xBF#VRML V1.0 ascii\r\nCube {}"));
        const auto document = opened(folder.write("scene.x3d", xmlFile("<Inline url='\"part.wrl\"'/>")));
        letInlinesNameModels(*document);
        QCOMPARE(EvaluatedScene(*document).flat().items.size(), 1);
    }
};

PATINA_TEST(vrml1_test, Vrml1Test, QGuiApplication)
#include "vrml1_test.moc"
