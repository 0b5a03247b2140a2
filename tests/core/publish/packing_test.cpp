#include "core/platform/display.h"
#include "tests/support/loopback_server.h"
#include "tests/support/models.h"
#include "tests/support/published.h"

#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QJsonObject settingsOf(const QByteArray& page)
{
    const qsizetype start = page.indexOf('>', page.indexOf("<script id=\"settings\"")) + 1;
    return QJsonDocument::fromJson(page.mid(start, page.indexOf("</script>", start) - start)).object();
}

QString texturedSquareIn(const Folder& folder)
{
    folder.writeImage("noise.png", noiseImage(256));
    return folder.write("square.x3d",
                        xmlFile("<Viewpoint position='0 0 3'/><Shape><Appearance><Material/><ImageTexture "
                                "url='\"noise.png\"'/></Appearance>" +
                                rippledSquare(60) + "</Shape>"));
}

} // namespace

class PackingTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { prepareForNoDisplay(); }

private slots:
    void aNameChoosesItsViewer()
    {
        QCOMPARE(Target::of("a.HTML", {}), Target(Viewer::Xite, Target::File::Page));
        QCOMPARE(Target::of("a.html", Viewer::X3dom), Target(Viewer::X3dom, Target::File::Page));
        QCOMPARE(Target::of("a.x3d", {}), Target(Viewer::Castle, Target::File::Plain));
        QCOMPARE(Target::of("a.wrz", {}), Target(Viewer::Vrml97, Target::File::Gzipped));
        QVERIFY_THROWS_EXCEPTION(FileError, Target::of("a.html", Viewer::Castle));
        QVERIFY_THROWS_EXCEPTION(FileError, Target::of("a.png", {}));
    }

    void sizesGoByThousands()
    {
        QCOMPARE(parseSize("1MB"), 1'000'000);
        QCOMPARE(parseSize(" 1,5 mb "), 1'500'000);
        QCOMPARE(parseSize("800 kB"), 800'000);
        QCOMPARE(parseSize("123"), 123);
        for (const char* wrong : {"", "0", "-1", "MB", "1 MiB", "1,000", "1e3"})
            QVERIFY2(!parseSize(wrong), wrong);
    }

    void equalNodesAreStoredOnceAndUnusedOnesNotAtAll()
    {
        const Folder folder;
        folder.writeImage("a.png", plainImage(Qt::red));
        folder.writeImage("b.png", plainImage(Qt::red));
        const auto shape = [](const char* image) {
            return "<Shape><Appearance><Material diffuseColor='0.1 0.2 0.3'/><ImageTexture url='\"" +
                   QByteArray(image) + "\"'/></Appearance>" + rippledSquare(4) + "</Shape>";
        };
        const auto document = opened(folder.write(
            "scene.x3d",
            xmlFile(shape("a.png") + "<Transform translation='3 0 0'>" + shape("b.png") +
                    "</Transform><Switch><Shape><Sphere/></Shape></Switch><TimeSensor/><PointLight on='false'/>")));
        const auto copy = documentOf(publish(*document, "copy.x3d", Viewer::Xite).bytes);
        for (const Id once : {Id("IndexedFaceSet"), Id("Material"), Id("ImageTexture")})
            QCOMPARE(nodesOfType(*copy, once).size(), 1);
        for (const Id never : {Id("Sphere"), Id("TimeSensor"), Id("PointLight")})
            QCOMPARE(nodesOfType(*copy, never).size(), 0);
        QCOMPARE(EvaluatedScene(*copy).flat().items.size(), 2);
    }

    void aLimitIsMetAndKeepsTheOutlineAndTheSeam()
    {
        const Folder folder;
        const auto document = opened(texturedSquareIn(folder));
        Publisher publisher(*document, Target::of("copy.html", {}));
        const qint64 whole = publisher.pack({}).bytes.size();
        QCOMPARE_LE(whole, publisher.sourceBytes());
        for (const qint64 limit : {whole / 2, whole / 4}) {
            const Publication publication = publisher.pack({limit});
            QCOMPARE_LE(publication.bytes.size(), limit);
            const auto [images, shapes, viewer, page] = publication.shares;
            QCOMPARE(images + shapes + viewer + page, publication.bytes.size());
            VERIFY_CONTAINS(reportOf(publication), "triangles instead of");

            const auto copy = documentOf(sceneInPage(publication.bytes));
            EvaluatedScene scene(*copy);
            const Mesh& mesh = *scene.flat().items.front().mesh->get();
            float area = 0;
            for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
                const auto at = [&](std::size_t corner) { return mesh.positions[mesh.indices[first + corner]]; };
                const auto isLeft = [&](std::size_t corner) {
                    return mesh.textureCoordinates[0].points[mesh.indices[first + corner]].s < 0.5F;
                };
                area += glm::cross(at(1) - at(0), at(2) - at(0)).z / 2;
                QVERIFY(isLeft(0) == isLeft(1) && isLeft(1) == isLeft(2));
            }
            QCOMPARE_LT(std::abs(area - 4), 0.02F);
        }
        QVERIFY_THROWS_EXCEPTION(TooLargeError, publisher.pack({1000}));
    }

    void x3domGetsACopyOfEachUseOfALight()
    {
        const auto pageWith = [](int uses) {
            const QByteArray more = QByteArray("Transform { translation 4 0 0 children USE Lamp }").repeated(uses - 1);
            return publish(
                *documentOf(classicFile("DEF Lamp PointLight { intensity 0.25 } Shape { geometry Box {} }" + more)),
                "page.html", Viewer::X3dom);
        };
        QCOMPARE(sceneInPage(pageWith(3).bytes).count("intensity='0.25'"), 3);
        QVERIFY(reportOf(pageWith(17)).contains("shines only once"));
    }

    void aUsersTextStaysText()
    {
        const QString text = "</script><b>\"Tom\" & {{scene}}";
        const auto document = documentOf(xmlFile("<Viewpoint description='" + text.toHtmlEscaped().toUtf8() +
                                                 "'/><Viewpoint description='Other'/><Shape><Box/></Shape>"));
        const QByteArray page = publish(*document, "copy.html", {}, {.page = {text, text}}).bytes;
        QVERIFY(!page.contains("<b>"));
        // The title and the description each stand in the head and in the body.
        QCOMPARE(page.count(text.toHtmlEscaped().toUtf8()), 4);
        QCOMPARE(settingsOf(page)["viewpoints"].toArray()[0].toObject()["label"].toString(), text);
        VERIFY_CONTAINS(embeddingSnippet("/a/b \"c\".html", text), "src=\"b%20%22c%22.html\" title=\"&lt;/script&gt;");
    }

    void animationsOfOneThingAreRivals()
    {
        const auto document = documentOf(classicFile(R"(
            DEF Fox Transform { children Shape { geometry Box {} } } DEF Mill Transform {}
            DEF Walk TimeSensor { description "Walk" loop TRUE } DEF Run TimeSensor { description "Run" loop TRUE enabled FALSE }
            DEF Wind TimeSensor { loop TRUE }
            DEF A PositionInterpolator {} DEF B PositionInterpolator {} DEF C PositionInterpolator {}
            ROUTE Walk.fraction_changed TO A.set_fraction ROUTE A.value_changed TO Fox.translation
            ROUTE Run.fraction_changed TO B.set_fraction ROUTE B.value_changed TO Fox.set_translation
            ROUTE Wind.fraction_changed TO C.set_fraction ROUTE C.value_changed TO Mill.translation)"));
        QStringList found;
        for (const QJsonValue entry : settingsOf(publish(*document, "copy.html").bytes)["animations"].toArray())
            found << QString("%1 %2 %3")
                         .arg(entry["label"].toString())
                         .arg(entry["isPlaying"].toBool())
                         .arg(entry["rivals"][0].toInt(-1));
        QCOMPARE(found, QStringList({"Animation 1 -1", "Walk 1 2", "Run 0 1"}));
    }

    void aViewerIsDownloadedOnceAndMustBeOfTheRightVersion()
    {
        const Folder cache;
        LoopbackServer server;
        server.serve("/right/x3dom.js", "/* X3DOM 1.8.3 */");
        server.serve("/wrong/x3dom.js", "/* X3DOM 1.7.0 */");
        const auto document = documentOf(xmlFile("<Shape><Box/></Shape>"));
        const auto pageFrom = [&](const QByteArray& folder) {
            const ViewerFileReader reader = readerOfServer(QUrl(server.url('/' + folder + '/')), cache.path(folder));
            return publish(*document, "copy.html", Viewer::X3dom, {.page = {.title = "A", .viewerFile = reader}});
        };
        for (int round = 0; round < 2; ++round) {
            const Publication page = pageFrom("right");
            QCOMPARE_GT(page.shares.viewer, 0);
            QVERIFY(!page.bytes.contains("https://"));
            QCOMPARE(server.requestCount(), 1);
        }
        QVERIFY_THROWS_EXCEPTION(FileError, pageFrom("wrong"));
        QVERIFY_THROWS_EXCEPTION(FileError, pageFrom("missing"));
    }

    void gltfKeepsVariantsAndCompressesMeshes()
    {
        const Folder folder;
        const QByteArray square = rippledSquare(40).replace("<IndexedFaceSet", "<IndexedFaceSet DEF='Mesh'");
        const auto choice = [](const char* name, const char* color, const QByteArray& geometry) {
            return "<Group DEF='" + QByteArray(name) + "'><Shape><Appearance><PhysicalMaterial baseColor='" + color +
                   "'/></Appearance>" + geometry + "</Shape></Group>";
        };
        const auto document =
            documentOf(xmlFile("<Switch whichChoice='1'>" + choice("Red", "1 0 0", square) +
                               choice("Blue", "0 0 1", "<IndexedFaceSet USE='Mesh'/>") + "</Switch>"));
        const Publication plain = publish(*document, "copy.glb");
        const Publication small = publish(*document, "copy.glb", {}, {.compressesMeshes = true});
        QCOMPARE_LT(small.bytes.size(), plain.bytes.size() / 2);
        QCOMPARE(reportOf(small), "");

        const auto back = imported(folder.write("copy.glb", small.bytes));
        const Node& variants = onlyNode(*back, "Switch");
        QCOMPARE(variants.integer("whichChoice"), 1);
        QCOMPARE(variants.children("children").front()->name(), "Red");
        QCOMPARE(nodesOfType(*back, "PhysicalMaterial").size(), 2);
        const Value::Reals& points = onlyNode(*back, "Coordinate").reals("point");
        QCOMPARE_GT(points.size(), 3 * 40 * 40);
        for (std::size_t i = 0; i < points.size(); i += 3)
            QCOMPARE_LT(std::abs(points[i + 2] - 0.05 * std::sin(5 * points[i]) * std::cos(4 * points[i + 1])), 3e-4);
    }
};

PATINA_TEST(packing_test, PackingTest, QGuiApplication)
#include "packing_test.moc"
