#include "core/edit/material/variants.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/scene/graph.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray swingingDoor = classicFile(R"(
DEF Bell TouchSensor {}
DEF Frame Transform { children DEF Clock TimeSensor {} }
DEF Swing OrientationInterpolator {}
DEF Fade ScalarInterpolator {}
DEF Door Transform { children Shape { appearance Appearance { material DEF Paint Material {} } }
  ROUTE Swing.value_changed TO Frame.rotation }
ROUTE Bell.touchTime TO Clock.startTime
ROUTE Clock.fraction_changed TO Swing.set_fraction
ROUTE Clock.fraction_changed TO Fade.set_fraction
ROUTE Swing.value_changed TO Door.rotation
ROUTE Fade.value_changed TO Paint.transparency)");

/// Such as "Clock>Swing Swing>Door", sorted, as the saved file has them.
QString savedRoutes(const Document& document)
{
    const auto saved = documentOf(savedBytes(document));
    QStringList routes;
    for (const Node* node : nodesInScope(*saved->content())) {
        if (node->is("ROUTE"))
            routes << QString::fromStdString(node->string("fromNode") + '>' + node->string("toNode"));
    }
    routes.sort();
    return routes.join(' ');
}

QString namesOfShapes(const ShownShapes& shown)
{
    QString names;
    for (const Path& shape : shown.shapes)
        names += QString::fromStdString(shape.node()->name());
    return names + QString::number(shown.hiddenCount);
}

} // namespace

class CopyingTest : public QObject {
    Q_OBJECT

private slots:
    void aCopyBringsItsAnimationAndNamesWhatStays()
    {
        const auto source = documentOf(swingingDoor);
        const CopiedText copied = copyWithAnimation(*source, {pathTo(*source, "Door")});
        QCOMPARE(savedBytes(*source), swingingDoor);
        QCOMPARE(copied.losses.size(), 1);
        QCOMPARE(copied.losses[0].text,
                 "the route from Bell.touchTime to Clock.startTime is left out, because Bell was not copied");

        const auto target = documentOf(xmlFile("<Group DEF='Clock'/><Transform DEF='Frame'/><Switch DEF='Choice'/>"));
        const Inserted pasted = pasteScene(*target, pathTo(*target, "Choice"), parsePasted(copied.text));
        QCOMPARE(pasted.paths, std::vector{pathTo(*target, "Door")});
        QCOMPARE(named(*target, "Choice")->children("children").size(), 1);
        QCOMPARE(savedRoutes(*target), "Clock_2>Fade Clock_2>Swing Fade>Paint Swing>Door");
        QCOMPARE(problemsOf(*documentOf(savedBytes(*target))), "");
        QCOMPARE(target->history().count(), 1);
    }

    void anAnimatedMaterialIsPastedIntoAShape()
    {
        const auto source = documentOf(swingingDoor);
        const auto target = documentOf(classicFile("DEF S Shape { appearance Appearance {} }"));
        pasteScene(*target, pathTo(*target, "S"),
                   parsePasted(copyWithAnimation(*source, {pathTo(*source, "Paint")}).text));
        QCOMPARE(named(*target, "S")->child("appearance")->child("material")->name(), "Paint");
        QCOMPARE(savedRoutes(*target), "Clock>Fade Fade>Paint");
    }

    void aScriptComesUnlessItHoldsOtherPartsOfTheScene()
    {
        const auto source = documentOf(classicFile(R"(DEF T Transform {} DEF Other Group {}
DEF Free Script { outputOnly SFVec3f out initializeOnly SFNode target USE T }
DEF Tied Script { outputOnly SFVec3f out initializeOnly SFNode target USE Other }
ROUTE Free.out TO T.translation ROUTE Tied.out TO T.scale)"));
        const CopiedText copied = copyWithAnimation(*source, {pathTo(*source, "T")});
        QCOMPARE(savedRoutes(*documentOf(copied.text)), "Free>T");
        VERIFY_CONTAINS(copied.losses.at(0).text.c_str(), "Tied was not copied");
    }

    void aDuplicateHasItsOwnDriversAndTheSameSensor()
    {
        const auto document = documentOf(swingingDoor);
        duplicateNodes(*document, {pathTo(*document, "Door")});
        const QString routes = savedRoutes(*document);
        for (const char* route :
             {"Bell>Clock ", "Bell>Clock_2", "Clock_2>Swing_2", "Swing_2>Door_2", "Fade_2>Paint_2", "Swing>Door "})
            VERIFY_CONTAINS(routes, route);
        QVERIFY2(!routes.contains("Swing_2>Frame"), qUtf8Printable(routes));
        document->history().undo();
        QCOMPARE(savedBytes(*document), swingingDoor);
    }

    void whatIsMadeUniqueStaysAnimated()
    {
        const auto document = documentOf(swingingDoor + "\nDEF Second Group { children USE Door }");
        const Path second = pathTo(*document, "Second");
        makeUnique(*document, second.child(second.node()->requiredField("children"), 0));
        for (const char* route : {"Swing>Door_2", "Fade>Paint_2"})
            VERIFY_CONTAINS(savedRoutes(*document), route);
    }

    void pastingAcrossVersionsKeepsTheLookOrSaysSo()
    {
        const QByteArray shape = "DEF S Shape { appearance Appearance { material DEF M Material { diffuseColor 1 0 0 } "
                                 "texture PixelTexture { image 1 1 3 0x00FF00 } } }";
        const auto paste = [&](const QByteArray& version, Document& target) {
            const auto source = documentOf(classicFile(shape, version));
            return pasteScene(target, Path(target.content()), parsePasted(copyAsText(*source, {pathTo(*source, "S")})))
                .losses;
        };
        const auto newer = documentOf(classicFile(""));
        QVERIFY(paste("3.3", *newer).empty());
        QVERIFY(named(*newer, "M")->vec3("diffuseColor") == glm::vec3(1));
        VERIFY_CONTAINS(paste("4.0", *documentOf(classicFile("", "3.3"))).at(0).text.c_str(), "a texture will hide");
    }

    void aGroupsShapesAreThoseThatItShows()
    {
        const auto document = documentOf(classicFile(R"(DEF G Group { children [
  DEF Choice Switch { whichChoice 1 children [ DEF Spare Group { children [ DEF A Shape {} DEF B Shape {} ] } DEF C Shape {} ] }
  USE B  LOD { children [ DEF D Shape {} DEF E Shape {} ] }  DEF F Shape { visible FALSE } ] })"));
        const auto shownIn = [&](const std::string& name) {
            return namesOfShapes(shownShapesIn({pathTo(*document, name)}));
        };
        QCOMPARE(shownIn("G"), "CBDE2");
        QCOMPARE(shownIn("Choice"), "C2");
        QCOMPARE(shownIn("Spare"), "AB0");
        QCOMPARE(shownIn("F"), "F0");
    }
};

PATINA_TEST(copying_test, CopyingTest, QCoreApplication)
#include "copying_test.moc"
