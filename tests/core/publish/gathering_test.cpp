#include "core/base/color.h"
#include "core/platform/display.h"
#include "core/play/player.h"
#include "tests/support/models.h"
#include "tests/support/published.h"

#include <QGuiApplication>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

std::unique_ptr<Document> copyOfFile(const QString& path, Viewer viewer = Viewer::Xite)
{
    return documentOf(publish(*opened(path), viewer == Viewer::Vrml97 ? "copy.wrl" : "copy.x3d", viewer).bytes);
}

/// The height of each Shape after some time, from the lowest to the highest.
QList<double> heightsAt(Document& document, double time)
{
    Player player(document, Player::Decoding::Waits);
    EvaluatedScene scene(document, &player);
    player.seek(time);
    QList<double> heights;
    for (const DrawItem& item : scene.flat().items)
        heights << roundedTo(3, scene.flat().worldOf(item)[3].y);
    std::ranges::sort(heights);
    return heights;
}

const QByteArray lift = R"(
    PROTO Lift [ field SFTime period 4 ] {
        DEF Car Transform { children Shape { geometry Box {} } }
        DEF Clock TimeSensor { loop TRUE cycleInterval IS period }
        DEF Rise PositionInterpolator { key [0 1] keyValue [0 0 0, 0 8 0] }
        ROUTE Clock.fraction_changed TO Rise.set_fraction
        ROUTE Rise.value_changed TO Car.set_translation
    })";

/// %1 is the path of an image, and %2 that of a file that is no image. %3 are links.
const QString sceneWithSecrets = R"(<!-- secret-comment -->
    <WorldInfo title='Vase' info='"from /srv/secret-user/vase.max" "by a potter"'/>
    <Anchor url='%3'>
      <Shape><MetadataString containerField='metadata' name='a' value='"secret-metadata"'/>
        <Appearance><ImageTexture url='"%1"'/></Appearance><Box/></Shape>
    </Anchor>
    <Shape><Appearance><ImageTexture url='"%2"'/></Appearance><Sphere/></Shape>
    <Shape><Appearance><ImageTexture url='"C:/secret-folder/gone.png"'/></Appearance><Cone/></Shape>
    <Sound><AudioClip url='"%2"'/></Sound>)";

} // namespace

class GatheringTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { prepareForNoDisplay(); }

private slots:
    void instancesAndInlinesKeepPlayingInEveryViewer()
    {
        const Folder folder;
        folder.write("parts/lifts.wrl", "#VRML V2.0 utf8\n" + lift + " Lift {} Lift { period 8 }");
        const QString path = folder.write("scene.x3dv", classicFile(R"(
            PROTO Carried [ inputOutput SFVec3f place 0 0 0 ] { Transform { translation IS place children Shape { geometry Box {} } } }
            DEF Clock TimeSensor { loop TRUE cycleInterval 2 }
            DEF Rise PositionInterpolator { key [0 1] keyValue [0 0 0, 0 10 0] }
            DEF Load Carried {}
            ROUTE Clock.fraction_changed TO Rise.set_fraction
            ROUTE Rise.value_changed TO Load.set_place
            Inline { url "parts/lifts.wrl" }
            Transform { translation 0 100 0 children Inline { url "parts/lifts.wrl" } })"));
        for (const Viewer viewer : {Viewer::Xite, Viewer::Castle, Viewer::Vrml97}) {
            const auto copy = copyOfFile(path, viewer);
            QVERIFY(nodesOfType(*copy, "Inline").empty() && nodesOfType(*copy, "ProtoDeclare").empty());
            QCOMPARE(heightsAt(*copy, 1), QList<double>({1, 2, 5, 101, 102}));
        }
    }

    void importedNamesLeadIntoTheirInline()
    {
        const Folder folder;
        folder.write("part.x3dv",
                     classicFile("DEF Own Transform { children Shape { geometry Box {} } } EXPORT Own AS Handle"));
        const QString path = folder.write("scene.x3dv", classicFile(R"(
            DEF Part Inline { url "part.x3dv" } IMPORT Part.Handle AS Own
            DEF Clock TimeSensor { loop TRUE cycleInterval 2 }
            DEF Rise PositionInterpolator { key [0 1] keyValue [0 0 0, 0 10 0] }
            ROUTE Clock.fraction_changed TO Rise.set_fraction ROUTE Rise.value_changed TO Own.translation)"));
        QCOMPARE(heightsAt(*copyOfFile(path), 1), QList<double>{5});
    }

    void anInstanceThatAScriptHoldsKeepsItsFields()
    {
        const Folder folder;
        folder.write("library.x3dv",
                     classicFile("PROTO Lamp [ inputOutput SFFloat power 1 ] { PointLight { intensity IS power } }"));
        const QString path = folder.write("scene.x3dv", classicFile(R"(
            EXTERNPROTO Bulb [ inputOutput SFFloat power ] "library.x3dv"
            DEF Held Bulb { power 0.5 } Bulb { power 0.25 }
            Script { initializeOnly SFNode bulb USE Held  url "ecmascript: function initialize() { bulb.power = 1; }" })"));
        const auto copy = copyOfFile(path);
        QCOMPARE(onlyNode(*copy, "ProtoDeclare").string("name"), "Bulb");
        QCOMPARE(named(*copy, "Held")->type().name, "Bulb");
        QCOMPARE(problemsOf(*copy).count("error"), 0);
        QCOMPARE(onlyNode(*copy, "PointLight").real("intensity"), 0.25F);
    }

    void anInlinesSkyAndViewDoNotTakeOver()
    {
        const Folder folder;
        folder.write(
            "part.x3dv",
            classicFile("Background { skyColor 1 0 0 } Viewpoint { position 5 5 5 } Shape { geometry Box {} }"));
        const auto copy = copyOfFile(
            folder.write("scene.x3dv", classicFile("Inline { url \"part.x3dv\" } Background { skyColor 0 0 1 }")));
        EvaluatedScene scene(*copy);
        QCOMPARE(scene.bindings().bound("Background")->node->vec3("skyColor"), glm::vec3(0, 0, 1));
        QCOMPARE(scene.bindings().boundCamera().position(), glm::vec3(0, 0, 10));
    }

    void nothingOfTheAuthorsComputerIsCopied()
    {
        const Folder folder;
        QImage photo = plainImage(Qt::red);
        photo.setText("Source", "secret-camera");
        const QString image = folder.writeImage("photo.png", photo);
        const QString notes = folder.write("notes.txt", "secret-notes");
        QByteArray file = xmlFile(
            sceneWithSecrets.arg(image, notes, "\"file:///srv/secret-user/a.html\" \"https://example.org/\"").toUtf8());
        file.replace("<Scene>", "<head><meta name='creator' content='A potter'/><meta name='reference' "
                                "content='secret-reference'/></head><Scene>");
        const auto document = opened(folder.write("scene.x3d", file));
        const Publication publication = publish(*document, "copy.x3d", Viewer::Xite);
        QVERIFY2(!publication.bytes.contains("secret") && !publication.bytes.contains(folder.path().toUtf8()),
                 publication.bytes.left(3000));
        QVERIFY(!publication.bytes.contains(QByteArray("secret-notes").toBase64().left(12)));
        for (const char* kept : {"A potter", "by a potter", "https://example.org/"})
            VERIFY_CONTAINS(publication.bytes, kept);
        const auto copy = documentOf(publication.bytes);
        const ImagePtr embedded = copy->expansion().assets().still(*nodesOfType(*copy, "ImageTexture").front());
        QCOMPARE(embedded->pixels().pixelColor(0, 0), QColor(Qt::red));
        QVERIFY(!embedded->file.contains("secret"));
        VERIFY_CONTAINS(reportOf(publication), "the image gone.png was not found");
        VERIFY_CONTAINS(reportOf(publication), "the image notes.txt cannot be read");
        QVERIFY(!document->isModified());
        QCOMPARE(savedBytes(*document), file);
    }

    void x3domGetsCreasesAsNormalsAndNoMisplacedNodes()
    {
        const auto document = documentOf(
            xmlFile("<Transform><Appearance/><Shape><IndexedFaceSet creaseAngle='0.5' coordIndex='0 1 2 -1 0 2 3'>"
                    "<Coordinate point='0 0 0, 1 0 0, 0 1 0, 0 0 1'/></IndexedFaceSet></Shape></Transform>"));
        const auto copy = documentOf(sceneInPage(publish(*document, "copy.html", Viewer::X3dom).bytes));
        QCOMPARE(onlyNode(*copy, "Normal").reals("vector"),
                 Value::Reals({0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0}));
        QVERIFY(std::ranges::none_of(onlyNode(*copy, "Transform").children("children"),
                                     [](const NodePtr& child) { return child->is("Appearance"); }));
    }

    void x3domGetsNothingThatItWouldDrawBlack()
    {
        const auto document =
            documentOf(xmlFile("<Background groundColor='0 0 0'/><Shape><Appearance><Material/><ImageTexture "
                               "url='\"gone.png\"'/></Appearance><Box/></Shape>"));
        const Publication page = publish(*document, "copy.html", Viewer::X3dom);
        QVERIFY(!sceneInPage(page.bytes).contains("groundColor") && !sceneInPage(page.bytes).contains("ImageTexture"));
        VERIFY_CONTAINS(reportOf(page), "gone.png");
    }

    void whatAViewerLacksIsReported()
    {
        const auto document = documentOf(
            xmlFile("<LocalFog/><Script/><Shape><Appearance><FillProperties/></Appearance><Extrusion/></Shape>"));
        const Publication page = publish(*document, "copy.html", Viewer::X3dom);
        for (const char* feature : {"LocalFog", "Script", "Hatching"})
            VERIFY_CONTAINS(reportOf(page), feature);
        const QByteArray scene = sceneInPage(page.bytes);
        QVERIFY(scene.contains("<IndexedFaceSet") && !scene.contains("Extrusion") && !scene.contains("LocalFog"));
        QCOMPARE(reportOf(publish(*document, "copy.html")), "");
    }
};

PATINA_TEST(gathering_test, GatheringTest, QGuiApplication)
#include "gathering_test.moc"
