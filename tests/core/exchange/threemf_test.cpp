#include "core/evaluate/evaluated_scene.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// An object with a triangle for each of these attributes. All cover the half of a unit square at the origin.
QByteArray objectOfTriangles(const QByteArray& id, const QByteArrayList& triangles)
{
    QByteArray text = "<object id='" + id +
                      "'><mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='1' "
                      "z='0'/></vertices><triangles>";
    for (const QByteArray& attributes : triangles)
        text += "<triangle v1='0' v2='1' v3='2' " + attributes + "/>";
    return text + "</triangles></mesh></object>";
}

QByteArray slicerSetting(const QByteArray& key, const QByteArray& value)
{
    return "<metadata key='" + key + "' value='" + value + "'/>";
}

QByteArray filamentSettings(const QByteArrayList& colors)
{
    return "{\"filament_colour\": [\"" + colors.join("\", \"") + "\"]}";
}

/// The colour, with its texture, of each triangle that is shown at a point of the plane z = 0.
QString colorsAtPoint(Document& document, glm::vec2 point = {0.25, 0.25})
{
    QStringList colors;
    EvaluatedScene scene(document);
    for (const DrawItem& item : scene.flat().items) {
        const Mesh& mesh = *item.mesh->get();
        const ResolvedAppearance& look = item.appearance->get();
        for (std::size_t i = 0; scene.flat().isShown(item) && i < mesh.indices.size(); i += 3) {
            const auto at = [&](const auto& list, std::size_t corner) { return list[mesh.indices[i + corner]]; };
            const auto corner = [&](std::size_t k) { return glm::vec3(glm::vec2(at(mesh.positions, k)), 1); };
            const glm::vec3 shares = glm::inverse(glm::mat3(corner(0), corner(1), corner(2))) * glm::vec3(point, 1);
            if (std::min({shares.x, shares.y, shares.z}) < 0)
                continue;
            const auto between = [&](const auto& list) {
                return at(list, 0) * shares.x + at(list, 1) * shares.y + at(list, 2) * shares.z;
            };
            const glm::ivec4 levels =
                glm::round((mesh.colors.empty() ? look.front.color : between(mesh.colors)) * 255.F);
            QColor color(levels.r, levels.g, levels.b, levels.a);
            if (!look.stages.empty()) {
                const QImage& pixels = look.stages.front().texture.images.front()->pixels();
                const glm::vec3 place = glm::fract(between(mesh.textureCoordinates.front().points));
                color = pixels.pixelColor(static_cast<int>(place.x * static_cast<float>(pixels.width())),
                                          static_cast<int>((1 - place.y) * static_cast<float>(pixels.height())));
            }
            colors << color.name(color.alpha() < 255 ? QColor::HexArgb : QColor::HexRgb);
        }
    }
    return colors.join(' ');
}

} // namespace

class ThreeMfTest : public QObject {
    Q_OBJECT

    const Folder m_folder;

    /// Builds object 1.
    std::unique_ptr<Document> read(const QByteArray& resources, ZipEntries parts = {}) const
    {
        parts.emplace_back("3D/3dmodel.model", "<model><resources>" + resources +
                                                   "</resources><build><item objectid='1'/></build></model>");
        return imported(m_folder.write("a.3mf", zipOf(parts)));
    }

    QByteArray png(QColor color) const
    {
        m_folder.writeImage("a.png", plainImage(color, QImage::Format_RGBA8888));
        return m_folder.read("a.png");
    }

private slots:
    void bambuStudiosPartsHaveTheirFilaments()
    {
        // One mesh serves as each part.
        QByteArray parts = "<part id='2' subtype='normal_part'>" + slicerSetting("extruder", "0") +
                           "</part><part id='2'>" + slicerSetting("extruder", "3") + slicerSetting("name", "Lid") +
                           "</part>";
        for (const char* kind : {"modifier_part", "negative_part", "support_blocker", "support_enforcer"})
            parts += QByteArray("<part id='2' subtype='") + kind + "'/>";
        const auto document =
            read(objectOfTriangles("2", {""}) + "<object id='1'><components>" +
                     QByteArray("<component objectid='2'/>").repeated(6) + "</components></object>",
                 {{"Metadata/model_settings.config",
                   "<config><object id='1'>" + slicerSetting("extruder", "2") + parts + "</object></config>"},
                  {"Metadata/project_settings.config", filamentSettings({"#FF0000", "#00FF00", "#0000FF80"})}});
        QCOMPARE(colorsAtPoint(*document), "#00ff00 #0000ff");
        QVERIFY(named(*document, "Lid")->is("Transform"));
        QCOMPARE(nodesOfType(*document, "Switch").size(), 4);
        for (const char* kind : {"modifiers", "negative parts", "support blockers", "support enforcers"})
            VERIFY_CONTAINS(problemsOf(*document), kind);
    }

    void prusaSlicersVolumesHaveTheirFilaments()
    {
        const QByteArrayList settings{"", slicerSetting("extruder", "2"),
                                      slicerSetting("volume_type", "NegativeVolume"), slicerSetting("modifier", "1"),
                                      slicerSetting("extruder", "9")};
        QByteArray volumes;
        for (int i = 0; i < settings.size(); ++i)
            volumes += QString("<volume firstid='%1' lastid='%1'>").arg(i).toUtf8() + settings[i] + "</volume>";
        const auto document =
            read(objectOfTriangles("1", QByteArrayList(5)),
                 {{"Metadata/Slic3r_PE_model.config", "<config><object id='1'>" + volumes + "</object></config>"},
                  {"Metadata/Slic3r_PE.config",
                   "; extruder_colour = \"\";#00FF00\r\n; filament_colour = #FF0000;#FFFFFF\r\n"}});
        QCOMPARE(colorsAtPoint(*document), "#ff0000 #00ff00 #cccccc");
        VERIFY_CONTAINS(problemsOf(*document), "whose colour is not in the file");
    }

    void paintCutsATriangleUp()
    {
        const auto painted = [&](const QByteArray& attribute) {
            return read(
                objectOfTriangles("1", {attribute}),
                {{"Metadata/project_settings.config", filamentSettings({"#111111", "#222222", "#333333", "#444444"})}});
        };
        QCOMPARE(colorsAtPoint(*painted("paint_color='8'")), "#222222");
        QCOMPARE(colorsAtPoint(*painted("s:mmu_segmentation='1C'")), "#444444");
        // From the right: three sides are cut, and then come the middle, and the third, second and first corners.
        const auto quarters = painted("paint_color='080C1C3'");
        QCOMPARE(colorsAtPoint(*quarters, {0.1, 0.1}), "#111111");
        QCOMPARE(colorsAtPoint(*quarters, {0.7, 0.1}), "#222222");
        QCOMPARE(colorsAtPoint(*quarters, {0.1, 0.7}), "#333333");
        QCOMPARE(colorsAtPoint(*quarters, {0.4, 0.4}), "#444444");
        // The side opposite the second corner is cut, and the half at the first corner comes first.
        const auto halves = painted("paint_color='085'");
        QCOMPARE(colorsAtPoint(*halves, {0.1, 0.1}), "#222222");
        QCOMPARE(colorsAtPoint(*halves, {0.1, 0.7}), "#111111");
        const auto cut = painted("paint_color='83'");
        QCOMPARE(colorsAtPoint(*cut), "#111111");
        VERIFY_CONTAINS(problemsOf(*cut), "cannot be read");
    }

    void multiPropertiesBlendInLinearLight_data()
    {
        QTest::addColumn<QByteArray>("inputs");
        QTest::addColumn<QString>("color");
        // Green with an alpha of 0.2 on red leaves 0.8 and 0.2 of their light, which in sRGB are E7 and 7C.
        QTest::newRow("a colour alone") << QByteArray("pids='3'") << "#00ff00";
        QTest::newRow("a texture alone") << QByteArray("pids='4'") << "#00ff00";
        QTest::newRow("a colour on a material") << QByteArray("pids='2 3'") << "#e77c00";
        QTest::newRow("a texture on a material") << QByteArray("pids='2 4'") << "#e77c00";
        QTest::newRow("the method on a material is skipped")
            << QByteArray("pids='2 4' blendmethods='multiply'") << "#e77c00";
        QTest::newRow("a texture on a texture") << QByteArray("pids='5 4'") << "#e7ff00";
        QTest::newRow("multiplied") << QByteArray("pids='5 3' blendmethods='multiply'") << "#00ff00";
        QTest::newRow("beyond a texture that ends") << QByteArray("pids='2 6'") << "#ff0000";
    }

    void multiPropertiesBlendInLinearLight()
    {
        const QFETCH(QByteArray, inputs);
        const QFETCH(QString, color);
        const auto document =
            read("<basematerials id='2'><base name='Red' displaycolor='#FF0000'/></basematerials><m:colorgroup "
                 "id='3'><m:color color='#00FF0033'/></m:colorgroup>"
                 "<m:texture2d id='10' path='/green.png'/><m:texture2d id='11' path='/yellow.png'/><m:texture2d "
                 "id='12' path='/yellow.png' tilestyleu='none'/>"
                 "<m:texture2dgroup id='4' texid='10'><m:tex2coord u='0.5' v='0.5'/></m:texture2dgroup>"
                 "<m:texture2dgroup id='5' texid='11'><m:tex2coord u='0.5' v='0.5'/></m:texture2dgroup>"
                 "<m:texture2dgroup id='6' texid='12'><m:tex2coord u='1.5' v='0.5'/></m:texture2dgroup>"
                 "<m:multiproperties id='7' " +
                     inputs + "><m:multi pindices='0'/></m:multiproperties>" +
                     objectOfTriangles("1", {inputs.size() == 8 ? "p1='0' " + QByteArray(inputs).replace("pids", "pid")
                                                                : "p1='0' pid='7'"}),
                 {{"green.png", png(QColor(0, 255, 0, 51))}, {"yellow.png", png(Qt::yellow)}});
        QCOMPARE(colorsAtPoint(*document), color);
        QCOMPARE(problemsOf(*document), "");
    }

    void aCompositeMixesItsMaterials()
    {
        const auto document =
            read("<basematerials id='2'><base displaycolor='#FF0000'/><base displaycolor='#00FF00'/></basematerials>"
                 "<m:compositematerials id='3' matid='2' matindices='0 1'><m:composite values='0,4 "
                 "0,1'/></m:compositematerials>" +
                 objectOfTriangles("1", {"pid='3' p1='0'"}));
        QCOMPARE(colorsAtPoint(*document), "#e77c00");
    }
};

PATINA_TEST(threemf_test, ThreeMfTest, QCoreApplication)
#include "threemf_test.moc"
