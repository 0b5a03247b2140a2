#include "core/edit/environment/atmospheres.h"
#include "core/edit/field_edits.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/material/tiling.h"
#include "core/edit/structure/animation_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/transforms.h"
#include "core/material/sky_stops.h"
#include "core/play/player.h"
#include "tests/support/scenes.h"

#include <QTest>
#include <glm/gtc/matrix_transform.hpp>

using namespace patina;
using namespace patina::test;

namespace {

struct Keyed {
    explicit Keyed(const QByteArray& file) : document(documentOf(file)), player(*document)
    {
        keyAtTimeOf(player, *document);
    }

    void animate(const std::string& name, Id field) const
    {
        animateField(*document, pathTo(*document, name), named(*document, name)->requiredField(field));
    }
    void assign(const std::string& name, Id field, const Value::Reals& numbers) const
    {
        assignField(*document, named(*document, name), named(*document, name)->requiredField(field), Value(numbers));
    }
    Track track(const std::string& name) { return tracksAt(*document, player, pathTo(*document, name)).at(0); }

    std::unique_ptr<Document> document;
    Player player;
};

/// In a fresh reading of what is saved.
Node playedAt(const Document& document, Encoding encoding, const std::string& name, double time)
{
    const auto saved = documentOf(bytesIn(document, encoding));
    Player player(*saved);
    player.seek(time);
    return player.values().of(*named(*saved, name));
}

const QByteArray movingBox = xmlFile(
    "<Transform DEF='T'><Shape DEF='S'><Box/></Shape></Transform><TimeSensor DEF='C' cycleInterval='10' loop='true'/>"
    "<PositionInterpolator DEF='P' key='0 1' keyValue='0 0 0, 10 0 0'/>"
    "<ROUTE fromNode='C' fromField='fraction_changed' toNode='P' toField='set_fraction'/>"
    "<ROUTE fromNode='P' fromField='value_changed' toNode='T' toField='translation'/>");

} // namespace

class KeyEditsTest : public QObject {
    Q_OBJECT

private slots:
    void anyEditOfAnAnimatedFieldMakesAKey()
    {
        Keyed scene(movingBox);
        scene.player.seek(5);
        const NodePtr moved = named(*scene.document, "T");
        const Value up(Value::Reals{5, 7, 0});
        scene.document->edit({}, [&] { scene.document->setField(moved, "translation", up); });
        QVERIFY(!moved->isSet("translation"));
        QCOMPARE(scene.track("T").keys(), Value::Reals({0, 0.5, 1}));
        QVERIFY(scene.document->shownValue(*moved, moved->requiredField("translation")) == up);

        scene.player.seek(2.5);
        scene.document->editWithoutKeys({}, [&] { scene.document->setField(moved, "translation", up); });
        QVERIFY(moved->value("translation") == up);
        QCOMPARE(scene.track("T").keys(), Value::Reals({0, 0.5, 1}));
    }

    void aControlStartsFromTheKeyedValue()
    {
        Keyed scene(
            xmlFile("<Shape><Appearance DEF='A'><ImageTexture/><TextureTransform DEF='T'/></Appearance></Shape>"));
        scene.animate("T", "scale");
        scene.player.seek(2);
        scene.assign("T", "scale", {4, 2});
        QCOMPARE(tilingOf(*scene.document, *named(*scene.document, "A")), 4);
        setTiling(*scene.document, {pathTo(*scene.document, "A")}, 8);
        QCOMPARE(playedAt(*scene.document, Encoding::Xml, "T", 2).vec2("scale"), glm::vec2(8, 4));
    }

    void whatFollowsAnEditByItselfMakesNoKey()
    {
        Keyed scene(xmlFile("<Shape><Appearance><Material DEF='M'/></Appearance></Shape>"));
        scene.animate("M", "emissiveColor");
        scene.player.seek(1);
        const NodePtr material = named(*scene.document, "M");
        const Value keys = scene.track("M").interpolator->value("keyValue");
        setTexture(*scene.document, {pathTo(*scene.document, "M")}, "emissiveTexture", Node::make("PixelTexture"));
        QCOMPARE(material->vec3("emissiveColor"), glm::vec3(1));

        scene.document->addRule([&](const std::vector<FieldEdit>&) {
            scene.document->setField(material, "emissiveColor", Value(Value::Reals{0, 1, 0}));
        });
        scene.assign("M", "shininess", {1});
        QCOMPARE(material->vec3("emissiveColor"), glm::vec3(0, 1, 0));
        QVERIFY(scene.track("M").interpolator->value("keyValue") == keys);
    }

    void aPresetMakesAKeyInAnAnimatedSky()
    {
        Keyed scene(xmlFile("<Background DEF='Sky' skyAngle='2' skyColor='0 0 1, 1 1 1'/>"
                            "<Fog DEF='Haze' color='1 1 1' visibilityRange='50'/>",
                            "3.3"));
        scene.animate("Sky", "skyColor");
        scene.animate("Haze", "color");
        scene.player.seek(2);
        const Atmosphere preset{"Red", classicFile("Background { skyAngle [1 1] skyColor [1 0 0, 0 0 0, 0 1 0] } "
                                                   "Fog { color 1 0 0 visibilityRange 10 }",
                                                   "3.3")};
        AtmosphereParts parts = firstParts(*scene.document, 10);
        parts.moment = 0.5;
        applyAtmosphere(*scene.document, parts, preset);

        const auto skyAt = [&](double time, double angle) {
            return colorAlong(stopsOf(playedAt(*scene.document, Encoding::Xml, "Sky", time), Dome::Sky), angle);
        };
        // The start keeps its own gradient, and the key shows the preset's, with its hard edge.
        for (const double angle : {0.5, 1.5})
            QVERIFY(glm::distance(skyAt(0, angle), glm::dvec3(angle / 2, angle / 2, 1)) < 1e-3);
        QVERIFY(glm::distance(skyAt(2, 0.5), glm::dvec3(0.5, 0, 0)) < 1e-3);
        QVERIFY(glm::distance(skyAt(2, 1.5), glm::dvec3(0, 1, 0)) < 1e-3);
        QCOMPARE(playedAt(*scene.document, Encoding::Xml, "Haze", 0).vec3("color"), glm::vec3(1, 1, 1));
        QCOMPARE(playedAt(*scene.document, Encoding::Xml, "Haze", 2).vec3("color"), glm::vec3(1, 0, 0));
    }

    void anEditWhilePausedMakesAKey_data()
    {
        QTest::addColumn<QByteArray>("node");
        QTest::addColumn<QByteArray>("field");
        QTest::addColumn<Value::Reals>("key");
        QTest::addColumn<Value::Reals>("halfway");
        using Reals = Value::Reals;
        QTest::newRow("scale") << QByteArray("<Transform DEF='N'/>") << QByteArray("scale") << Reals{3, 1, 5}
                               << Reals{2, 1, 3};
        QTest::newRow("view") << QByteArray("<Viewpoint DEF='N'/>") << QByteArray("orientation") << Reals{0, 0, 1, 1}
                              << Reals{0, 0, 1, 0.5};
        QTest::newRow("texture") << QByteArray("<Shape><Appearance><TextureTransform DEF='N'/></Appearance></Shape>")
                                 << QByteArray("translation") << Reals{1, 4} << Reals{0.5, 2};
        QTest::newRow("sky") << QByteArray("<Background DEF='N' skyAngle='1' skyColor='0 0 1, 1 1 1'/>")
                             << QByteArray("skyColor") << Reals{1, 0, 0, 0, 0, 0} << Reals{0.5, 0, 0.5, 0.5, 0.5, 0.5};
    }

    void anEditWhilePausedMakesAKey()
    {
        QFETCH(QByteArray, node);
        QFETCH(QByteArray, field);
        QFETCH(Value::Reals, key);
        QFETCH(Value::Reals, halfway);
        Keyed scene(xmlFile(node));
        const Id id = Id::of(field.toStdString());
        const NodePtr keyed = named(*scene.document, "N");
        const Value before = keyed->value(id);
        QVERIFY(canAnimate(scene.document->scene(), *keyed, keyed->requiredField(id)));
        scene.animate("N", id);
        scene.player.seek(2);
        scene.assign("N", id, key);
        QVERIFY(keyed->value(id) == before);
        QCOMPARE(scene.track("N").keys(), Value::Reals({0, 0.5, 1}));
        QCOMPARE(problemsOf(*documentOf(savedBytes(*scene.document))), "");
        for (const Encoding encoding : {Encoding::Xml, Encoding::Classic, Encoding::Json}) {
            const Node played = playedAt(*scene.document, encoding, "N", 1);
            QVERIFY(std::ranges::equal(played.reals(id), halfway,
                                       [](double a, double b) { return std::abs(a - b) < 1e-6; }));
        }

        removeAnimation(*scene.document, scene.track("N"));
        QCOMPARE(describe(scene.document->scene()), describe(documentOf(xmlFile(node))->scene()));
    }

    void aKeyMayHaveTheFilesOwnValue()
    {
        Keyed scene(movingBox);
        scene.player.seek(5);
        scene.assign("T", "translation", {0, 0, 0});
        QCOMPARE(scene.track("S").interpolator->reals("keyValue"), Value::Reals({0, 0, 0, 0, 0, 0, 10, 0, 0}));
    }

    void aHandleMovesFromWhereTheObjectIsShown()
    {
        Keyed scene(movingBox);
        scene.player.seek(3);
        scene.document->edit({}, [&] {
            InitialPlacement(*scene.document, pathTo(*scene.document, "S"))
                .change(*scene.document, glm::translate(glm::dmat4(1), {0, 2, 0}));
        });
        QCOMPARE(savedBytes(*scene.document),
                 QByteArray(movingBox).replace("'0 1' keyValue='0 0 0,", "'0 0.3 1' keyValue='0 0 0, 3 2 0,"));
    }

    void atTheStartTheFieldAndItsKeyStayAlike()
    {
        Keyed scene(xmlFile("<Transform DEF='T'/>"));
        scene.animate("T", "translation");
        scene.assign("T", "translation", {1, 2, 3});
        QCOMPARE(named(*scene.document, "T")->vec3("translation"), glm::vec3(1, 2, 3));
        QCOMPARE(scene.track("T").interpolator->reals("keyValue"), Value::Reals({1, 2, 3, 1, 2, 3}));
    }

    void keysKeepTheirOrder()
    {
        Keyed scene(movingBox);
        const NodePtr keys = named(*scene.document, "P");
        setKey(*scene.document, keys, 0.5, valueAt(*keys, 0.5));
        moveKey(*scene.document, keys, 0, 0.9);
        QVERIFY(keys->reals("key")[0] > 0.49 && keys->reals("key")[0] < 0.5);
        removeKey(*scene.document, keys, 0);
        removeKey(*scene.document, keys, 1);
        QCOMPARE(keys->reals("keyValue"), Value::Reals({5, 0, 0}));
        QVERIFY_THROWS_EXCEPTION(EditError, removeKey(*scene.document, keys, 0));
    }

    void aTurntableTurnsEvenlyAboutTheUprightLine()
    {
        Keyed scene(xmlFile("<Transform DEF='Tilt' rotation='1 0 0 1'><Shape DEF='S'/></Transform>"));
        addTurntable(*scene.document, {pathTo(*scene.document, "S")}, {2, 0, 0});
        const glm::mat4 tilt = localMatrix(*named(*scene.document, "Tilt"));
        for (const float time : {1.F, 5.F, 7.F, 11.F}) {
            const float angle = glm::radians(30 * time);
            const glm::vec3 origin =
                (glm::dmat4(tilt) * localMatrix(playedAt(*scene.document, Encoding::Xml, "Turntable", time)))[3];
            QVERIFY(glm::distance(origin, {2 - 2 * std::cos(angle), 0, 2 * std::sin(angle)}) < 1e-4);
        }
    }
};

PATINA_TEST(key_edits_test, KeyEditsTest, QCoreApplication)
#include "key_edits_test.moc"
