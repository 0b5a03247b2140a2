#include "core/schema/value_parser.h"
#include "render/live_picture.h"
#include "tests/support/pictures.h"
#include "tests/support/scenes.h"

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
    for (const DrawItem* call : list.drawCalls())
        meshes.insert(call->mesh->get().get());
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
        QVERIFY(list.drawCalls().size() < 10);
        const QImage picture = draw(list);
        COMPARE_COLORS(colorAt(picture, placeOf(601)), 0.5, 0.5, 0);
        COMPARE_COLORS(colorAt(picture, placeOf(602)), 1, 0.5, 0);
        COMPARE_COLORS(colorAt(picture, placeOf(1310)), 0, 0, 1);

        setText(*document, "M601", "diffuseColor", "0 1 1");
        setText(*document, "M602", "transparency", "0.5");
        setText(*document, "Shared", "diffuseColor", "1 0 1");
        setText(*document, "T10", "translation", "9 9 9");
        setText(*document, "G12", "size", "0.001 0.001 0.001");
        list.scene().hide({pathTo(*document, "T14")});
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
        std::vector<MeshPtr> held;
        for (const DrawItem* call : list.drawCalls())
            held.push_back(call->mesh->get());
        const auto countNew = [&, before = meshesOf(list)] {
            return std::ranges::count_if(meshesOf(list), [&](const Mesh* mesh) { return !before.contains(mesh); });
        };
        setText(*document, "All", "translation", "0.2 0 0");
        setText(*document, "Shared", "diffuseColor", "1 0 1");
        QCOMPARE(countNew(), 0);
        COMPARE_COLORS(colorAt(draw(list), placeOf(603)), 1, 0.5, 0);
        setText(*document, "M5", "diffuseColor", "1 1 1");
        QCOMPARE(countNew(), 1);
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
        QVERIFY(list.meshFor(*list.drawCalls().front(), glm::mat4(1), 0.125F)->indices.size() <= list.indexCount() / 8);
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
        QVERIFY(list.drawCalls().size() <= 2);
        const auto [drawn, different] = differenceOf(separate, draw(list));
        // 225 boxes, each at least 4 pixels a side.
        QCOMPARE_GE(drawn, 225 * 16);
        QCOMPARE_LE(different, drawn / 100);
    }
};

QTEST_MAIN(LargeScenesTest)
#include "large_scenes_test.moc"
