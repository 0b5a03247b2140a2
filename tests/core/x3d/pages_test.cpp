#include "core/check/checker.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray page(const QByteArray& nodes)
{
    return "<!DOCTYPE html><title><x3d></title><script>'<x3d>'</script><!-- <x3d> --><div><p>Text\n"
           "<x3d width=400px><scene>" +
           nodes + "</scene></x3d></div><p>More";
}

QString meaningOf(const QByteArray& nodes)
{
    return describe(documentOf(xmlFile(nodes, "3.3"))->scene());
}

void add(Document& document, const Path& parent, Id type)
{
    insertNodes(document, {parent}, {Node::make(type)});
}

} // namespace

class PagesTest : public QObject {
    Q_OBJECT

private slots:
    void readsAsABrowserDoes_data()
    {
        QTest::addColumn<QByteArray>("html");
        QTest::addColumn<QByteArray>("xml");
        const auto row = [](const QByteArray& html, const QByteArray& xml) {
            QTest::newRow(html.constData()) << html << xml;
        };
        row("<SWITCH WhichChoice=1 def=S></switch>", "<Switch whichChoice='1' DEF='S'/>");
        row("<group/><switch></switch>", "<Group><Switch/></Group>");
        row("<group><group/></group><switch></switch>", "<Group><Group/><Switch/></Group>");
        row("<group><switch/></group><lod></lod>", "<Group><Switch/></Group><LOD/>");
        row("<group></span></group>", "<Group/>");
        row("<switch whichchoice=1 whichchoice=2></switch>", "<Switch whichChoice='1'/>");
        row("<worldinfo title='&auml; &amp b > c'></worldinfo>", "<WorldInfo title='ä &amp; b > c'/>");
        row("<group render=false></group>", "<Group visible='false'/>");
        row("<fog color=navy></fog><fog color='#f00'></fog><fog color='rgb(51, 102, 255)'></fog>",
            "<Fog color='0 0 0.502'/><Fog color='1 0 0'/><Fog color='0.2 0.4 1'/>");
        row("<navigationinfo type=\"'examine' 'any'\"></navigationinfo>",
            "<NavigationInfo type='\"EXAMINE\" \"ANY\"'/>");
        row("<fog color='#f008'></fog><fog color='#3366FF80'></fog>", "<Fog color='1 0 0'/><Fog color='0.2 0.4 1'/>");
        row("<group><template><template></template><lod></lod></group><!-- </template> "
            "--></template><switch></switch></group>",
            "<Group><Switch/></Group>");
        row("<group></body></html></br></group><lod></lod>", "<Group/><LOD/>");
        row("<inline url='a b.x3d'></inline>", "<Inline url='\"a b.x3d\"'/>");
    }

    void readsAsABrowserDoes()
    {
        const QFETCH(QByteArray, html);
        const QFETCH(QByteArray, xml);
        const auto document = documentOf(page(html));
        QCOMPARE(describe(document->scene()), meaningOf(xml));
        QCOMPARE(savedBytes(*document), page(html));
    }

    void anEndTagEndsTheSceneOnlyIfItClosesSomething_data()
    {
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<QByteArray>("endTag");
        QTest::addColumn<bool>("endsScene");
        const auto row = [](const QByteArray& before, const QByteArray& endTag, bool endsScene) {
            QTest::newRow((before + endTag).constData()) << before << endTag << endsScene;
        };
        // The HTML standard, 13.2.6.4.7.
        row("<p>", "</p>", true);
        row("<p><div></div>", "</p>", false);
        row("<p><hr>", "</p>", false);
        row("<div><p></div>", "</p>", false);
        row("<p><button>", "</p>", false);
        row("<span>", "</span>", true);
        row("<span><div>", "</span>", false);
        row("<div><span>", "</div>", true);
        row("<div><table><tr><td>", "</div>", false);
        row("<table><tr><td><td></td></table>", "</td>", false);
        row("<ul><li><li></li></ul>", "</li>", false);
        row("<h1>", "</h2>", true);
        row("<form>", "</form>", false);
        row("<template><div></template>", "</div>", false);
    }

    void anEndTagEndsTheSceneOnlyIfItClosesSomething()
    {
        const QFETCH(QByteArray, before);
        const QFETCH(QByteArray, endTag);
        const QFETCH(bool, endsScene);
        QByteArray file = "<!DOCTYPE html>" + before + "<x3d><scene><fog id=f color='#f008'></fog>" + endTag +
                          "<lod></lod></scene></x3d>";
        const auto document = documentOf(file);
        QCOMPARE(document->content()->children("children").size(), endsScene ? 1 : 2);
        setText(*document, "f", "color", "0 1 0");
        QCOMPARE(savedBytes(*document), file.replace("#f008", "0 1 0"));
    }

    void aSceneInATemplateIsNoPartOfThePage()
    {
        const auto document =
            documentOf("<!DOCTYPE html><template><template></template><x3d><scene><lod></lod></scene></x3d>"
                       "</template><x3d><scene><group></group></scene></x3d>");
        QCOMPARE(describe(document->scene()), meaningOf("<Group/>"));
    }

    void aTagInAnotherLetterCaseIsReadAndNamed()
    {
        const QByteArray file = xmlFile("<SWITCH def='s' whichchoice='0'><Group/></SWITCH>", "3.3");
        const auto document = documentOf(file);
        QCOMPARE(describe(document->scene()), meaningOf("<Switch DEF='s' whichChoice='0'><Group/></Switch>"));
        VERIFY_CONTAINS(problemsOf(*document), "X3D spells <SWITCH> as <Switch>");
        setText(*document, "s", "whichChoice", "1");
        QCOMPARE(savedBytes(*document), QByteArray(file).replace("whichchoice='0'", "whichchoice='1'"));
    }

    void severalEntriesOfAnOldMetadataSetAreItsValue()
    {
        const QByteArray file = xmlFile("<WorldInfo><MetadataSet DEF='Two'><MetadataString/><MetadataSet DEF='One'>"
                                        "<MetadataFloat/></MetadataSet></MetadataSet></WorldInfo>",
                                        "3.3");
        const auto document = documentOf(file);
        QCOMPARE(problemsOf(*document), "");
        QCOMPARE(named(*document, "Two")->children("value").size(), 2);
        QVERIFY(named(*document, "One")->child("metadata"));
        QCOMPARE(savedBytes(*document), file);
        changeVersion(*document, x3d40);
        QCOMPARE(describe(documentOf(savedBytes(*document))->scene()), describe(document->scene()));
    }

    void anEditChangesOneAttribute()
    {
        const auto document =
            documentOf(page("<fog id=f color=red fogtype onclick='go()'></fog><fog id=g color=\"rgb(1,2,3)\"></fog>"));
        setText(*document, "f", "color", "0 1 0");
        setText(*document, "f", "fogType", "EXPONENTIAL");
        setText(*document, "g", "color", "0 0 1");
        setText(*document, "g", "visibilityRange", "5");
        QCOMPARE(savedBytes(*document), page("<fog id=f color='0 1 0' fogtype='EXPONENTIAL' onclick='go()'></fog>"
                                             "<fog id=g color=\"0 0 1\" visibilityrange='5'></fog>"));
    }

    void anOpenTagIsClosedOnlyOnceSomethingFollowsIt()
    {
        const auto document = documentOf(page("<group id=a><switch/></group><group id=b><lod/></group>"));
        add(*document, pathTo(*document, "a"), "Billboard");
        QCOMPARE(savedBytes(*document),
                 page("<group id=a><switch/></switch><billboard></billboard></group><group id=b><lod/></group>"));
    }

    void anIdIsANameOnlyInX3dom()
    {
        const QByteArray nodes = "<group id=a></group><group use=a></group>";
        const auto document = documentOf(page(nodes));
        QCOMPARE(document->useCount(*named(*document, "a")), 2);
        // The page's scripts may look for the id, so it stays.
        renameNode(*document, pathTo(*document, "a"), "b");
        QCOMPARE(savedBytes(*document), page("<group id=a DEF='b'></group><group use='b'></group>"));
        VERIFY_CONTAINS(problemsOf(*documentOf("<html><x3d-canvas><x3d version=4.0 profile=Full><scene>" + nodes)),
                        "no node is named a");
    }

    void aCopyGetsAnIdOfItsOwn()
    {
        const auto document = documentOf(page("<group id='a'><group id='b' DEF='c'></group></group>"));
        duplicateNodes(*document, {pathTo(*document, "a")});
        QCOMPARE(savedBytes(*document), page("<group id='a'><group id='b' DEF='c'></group></group>"
                                             "<group id='a_2' DEF='a_2'><group id='b_2' DEF='c_2'></group></group>"));

        const auto declared =
            documentOf(classicFile("PROTO P [ inputOutput SFString id \"\" ] { Group {} } DEF p P { id \"own\" }"));
        duplicateNodes(*declared, {pathTo(*declared, "p")});
        QCOMPARE(named(*declared, "p_2")->string("id"), "own");
    }

    void aTextureShowsThePagesImage()
    {
        const auto document =
            documentOf(page("<shape><appearance><texture id=t><img src=a.png alt=A></texture></appearance></shape>"));
        QCOMPARE(named(*document, "t")->string("url"), "a.png");
        setText(*document, "t", "url", "b c.png");
        VERIFY_CONTAINS(savedBytes(*document), "<texture id=t><img src='b c.png' alt=A></texture>");
    }

    void xhtmlClosesItsOwnTags()
    {
        const QByteArray start =
            "<?xml version='1.0'?><html><script src='x3dom.js'/><x:X3D xmlns:x='urn:x'><x:Scene><x:Group/>";
        const auto document = documentOf(start + "</x:Scene></x:X3D></html>");
        add(*document, Path(document->content()), "Switch");
        QCOMPARE(savedBytes(*document), start + "<x:Switch></x:Switch></x:Scene></x:X3D></html>");
    }

    void eachOfSeveralScenesCanBeRead()
    {
        const Folder folder;
        const QString path =
            folder.write("p.html", page("<group></group>") + "\n<x3d id=b><scene><lod></lod></scene></x3d>\n"
                                                             "<x3d-canvas src='c.x3d'></x3d-canvas>");
        const std::vector<PageScene> scenes = scenesOfPage(path);
        QCOMPARE(scenes.size(), 3);
        QCOMPARE(scenes[1].id, "b");
        QCOMPARE(scenes[2].url, "c.x3d");
        QCOMPARE(describe(readScene(path, {.sceneIndex = 1})), meaningOf("<LOD/>"));
        VERIFY_CONTAINS(problemsOf(*opened(path)), "the page has 3 scenes");
        VERIFY_CONTAINS(readError("<html><p>None", "p.html"), "holds no X3D");
    }

    void aPageIsReadInItsOwnCharset()
    {
        const QByteArray file = "<!doctype html><meta charset=windows-1251><x3d><scene><worldinfo id=w title=\xC4\xE0>";
        const auto document = documentOf(file);
        QCOMPARE(named(*document, "w")->string("title"), "Да");
        QCOMPARE(savedBytes(*document), file);
    }

    void aFileMayLackItsRootOrItsCapitals_data()
    {
        QTest::addColumn<QByteArray>("file");
        for (const char* file :
             {"<x3d><scene><group DEF='g'/></scene></x3d>", "<Scene><Group DEF='g'/></Scene>\n",
              "<?xml version='1.0'?>\n<Group DEF='g'/>", "<X3D><scene><group DEF='g'/></scene></X3D>",
              "<n:X3D xmlns:n='urn:n' version='4.0'><n:Scene><n:Group DEF='g'/></n:Scene></n:X3D>"})
            QTest::newRow(file) << QByteArray(file);
    }

    void aFileMayLackItsRootOrItsCapitals()
    {
        const QFETCH(QByteArray, file);
        const auto document = documentOf(file);
        QCOMPARE(describe(document->scene()), meaningOf("<Group DEF='g'/>"));
        setText(*document, "g", "bboxCenter", "1 2 3");
        QCOMPARE(savedBytes(*document), QByteArray(file).replace("'g'", "'g' bboxCenter='1 2 3'"));
        add(*document, Path(document->content()), "Switch");
        const Scene again = parseScene(savedBytes(*document), "scene", {.isStrict = true});
        QCOMPARE(describe(again), describe(document->scene()));
    }

    void offersOnlyWhatTheLibraryDraws()
    {
        const auto offers = [](const QByteArray& file, Id type) {
            const auto document = documentOf(file);
            const std::vector<TypePtr> types = typesAllowed(document->scene(), *Node::make("Shape"), nullptr);
            return std::ranges::count(types, type, &NodeType::id) > 0;
        };
        QVERIFY(offers(page({}), "Box"));
        QVERIFY(!offers(page({}), "Extrusion"));
        QVERIFY(offers(page({}) + "<script src=x3dom-full.js></script>", "Extrusion"));
        QVERIFY(!offers(page({}), "Torus"));

        const auto document = documentOf(page("<shape id=s></shape>"));
        setText(*document, "s", "visible", "false");
        QVERIFY(versionNeededByEdits(document->scene()) == document->scene().version());
        VERIFY_CONTAINS(savedBytes(*document), "<shape id=s render=");
        QVERIFY_THROWS_EXCEPTION(EditError, changeVersion(*document, x3d40));
    }

    void saysWhereX3domDiffers()
    {
        const QString said =
            problemsOf(*documentOf(page("<shape onclick=go()><appearance><physicalmaterial></physicalmaterial>"
                                        "</appearance><popgeometry></popgeometry></shape>")));
        for (const char* part : {"draws it white", "midtones lighter", "the page behind", "<popgeometry>"})
            VERIFY_CONTAINS(said, part);
        QVERIFY2(!said.contains("onclick") && !said.contains("profile") && !said.contains("component"),
                 qUtf8Printable(said));

        const auto document = documentOf(page("<background></background>"));
        checkDocument(*document).at(0).fix.value_or(Problem::Fix()).apply(*document);
        QCOMPARE(savedBytes(*document),
                 page("<environment gammaCorrectionDefault='none'></environment><background></background>"));
        QCOMPARE(problemsOf(*documentOf(savedBytes(*document))), "");
    }

    void becomesPlainX3d()
    {
        const Folder folder;
        const auto document = opened(folder.write(
            "p.html",
            page("<matrixtransform id='1 a' matrix='2 0 0 0 0 2 0 0 0 0 2 0 1 2 3 1' onclick=go()><shape><plane "
                 "size='4 2'></plane></shape></matrixtransform><switch whichchoice=1><odd></odd><group use='1 a'>"
                 "</group></switch>")));
        const EncodedScene encoded = exportDocument(*document, folder.path("s.x3d"));
        const auto plain = documentOf(encoded.bytes());
        QCOMPARE(problemsOf(*plain), "");
        QCOMPARE(encoded.losses.size(), 2);
        const Node& transform = onlyNode(*plain, "Transform");
        QCOMPARE(transform.name(), "_1_a");
        QCOMPARE(transform.vec3("translation"), glm::vec3(1, 2, 3));
        QCOMPARE(transform.vec3("scale"), glm::vec3(2));
        QCOMPARE(onlyNode(*plain, "Switch").children("children").at(1).get(), &transform);
        QCOMPARE(onlyNode(*plain, "Coordinate").reals("point"), Value::Reals({-2, -1, 0, 2, -1, 0, 2, 1, 0, -2, 1, 0}));

        for (const char* name : {"s.x3dv", "s.x3dj", "s.wrl"})
            QCOMPARE(
                onlyNode(*documentOf(exportDocument(*document, folder.path(name)).bytes()), "Transform").vec3("scale"),
                glm::vec3(2));

        // The open scene follows its new file.
        commitSave(*document, folder.path("s.x3d"), encoded);
        QVERIFY(!document->scene().isX3domPage());
        QCOMPARE(describe(document->scene()), describe(plain->scene()));
    }
};

PATINA_TEST(pages_test, PagesTest, QCoreApplication)
#include "pages_test.moc"
