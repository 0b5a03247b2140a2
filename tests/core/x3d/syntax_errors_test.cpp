#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/schema/value_parser.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray vrml(const QByteArray& nodes)
{
    return "#VRML V2.0 utf8\n" + nodes;
}

QByteArray fileOf(const QByteArray& nodes)
{
    return nodes.startsWith('<') ? xmlFile(nodes) : vrml(nodes);
}

} // namespace

class SyntaxErrorsTest : public QObject {
    Q_OBJECT

private slots:
    void costsOnlyWhatItTouches_data()
    {
        QTest::addColumn<QByteArray>("faulty");
        QTest::addColumn<QByteArray>("meant");
        QTest::addColumn<QString>("said");
        const auto row = [](const QByteArray& faulty, const QByteArray& meant, const char* said) {
            QTest::newRow(faulty.constData()) << faulty << meant << QString(said);
        };
        row("LOD { range 80level [ Group {} ] }", "LOD { range 80 level [ Group {} ] }", "no space");
        row("Transform { translation 7.75-2 1e-1scale 2 2 2 }", "Transform { translation 7.75 -2 0.1 scale 2 2 2 }",
            "no space between 7.75 and -2");
        row("ScalarInterpolator { key [ 1 nan -1.#IND00 inf 2 ] }", "ScalarInterpolator { key [ 1 0 0 0 2 ] }",
            "warning: ScalarInterpolator.key: \"nan\"");
        row("Transform { scale 1.#QNAN 1 1 center 1 2 3 }", "Transform { center 1 2 3 }", "1.#QNAN");
        row("PositionInterpolator { keyValue [ 1 2 3 oops 4 5 6 ] }",
            "PositionInterpolator { keyValue [ 1 2 3 4 5 6 ] }", "oops");
        row("Group { children [ Group {} } Switch {} ] } ] LOD {}", "Group { children [ Group {} Switch {} ] } LOD {}",
            "has no opening bracket");
        row("Transform { Group {} scale 2 2 2 Switch {} }", "Transform { scale 2 2 2 children [ Group {} Switch {} ] }",
            "warning: Group has no field name");
        row("Shape { Appearance { Material {} } Box {} }",
            "Shape { appearance Appearance { material Material {} } geometry Box {} }", "read as Shape.geometry");
        row("Shape { appearance Appearance { material Material {} geometry Box {} } Group {}",
            "Shape { appearance Appearance { material Material {} } geometry Box {} } Group {}",
            "closing } is missing");
        row("Transform { children [ Group {} scale 2 2 2 }", "Transform { children [ Group {} ] scale 2 2 2 }",
            "closing ] is missing");
        row("ScalarInterpolator { key [ 0 1 keyValue [ 2 3 ] }", "ScalarInterpolator { key [ 0 1 ] keyValue [ 2 3 ] }",
            "closing ] is missing");
        row("Group { children [ Group {} ]", "Group { children [ Group {} ] }", "closing } is missing");
        row("Transform { translation = 1 2 3; scale 2 2 2 }", "Transform { scale 2 2 2 }", "skipped");
        row("WorldInfo { title \"open }\nWorldInfo { title \"closed\" }", "WorldInfo {} WorldInfo { title \"closed\" }",
            "no closing quote");
        row("// A remark\nROUTE A TO B\nGroup {}", "Group {}", "skipped");
        row("PROTO P [ field SFNothing a 1 field SFFloat b 2 ] { Group {} }",
            "PROTO P [ field SFFloat b 2 ] { Group {} }", "not a field type");
        row("<Group><Transform></Group><Switch/>", "<Group><Transform/></Group><Switch/>", "no closing tag");
        row("<Group/></Transform><Switch/>", "<Group/><Switch/>", "does not match");
        row("<Switch whichChoice=1/><Group/>", "<Switch whichChoice='1'/><Group/>", "not in quotes");
        row("<Transform scale='2 2 2/><Switch whichChoice='1'/>", "<Transform scale='2 2 2'/><Switch whichChoice='1'/>",
            "no closing quote");
        row("<Transform scale='2 2 2 center='1 1 1'/>", "<Transform scale='2 2 2' center='1 1 1'/>",
            "no closing quote");
        row("<Group <Switch/></Group>", "<Group><Switch/></Group>", "no closing >");
        row("<Transform scale='0,5 1,25 2'/>", "<Transform scale='0.5 1.25 2'/>", "decimal commas");
    }

    void costsOnlyWhatItTouches()
    {
        const QFETCH(QByteArray, faulty);
        const QFETCH(QByteArray, meant);
        const QFETCH(QString, said);
        const QByteArray file = fileOf(faulty);
        const auto document = documentOf(file);
        QCOMPARE(describe(document->scene()), describe(documentOf(fileOf(meant))->scene()));
        VERIFY_CONTAINS(problemsOf(*document), said);
        QVERIFY(document->scene().readProblems.front().place().location.line > 0);
        QCOMPARE(savedBytes(*document), file);

        // Whatever is added, in each place, is there on reading again.
        for (Node* node : nodesInScope(*document->content())) {
            if (node->field("children"))
                insertNodes(*document, {Path::find(document->content(), *node)}, {Node::make("Billboard")});
        }
        const QByteArray edited = savedBytes(*document);
        QVERIFY2(describe(documentOf(edited)->scene()) == describe(document->scene()), edited.constData());
    }

    void aNestedPrototypesDefaultMayBeAnIs()
    {
        const QByteArray file =
            vrml("PROTO A [ field SFFloat x 1 ] { PROTO B [ field SFFloat x IS x ] { Group {} } B {} } A {}");
        const auto document = documentOf(file);
        QCOMPARE(problemsOf(*document).trimmed(),
                 "warning: field.value: a prototype's default value cannot be an IS, so the field has no default");
        QCOMPARE(savedBytes(*document), file);
    }

    void numbersThatTouchDoNotMergeInAnEdit()
    {
        const auto document = documentOf(vrml("DEF T Transform { translation 7.75-2 0 }"));
        setText(*document, "T", "translation", "7.75 3 0");
        VERIFY_CONTAINS(savedBytes(*document), "7.75 3 0");
    }

    void commasAreDecimalOnlyWhereTheyMustBe_data()
    {
        QTest::addColumn<QString>("type");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("meant");
        const auto row = [](const char* type, const char* text, const char* meant) {
            QTest::newRow(text) << type << text << meant;
        };
        row("MFVec3f", "0,000000 1,500000 -2,250000, 1 0,5 0", "0 1.5 -2.25 1 0.5 0");
        row("MFVec2f", "0,125000 0,250000", "0.125 0.25");
        row("MFFloat", "0 0,25 0,5 1", "0 0.25 0.5 1");
        row("SFFloat", "0,5", "0.5");
        row("MFVec3f", "0 0 0,1 0 0,1 1 0,0 1 0", "0 0 0 1 0 0 1 1 0 0 1 0");
        row("MFVec3f", "0,0,0 1,0,0 1,1,0", "0 0 0 1 0 0 1 1 0");
        row("MFVec2f", "0,0 1,0 1,1 0,1", "0 0 1 0 1 1 0 1");
        row("MFFloat", "0,1", "0 1");
        row("SFVec2f", "2,5", "2 5");
    }

    void commasAreDecimalOnlyWhereTheyMustBe()
    {
        const QFETCH(QString, type);
        const QFETCH(QString, text);
        const QFETCH(QString, meant);
        const FieldType fieldType = FieldType::parse(type.toStdString()).value_or(FieldType());
        const ParsedValue parsed = parseValue(text.toStdString(), fieldType);
        QVERIFY(parsed.value == parseValue(meant.toStdString(), fieldType).value);
        QCOMPARE(parsed.isRecovered, meant.contains('.'));
    }

    void aFileThatIsCutOffIsStillRefused()
    {
        VERIFY_CONTAINS(readError(vrml("Shape { geometry IndexedFaceSet { coordIndex [ 0 1")), "the file ends");
        VERIFY_CONTAINS(readError("<X3D version='4.0'><Scene><Shape><Box/>"), "the file ends");
    }
};

PATINA_TEST(syntax_errors_test, SyntaxErrorsTest, QCoreApplication)
#include "syntax_errors_test.moc"
