#include "core/check/checker.h"

#include "tests/support/models.h"

#include <QTest>
#include <glm/geometric.hpp>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray vrml(const QByteArray& nodes)
{
    return "#VRML V2.0 utf8\n" + nodes;
}

QByteArray twoFaces(const QByteArray& fields)
{
    return vrml("Shape { geometry IndexedFaceSet { coord Coordinate { point [ 0 0 0, 1 0 0, 0 1 0, 1 1 0 ] } "
                "coordIndex [ 0 1 2 -1 1 3 2 ] " +
                fields + " } }");
}

void applyOnlyFix(Document& document)
{
    const Problems problems = checkDocument(document);
    QCOMPARE(problems.size(), 1);
    problems.front().fix.value_or(Problem::Fix()).apply(document);
    QCOMPARE(problemsOf(document), "");
}

} // namespace

class ProblemRelevanceTest : public QObject {
    Q_OBJECT

private slots:
    void whatIsLegalIsNoWarning()
    {
        QCOMPARE(problemsOf(*documentOf(vrml("DEF A Group {} DEF A Group {}"))), "");
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile("DEF A Group {} DEF A Group {}"))), "more than one node");
        QCOMPARE(problemsOf(*documentOf(twoFaces("color Color {} normal Normal { vector [] }"))), "");
        for (const char* fields : {"color Color { color 1 0 0 }", "color Color { color 1 0 0 } colorPerVertex FALSE"})
            QVERIFY(problemsOf(*documentOf(twoFaces(fields))).startsWith("note:"));
        VERIFY_CONTAINS(problemsOf(*documentOf(twoFaces("color Color { color [ 1 0 0, 0 1 0 ] }"))), "error:");
    }

    void aPrototypeMayPointAtItsParentUnlessItDrawsIt()
    {
        const auto said = [](const QByteArray& field) {
            return problemsOf(*documentOf(vrml("PROTO Part [ field MFNode parent [] field MFNode parts [] ] { Group { "
                                               "children IS parts } } DEF Whole Part { " +
                                               field + " USE Whole }")));
        };
        QCOMPARE(said("parent"), "");
        VERIFY_CONTAINS(said("parts"), "used inside itself");
    }

    void aNodeThatIsNotDrawnIsListed()
    {
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile("Shape { geometry NurbsCurve {} }"))),
                        "note: Patina does not draw NurbsCurve");
    }

    void geometryIsPutInAShape()
    {
        const auto document = documentOf(vrml("Group { children Box {} }"));
        applyOnlyFix(*document);
        QVERIFY(onlyNode(*document, "Shape").child("geometry")->is("Box"));
    }

    void aSunAloneInItsTransformIsSetFree()
    {
        const QByteArray nodes = "Transform { rotation 0 1 0 1.5707963 children DirectionalLight {} } Shape {}";
        auto document = documentOf(classicFile(nodes));
        applyOnlyFix(*document);
        QVERIFY(onlyNode(*document, "DirectionalLight").flag("global"));

        // VRML97 has no such field, so the light moves to the top, and keeps its aim.
        document = documentOf(vrml(nodes));
        applyOnlyFix(*document);
        const Node& light = *document->content()->children("children").back();
        QVERIFY(glm::distance(light.vec3("direction"), {-1, 0, 0}) < 1e-5F);
        QCOMPARE(
            problemsOf(*documentOf(vrml("Group { children [ DirectionalLight {} Group { children Shape {} } ] }"))),
            "");
    }
};

PATINA_TEST(problem_relevance_test, ProblemRelevanceTest, QCoreApplication)
#include "problem_relevance_test.moc"
