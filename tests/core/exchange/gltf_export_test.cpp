#include "core/base/color.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_export.h"
#include "core/play/player.h"
#include "tests/support/models.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>
#include <QtEndian>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray box = "Shape { geometry Box {} }";

/// Of the corners of what is drawn at a time.
Box boundsAt(Document& document, double time)
{
    Player player(document);
    player.seek(time);
    return EvaluatedScene(document, &player).bounds();
}

bool areAlike(const Box& one, const Box& other)
{
    return glm::distance(one.low, other.low) + glm::distance(one.high, other.high) < 1e-3F;
}

} // namespace

class GltfExportTest : public QObject {
    Q_OBJECT

    const Folder m_folder;
    std::unique_ptr<Document> m_scene;
    QString m_losses;

    QJsonValue exported(const QByteArray& nodes)
    {
        m_scene = opened(m_folder.write("scene.x3dv", classicFile(nodes)));
        const ExportPlan plan = planModel(*m_scene, m_folder.path("out.gltf"));
        writeExport(*m_scene, plan);
        m_losses.clear();
        for (const Problem& problem : plan.problems)
            m_losses += QString::fromStdString(problem.text) + '\n';
        return QJsonDocument::fromJson(m_folder.read("out.gltf")).object();
    }

    QByteArray viewOf(const QJsonValue& json, int index) const
    {
        const QJsonValue view = json["bufferViews"][index];
        return QByteArray::fromBase64(json["buffers"][0]["uri"].toString().section(',', 1).toLatin1())
            .mid(view["byteOffset"].toInt(), view["byteLength"].toInt());
    }

private slots:
    void eachLossIsNamed_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<QString>("loss");
        const auto row = [](const char* loss, const QByteArray& nodes) { QTest::newRow(loss) << nodes << loss; };
        const auto shape = [](const QByteArray& appearance, const QByteArray& geometry = "Box { solid FALSE }") {
            return QByteArray("Shape { appearance Appearance { " + appearance + " } geometry " + geometry + " }");
        };
        const QByteArray texture = "PixelTexture { image 1 1 1 0 }";
        row("ClipPlane", "Group { children [ ClipPlane {} " + box + " ] }");
        row("FillProperties", shape("fillProperties FillProperties { filled FALSE hatched FALSE }"));
        row("hatching", shape("fillProperties FillProperties {}"));
        row("LineProperties", shape("lineProperties LineProperties { linewidthScaleFactor 3 }", "Circle2D {}"));
        row("PointProperties", shape("pointProperties PointProperties {}", "Polypoint2D { point 0 0 }"));
        row("textures of lines", shape("texture " + texture, "Circle2D {}"));
        row("back materials", shape("material Material {} backMaterial Material {}"));
        row("MultiTexture", shape("texture MultiTexture { mode \"ADD\" texture " + texture + " }"));
        row("MovieTexture", shape("texture MovieTexture {}"));
        row("NurbsCurve", shape({}, "NurbsCurve {}"));
        row("fog", "Group { children [ LocalFog { visibilityRange 5 } " + box + " ] }");
        row("shadows", "DirectionalLight { shadows TRUE } " + box);
        row("Anchor", "Anchor { children " + box + " }");
        row("sounds", "Sound {} " + box);
        row("sensors", "TouchSensor {} " + box);
        row("metadata", "Transform { metadata MetadataString {} children " + box + " }");
        row("hidden", "Switch { children " + box + " }");
    }
    void eachLossIsNamed()
    {
        const QFETCH(QByteArray, nodes);
        const QFETCH(QString, loss);
        exported(nodes);
        VERIFY_CONTAINS(m_losses, loss);
    }

    void whatHasNoEffectIsNoLoss()
    {
        exported("ClipPlane { enabled FALSE } Shape { geometry Box {} appearance Appearance { fillProperties "
                 "FillProperties { hatched FALSE } lineProperties LineProperties { linetype 2 } } }");
        QCOMPARE(m_losses, "");
    }

    void aShearIsSaidWithoutAMatrix()
    {
        const QJsonValue json =
            exported("Transform { center 1 2 0 rotation 0 1 0 0.3 scale 3 1 1 scaleOrientation 0 0 1 0.6 children " +
                     box + " }");
        for (const QJsonValue node : json["nodes"].toArray())
            QVERIFY(node["matrix"].isUndefined());
        QVERIFY(areAlike(boundsAt(*imported(m_folder.path("out.gltf")), 0), boundsAt(*m_scene, 0)));
    }

    void everyNormalIsAUnit()
    {
        const QJsonValue json = exported("Shape { geometry IndexedFaceSet { coordIndex [0 1 2 -1 0 1 3] coord "
                                         "Coordinate { point [0 0 0 1 0 0 0 1 0 2 0 0] } "
                                         "normal Normal { vector [0 0 2 0 0 0 0 0 1 0 0 0] } } }");
        const int accessor = json["meshes"][0]["primitives"][0]["attributes"]["NORMAL"].toInt(-1);
        const QByteArray bytes = viewOf(json, json["accessors"][accessor]["bufferView"].toInt(-1));
        QVERIFY(bytes.size() >= 36);
        for (qsizetype at = 0; at < bytes.size(); at += 12)
            QCOMPARE(glm::length(qFromUnaligned<glm::vec3>(bytes.constData() + at)), 1.F);
    }

    void namesHierarchyAndSharingComeBack()
    {
        const QJsonValue json =
            exported("DEF Tür Transform { children [ DEF Hook Transform {} DEF Leaf Transform { children DEF Board "
                     "Shape { appearance Appearance { material DEF Стол PhysicalMaterial {} } "
                     "geometry DEF Plank Box {} } } ] } Transform { children USE Board } Shape { geometry USE Plank }");
        QCOMPARE(json["meshes"].toArray().size(), 2);
        QCOMPARE(json["meshes"][0]["primitives"][0]["attributes"], json["meshes"][1]["primitives"][0]["attributes"]);
        const auto back = imported(m_folder.path("out.gltf"));
        QCOMPARE(named(*back, "Tür")->children("children"), (Value::Nodes{named(*back, "Hook"), named(*back, "Leaf")}));
        QCOMPARE(named(*back, "Leaf")->child("children"), named(*back, "Board").get());
        QCOMPARE(back->useCount(*named(*back, "Board")), 2);
        QVERIFY(named(*back, "Стол")->is("PhysicalMaterial"));
    }

    void imagesAreCopiedAsTheyAre()
    {
        for (const QByteArray name : {"map.jpg", "map.png", "map.webp"}) {
            m_folder.writeImage(name, plainImage(Qt::red));
            const QJsonValue json = exported(
                "Shape { geometry Box {} appearance Appearance { texture ImageTexture { url \"" + name + "\" } } }");
            QCOMPARE(viewOf(json, json["images"][0]["bufferView"].toInt(-1)), m_folder.read(name));
            QCOMPARE(json["extensionsRequired"].toArray().contains("EXT_texture_webp"), name.endsWith("webp"));
            QVERIFY(onlyNode(*imported(m_folder.path("out.gltf")), "UnlitMaterial").child("emissiveTexture"));
        }
    }

    void lightsAndCamerasComeBackButNoHeadlight()
    {
        const QByteArray physical = "Shape { geometry Box {} appearance Appearance { material PhysicalMaterial {} } }";
        QVERIFY(exported(physical)["extensions"].isUndefined());
        exported(
            physical +
            "SpotLight { location 0 9 0 direction 0 -1 0 intensity 7 attenuation 0 0 1 radius 20 beamWidth 0.25 "
            "cutOffAngle 0.5 } "
            "Viewpoint { description \"From the side\" position 5 0 0 orientation 0 1 0 1.570796 fieldOfView 0.5 }");
        QCOMPARE(m_losses, "");
        const auto back = imported(m_folder.path("out.gltf"));
        const Node& light = onlyNode(*back, "SpotLight");
        QCOMPARE(glm::vec4(light.real("intensity"), light.real("radius"), light.real("beamWidth"),
                           light.real("cutOffAngle")),
                 glm::vec4(7, 20, 0.25, 0.5));
        EvaluatedScene scene(*back);
        const auto placed = std::ranges::find(scene.flat().occurrences, &light, &Occurrence::values);
        QVERIFY(glm::distance(placed->world * glm::dvec4(0, 0, -1, 1), glm::dvec4(0, 8, 0, 1)) < 1e-5F);
        const Occurrence& view = *scene.bindings().bindables("Viewpoint").at(1);
        QCOMPARE(view.node->string("description"), "From the side");
        QCOMPARE(scene.bindings().cameraAt(view).position(), glm::vec3(5, 0, 0));
        QVERIFY(scene.bindings().cameraAt(view).forward().x < -0.9999F);
    }

    void aPhongSurfaceThatFacesItsLightStaysAsBright()
    {
        const QJsonValue json = exported(
            "NavigationInfo { headlight FALSE } DirectionalLight { intensity 0.8 } "
            "Shape { geometry Box {} appearance Appearance { material Material { diffuseColor 0.5 0.5 0.5 } } }");
        const double intensity = json["extensions"]["KHR_lights_punctual"]["lights"][0]["intensity"].toDouble();
        const double base = json["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"][0].toDouble();
        QVERIFY(std::abs(toSrgb(0.96 * base / std::numbers::pi * intensity) - 0.8 * 0.5) < 0.02);
    }

    void aPhongMetalKeepsTheColourOfItsHighlight()
    {
        const QJsonValue material =
            exported("Shape { geometry Box {} appearance Appearance { material Material { diffuseColor 0 0 0 "
                     "specularColor 1 1 0 shininess 0.109375 } } }")["materials"][0]["pbrMetallicRoughness"];
        // The exponent is 14, and 8 / (14 + 2) is a half.
        QCOMPARE(material["baseColorFactor"].toArray(), (QJsonArray{0.5, 0.5, 0, 1}));
        QCOMPARE(material["metallicFactor"].toDouble(), 1);
    }

    void transformAnimationsComeBack()
    {
        const QJsonValue json =
            exported("DEF Arm Transform { center 1 0 0 scale 1 2 1 children " + box +
                     " } DEF Clock TimeSensor { loop TRUE cycleInterval 4 } "
                     "DEF Turn OrientationInterpolator { key [0 1] keyValue [0 0 1 0, 0 0 1 2] } "
                     "DEF Jump PositionInterpolator { key [0 0.5 0.5 1] keyValue [0 0 0, 1 0 0, 5 0 0, 6 0 0] } "
                     "ROUTE Clock.fraction_changed TO Turn.set_fraction ROUTE Turn.value_changed TO Arm.set_rotation "
                     "ROUTE Clock.fraction_changed TO Jump.set_fraction ROUTE Jump.value_changed TO Arm.translation");
        QCOMPARE(json["animations"].toArray().size(), 1);
        QCOMPARE(m_losses, "");
        const auto back = imported(m_folder.path("out.gltf"));
        for (const double time : {0.5, 1.9, 2.1, 3.5})
            QVERIFY(areAlike(boundsAt(*back, time), boundsAt(*m_scene, time)));
    }

    void whatIsLeftOutIsNamed()
    {
        exported("Fog {} Switch { whichChoice 0 children [" + box + box +
                 "] } DEF Clock TimeSensor {} DEF Lamp PointLight { ambientIntensity 1 } "
                 "ROUTE Clock.fraction_changed TO Lamp.intensity");
        for (const char* part : {"fog", "Switch", "routes", "ambient light", "square of the distance"})
            VERIFY_CONTAINS(m_losses, part);
    }

    void aCancelledExportWritesNothing()
    {
        const Folder folder;
        const auto scene = documentOf(classicFile(box));
        const Progress stop = [](float) { return false; };
        for (const char* name : {"a.glb", "a.obj", "a.stl"}) {
            QVERIFY_THROWS_EXCEPTION(Cancelled, planModel(*scene, folder.path(name), stop));
            QVERIFY_THROWS_EXCEPTION(Cancelled, writeAll(planModel(*scene, folder.path(name)).files, stop));
        }
        QVERIFY(QDir(folder.path()).isEmpty(QDir::Files | QDir::Hidden));
    }
};

PATINA_TEST(gltf_export_test, GltfExportTest, QCoreApplication)
#include "gltf_export_test.moc"
