#include "core/base/files.h"
#include "core/base/text.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

enum class Column : std::uint8_t { Drawn, NotDrawn, NothingToDraw };

std::map<std::string, Column> supportTable()
{
    std::map<std::string, Column> table;
    const std::string page = readBytes(PATINA_SOURCE "/docs/support.md").toStdString();
    for (const std::string_view line : lines(page)) {
        const auto cells = split(line, "|");
        for (std::size_t column = 0; cells.size() == 6 && cells[1] != " Component " && column < 3; ++column) {
            for (const std::string_view name : words(cells[2 + column])) {
                if (name != "---")
                    table[std::string(name)] = static_cast<Column>(column);
            }
        }
    }
    return table;
}

/// Scenes in ClassicVRML in which every type of node makes a difference to the picture.
QByteArrayList samples()
{
    const auto shape = [](const QByteArray& geometry) { return "Shape { geometry " + geometry + " }"; };
    const QByteArray box = shape("Box {}");
    const QByteArray corners = "{ point [-2 -2 0, 2 -2 0, 2 2 0, -2 2 0] }";
    const QByteArray pixels = "PixelTexture { image 2 2 3 0xFF0000 0xFF00 0xFF 0xFFFF00 ";
    const QByteArray checks = pixels + "}";
    const QByteArray textured = "texture " + checks;
    const QByteArray upright = " Viewpoint { position 0 10 0 orientation 1 0 0 -1.57 }";
    const auto shaded = [](const QByteArray& type, const QByteArray& red, const QByteArray& attribute) {
        return square(
            "shaders ComposedShader { language \"GLSL\" parts [ ShaderPart { url \"data:text/plain,"
            "attribute vec4 x3d_Vertex; attribute " +
                type + " a; varying float red; void main() { red = " + red +
                "; gl_Position = vec4(x3d_Vertex.xy, 0.0, 9.0); }\" } ShaderPart { type \"FRAGMENT\" url "
                "\"data:text/plain,varying float red; void main() { gl_FragColor = vec4(red, 0.0, 0.0, 1.0); }\" } ] }",
            "attrib " + attribute);
    };

    QByteArrayList scenes{
        "Switch { whichChoice 0 children " + box + " }",
        "CADPart { children CADFace { shape " + box + " } }",
        "HAnimHumanoid { skeleton HAnimJoint { children HAnimSegment { children HAnimSite { children " + box +
            " } } } }",
        "Inline { url \"box.x3dv\" }",
        "PROTO Crate [] { " + box + " } Crate {}",
        "Background { skyColor 1 0 0 }",
        "TextureBackground { frontTexture " + checks + " }",
        "Fog { color 1 0 0 visibilityRange 20 }" + square("", "fogCoord FogCoordinate { depth [0 0 1 1] }"),
        "LocalFog { color 1 0 0 visibilityRange 20 }" + box,
        "ClipPlane {}" + box,
        "OrthoViewpoint {}" + box,
        "NavigationInfo { headlight FALSE }" + square("material Material {}"),
        shape("Polyline2D { lineSegments [0 0, 2 2] }"),
        shape("Polypoint2D { point [1 1] }"),
        shape("TriangleSet2D { vertices [0 0, 2 0, 0 2] }"),
        shape("ElevationGrid { xDimension 2 zDimension 2 height [0 0 0 0] }") + upright,
        shape("Text { string \"A\" fontStyle FontStyle { size 4 } }"),
        shape("PointSet { coord CoordinateDouble " + corners + " }"),
        square("", "color Color { color [1 0 0, 0 1 0, 0 0 1, 1 0 0] }"),
        square("", "color ColorRGBA { color [1 0 0 1, 0 1 0 1, 0 0 1 1, 1 0 0 1] }"),
        square("material Material {}", "normalPerVertex FALSE normal Normal { vector [0.8 0 0.6] }"),
        square("fillProperties FillProperties { hatchColor 1 0 0 }"),
        "Shape { appearance Appearance { lineProperties LineProperties { linewidthScaleFactor 5 } } " +
            QByteArray("geometry Circle2D {} }"),
        "Shape { appearance Appearance { pointProperties PointProperties { pointSizeMinValue 5 pointSizeMaxValue 5 } " +
            QByteArray("} geometry Polypoint2D { point [0 0] } }"),
        square("texture ImageTexture { url \"still.png\" }"),
        square("texture MovieTexture { url \"red.mpg\" }"),
        square("texture " + pixels + "textureProperties TextureProperties { magnificationFilter \"AVG_PIXEL\" } }"),
        square("texture MultiTexture { " + textured +
                   " } textureTransform MultiTextureTransform { textureTransform "
                   "TextureTransform { scale 2 2 } }",
               "texCoord MultiTextureCoordinate { texCoord TextureCoordinate { point [1 1, 0 1, 0 0, 1 0] } }"),
        square(textured, "texCoord TextureCoordinateGenerator { mode \"COORD\" }"),
        square(textured + " textureTransform TextureTransform3D { scale 2 2 2 }",
               "texCoord TextureCoordinate3D { point [1 1 0, 0 1 0, 0 0 0, 1 0 0] }"),
        square(textured + " textureTransform TextureTransformMatrix3D { matrix 2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1 }",
               "texCoord TextureCoordinate4D { point [1 1 0 1, 0 1 0 1, 0 0 0 1, 1 0 0 1] }"),
        square("texture ComposedCubeMapTexture { frontTexture DEF Face " + checks +
               " backTexture USE Face leftTexture "
               "USE Face rightTexture USE Face topTexture USE Face bottomTexture USE Face }"),
        "Background { skyColor 1 0 0 }" + square("texture GeneratedCubeMapTexture { update \"ALWAYS\" size 8 }"),
        square("texture ImageCubeMapTexture { url \"wide.png\" }"),
        "EnvironmentLight {}" + square("material PhysicalMaterial {}"),
        shaded("float", "a", "FloatVertexAttribute { name \"a\" numComponents 1 value [1 1 1 1] }"),
        shaded("mat3", "a[0][1]",
               "Matrix3VertexAttribute { name \"a\" value [" + QByteArray("1 ").repeated(36) + "] }"),
        shaded("mat4", "a[0][1]",
               "Matrix4VertexAttribute { name \"a\" value [" + QByteArray("1 ").repeated(64) + "] }"),
    };
    for (const char* group :
         {"Group", "StaticGroup", "Transform", "Anchor", "Billboard", "Collision", "LOD", "CADAssembly", "CADLayer"})
        scenes << group + (" { children " + box + " }");
    for (const char* type :
         {"Arc2D", "ArcClose2D", "Circle2D", "Disk2D", "Rectangle2D", "Cone", "Cylinder", "Extrusion", "Sphere"})
        scenes << shape(type + QByteArray(" {}"));
    for (const char* set :
         {"QuadSet {", "IndexedQuadSet { index [0 1 2 3]", "TriangleSet {", "IndexedTriangleSet { index [0 1 2]",
          "TriangleFanSet { fanCount 4", "IndexedTriangleFanSet { index [0 1 2]", "TriangleStripSet { stripCount 3",
          "IndexedTriangleStripSet { index [0 1 2]", "LineSet { vertexCount 4", "IndexedLineSet { coordIndex [0 1 2]"})
        scenes << shape(set + (" coord Coordinate " + corners + " }"));
    for (const char* material : {"PhysicalMaterial {}", "TwoSidedMaterial {}", "UnlitMaterial { emissiveColor 1 0 0 }"})
        scenes << square(QByteArray("material ") + material);
    for (const char* light : {"DirectionalLight {}", "PointLight { location 0 0 2 }", "SpotLight { location 0 0 2 }"})
        scenes << light + square("material Material { diffuseColor 0.3 0.3 0.3 }");
    const auto layered = [](const QByteArray& layers) {
        return "Background { skyColor [1 0 0, 0 0 1] skyAngle 3.14 } Shape { geometry Sphere { radius 3 } appearance "
               "Appearance { material PhysicalMaterial { metallic 0 roughness 0.2 emissiveColor 0.1 0 0 extensions [" +
               layers + "] } } }";
    };
    for (const char* layer :
         {"AnisotropyMaterialExtension { anisotropyStrength 1 }", "ClearcoatMaterialExtension { clearcoat 1 }",
          "DiffuseTransmissionMaterialExtension { diffuseTransmission 1 }",
          "EmissiveStrengthMaterialExtension { emissiveStrength 3 }", "IORMaterialExtension { indexOfRefraction 3 }",
          "IridescenceMaterialExtension { iridescence 1 }",
          "SheenMaterialExtension { sheenColor 0 1 0 sheenRoughness 1 }", "SpecularMaterialExtension { specular 0 }"})
        scenes << layered(layer);
    scenes << layered("TransmissionMaterialExtension { transmission 1 } VolumeMaterialExtension { thickness 3 } "
                      "DispersionMaterialExtension { dispersion 20 }");
    scenes << square("material SpecularGlossinessMaterial {}");
    return scenes;
}

std::string typeNameOf(const Node& node)
{
    return node.type().isPrototype() ? "ProtoInstance" : node.type().name;
}

void removeAll(Node& content, const std::string& type)
{
    visitNodes(content, [&](Node& node) {
        for (const FieldPtr& field : node.type().fields) {
            if (!field->type.holdsNodes() || !node.isSet(field->id))
                continue;
            Value::Nodes kept = node.value(field->id).nodes();
            if (std::erase_if(kept, [&](const NodePtr& child) { return typeNameOf(*child) == type; }) > 0)
                node.set(field->id, Value(std::move(kept)));
        }
        return true;
    });
}

} // namespace

/// Holds the table in docs/support.md to what the renderer does.
class SupportTableTest : public PictureTest {
    Q_OBJECT

private slots:
    void whatItCallsDrawnChangesThePicture()
    {
        const Folder folder;
        folder.writeImage("still.png", plainImage(Qt::red));
        folder.writeImage("wide.png", plainImage(Qt::red, QImage::Format_RGB888, {8, 4}));
        folder.write("box.x3dv", classicFile("Shape { geometry Box {} }"));
        QVERIFY(makeMovie(folder, "red.mpg"));
        const auto pictureWithout = [&](const QByteArray& nodes, const std::string& type) {
            const auto document = documentOf(classicFile(nodes), folder.path("scene.x3dv"));
            removeAll(*document->content(), type);
            DrawList list(*document);
            return draw(list);
        };

        std::set<std::string> seen;
        for (const QByteArray& nodes : samples()) {
            const QImage whole = pictureWithout(nodes, {});
            visitNodes(*documentOf(classicFile(nodes))->content(), [&](const Node& node) {
                if (const std::string type = typeNameOf(node);
                    !seen.contains(type) && pictureWithout(nodes, type) != whole)
                    seen.insert(type);
                return true;
            });
        }
        QStringList wrong;
        for (const auto& [type, column] : supportTable()) {
            if (seen.contains(type) != (column == Column::Drawn))
                wrong << QString::fromStdString(type);
        }
        QCOMPARE(wrong.join(' '), "");
    }

    void whatItCallsNotDrawnIsMarkedInTheOutline()
    {
        const std::map<std::string, Column> table = supportTable();
        QStringList wrong;
        for (const TypePtr& type : Schema::get().nodes()) {
            if (!table.contains(type->name) || (table.at(type->name) == Column::NotDrawn) != type->isLeftOut())
                wrong << QString::fromStdString(type->name);
        }
        QCOMPARE(wrong.join(' '), "");
        QCOMPARE(table.size(), Schema::get().nodes().size());
    }
};

PATINA_TEST(support_table_test, SupportTableTest, QGuiApplication)
#include "support_table_test.moc"
