#include "core/check/checker.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray cubeMap(const QByteArray& front = "frontTexture' image='1 1 1 0",
                   const QByteArray& place = "specularTexture")
{
    QByteArray faces = "<PixelTexture containerField='" + front + "'/>";
    for (const char* side : {"back", "left", "right", "top", "bottom"})
        faces += "<PixelTexture containerField='" + QByteArray(side) + "Texture' image='1 1 1 0'/>";
    return "<ComposedCubeMapTexture containerField='" + place + "'>" + faces + "</ComposedCubeMapTexture>";
}

QByteArray light(const QByteArray& inside, const QByteArray& fields = {})
{
    return "<EnvironmentLight " + fields + '>' + inside + "</EnvironmentLight>";
}

} // namespace

class LightRulesTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatABrowserWouldMakeOfIt_data()
    {
        QTest::addColumn<QByteArray>("nodes");
        QTest::addColumn<QString>("problem");
        const auto image = [](const QByteArray& url) {
            return light("<ImageCubeMapTexture containerField='specularTexture' url='\"" + url + "\"'/>");
        };
        QTest::newRow("sound") << light(cubeMap()) << "";
        QTest::newRow("panorama") << image("wide.png") << "";
        QTest::newRow("empty") << light({}) << "plain white: its specularTexture is not a cube map";
        QTest::newRow("misplaced") << light(cubeMap("frontTexture' image='1 1 1 0", "texture"))
                                   << "plain white: its specularTexture is not a cube map";
        QTest::newRow("only diffuse") << light(cubeMap("frontTexture' image='1 1 1 0", "diffuseTexture"))
                                      << "plain white: its specularTexture is not a cube map";
        QTest::newRow("no face") << light(cubeMap("frontTexture")) << "front face is missing";
        QTest::newRow("old name") << light(cubeMap("front' image='1 1 1 0"))
                                  << "named front, but should be named frontTexture";
        QTest::newRow("uneven") << light(cubeMap("frontTexture' image='2 2 1 0 0 0 0")) << "not squares of one size";
        QTest::newRow("missing") << image("gone.png") << "plain white: its image cannot be read";
        QTest::newRow("hdr") << image("sky.hdr") << "browsers cannot read an HDR image";
        QTest::newRow("square") << image("square.png") << "neither a 2:1";
        QTest::newRow("never drawn") << light("<GeneratedCubeMapTexture containerField='specularTexture'/>")
                                     << "never updated";
        QTest::newRow("no shapes") << "<Transform>" + light(cubeMap()) + "</Transform>" << "group with no shapes";
        QTest::newRow("second") << light(cubeMap()) + light(cubeMap()) << "only the first";
        QTest::newRow("shadows") << light(cubeMap(), "shadows='true'") << "shadows has no effect";
    }

    void saysWhatABrowserWouldMakeOfIt()
    {
        const QFETCH(QByteArray, nodes);
        const QFETCH(QString, problem);
        const Folder folder;
        folder.writeImage("wide.png", plainImage(Qt::red, QImage::Format_RGB888, {8, 4}));
        folder.writeImage("square.png", plainImage(Qt::red));
        folder.write("sky.hdr", hdrPanorama(8, [](glm::vec3) { return glm::vec3(1); }));
        const auto document = documentOf(xmlFile(nodes, "4.1"), folder.path("s.x3d"));
        if (problem.isEmpty()) {
            QCOMPARE(problemsOf(*document), "");
            for (const Encoding encoding : {Encoding::Classic, Encoding::Json})
                QCOMPARE(problemsOf(*documentOf(bytesIn(*document, encoding), folder.path("s"))), "");
        } else {
            VERIFY_CONTAINS(problemsOf(*document), problem);
        }
    }

    void aMissingComponentHasAFix()
    {
        const auto document = documentOf(xmlFile(light(cubeMap()), "4.1").replace("Full", "Immersive"));
        const Problems problems = checkDocument(*document);
        const auto white = std::ranges::find(problems, ProblemCode::WhiteLight, &Problem::code);
        QVERIFY(white != problems.end());
        white->fix.value_or(Problem::Fix{}).apply(*document);
        QCOMPARE(problemsOf(*document), "");
    }
};

PATINA_TEST(light_rules_test, LightRulesTest, QCoreApplication)
#include "light_rules_test.moc"
