#include "core/play/interpolation.h"
#include "core/play/player.h"
#include "tests/support/scenes.h"

#include "core/edit/field_edits.h"
#include "core/edit/structure/route_edits.h"

#include <QSignalSpy>
#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

constexpr double pi = std::numbers::pi;

struct Played {
    explicit Played(const QByteArray& nodes, const QString& path = "scene")
        : document(documentOf(classicFile(nodes), path)), player(*document)
    {
    }

    const Node& node(const std::string& name) const { return player.values().of(*named(*document, name)); }
    const Node& at(double time, const std::string& name)
    {
        player.seek(time);
        return node(name);
    }
    void touch(double time)
    {
        player.seek(time);
        player.sense(*named(*document, "Touch"), "touchTime", Value::ofReal(time));
    }

    std::unique_ptr<Document> document;
    Player player;
};

/// The timer's fraction becomes M's transparency.
QByteArray timed(const QByteArray& fields)
{
    return "DEF T TimeSensor {" + fields +
           "} Shape { appearance Appearance { material DEF M Material { transparency 0.9 } } } "
           "ROUTE T.fraction_changed TO M.set_transparency ";
}

} // namespace

class PlayingTest : public QObject {
    Q_OBJECT

private slots:
    void interpolates_data()
    {
        QTest::addColumn<QString>("node");
        QTest::addColumn<double>("fraction");
        QTest::addColumn<QList<double>>("wanted");
        const auto add = [](const char* name, const char* node, double fraction, const QList<double>& wanted) {
            QTest::newRow(name) << node << fraction << wanted;
        };
        add("scalar", "ScalarInterpolator { key [0 0.5 1] keyValue [0 10 4] }", 0.75, {7});
        add("before the keys", "ScalarInterpolator { key [0.5 1] keyValue [3 4] }", 0.1, {3});
        add("after the keys", "ScalarInterpolator { key [0 0.5] keyValue [3 4] }", 0.9, {4});
        add("a step", "ScalarInterpolator { key [0 0.5 0.5 1] keyValue [0 1 5 7] }", 0.5, {5});
        add("too few values", "ScalarInterpolator { key [0 0.5 1] keyValue [0 1] }", 0.8, {1});
        add("no keys", "PositionInterpolator {}", 0.5, {});
        add("position", "PositionInterpolator2D { key [0 1] keyValue [0 0, 4 8] }", 0.25, {1, 2});
        add("points", "CoordinateInterpolator { key [0 1] keyValue [0 0 0, 1 1 1, 2 0 0, 1 3 1] }", 0.5,
            {1, 0, 0, 1, 2, 1});
        add("red to green is yellow", "ColorInterpolator { key [0 1] keyValue [1 0 0, 0 1 0] }", 0.5, {1, 1, 0});
        add("red to blue is magenta", "ColorInterpolator { key [0 1] keyValue [1 0 0, 0 0 1] }", 0.5, {1, 0, 1});
        add("grey keeps the hue", "ColorInterpolator { key [0 1] keyValue [1 1 1, 0 0 1] }", 0.5, {0.5, 0.5, 1});
        add("normal", "NormalInterpolator { key [0 3] keyValue [1 0 0, 0 1 0] }", 1, {std::cos(pi / 6), 0.5, 0});
        add("turn", "OrientationInterpolator { key [0 1] keyValue [0 1 0 0, 0 1 0 2] }", 0.25, {0, 1, 0, 0.5});
        add("the short way", "OrientationInterpolator { key [0 1] keyValue [0 1 0 0, 0 1 0 5] }", 0.5,
            {0, -1, 0, pi - 2.5});
        add("squad", "SquadOrientationInterpolator { key [0 1 2] keyValue [0 0 1 0, 0 0 1 1, 0 0 1 1] }", 0.5,
            {0, 0, 1, (0.5 + 1.25 / 2) / 2});
        add("spline", "SplineScalarInterpolator { key [0 1 2] keyValue [0 1 4] }", 0.5, {0.5 - 0.125 * 2});
        add("velocities", "SplineScalarInterpolator { key [0 1] keyValue [0 1] keyVelocity [4 0] }", 0.5,
            {0.5 + 0.125 * 4});
        add("closed", "SplineScalarInterpolator { closed TRUE key [0 1 2 3] keyValue [0 3 1 0] }", 0.5,
            {1.5 + 0.125 * (1 - 0.5)});
        add("ease", "EaseInEaseOut { key [0 1] easeInEaseOut [0 0.5, 0.5 0] }", 0.25, {0.125});
    }

    void interpolates()
    {
        QFETCH(const QString, node);
        QFETCH(const double, fraction);
        QFETCH(const QList<double>, wanted);
        const Value value = interpolated(*named(*documentOf(classicFile("DEF I " + node.toUtf8())), "I"), fraction);
        QCOMPARE(std::ssize(value.reals()), wanted.size());
        for (int i = 0; i < wanted.size(); ++i)
            QVERIFY2(std::abs(value.reals()[i] - wanted[i]) < 1e-9, qPrintable(QString::number(value.reals()[i])));
    }

    void timers_data()
    {
        QTest::addColumn<QString>("fields");
        QTest::addColumn<double>("time");
        QTest::addColumn<float>("fraction");
        QTest::newRow("loop") << "cycleInterval 4 loop TRUE" << 9.0 << 0.25F;
        QTest::newRow("the start") << "cycleInterval 4 loop TRUE" << 0.0 << 0.F;
        QTest::newRow("a cycle's end") << "cycleInterval 4 loop TRUE" << 8.0 << 1.F;
        QTest::newRow("far ahead") << "cycleInterval 4 loop TRUE" << 4e8 + 1 << 0.25F;
        QTest::newRow("once") << "cycleInterval 4" << 9.0 << 1.F;
        QTest::newRow("not yet") << "startTime 2" << 1.0 << 0.9F;
        QTest::newRow("later") << "startTime 2 cycleInterval 2" << 3.0 << 0.5F;
        QTest::newRow("stopped") << "cycleInterval 4 loop TRUE stopTime 5" << 7.0 << 0.25F;
        QTest::newRow("off") << "enabled FALSE loop TRUE" << 0.5 << 0.9F;
        QTest::newRow("paused") << "cycleInterval 4 pauseTime 1" << 3.0 << 0.25F;
        QTest::newRow("a date") << "cycleInterval 4 loop TRUE startTime 850000000" << 1.0 << 0.25F;
        QTest::newRow("no cycle") << "cycleInterval 0 loop TRUE" << 1.0 << 0.9F;
    }

    void timers()
    {
        QFETCH(const QString, fields);
        QFETCH(const double, time);
        QFETCH(const float, fraction);
        QCOMPARE(Played(timed(fields.toUtf8())).at(time, "M").real("transparency"), fraction);
    }

    void aTouchStartsATimerAndIsPlayedAgain()
    {
        Played scene("DEF Touch TouchSensor {} " + timed("cycleInterval 4") + "ROUTE Touch.touchTime TO T.startTime");
        QCOMPARE(scene.at(1, "M").real("transparency"), 0.9F);
        scene.touch(2);
        scene.touch(3);
        QCOMPARE(scene.at(4, "M").real("transparency"), 0.5F);
        QCOMPARE(scene.at(1, "M").real("transparency"), 0.9F);
        QCOMPARE(scene.at(5, "M").real("transparency"), 0.75F);
        scene.touch(10);
        QCOMPARE(scene.at(11, "M").real("transparency"), 0.25F);
    }

    void aPauseDelaysTheCycle()
    {
        Played scene("DEF Touch TouchSensor {} " + timed("cycleInterval 4 pauseTime 1") +
                     "ROUTE Touch.touchTime TO T.resumeTime");
        scene.touch(6);
        QCOMPARE(scene.at(7, "M").real("transparency"), 0.5F);
    }

    void oneTimerStartsTheNextOnTime()
    {
        Played scene(timed("cycleInterval 4") +
                     "DEF First TimeSensor { cycleInterval 1.5 } DEF F BooleanFilter {} DEF G TimeTrigger {} "
                     "ROUTE First.isActive TO F.set_boolean ROUTE F.inputFalse TO G.set_boolean ROUTE G.triggerTime TO "
                     "T.startTime");
        QCOMPARE(scene.at(3.5, "M").real("transparency"), 0.5F);
    }

    void aLoopOfRoutesIsBroken()
    {
        Played scene(timed("cycleInterval 4") +
                     "DEF Half ScalarInterpolator { key [0 1] keyValue [0 0.5] } "
                     "ROUTE M.transparency TO Half.set_fraction ROUTE Half.value_changed TO M.transparency");
        // Once round, and no further.
        QCOMPARE(scene.at(2, "M").real("transparency"), 0.25F);
    }

    void sequencersAndTogglesSeeEveryStep()
    {
        Played scene("DEF T TimeSensor { loop TRUE } DEF S BooleanSequencer { key [0 0.5] keyValue [FALSE TRUE] } DEF "
                     "G BooleanToggle {} "
                     "DEF N IntegerSequencer { key [0 1 2] keyValue [5 6 7] } DEF W Switch {} ROUTE T.fraction_changed "
                     "TO S.set_fraction "
                     "ROUTE S.value_changed TO G.set_boolean ROUTE S.value_changed TO N.next ROUTE N.value_changed TO "
                     "W.whichChoice");
        QCOMPARE(scene.at(2.2, "G").flag("toggle"), false);
        QCOMPARE(scene.node("W").integer("whichChoice"), 7);
        QCOMPARE(scene.at(2.7, "G").flag("toggle"), true);
        QCOMPARE(scene.node("W").integer("whichChoice"), 5);
    }

    void bindingStacksPushAndPop()
    {
        Played scene("DEF A Fog {} DEF B Fog {} DEF C Fog {} DEF TB TimeSensor { startTime 1 cycleInterval 2 } DEF TC "
                     "TimeSensor { startTime 2 cycleInterval 2 } "
                     "DEF L PointLight {} ROUTE TB.isActive TO B.set_bind ROUTE TC.isActive TO C.set_bind ROUTE "
                     "A.isBound TO L.on");
        const auto stackAt = [&](double time) {
            scene.player.seek(time);
            std::string names;
            for (const Node* fog : *scene.player.changedStack("Fog"))
                names += fog->name();
            return names;
        };
        QCOMPARE(stackAt(1.5), "AB");
        QVERIFY(!scene.node("L").flag("on"));
        QCOMPARE(stackAt(2.5), "ABC");
        QCOMPARE(stackAt(3.5), "AC");
        QCOMPARE(stackAt(4.5), "A");
        QVERIFY(scene.node("L").flag("on"));
    }

    void eventsPassThroughPrototypes()
    {
        Played scene(
            "PROTO Ramp [ inputOnly SFFloat in outputOnly SFFloat out inputOutput MFFloat ends [0 1] ] { Group {} "
            "DEF I ScalarInterpolator { key [0 1] keyValue IS ends set_fraction IS in value_changed IS out } } "
            "PROTO Clock [ outputOnly SFFloat out ] { DEF T TimeSensor { cycleInterval 4 } DEF R Ramp { out IS out } "
            "ROUTE T.fraction_changed TO R.in } "
            "DEF C Clock {} DEF R Ramp { ends [0 8] } DEF Other Ramp {} DEF F Fog {} ROUTE C.out TO R.in ROUTE R.out "
            "TO F.visibilityRange");
        QCOMPARE(scene.at(1, "F").real("visibilityRange"), 2.F);
    }

    void eventsComeOutOfInlines()
    {
        const Folder folder;
        folder.write("inner.x3dv", classicFile(timed("cycleInterval 4") + "EXPORT M"));
        Played scene("DEF In Inline { url \"inner.x3dv\" } IMPORT In.M AS Inner DEF F Fog {} ROUTE Inner.transparency "
                     "TO F.visibilityRange",
                     folder.path("scene.x3dv"));
        QCOMPARE(scene.at(1, "F").real("visibilityRange"), 0.25F);
    }

    void playingLeavesTheFileAndTheHistoryAlone()
    {
        const QByteArray nodes = timed("cycleInterval 4 loop TRUE");
        Played scene(nodes);
        QCOMPARE(scene.at(1, "M").real("transparency"), 0.25F);
        QCOMPARE(savedBytes(*scene.document), classicFile(nodes));
        QCOMPARE(scene.document->history().count(), 0);
        scene.player.stop();
        QCOMPARE(scene.node("M").real("transparency"), 0.9F);
    }

    void editsShowWhileItPlays()
    {
        Played scene(timed("cycleInterval 4 loop TRUE"));
        scene.player.seek(1);
        setText(*scene.document, "M", "shininess", "0.7");
        QCOMPARE(scene.node("M").real("shininess"), 0.7F);
        setText(*scene.document, "T", "cycleInterval", "2");
        QCOMPARE(scene.node("M").real("transparency"), 0.5F);
        removeRoute(*scene.document, *scene.document->content(),
                    routesAt(*scene.document, pathTo(*scene.document, "M")).front());
        QCOMPARE(scene.node("M").real("transparency"), 0.9F);
        scene.document->history().undo();
        QCOMPARE(scene.node("M").real("transparency"), 0.5F);
    }

    void aSceneAtRestDoesNotTick()
    {
        Played scene(timed("cycleInterval 1"));
        scene.player.seek(2);
        scene.player.play();
        QSignalSpy ticks(&scene.player, &Player::advanced);
        QVERIFY(!ticks.wait(100));
        scene.player.seek(0);
        QVERIFY(ticks.wait(5000));
    }

    void aRouteCannotBeGivenWhatIsNoName()
    {
        Played scene(timed({}));
        const NodePtr route = routesAt(*scene.document, pathTo(*scene.document, "M")).front();
        const Field& field = *route->field("toField");
        for (const char* text : {"", "a b"})
            QVERIFY_THROWS_EXCEPTION(EditError, assignField(*scene.document, route, field, Value::ofString(text)));
        QVERIFY_THROWS_EXCEPTION(EditError, resetField(*scene.document, route, field));
    }

    void saysWhatIsNotRun()
    {
        Played scene("Script {} DEF P PlaneSensor {} DEF X Transform {} ROUTE P.translation_changed TO X.translation");
        VERIFY_CONTAINS(problemsOf(*scene.document), "Script nodes are not run");
        VERIFY_CONTAINS(problemsOf(*scene.document), "PlaneSensor nodes are not run");
    }
};

PATINA_TEST(playing_test, PlayingTest, QCoreApplication)
#include "playing_test.moc"
