#include "core/base/text.h"
#include "core/check/checker.h"
#include "core/document/scene_index.h"
#include "core/document/snapshot.h"
#include "core/edit/structure/structure_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/play/player.h"
#include "core/schema/schema.h"
#include "tests/support/random_scenes.h"
#include "tests/support/scenes.h"

#include <QSignalSpy>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray nested = R"(
PROTO Lamp [ inputOutput MFNode parts [] ] { Group { children [ PointLight {} Group { children IS parts } ] } }
Viewpoint {} DirectionalLight {}
DEF A Transform { translation 1 0 0 children [ DEF S Shape { geometry Box {} } LocalFog {} Lamp { parts USE S } ] }
Switch { whichChoice 1 children [ USE A Billboard { children [ USE S TouchSensor {} Fog {} ] } ] }
DEF B Group { children [ USE S Transform { bboxDisplay TRUE children [ USE S ClipPlane {} SpotLight {} ] } ] }
USE B LOD { children [ USE S USE A ] })";

QByteArray parts(int count)
{
    return QByteArray("Transform { children Shape { appearance Appearance { material Material {} } geometry Box {} } }")
        .repeated(count);
}

/// All that the lists say. Scopes are told by what is in them, as their numbers mean nothing.
QString textOf(const FlatScene& flat)
{
    QString text;
    QDebug out(&text);
    for (const Occurrence& one : flat.occurrences) {
        out << one.node.get() << one.parent << one.end << one.field << one.index << one.hidden << one.followsView
            << one.isOwn << one.world[0].x << one.world[3].x << one.world[3].y << '\n';
    }
    for (const DrawItem& item : flat.items) {
        out << item.occurrence << item.mesh->get()->indices.size() << item.appearance->get().front.color.r;
        for (std::uint32_t at = item.scope; at != nowhere; at = flat.scopes[at].parent) {
            const Scope& scope = flat.scopes[at];
            if (scope.lights.size() + scope.environmentLights.size() + scope.fogs.size() + scope.clipPlanes.size() > 0)
                out << scope.lights << scope.environmentLights << scope.fogs << scope.clipPlanes;
        }
        out << '\n';
    }
    out << flat.bindables << flat.viewDependent << flat.sensors << flat.boxed;
    for (const auto& [index, environment] : flat.environments)
        out << index;
    return text;
}

/// Some edits, or an undo, or an undo and a redo.
void stir(Document& document, RandomEditor& editor, int step)
{
    for (int edits = step % 3; edits >= 0 && step % 7 != 6; --edits)
        editor.edit(document);
    if (step % 7 >= 5)
        document.history().undo();
    if (step % 14 == 6)
        document.history().redo();
}

} // namespace

class FollowingEditsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_QPA_PLATFORM", "offscreen"); }

private slots:
    void aSplicedListEqualsANewOne()
    {
        int splices = 0;
        for (unsigned seed = 0; seed < 40; ++seed) {
            const auto document = documentOf(classicFile(nested));
            EvaluatedScene followed(*document);
            connect(&followed, &EvaluatedScene::spliced, this, [&] { ++splices; });
            RandomEditor editor(seed);
            for (int step = 0; step < 40; ++step) {
                followed.flat();
                stir(*document, editor, step);
                EvaluatedScene fresh(*document);
                QVERIFY2(textOf(followed.flat()) == textOf(fresh.flat()), concat(seed, ' ', step).c_str());
            }
        }
        QCOMPARE_GT(splices, 400);
    }

    void oneEditListsOneNode()
    {
        const auto document = documentOf(classicFile(parts(100)));
        EvaluatedScene scene(*document);
        scene.flat();
        const QSignalSpy relisted(&scene, &EvaluatedScene::relisted);
        std::size_t listed = 0;
        connect(&scene, &EvaluatedScene::spliced, this,
                [&](const Splice& splice) { listed += splice.occurrences.added; });
        const Path root(document->content());
        const Field* children = root.node()->field("children");

        // A Transform and its Shape.
        moveNodes(*document, {root.child(*children, 3)}, {root, children, 90});
        scene.flat();
        QCOMPARE(listed, 2);
        removeNodes(*document, {root.child(*children, 50)});
        addNode(*document, {root}, Schema::get().find("DirectionalLight"));
        QCOMPARE(scene.flat().items.size(), 99);
        QCOMPARE(listed, 3);
        QCOMPARE(relisted.size(), 0);
    }

    void theIndexEqualsAWalk()
    {
        for (unsigned seed = 0; seed < 30; ++seed) {
            const auto document = documentOf(classicFile(nested));
            RandomEditor editor(seed);
            for (int step = 0; step < 40; ++step) {
                stir(*document, editor, step);
                NodeMap<int> uses;
                std::map<std::string, std::size_t> names;
                std::size_t shapes = 0;
                visitNodes(*document->scene().root, [&](const Node& node) {
                    node.forEachChild([&](const Field&, const NodePtr& child) { ++uses[child.get()]; });
                    names[node.name()] += node.name().empty() ? 0 : 1;
                    shapes += node.is("Shape") ? 1 : 0;
                    return true;
                });
                const SceneIndex& index = document->index();
                for (const auto& [node, count] : uses)
                    QCOMPARE(index.useCount(*node), count);
                for (const auto& [name, count] : names)
                    QCOMPARE(index.nodesNamed(name).size(), count);
                QCOMPARE(index.nodesOfType("Shape").size(), shapes);
                QCOMPARE(std::ssize(index.sharedNodes()),
                         std::ranges::count_if(uses, [](const auto& entry) { return entry.second > 1; }));
            }
        }
    }

    void aSnapshotTakesInTheEditsMadeMeanwhile()
    {
        const auto document = documentOf(classicFile(nested + parts(600)));
        RandomEditor editor(1);
        Snapshot snapshot(*document);
        int slices = 0;
        std::optional<Scene> copy;
        for (; !copy; copy = snapshot.advance(QDeadlineTimer(0)))
            stir(*document, editor, slices++);
        QCOMPARE_GT(slices, 5);
        const QString then = describe(document->scene());
        removeNodes(*document, {pathTo(*document, "B")});
        QCOMPARE(describe(copy.value_or(Scene::empty())), then);
    }

    void aCheckInSlicesFindsAll()
    {
        const QByteArray faulty = "Shape { appearance Appearance { material Material { shininess 7 } } } ";
        const auto document = documentOf(classicFile(faulty + parts(300) + "USE Missing"));
        DocumentCheck check(*document);
        int slices = 0;
        std::optional<Problems> found;
        for (; !found; ++slices)
            found = check.advance(QDeadlineTimer(0));
        QCOMPARE_GT(slices, 6);
        QCOMPARE(found.value_or(Problems()).size(), 2);
    }

    void onlyNodesThatTakePartInEventsRewire()
    {
        const auto document = documentOf(classicFile(
            "DEF Clock TimeSensor {} DEF Turn OrientationInterpolator {} DEF Top Transform {} DEF Still Transform {} "
            "ROUTE Clock.fraction_changed TO Turn.set_fraction ROUTE Turn.value_changed TO Top.rotation"));
        Player player(*document);
        const QSignalSpy rewired(&player, &Player::rewired);
        QCOMPARE(player.wiring().links().size(), 2);
        removeNodes(*document, {pathTo(*document, "Still")});
        QCOMPARE(rewired.size(), 0);
        removeNodes(*document, {pathTo(*document, "Top")});
        QCOMPARE(player.wiring().links().size(), 1);
    }

    void aBindableNodeThatLeftWithoutRewiringIsNotBoundInPlay()
    {
        const auto document =
            documentOf(classicFile("DEF A Fog {} DEF B Fog {} DEF L PointLight { on FALSE } ROUTE B.isBound TO L.on"));
        Player player(*document);
        const QSignalSpy rewired(&player, &Player::rewired);
        QCOMPARE(player.wiring().bindables().size(), 2);
        removeNodes(*document, {pathTo(*document, "A")});
        QCOMPARE(rewired.size(), 0);
        player.seek(1);
        QCOMPARE(player.wiring().bindables(), std::vector{pathTo(*document, "B").node().get()});
    }
};

PATINA_TEST(following_edits_test, FollowingEditsTest, QGuiApplication)
#include "following_edits_test.moc"
