#include "core/check/checker.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class ChecksTest : public QObject {
    Q_OBJECT

private slots:
    void findsEachFaultAndNoOther_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<QString>("problem");
        const auto row = [](const QByteArray& nodes, const char* problem) {
            QTest::newRow(problem) << nodes << problem;
        };
        const auto inAppearance = [&](const QByteArray& fields, const char* problem) {
            row("Shape { appearance Appearance { " + fields + " } geometry Box {} }", problem);
        };
        const auto faces = [&](const QByteArray& fields, const char* problem) {
            row("Shape { geometry IndexedFaceSet { coord Coordinate { point [0 0 0, 1 0 0, 0 1 0] } " + fields + " } }",
                problem);
        };
        row("Fog { visibilityRange -1 }", "error: Fog.visibilityRange: -1 is out of range: at least 0");
        row("Fog { fogType \"THICK\" }", "is not one of LINEAR, EXPONENTIAL");
        row("Group { bboxSize 1 -1 1 }", "have no negative number");
        row("Fog { color 1 0 }", "error: Fog.color: SFColor takes 3 values, not 2");
        row("Fog { colour 1 0 0 }", "Fog has no field colour; did you mean \"color\"?");
        row("Trasform {}", "no node Trasform; did you mean \"Transform\"?");
        row("Group { children Material {} }", "error: Group.children cannot hold Material");
        row("DEF Lamp Group {} Group { children USE Lamb }",
            "error: USE: no node is named Lamb; did you mean \"Lamp\"?");
        row("DEF G Group { children USE G }", "G is used inside itself");
        row("DEF A Group {} DEF A Group {}", "the name A is given to more than one node");
        row("DEF F Fog {} ROUTE F.isBound TO G.set_bind", "ROUTE: no node is named G");
        row("DEF F Fog {} ROUTE F.isBound TO F.set_bnd", "ROUTE: Fog has no field set_bnd; did you mean \"set_bind\"?");
        row("DEF F Fog {} ROUTE F.set_bind TO F.set_bind", "Fog.set_bind sends no events");
        row("DEF F Fog {} ROUTE F.color_changed TO F.set_bind", "color_changed is SFColor but set_bind is SFBool");
        row("PROTO P [ inputOutput SFFloat f 0 ] { Fog { color IS f } } P {}", "IS: color is SFColor but f is SFFloat");
        row("Background { skyAngle [1 2] skyColor [0 0 0, 1 1 1] }",
            "skyColor must have one more colour than skyAngle");
        row("Background { groundAngle [1 0.5] groundColor [0 0 0, 1 1 1, 0 0 0] }",
            "the angles of groundAngle must not decrease");
        row("Inline { url \"absent.x3d\" }", "error: Inline: \"absent.x3d\" was not found");
        inAppearance("backMaterial Material {}", "a backMaterial must also have a material");
        inAppearance("material Material {} backMaterial UnlitMaterial {}", "must be a Material to match material");
        inAppearance("material Material { diffuseTexture PixelTexture {} } backMaterial Material {}",
                     "must have the same diffuseTexture");
        inAppearance("material Material { diffuseTextureMapping \"uv\" }",
                     "no texture coordinates have the mapping \"uv\"");
        inAppearance("material TwoSidedMaterial {}", "deprecated");
        inAppearance("pointProperties PointProperties { pointSizeMinValue 3 }",
                     "pointSizeMinValue is above pointSizeMaxValue");
        inAppearance("pointProperties PointProperties { colorMode \"POINT_COLOR\" }", "note: X3D 4.0 dropped");
        row("Shape { geometry ElevationGrid { zDimension 2 height [0 0 0 0] } }",
            "warning: ElevationGrid has no xDimension");
        faces("coordIndex [0 1 3]", "coordIndex has the index 3, but coord has only 3");
        faces("coordIndex [0 1 2 -1 0 1 -1]", "fewer than three corners");
        faces("coordIndex [0 1 2] color Color { color 1 0 0 } colorIndex [0 0]", "colorIndex has too few entries");
    }

    void findsEachFaultAndNoOther()
    {
        const QFETCH(QByteArray, nodes);
        const QFETCH(QString, problem);
        const QString found = problemsOf(*documentOf(classicFile(nodes)));
        VERIFY_CONTAINS(found, problem);
        QVERIFY2(found.count('\n') == 1, qPrintable(found));
    }

    void foldsRepeatsAndPlacesTheFirst()
    {
        const auto document = documentOf(xmlFile("<Fog/>\n<Fog  color='2 0 0'/>\n<Fog color='2 0 0'/>"));
        const Problems problems = checkDocument(*document);
        QCOMPARE(problems.size(), 1);
        QCOMPARE(problems[0].line(), "scene:4:7: error: Fog.color: 2 is out of range: 0 to 1 (2 times)");
    }

    void foldingKeepsEveryPlaceAndTellsValuesApart()
    {
        // Far into a long line, behind characters of two bytes.
        const auto document = documentOf(xmlFile("<Fog DEF='A' color='2 0 0'/><Fog color='3 0 0'/>\n<!--" +
                                                 QByteArray("é").repeated(5000) + "--><Fog DEF='B' color='2 0 0'/>"));
        const Problems problems = checkDocument(*document);
        QCOMPARE(problems.size(), 2);
        QCOMPARE(codeName(problems[0].code), "invalid-value");
        QCOMPARE(problems[1].code, problems[0].code);
        QStringList places;
        for (const ProblemPlace& place : problems[0].places)
            places << QString("%1 %2:%3")
                          .arg(place.node.lock()->name().c_str())
                          .arg(place.location.line)
                          .arg(place.location.column);
        QCOMPARE(places, (QStringList{"A 3:14", "B 4:5021"}));
    }

    void followsEdits()
    {
        const auto document = documentOf(xmlFile("<Fog DEF='f' color='red'/>"));
        VERIFY_CONTAINS(problemsOf(*document), "\"red\" is not a number");
        setText(*document, "f", "color", "1 0 0");
        QCOMPARE(problemsOf(*document), "");
        document->history().undo();
        VERIFY_CONTAINS(problemsOf(*document), "\"red\" is not a number");
    }

    void eachFixMendsItsProblemInOneStep()
    {
        for (const QByteArray& file :
             {classicFile("Shape { castShadow FALSE }", "3.3"), classicFile("LocalFog {}").replace("Full", "Core"),
              classicFile("Shape { appearance Appearance { material TwoSidedMaterial {} } }")}) {
            const auto document = documentOf(file);
            checkDocument(*document).at(0).fix.value_or(Problem::Fix()).apply(*document);
            QCOMPARE(problemsOf(*documentOf(savedBytes(*document))), "");
            document->history().undo();
            QCOMPARE(savedBytes(*document), file);
        }
    }
};

PATINA_TEST(checks_test, ChecksTest, QCoreApplication)
#include "checks_test.moc"
