#include "core/edit/version/version_edits.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/pictures.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray page(const QByteArray& nodes)
{
    return "<!DOCTYPE html><x3d><scene>" + nodes + "</scene></x3d>";
}

QByteArray shape(const QByteArray& geometry, const QByteArray& texture = {})
{
    return "<shape><appearance><material diffusecolor=red emissivecolor='0 0 0.5'></material>" + texture +
           "</appearance>" + geometry + "</shape>";
}

} // namespace

class X3domNodesTest : public PictureTest {
    Q_OBJECT

    QImage pictureOf(const QByteArray& file)
    {
        const auto document = documentOf(file);
        DrawList list(*document);
        return draw(list);
    }

private slots:
    void aPlaneFacesTheViewerWhereItsMatrixPutsIt()
    {
        const QImage picture = pictureOf(page("<matrixtransform matrix='1 0 0 0 0 1 0 0 0 0 1 0 2 0 0 1'>" +
                                              shape("<plane center='0 2 0'></plane>") + "</matrixtransform>"));
        COMPARE_COLORS(colorAt(picture, {2, 2, 0}), 1, 0, 0.5);
        COMPARE_COLORS(colorAt(picture), 0, 0, 0);
    }

    void aTorusRunsClockwiseFromX()
    {
        const QImage picture = pictureOf(page(shape("<torus outerradius=3 angle=3.1416 lit=false></torus>")));
        COMPARE_COLORS(colorAt(picture, {0, -3, 0}), 0, 0, 0.5);
        for (const glm::vec3 empty : {glm::vec3(0, 3, 0), {0, -2.3, 0}, {0, -3.8, 0}})
            COMPARE_COLORS(colorAt(picture, empty), 0, 0, 0);
    }

    void aPageBindsTheNodesOfItsInlinesIfItHasNone()
    {
        const Folder folder;
        folder.write("model/inner.x3d", xmlFile("<Background skyColor='1 1 0'/>", "3.3"));
        folder.write(
            "model/export.x3d",
            xmlFile("<Inline url='\"inner.x3d\"'/><Background skyColor='0 0 1'/><NavigationInfo headlight='false'/>"
                    "<Transform translation='50 0 0'><Viewpoint/><Shape><Appearance><Material emissiveColor='0 0 "
                    "0.5'/></Appearance><Box/></Shape></Transform>",
                    "3.3"));
        const QByteArray model = "<transform translation='0 20 0'><inline url='model/export.x3d'></inline></transform>";
        const auto drawn = [&](Document& document) {
            DrawList list(document);
            return draw(list);
        };
        const auto document = opened(folder.write("p.html", page(model)));
        const QImage picture = drawn(*document);
        COMPARE_COLORS(colorAt(picture), 0, 0, 0.5);
        COMPARE_COLORS(colorAt(picture, {3, 3, 0}), 0, 0, 1);

        document->edit({}, [&] {
            adaptToX3d4(*document);
            document->setField(document->scene().root, "version", Value::ofString("4.0"));
        });
        QCOMPARE(differenceOf(picture, drawn(*document)).different, 0);

        const QByteArray own = "<background skycolor='0 1 0'></background><viewpoint></viewpoint>";
        COMPARE_COLORS(colorAt(drawn(*opened(folder.write("own.html", page(model + own))))), 0, 1, 0);
        COMPARE_COLORS(colorAt(drawn(*opened(folder.write("a.x3d", xmlFile("<Inline url='\"model/export.x3d\"'/>"))))),
                       0, 0, 0);
    }

    void geometryInNoShapeHasTheDefaultMaterial()
    {
        COMPARE_COLORS(colorAt(draw("Group { children Box {} }")), 0.8, 0.8, 0.8);
    }

    void plainX3dOfAPageLooksTheSame()
    {
        const QByteArray green = "<pixeltexture image='1 1 3 0x00FF00'></pixeltexture>";
        for (const QByteArray& nodes :
             {shape("<torus angle=4></torus>"), shape("<torus insideoutsideradius=true></torus>"),
              shape("<box lit=false></box>"), shape("<plane></plane>", green),
              shape("<sphere lit=false></sphere>", green)}) {
            const auto document = documentOf(page(nodes), "p.html");
            const PictureDifference difference =
                differenceOf(pictureOf(page(nodes)), pictureOf(exportDocument(*document, "p.x3d").bytes()));
            QVERIFY2(difference.drawn > 100 && difference.different < 5, nodes.constData());
        }
    }
};

PATINA_TEST(x3dom_nodes_test, X3domNodesTest, QGuiApplication)
#include "x3dom_nodes_test.moc"
