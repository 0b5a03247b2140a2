#include "core/base/files.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/field_edits.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/schema/schema.h"
#include "core/x3d/scene_file.h"
#include "tests/support/scenes.h"

#include <QTemporaryDir>
#include <QTest>

#include <functional>

using namespace patina;
using namespace patina::test;

namespace {

using Edit = std::function<void(Document&)>;

Edit setting(Id field, const char* text)
{
    return [=](Document& document) { setText(document, "n", field, text); };
}

Edit resetting(Id field)
{
    return [=](Document& document) { resetField(document, named(document, "n"), *named(document, "n")->field(field)); };
}

Edit adding(Id type)
{
    return [=](Document& document) { addNode(document, {pathTo(document, "n")}, Schema::get().find(type)); };
}

void removing(Document& document)
{
    removeNodes(document, {pathTo(document, "n")});
}

void movingIntoG(Document& document)
{
    moveNodes(document, {pathTo(document, "n")}, {pathTo(document, "g")});
}

void renaming(Document& document)
{
    renameNode(document, pathTo(document, "n"), "m");
}

void turning(Document& document)
{
    turnBackground(document, EditTarget(pathTo(document, "n")), 1);
}

void changingKind(Document& document)
{
    changeBackgroundKind(document, EditTarget(pathTo(document, "n")), "TextureBackground");
}

QByteArray jsonFile(const QByteArray& nodes)
{
    return "{ \"X3D\": { \"@profile\": \"Full\", \"@version\": \"4.0\", \"Scene\": { \"-children\": [\n" + nodes +
           "\n] } } }\n";
}

} // namespace

Q_DECLARE_METATYPE(Edit)

/// An edit changes its own text, in the style of what is around it, and nothing else.
class SplicingTest : public QObject {
    Q_OBJECT

    static void addRow(const char* name, const QByteArray& before, const Edit& edit, const QByteArray& after)
    {
        QTest::newRow(name) << before << edit << after;
    }

    static void addXmlRows()
    {
        const auto xml = [](const char* name, const char* before, const Edit& edit, const char* after) {
            addRow(name, xmlFile(before), edit, xmlFile(after));
        };
        xml("XML value", "<Fog  DEF = \"n\"\n color=\"1.0  0.50,0\" x='y' /> <!-- c -->",
            setting("color", "1 0.5 0.25"), "<Fog  DEF = \"n\"\n color=\"1.0  0.50,0.25\" x='y' /> <!-- c -->");
        xml("XML new value", "<Fog DEF=\"n\"\n  fogType=\"LINEAR\"/>", setting("visibilityRange", "5"),
            "<Fog DEF=\"n\"\n  fogType=\"LINEAR\" visibilityRange=\"5\"/>");
        xml("XML reset", "<Fog DEF='n'\n  color='1 0 0'\n  visibilityRange='2'/>", resetting("color"),
            "<Fog DEF='n'\n  visibilityRange='2'/>");
        xml("XML text", "<WorldInfo DEF='n' title=''/>", setting("title", "<a> & 'b'\n"),
            "<WorldInfo DEF='n' title='&lt;a&gt; &amp; &apos;b&apos;&#10;'/>");
        xml("XML unreadable value", "<Fog DEF='n' color='red'/>", setting("visibilityRange", "5"),
            "<Fog DEF='n' color='red' visibilityRange='5'/>");
        xml("XML longer list", "<LOD DEF='n' range='1.0\n2.0\n3.0'/>", setting("range", "1 2 2.5 3"),
            "<LOD DEF='n' range='1.0\n2.0 2.5\n3.0'/>");
        xml("XML shorter list", "<LOD DEF='n' range='1.0\n2.0\n3.0'/>", setting("range", "1 3"),
            "<LOD DEF='n' range='1.0\n3.0'/>");
        xml("XML first child", "\t<Group DEF='n'/>", adding("Fog"), "\t<Group DEF='n'>\n\t\t<Fog/>\n\t</Group>");
        xml("XML next child", "<Group DEF='n'>\n   <Fog/> <!-- c -->\n</Group>", adding("Fog"),
            "<Group DEF='n'>\n   <Fog/> <!-- c -->\n   <Fog/>\n</Group>");
        xml("XML slot", "<Shape><Appearance><Material DEF='n'/></Appearance></Shape>", adding("ImageTexture"),
            "<Shape><Appearance><Material DEF='n'>\n  <ImageTexture "
            "containerField='diffuseTexture'/>\n</Material></Appearance></Shape>");
        xml("XML remove", "<!-- a -->\n<Fog DEF='n'/>\n<!-- b -->\n<Odd  x='1'/>", removing,
            "<!-- a -->\n<!-- b -->\n<Odd  x='1'/>");
        xml("XML remove a DEF in use", "<Group>\n  <Fog DEF='n' color='1 0  0'/>\n</Group>\n<Fog USE='n'/>", removing,
            "<Group>\n</Group>\n<Fog DEF='n' color='1 0  0'/>");
        xml("XML move", "<Group DEF='n'>\n  <!-- c -->\n  <Fog/>\n</Group>\n<Group DEF='g'>\n</Group>", movingIntoG,
            "<Group DEF='g'>\n  <Group DEF='n'>\n    <!-- c -->\n    <Fog/>\n  </Group>\n</Group>");
        xml("XML wrap", "<Fog/>\n\n<!-- sky -->\n<Background DEF='n'/> <!-- blue -->\n<!-- end -->\n<Group/>", turning,
            "<Fog/>\n\n<!-- sky -->\n<Transform rotation='0 1 0 1'>\n  <Background DEF='n'/>\n</Transform> <!-- blue "
            "-->\n<!-- end -->\n<Group/>");
        addRow("XML other kind", xmlFile("<!-- sky -->\n<Background DEF='n'/>\n<Fog/>"), changingKind,
               xmlFile("<!-- sky -->\n<TextureBackground DEF='n'/>\n<Fog/>"));
        xml("XML rename",
            "<Fog DEF='n'/><Fog  USE=\"n\"/><ROUTE fromNode='n' fromField='isBound' toNode='n' toField='set_bind'/>",
            renaming,
            "<Fog DEF='m'/><Fog  USE=\"m\"/><ROUTE fromNode='m' fromField='isBound' toNode='m' toField='set_bind'/>");
        const QByteArray prototype = "<ProtoDeclare name='P'><ProtoInterface><field name='f' type='SFFloat' "
                                     "accessType='inputOutput' value='1'/></ProtoInterface>"
                                     "<ProtoBody><Group/></ProtoBody></ProtoDeclare>\n";
        xml("XML instance",
            prototype + "<ProtoInstance name='P' DEF='n'><fieldValue value='2' name='f'/></ProtoInstance>",
            setting(Id::of("f"), "3"),
            prototype + "<ProtoInstance name='P' DEF='n'><fieldValue value='3' name='f'/></ProtoInstance>");
        xml("XML instance's new value", prototype + "<ProtoInstance name='P' DEF='n'/>", setting(Id::of("f"), "0"),
            prototype + "<ProtoInstance name='P' DEF='n'><fieldValue name='f' value='0'/></ProtoInstance>");
        addRow("XML CRLF", xmlFile("<Group DEF='n'/>").replace("\n", "\r\n"), adding("Fog"),
               xmlFile("<Group DEF='n'>\n  <Fog/>\n</Group>").replace("\n", "\r\n"));
        addRow("XML Latin-1", xmlFile("<WorldInfo DEF='n' title='\xE9'/>"), setting("title", "é€漢"),
               xmlFile("<WorldInfo DEF='n' title='\xE9&#8364;&#28450;'/>"));
    }

    static void addClassicRows()
    {
        const auto classic = [](const char* name, const char* before, const Edit& edit, const char* after) {
            addRow(name, classicFile(before), edit, classicFile(after));
        };
        classic("Classic wrap", "Fog {}\n# sky\nDEF n Background {} # blue\nGroup {}", turning,
                "Fog {}\n# sky\nTransform {\n  rotation 0 1 0 1\n  children [\n    DEF n Background {}\n  ]\n} # "
                "blue\nGroup {}");
        classic("Classic value", "DEF n Fog{color 1.0 # r\n .5 0}", setting("color", "1 0.5 1"),
                "DEF n Fog{color 1.0 # r\n .5 1}");
        classic("Classic new line", "DEF n Fog {\n\tcolor 1 0 0 # red\n}", setting("visibilityRange", "5"),
                "DEF n Fog {\n\tcolor 1 0 0 # red\n\tvisibilityRange 5\n}");
        classic("Classic same line", "DEF n Fog {}", setting("visibilityRange", "5"),
                "DEF n Fog { visibilityRange 5 }");
        classic("Classic reset after a comment", "DEF n Fog { # c\n color 1 0 0 }", resetting("color"),
                "DEF n Fog { # c\n }");
        classic("Classic repeated field", "DEF n Fog { color 1 0 0 color 0 1 0 }", resetting("color"),
                "DEF n Fog { color 1 0 0 color 1 1 1 }");
        classic("Classic brackets", "DEF n LOD { range 1 }", setting("range", "1 2"), "DEF n LOD { range [ 1 2 ] }");
        classic("Classic second child", "DEF n Group {\n  children Fog {}\n}", adding("Fog"),
                "DEF n Group {\n  children [\n    Fog {}\n    Fog {}\n  ]\n}");
        classic("Classic remove", "Group { children [\n  DEF n Fog {},\n  Fog {}\n] }", removing,
                "Group { children [\n  Fog {}\n] }");
        classic("Classic route follows its node",
                "DEF n Fog {}\nROUTE n.isBound TO n.set_bind\nDEF g Group { children [\n] }", movingIntoG,
                "DEF g Group { children [\n  DEF n Fog {}\n] }\nROUTE n.isBound TO n.set_bind");
        classic("Classic prototype leads its instance",
                "DEF g Group { children [\n] }\nPROTO P [] { Group {} }\nDEF n P {}", movingIntoG,
                "PROTO P [] { Group {} }\nDEF g Group { children [\n  DEF n P {}\n] }");
        classic("Classic rename", "DEF n  Fog {} USE  n", renaming, "DEF m Fog {} USE  m");
    }

    static void addJsonRows()
    {
        const auto json = [](const char* name, const char* before, const Edit& edit, const char* after) {
            addRow(name, jsonFile(before), edit, jsonFile(after));
        };
        json("JSON value", R"({"Fog":{"@DEF":"n","@color":[1.0,0,0]}})", setting("color", "1 0 1"),
             R"({"Fog":{"@DEF":"n","@color":[1.0,0,1]}})");
        json("JSON new value", "{\"Fog\":{\n  \"@DEF\":\"n\",\n  \"@color\":[1,0,0]\n}}",
             setting("visibilityRange", "5"),
             "{\"Fog\":{\n  \"@DEF\":\"n\",\n  \"@visibilityRange\": 5,\n  \"@color\":[1,0,0]\n}}");
        json("JSON reset the last", "{\"Fog\":{\n  \"@DEF\":\"n\",\n  \"@color\":[1,0,0]\n}}", resetting("color"),
             "{\"Fog\":{\n  \"@DEF\":\"n\"\n}}");
        json("JSON remove the first", "{\"Fog\":{\"@DEF\":\"n\"}},\n{\"#comment\":\"c\"}", removing,
             "{\"#comment\":\"c\"}");
    }

private slots:
    void changesOnlyItsOwnText_data()
    {
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<Edit>("edit");
        QTest::addColumn<QByteArray>("after");
        addXmlRows();
        addClassicRows();
        addJsonRows();
    }

    void changesOnlyItsOwnText()
    {
        const QFETCH(QByteArray, before);
        const QFETCH(Edit, edit);
        const QFETCH(QByteArray, after);
        const auto document = documentOf(before);
        edit(*document);
        QVERIFY2(savedBytes(*document) == after, savedBytes(*document).constData());
        document->history().undo();
        QCOMPARE(savedBytes(*document), before);
    }

    void longStretchesAreLentAndLaidOutLikeShortOnes_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::newRow("one line") << xmlFile("   <WorldInfo title='~'/><Group DEF='n'/><WorldInfo title='~'/>");
        QTest::newRow("its last line") << xmlFile("  <WorldInfo title='~'\n     info='\"~\"'/><Group DEF='n'/>");
        QTest::newRow("a short last line") << xmlFile("  <WorldInfo title='~'\n\t/><Group DEF='n'/>");
        QTest::newRow("left open") << xmlFile("<WorldInfo title='~'/><Group DEF='n'><Group></Scene><!--~-->");
        QTest::newRow("Classic") << classicFile("  WorldInfo { title \"~\"\n   info \"~\" } DEF n Group {}");
    }

    void longStretchesAreLentAndLaidOutLikeShortOnes()
    {
        const QFETCH(QByteArray, file);
        const auto filled = [](QByteArray text) { return text.replace('~', QByteArray(100'000, 'a')); };
        const auto encodedAfterEdit = [](const QByteArray& text) {
            const auto document = documentOf(text);
            adding("Fog")(*document);
            return encodeScene(document->scene(), {document->scene().encoding});
        };
        const EncodedScene encoded = encodedAfterEdit(filled(file));
        QVERIFY(encoded.content.pieces().size() > 1);
        QVERIFY(encoded.bytes() == filled(encodedAfterEdit(file).bytes()));

        const QTemporaryDir folder;
        writePieces(folder.filePath("saved"), encoded.content.pieces());
        QVERIFY(readBytes(folder.filePath("saved")) == encoded.bytes());
    }
};

PATINA_TEST(splicing_test, SplicingTest, QCoreApplication)
#include "splicing_test.moc"
