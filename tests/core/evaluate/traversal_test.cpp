#include "core/evaluate/evaluated_scene.h"
#include "core/evaluate/traversal.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray choices = R"(
PROTO Moved [ inputOutput MFNode parts [] ] { Transform { translation 0 5 0 children IS parts } }
Switch { whichChoice 1 children [ DEF Unchosen Fog {} DEF Chosen Transform { translation 1 0 0 children [
  DEF Instance Moved { parts DEF Given Fog {} } DEF Own Fog {} ] } ] }
Transform { visible FALSE children DEF Invisible Shape {} })";

bool isFog(const Node& node)
{
    return node.is(NodeRole::Fog);
}

} // namespace

class TraversalTest : public QObject {
    Q_OBJECT

private slots:
    void aWalkMeetsWhatTheFlatSceneLists()
    {
        const auto document = documentOf(classicFile(choices));
        EvaluatedScene scene(*document);
        const std::vector<Occurrence>& listed = scene.flat().occurrences;
        std::size_t count = 0;
        QStringList names;
        Traversal(&document->expansion()).walk(*document->content(), [&](Node& node, const Placement& at, std::size_t) {
            const Occurrence& occurrence = listed.at(count++);
            const bool agrees = occurrence.node.get() == &node && occurrence.world == at.world;
            if (!node.name().empty())
                names << QString::fromStdString(node.name()) + (at.hidden ? " hidden" : "") +
                             (agrees ? "" : " differs");
            return Traversal::Next::Children;
        });
        QCOMPARE(count, listed.size());
        QCOMPARE(names, QStringList({"Chosen", "Given", "Own", "Invisible hidden"}));
    }

    void aSearchEntersPrototypesOnlyWithAnExpansion()
    {
        const auto document = documentOf(classicFile(choices));
        const Path root(document->content());
        const auto shown = Traversal(&document->expansion()).findFirst(root, isFog);
        QVERIFY(shown && shown->node->name() == "Given" && shown->path == pathTo(*document, "Instance"));
        QVERIFY(shown && shown->world[3] == glm::dvec4(1, 5, 0, 1));
        QVERIFY(firstOwnNode(root, NodeRole::Fog) == pathTo(*document, "Own"));
        QVERIFY(firstOwnNode(root, NodeRole::Light).isNull());
    }

    void placesAreExactAtMapCoordinates()
    {
        // A float would round each of the two translations to half a metre.
        const auto document = documentOf(classicFile(
            "Transform { translation 5400000.123 0 0 children Transform { translation -5400000.1 0 0 rotation 0 1 0 "
            "1.5707963267948966 children DEF T Transform { translation 0 0 1e6 children Shape { geometry Box {} } } } "
            "}"));
        EvaluatedScene scene(*document);
        const glm::dvec3 expected(1e6 + 0.023, 0, 0);
        QVERIFY(glm::distance(glm::dvec3(worldMatrixOf(pathTo(*document, "T"))[3]), expected) < 1e-6);
        QVERIFY(glm::distance(glm::dvec3(scene.flat().worldOf(scene.flat().items.at(0))[3]), expected) < 1e-6);
    }
};

PATINA_TEST(traversal_test, TraversalTest, QCoreApplication)
#include "traversal_test.moc"
