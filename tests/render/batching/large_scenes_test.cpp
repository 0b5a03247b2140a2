#include "core/edit/structure/structure_edits.h"
#include "core/overrides/hidden_objects.h"
#include "core/schema/schema.h"
#include "core/schema/value_parser.h"
#include "render/gl/mipmaps.h"
#include "render/live_picture.h"
#include "render/passes/scene_pass.h"
#include "tests/support/pictures.h"
#include "tests/support/scenes.h"

#include <QRandomGenerator>
#include <QRegularExpression>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr int side = 40;

/// A grid of tiles in the Transform All. Each has a colour of its own, but in the last 10 rows they share one.
QByteArray tiles()
{
    QByteArray nodes = "DEF All Transform { children [";
    for (int i = 0; i < side * side; ++i) {
        const int row = i / side;
        const QString appearance =
            row < 30
                ? QString("Appearance { material DEF M%1 Material { diffuseColor %2 0.5 0 } }").arg(i).arg(i % 3 / 2.0)
            : i == 30 * side ? "DEF Look Appearance { material DEF Shared Material { diffuseColor 0 0 1 } }"
                             : "USE Look";
        nodes += QString("DEF T%1 Transform { translation %2 %3 0 scale %4 1 1 children Shape { appearance %5 geometry "
                         "DEF G%1 Box { size 0.2 0.2 0.01 } } }\n")
                     .arg(i)
                     .arg((i % side - 20) * 0.2)
                     .arg((row - 20) * 0.2)
                     .arg(i % 2 == 0 ? 1 : -1)
                     .arg(appearance)
                     .toUtf8();
    }
    return nodes + "] }";
}

glm::vec3 placeOf(int tile)
{
    return glm::vec3(glm::ivec3(tile % side - 20, tile / side - 20, 0)) * 0.2F;
}

std::set<const Mesh*> meshesOf(DrawList& list)
{
    std::set<const Mesh*> meshes;
    for (const Renderable& renderable : list.renderables())
        meshes.insert(&renderable.mesh());
    return meshes;
}

} // namespace

class LargeScenesTest : public PictureTest {
    Q_OBJECT

private slots:
    void joinedShapesKeepTheirColorsAndFollowEdits()
    {
        const auto document = documentOf(classicFile(tiles()));
        DrawList list(*document);
        QVERIFY(list.renderables().size() < 10);
        const QImage picture = draw(list);
        COMPARE_COLORS(colorAt(picture, placeOf(601)), 0.5, 0.5, 0);
        COMPARE_COLORS(colorAt(picture, placeOf(602)), 1, 0.5, 0);
        COMPARE_COLORS(colorAt(picture, placeOf(1310)), 0, 0, 1);

        setText(*document, "M601", "diffuseColor", "0 1 1");
        setText(*document, "M602", "transparency", "0.5");
        setText(*document, "Shared", "diffuseColor", "1 0 1");
        setText(*document, "T10", "translation", "9 9 9");
        setText(*document, "G12", "size", "0.001 0.001 0.001");
        list.scene().addOverride<HiddenObjects>().hide({pathTo(*document, "T14")});
        const QImage edited = draw(list);
        COMPARE_COLORS(colorAt(edited, placeOf(601)), 0, 1, 1);
        COMPARE_COLORS(colorAt(edited, placeOf(602)), 0.5, 0.25, 0);
        COMPARE_COLORS(colorAt(edited, placeOf(1310)), 1, 0, 1);
        for (const int gone : {10, 12, 14})
            COMPARE_COLORS(colorAt(edited, placeOf(gone)), 0, 0, 0);

        setText(*document, "M601", "diffuseColor", "1 1 1");
        setText(*document, "T10", "translation", "-2 -4 0");
        setText(*document, "G12", "size", "0.2 0.2 0.01");
        COMPARE_COLORS(colorAt(draw(list), placeOf(601)), 1, 1, 1);
        COMPARE_COLORS(colorAt(draw(list), placeOf(10)), 0.5, 0.5, 0);
        COMPARE_COLORS(colorAt(draw(list), placeOf(12)), 0, 0.5, 0);
    }

    void anEditJoinsNoMoreThanItMust()
    {
        const auto document = documentOf(classicFile(tiles()));
        DrawList list(*document);
        // Held, so that no new mesh takes an old one's address.
        std::vector<DrawMesh> held;
        for (const Renderable& renderable : list.renderables())
            held.push_back(renderable.drawnMesh());
        const auto countNew = [&, before = meshesOf(list)] {
            return std::ranges::count_if(meshesOf(list), [&](const Mesh* mesh) { return !before.contains(mesh); });
        };
        setText(*document, "All", "translation", "0.2 0 0");
        setText(*document, "Shared", "diffuseColor", "1 0 1");
        QCOMPARE(countNew(), 0);
        COMPARE_COLORS(colorAt(draw(list), placeOf(603)), 1, 0.5, 0);
        setText(*document, "M5", "diffuseColor", "1 1 1");
        setText(*document, "M5", "shininess", "0.7");
        QCOMPARE(countNew(), 0);
        setText(*document, "T5", "translation", "9 9 9");
        QCOMPARE(countNew(), 1);
    }

    void batchesFollowNodesThatComeAndGo()
    {
        // Three sections' worth.
        const auto document = documentOf(classicFile(tiles() + "Transform { translation 0 0 50 children [" +
                                                     QByteArray("USE All ").repeated(5) + "] }"));
        DrawList list(*document);
        const Path root(document->content());
        const auto isAsIfNew = [&] {
            DrawList fresh(*document);
            return differenceOf(draw(fresh), draw(list)).different == 0;
        };
        QVERIFY(isAsIfNew());
        removeNodes(*document, {pathTo(*document, "T0"), pathTo(*document, "T700"), pathTo(*document, "T1599")});
        COMPARE_COLORS(colorAt(draw(list), placeOf(700)), 0, 0, 0);
        QVERIFY(isAsIfNew());
        moveNodes(*document, {pathTo(*document, "T20")}, {root, root.node()->field("children"), 0});
        setText(*document, "M900", "diffuseColor", "1 1 1");
        QVERIFY(isAsIfNew());
        setText(*document, "All", "translation", "0 0.2 0");
        addNode(*document, {pathTo(*document, "T800")}, Schema::get().find("Shape"));
        QVERIFY(isAsIfNew());
        while (document->history().canUndo())
            document->history().undo();
        COMPARE_COLORS(colorAt(draw(list), placeOf(700)), 0.5, 0.5, 0);
        QVERIFY(isAsIfNew());
    }

    void sharingCallsChangesNoPicture_data()
    {
        QTest::addColumn<QString>("material");
        QTest::addColumn<QString>("geometry");
        QTest::addColumn<QByteArray>("around");
        const QString phong = "Material { diffuseColor # # # specularColor # # # shininess # emissiveColor 0 0 # ";
        const QString physical = "PhysicalMaterial { baseColor # # # metallic # roughness # ";
        const QString texture = "Texture DEF P PixelTexture { image 2 1 3 0x80C0FF 0xC080FF } }";
        const QString open = "Cylinder { top FALSE solid FALSE }";
        const QString flat = "IndexedFaceSet { solid FALSE coordIndex [0 1 2 -1 0 3 1 -1 0 2 3] "
                             "coord Coordinate { point [0 0 1, 1 0 -1, -1 1 0, -1 -1 0] } }";
        QTest::newRow("Phong") << phong + "}" << "Box {}" << QByteArray();
        QTest::newRow("physical") << physical + "}" << "Box {}" << QByteArray();
        QTest::newRow("textured") << physical + "base" + texture << "Box {}" << QByteArray();
        QTest::newRow("normal map") << phong + "normal" + texture << "Box {}" << QByteArray();
        QTest::newRow("clear") << phong + "transparency # }" << "Box {}" << QByteArray();
        QTest::newRow("clear, two sides") << phong + "transparency # }" << flat << QByteArray();
        QTest::newRow("clear, large") << phong + "transparency # }" << open << QByteArray();
        QTest::newRow("lines")
            << QString("Material { emissiveColor 1 1 0 }")
            << "IndexedLineSet { coordIndex [0 1 2 0] coord Coordinate { point [2 0 0, 0 2 0, -2 -2 0] } }"
            << QByteArray();
        QTest::newRow("instances") << phong + "}" << "Sphere {}" << QByteArray();
        QTest::newRow("clear instances") << physical + "transparency # }" << "Sphere {}" << QByteArray();
        QTest::newRow("shadows") << phong + "transparency # }" << "Box {}"
                                 << QByteArray("DirectionalLight { direction 1 -1 -1 shadows TRUE }");
    }

    void sharingCallsChangesNoPicture()
    {
        const QFETCH(QString, material);
        const QFETCH(QString, geometry);
        const QFETCH(QByteArray, around);
        QRandomGenerator random(3);
        QByteArray nodes = around;
        for (int i = 0; i < 200; ++i) {
            // A third are mirrored, and a fifth are of another kind, which they must not be joined to.
            QString part =
                QString("Transform { translation -3 -3 0 scale 6 6 2 children Transform { translation # # # "
                        "children Transform { scale %1 0.06 0.15 rotation # # 1 # children Shape { "
                        "geometry %2 appearance Appearance { material %3 } } } } }")
                    .arg(i % 3 == 0 ? -0.05 : 0.05)
                    .arg(geometry, i % 5 == 4 ? "UnlitMaterial { emissiveColor # # # transparency 0.5 }" : material);
            if (i > 0)
                part.replace(QRegularExpression("DEF P PixelTexture [^}]*}"), "USE P");
            while (part.contains('#'))
                part.replace(part.indexOf('#'), 1, QString::number(random.bounded(1.0), 'f', 3));
            nodes += part.toUtf8();
        }
        // Shapes that are not shown take the scene past the count at which calls are shared.
        const QByteArray padding = QByteArray("Shape { visible FALSE geometry Box {} }").repeated(60);
        const auto [drawn, different] = differenceOf(draw(nodes), draw(nodes + padding));
        QCOMPARE_GE(drawn, 3000);
        QCOMPARE_LE(different, drawn / 200);
    }

    void shapesThatDifferInMoreThanValuesShareNoBatch_data()
    {
        QTest::addColumn<QByteArray>("appearance");
        QTest::addColumn<int>("batches");
        QTest::newRow("colour") << QByteArray("material PhysicalMaterial { baseColor 1 0 0 roughness 0.5 }") << 1;
        QTest::newRow("kind") << QByteArray("material Material {}") << 2;
        QTest::newRow("blending") << QByteArray("material PhysicalMaterial { transparency 0.5 }") << 2;
        for (const char* part :
             {"alphaCutoff 0.2", "backMaterial PhysicalMaterial {}", "fillProperties FillProperties {}"})
            QTest::newRow(part) << QByteArray("material PhysicalMaterial {} ") + part << 2;
    }

    void shapesThatDifferInMoreThanValuesShareNoBatch()
    {
        const QFETCH(QByteArray, appearance);
        const QFETCH(int, batches);
        const QByteArray pair = square("material PhysicalMaterial {}") + square(appearance);
        const auto document = documentOf(classicFile(pair.repeated(150)));
        DrawList list(*document);
        QCOMPARE(std::ssize(list.renderables()), batches);
    }

    void impostorsShowUnderAMirroringTransform()
    {
        // The tiles are about three pixels wide, and together cover the middle of the picture.
        const auto document = documentOf(classicFile("Transform { scale -1 1 1 children " + tiles() + "}"));
        DrawList list(*document);
        const QImage draft =
            maker().render(list, {.camera = {}, .size = {pictureSide, pictureSide}, .detail = 0.1F}, 1);
        QCOMPARE_GT(differenceOf(draft, draft).drawn, pictureSide * pictureSide / 2);
    }

    void aMipmapAveragesLight()
    {
        QImage level(2, 1, QImage::Format_RGBA8888);
        level.setPixelColor(0, 0, QColor(0, 7, 255, 0));
        level.setPixelColor(1, 0, QColor(255, 7, 255, 255));
        // Half the light is 1.055 * 0.5^(1 / 2.4) - 0.055 = 0.735 in sRGB.
        QCOMPARE(halved(level, true).pixelColor(0, 0), QColor(188, 7, 255, 128));
        QCOMPARE(halved(level, false).pixelColor(0, 0), QColor(128, 7, 255, 128));
        QCOMPARE(halved(level.transformed(QTransform().rotate(90)), false), halved(level, false));
    }

    void aMipmapOfAnOddSideStaysInPlace()
    {
        QImage ramp(5, 1, QImage::Format_RGBA8888);
        for (int x = 0; x < ramp.width(); ++x)
            ramp.setPixelColor(x, 0, QColor(40 * x, 0, 0));
        // The middles of two pixels over the same width are at those of pixels 0.75 and 3.25.
        QCOMPARE(halved(ramp, false).pixelColor(0, 0).red(), 30);
        QCOMPARE(halved(ramp, false).pixelColor(1, 0).red(), 130);
    }

    void clearPartsTakeFewCalls()
    {
        const auto document = documentOf(classicFile(tiles().replace("0.5 0 }", "0.5 0 transparency 0.5 }")));
        DrawList list(*document);
        RenderQueue queue(list, fittedView(list, {}, {pictureSide, pictureSide}), 1);
        for (const Renderable& renderable : list.renderables())
            queue.add(renderable);
        const SortedCalls calls = queue.sort();
        QCOMPARE(calls.transparent.size(), 1);
        QCOMPARE(calls.transparent.front().items.size(), 30 * side);
    }

    void aShapeAmongManyLampsGetsThoseThatReachIt()
    {
        // Each tile has a lamp of its own, straight above it and too weak to reach the next.
        QByteArray nodes = "NavigationInfo { headlight FALSE }";
        const auto placeOfLamp = [](int i) { return glm::vec3(i % 20 - 10, i / 20 - 10, 0) * 0.4F; };
        for (int i = 0; i < 400; ++i) {
            nodes +=
                QString("Transform { translation %1 %2 0 scale 0.1 0.1 0.1 children [ PointLight { location 0 0 1 "
                        "radius 2.7 intensity 0 ambientIntensity 1 color %3 1 0 } Shape { geometry Rectangle2D { size "
                        "3 3 } "
                        "appearance Appearance { material Material { ambientIntensity 1 diffuseColor 1 1 1 } } } ] }")
                    .arg(placeOfLamp(i).x)
                    .arg(placeOfLamp(i).y)
                    .arg(i % 3 / 2.0)
                    .toUtf8();
        }
        const auto document = documentOf(classicFile(nodes));
        DrawList list(*document);
        const QImage picture = draw(list);
        for (int i = 0; i < 400; i += 7)
            COMPARE_COLORS(colorAt(picture, placeOfLamp(i)), i % 3 / 2.0, 1, 0);

        const View view = fittedView(list, {}, {pictureSide, pictureSide});
        const ShadowLayout shadows;
        const ImageLights images;
        ViewLighting lighting(list, view, std::nullopt, shadows, images, false);
        const auto aroundOneTile = [] { return Box{glm::vec3(-0.1F), glm::vec3(0.1F)}; };
        QCOMPARE_LE(lighting.of(list.flat().items.front().scope, aroundOneTile).lightCount(),
                    LightingState::maxUniformLights);
    }

    void aDraftIsLighterAndCoversTheSame()
    {
        QByteArray heights;
        for (int i = 0; i < 100 * 100; ++i)
            heights += "0 ";
        const auto document = documentOf(
            classicFile("Transform { translation -2 2 0 rotation 1 0 0 1.5708 children Shape { geometry "
                        "ElevationGrid { xDimension 100 zDimension 100 xSpacing 0.04 zSpacing 0.04 height [" +
                        heights + "] } } }"));
        DrawList list(*document);
        QVERIFY(list.meshFor(list.renderables().front(), glm::mat4(1), 0.125F, {32, 32})->indices.size() <=
                list.indexCount() / 8);
        const QImage draft =
            maker().render(list, {.camera = {}, .size = {pictureSide, pictureSide}, .detail = 0.125F}, 1);
        COMPARE_COLORS(colorAt(draft, {1.5, 1.5, 0}), 1, 1, 1);
        COMPARE_COLORS(colorAt(draft, {2.5, 1.5, 0}), 0, 0, 0);
    }

    void aLongListReadsLikeAShortOne()
    {
        constexpr int count = 300'000;
        std::string text;
        Value::Integers wanted;
        for (int i = 0; i < count; ++i)
            text += std::to_string(wanted.emplace_back(i * 7 - 1000)) + (i % 5 == 0 ? ",\n" : " ");
        QCOMPARE(parseValue(text, {BaseType::Int32, true}).value.integers(), wanted);
        QCOMPARE(parseValue(text, {BaseType::Float, true}).value.reals(), Value::Reals(wanted.begin(), wanted.end()));
        QCOMPARE(parseValue(text + "0x10 # 5\n+3", {BaseType::Int32, true}).value.size(), count + 2);
        QCOMPARE(parseValue(text + "1x2 4", {BaseType::Float, true}).faultOffset, text.size());
    }

    void joiningChangesNoPictureFarFromTheOrigin_data()
    {
        QTest::addColumn<QByteArray>("first");
        QTest::newRow("alone") << QByteArray();
        QTest::newRow("after a shape at the origin")
            << QByteArray("Shape { appearance Appearance { material Material {} } geometry Box {} }");
    }

    void joiningChangesNoPictureFarFromTheOrigin()
    {
        const QString placing = "Transform { translation 500000 5000000 0 children Transform { translation %2 %3 0 "
                                "rotation 1 1 0 0.5 children %1 } }";
        const QFETCH(QByteArray, first);
        const QString box =
            "Shape { appearance Appearance { material Material {} } geometry Box { size 0.2 0.2 0.2 } }";
        QByteArray nodes = "Viewpoint { position 500002 5000002 7 orientation 0 0 1 0.3 }" + first;
        for (int i = 0; i < 225; ++i)
            nodes += placing.arg(box).arg(i % 15 * 0.3).arg(std::floor(i / 15.0) * 0.3).toUtf8();
        const QImage separate = draw(nodes);

        // Shapes behind the viewer take the scene past the count at which it is joined.
        const auto document = documentOf(classicFile(
            nodes + ("Transform { translation 500000 5000000 50 children " + box + " }").toUtf8().repeated(50)));
        DrawList list(*document);
        QVERIFY(list.renderables().size() <= 2);
        const auto [drawn, different] = differenceOf(separate, draw(list));
        // 225 boxes, each at least 4 pixels a side.
        QCOMPARE_GE(drawn, 225 * 16);
        QCOMPARE_LE(different, drawn / 100);
    }
};

PATINA_TEST(large_scenes_test, LargeScenesTest, QGuiApplication)
#include "large_scenes_test.moc"
