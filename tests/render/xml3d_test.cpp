#include "core/exchange/model_import.h"
#include "core/formats/file_format.h"
#include "tests/support/models.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A square in front of the default view, lit from straight ahead, in a page as untidy as real ones.
QByteArray xml3dPage(const QByteArray& kind, const QByteArray& values)
{
    return "<html><script>if (a<b) {}</script><p>Hi<br><XML3D style=background:black activeView=#eye><shader "
           "id='paint' "
           "script='urn:xml3d:shader:" +
           kind + "'>" + values +
           "</shader><lightshader id=sun script='urn:xml3d:lightshader:directional'></lightshader><light "
           "shader='#sun'></light>"
           "<view id='other'></view><view id='eye' position='0 0 10'></view><!-- <mesh> -->"
           "<group shader='#paint' style='transform: scale(5) rotateZ(90deg)'><mesh src='parts.xml#square'>"
           "<int name='index'>0 1 2 0 2 3</int></mesh></group></xml3d>";
}

const QByteArray positions = "<float3 name='position'>-4 -4 0 4 -4 0 -4 4 0 4 4 0</float3>";
const QByteArray strip = "<mesh type='tristrips' material='#paint'>" + positions + "%</mesh>";
const QByteArray sun = "<light model='urn:xml3d:light:directional'></light>";

QByteArray phong(const QByteArray& values)
{
    return "<material id='paint' model='urn:xml3d:material:phong'>" + values + "</material>";
}

QByteArray meshWith(const QByteArray& values = {})
{
    return QByteArray(strip).replace('%', values);
}

} // namespace

class Xml3dTest : public PictureTest {
    Q_OBJECT

    const Folder m_folder;
    QString m_problems;

    /// From X3D's default viewpoint.
    QImage drawPage(const QByteArray& scene, const QByteArray& head = {})
    {
        const auto document = imported(m_folder.write(
            "page.html", "<!DOCTYPE html>" + head + "<xml3d><view position='0 0 10'></view>" + scene + "</xml3d>"));
        m_problems = problemsOf(*document);
        DrawList list(*document);
        return draw(list);
    }

private slots:
    void anXml3dPagesColourBecomesTheSky()
    {
        const Folder folder;
        Document imported(importModel(folder.write("a.html", "<xml3d style='background-color:rgb(51,102,0)'>")));
        DrawList list(imported);
        COMPARE_COLORS(colorAt(draw(list)), 0.2, 0.4, 0);
    }

    void xml3dShadersFollowTheirFormulas_data()
    {
        QTest::addColumn<QByteArray>("kind");
        QTest::addColumn<QByteArray>("values");
        QTest::addColumn<QColor>("color");
        const auto three = [](const QByteArray& name, const QByteArray& numbers) {
            return QByteArray("<float3 name='" + name + "'>" + numbers + "</float3>");
        };
        const auto row = [](const char* tag, const char* kind, const QByteArray& values, float r, float g, float b) {
            QTest::newRow(tag) << QByteArray(kind) << values << QColor::fromRgbF(r, g, b);
        };
        const QByteArray half = three("diffuseColor", "0.5 0.5 0.5");
        const QByteArray texture = "<texture name='diffuseTexture'><img src='clear red.png'></texture>";
        row("flat default", "flat", {}, 1, 1, 1);
        row("matte", "matte", three("emissiveColor", "1 0.5 0"), 1, 0.5, 0);
        row("diffuse", "diffuse", half + three("emissiveColor", "0.25 0 0"), 0.75, 0.5, 0.5);
        row("vertex colours", "diffuse", half + texture + "<bool name='useVertexColor'>true</bool>", 0, 0.5, 0);
        row("alpha ignored", "diffuse", half + texture, 0.5, 0, 0);
        row("ambient colour", "phong", half + three("ambientColor", "0.25 0 0.1"), 0.75, 0.5, 0.6F);
        row("highlight", "phong", half + three("specularColor", "0 0 0.25"), 0.5, 0.5, 0.75);
        row("transparency", "phong", "<float name='transparency'>0.25</float>", 0.75, 0.75, 0.75);
        row("alpha counts", "phong", texture + "<float name='transparency'>0.9</float>", 0.4F, 0, 0);
        row("mirror of black", "phong", half + three("reflectionColor", "1 1 1"), 0.5, 0.5, 0.5);
    }
    void xml3dShadersFollowTheirFormulas()
    {
        const QFETCH(QByteArray, kind);
        const QFETCH(QByteArray, values);
        const QFETCH(QColor, color);
        const Folder folder;
        folder.writeImage("clear red.png", plainImage(QColor(255, 0, 0, 102), QImage::Format_ARGB32));
        folder.write("parts.xml",
                     "<xml3d><data id='square'><float3 name='position'>-1 -1 0 1 -1 0 1 1 0 -1 1 0</float3>"
                     "<float3 name='color'>0 1 0 0 1 0 0 1 0 0 1 0</float3></data></xml3d>");
        const QString path = folder.write("page.html", xml3dPage(kind, values));
        QVERIFY(isModelFile(path));
        Document imported(importModel(path), path);
        QCOMPARE(problemsOf(imported).count('\n'), 1);
        VERIFY_CONTAINS(problemsOf(imported), "scripts are not run");
        DrawList list(imported);
        QCOMPARE(list.bindings().boundCamera().position(), glm::vec3(0, 0, 10));
        COMPARE_COLORS(colorAt(draw(list)), color.redF(), color.greenF(), color.blueF());
    }

    void xml3dOfTheLaterKindMirrorsItsSurroundings()
    {
        const Folder folder;
        folder.write("square.json", "{\"data\": {\"position\": {\"seq\": [{\"value\": [-1,-1,0, 1,-1,0, 0,1,0]}]}}}");
        const QString path = folder.write(
            "page.xhtml",
            "<xml3d view='#eye'><defs><transform id='behind' translation='0 0 20' scale='30 30 1'/>"
            "<material id='glow' model='urn:xml3d:material:matte'><float3 name='diffuseColor'>0 1 0</float3></material>"
            "<material id='mirror' model='urn:xml3d:material:phong'><float3 name='diffuseColor'>0.2 0 0</float3>"
            "<float3 name='reflectionColor'>1 0.5 1</float3></material></defs>"
            "<view id='eye' style='transform: translate3d(0px, 0px, 10px)'/><light "
            "model='urn:xml3d:light:directional'/>"
            "<mesh src='square.json' material='#mirror'/><mesh src='square.json' material='#glow' "
            "transform='#behind'/></xml3d>");
        Document imported(importModel(path), path);
        QCOMPARE(problemsOf(imported), "");
        DrawList list(imported);
        COMPARE_COLORS(colorAt(draw(list)), 0.2, 0.5, 0);
        // X_ITE needs to be told the direction.
        QCOMPARE(onlyNode(imported, "TextureCoordinateGenerator").string("mode"), "CAMERASPACEREFLECTIONVECTOR");
    }

    void aMirrorNeedsNoLightAndKeepsItsTexture()
    {
        m_folder.writeImage("red.png", plainImage(Qt::red));
        const QByteArray mirror = phong("<float3 name='reflectionColor'>0 0.5 0</float3><texture "
                                        "name='diffuseTexture'><img src='red.png'></texture>") +
                                  meshWith("<float2 name='texcoord'>0 0 1 0 0 1 1 1</float2>");
        // The page is white.
        COMPARE_COLORS(colorAt(drawPage(sun + mirror)), 1, 0.5, 0);
        QCOMPARE(m_problems, "");
        COMPARE_COLORS(colorAt(drawPage("<group style='transform: rotateY(180deg)'>" + sun + "</group>" + mirror)), 0,
                       0.5, 0);
    }

    void anAmbientColourNeedsNoLampNorADiffuseColour()
    {
        COMPARE_COLORS(colorAt(drawPage(meshWith() + phong("<float3 name='diffuseColor'>0 0 1</float3>"
                                                           "<float3 name='ambientColor'>0.6 0.2 0</float3>"))),
                       0.6, 0.2, 0);
    }

    void theBackdropIsThePages()
    {
        COMPARE_COLORS(colorAt(drawPage({})), 1, 1, 1);
        COMPARE_COLORS(colorAt(drawPage({}, "<body style='margin: 0; background: #036'>")), 0, 0.2, 0.4);
    }

    void ambientLightNeedsNoLampAndAMeshOverridesItsMaterial()
    {
        const QByteArray material =
            phong("<float3 name='diffuseColor'>1 0 0</float3><float name='ambientIntensity'>0.5</float>");
        COMPARE_COLORS(colorAt(drawPage(material + meshWith())), 0.5, 0, 0);
        COMPARE_COLORS(colorAt(drawPage(material + meshWith("<float3 name='diffuseColor'>0 0.8 0</float3>"))), 0, 0.4,
                       0);
        QCOMPARE(m_problems, "");
    }

    void theHighlightIsAsNarrowAsPhongs()
    {
        const QImage picture =
            drawPage(sun + meshWith() +
                     phong("<float3 name='diffuseColor'>0 0 0</float3><float3 name='specularColor'>1 1 1</float3>"
                           "<float name='shininess'>0.2</float>"));
        // The light is mirrored straight back, so the angle is that of the line of sight.
        const glm::vec3 point = pointAt(90, 64);
        COMPARE_COLORS(colorAt(picture, point), std::pow(glm::normalize(glm::vec3(0, 0, 10) - point).z, 0.2F * 128));
    }

    void emissiveAndSpecularTexturesMultiply()
    {
        m_folder.writeImage("map.png", plainImage(QColor(255, 102, 0)));
        for (const QByteArray name : {"emissive", "specular"}) {
            const QByteArray values = "<float3 name='diffuseColor'>0 0 0</float3><float3 name='" + name +
                                      "Color'>0.5 1 1</float3><texture name='" + name +
                                      "Texture'><img src='map.png'></texture>";
            COMPARE_COLORS(colorAt(drawPage(sun + meshWith() + phong(values))), 0.5, 0.4, 0);
        }
    }

    void attenuationIsNotClampedAndWindingDoesNotCount()
    {
        const QByteArray lamp = "<light style='transform: scale3d(5, 5, 5)' model='urn:xml3d:light:point'><float3 "
                                "name='position'>0 0 0.1</float3></light>";
        const QByteArray backwards =
            "<int name='index'>1 0 3 2</int><float3 name='normal'>0 0 1 0 0 1 0 0 1 0 0 1</float3>";
        const QImage picture =
            drawPage(lamp + phong("<float3 name='diffuseColor'>0.2 0.2 0.2</float3>") + meshWith(backwards));
        const glm::vec3 toLamp = glm::vec3(0, 0, 0.5) - pointAt(64, 64);
        COMPARE_COLORS(colorAt(picture, pointAt(64, 64)), 0.2F * glm::normalize(toLamp).z / glm::dot(toLamp, toLamp));
    }

    void whatIsHiddenOrNotCountedIsNotDrawn()
    {
        const QByteArray black = phong("<float3 name='diffuseColor'>0 0 0</float3>");
        COMPARE_COLORS(colorAt(drawPage(black + "<group style='color: red; display: none'>" + meshWith() + "</group>")),
                       1, 1, 1);
        const QImage half = drawPage(black + meshWith("<int name='vertexCount'>3 1</int>"));
        COMPARE_COLORS(colorAt(half, {-2, -2, 0}), 0, 0, 0);
        COMPARE_COLORS(colorAt(half, {2, 2, 0}), 1, 1, 1);
    }

    void aModelExtendsItsAsset()
    {
        m_folder.write(
            "parts.xml",
            "<?xml version='1.0'?><xml3d><asset id='base'><assetdata name='shape'>" + positions +
                "</assetdata><assetmesh name='door' type='tristrips' includes='shape' material='#paint'/></asset>"
                "<asset id='small' src='#base' transform='#half'/><transform id='half' scale='0.5 0.5 0.5'/>" +
                phong("<float3 name='diffuseColor'>1 0 0</float3>") + "</xml3d>");
        const QImage plain = drawPage(sun + "<model src='parts.xml#small'></model>");
        COMPARE_COLORS(colorAt(plain), 1, 0, 0);
        COMPARE_COLORS(colorAt(plain, {3, 0, 0}), 1, 1, 1);
        COMPARE_COLORS(colorAt(drawPage(sun + "<model src='parts.xml#small'><assetmesh name='door'><float3 "
                                              "name='diffuseColor'>0 0 1</float3></assetmesh></model>")),
                       0, 0, 1);
        QCOMPARE(m_problems, "");
    }

    void anEmptyTagDoesNotSwallowWhatFollowsItsParent()
    {
        COMPARE_COLORS(colorAt(drawPage("<defs><transform id='a' /><transform id='b'/></defs>" + sun +
                                        phong("<float3 name='diffuseColor'>0 1 0</float3>") + meshWith())),
                       0, 1, 0);
    }

    void whatIsLeftIsNamed()
    {
        drawPage(phong("<texture name='diffuseTexture'><video src='a.ogv'></video></texture>") +
                     meshWith("<float4 name='boneWeight'>1 0 0 0</float4>") + "<portal></portal></xml3d><xml3d>",
                 "<link rel=stylesheet href=a.css>");
        for (const char* part : {"style sheets", "video", "boneWeight", "portal", "first of the page's scenes"})
            VERIFY_CONTAINS(m_problems, part);
    }
};

PATINA_TEST(xml3d_test, Xml3dTest, QGuiApplication)
#include "xml3d_test.moc"
