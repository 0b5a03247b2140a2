#include "core/edit/mesh/splitting.h"
#include "core/scene/graph.h"
#include "render/batching/draw_list.h"
#include "tests/support/handles.h"
#include "ui/viewport/viewport.h"

#include <QLineEdit>
#include <QListView>
#include <QMimeData>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Three strips side by side: blue, red in the middle, and blue again.
QByteArray cadPart()
{
    return xmlFile("<Viewpoint/><Shape DEF='Part'><Appearance><Material/></Appearance><IndexedFaceSet "
                   "colorPerVertex='false' coordIndex='0 1 5 4 -1 1 2 6 5 -1 2 3 7 6'>"
                   "<Coordinate point='-4 -3 0 -1 -3 1 1 -3 1 4 -3 0 -4 3 0 -1 3 1 1 3 1 4 3 0'/><Color DEF='Colors' "
                   "color='0 0 1 1 0 0 0 0 1'/></IndexedFaceSet></Shape>");
}

/// A pyramid whose tip is up along z, with zeros for its normals.
QByteArray stlFile()
{
    QByteArray text = "solid tip\n";
    for (const char* corners :
         {"-1 -1 0|1 -1 0|0 0 9", "1 -1 0|1 1 0|0 0 9", "1 1 0|-1 1 0|0 0 9", "-1 1 0|-1 -1 0|0 0 9"})
        text += "facet normal 0 0 0\nouter loop\nvertex " + QByteArray(corners).replace("|", "\nvertex ") +
                "\nendloop\nendfacet\n";
    return text + "endsolid tip\n";
}

void dropMaterial(Window& window, const QString& name, QPoint fromCentre = {})
{
    auto& search = static_cast<QLineEdit&>(window.control("Find a material"));
    search.clear();
    QTest::keyClicks(&search, name);
    const QAbstractItemModel& model = *showing<QListView>(showing<QWidget>(window.main(), "Materials")).model();
    const std::unique_ptr<QMimeData> dragged(model.mimeData({model.index(0, 0)}));
    drop(window.viewport(), *dragged, window.viewport().rect().center() + fromCentre);
    settle();
}

std::vector<Path> shapesOf(const Document& document)
{
    return shapesIn({Path(document.content())});
}

} // namespace

class RealMeshesTest : public QObject {
    Q_OBJECT

private slots:
    void twoColoursBecomeTwoMaterials()
    {
        Window window(cadPart());
        dropMaterial(window, "polished gold");
        VERIFY_CONTAINS(window.notices(), "a separate shape");
        dropMaterial(window, "black plastic", {window.viewport().height() / 4, 0});
        QCOMPARE(window.document().history().count(), 2);

        const auto saved = window.saved();
        const std::vector<Path> shapes = shapesOf(*saved);
        QCOMPARE(shapes.size(), 2);
        QCOMPARE(materialOf(shapes[0]).node().name(), "Black_plastic");
        QCOMPARE(materialOf(shapes[1]).node().name(), "Polished_gold");
        QCOMPARE(shapes[1].node()->child("geometry")->integers("coordIndex"), (Value::Integers{1, 2, 6, 5, -1}));
        QVERIFY(!meshColorsOf(*shapes[0].node()) && !meshColorsOf(*shapes[1].node()));
    }

    void aProductShotOfAVrml97PartAsksOnce()
    {
        Window window(classicFile("DEF Part Shape { appearance Appearance { material Material {} } "
                                  "geometry Box { size 0.005 0.003 0.004 } }",
                                  "2.0"),
                      "part.wrl");
        window.trigger("productShot");
        QCOMPARE(window.document().history().count(), 1);
        dropMaterial(window, "black plastic");
        dropMaterial(window, "polished gold");
        QVERIFY(materialOf(pathTo(window.document(), "Part")).node().is("PhysicalMaterial"));
        const QColor gold = window.colorAtCentre();
        QVERIFY2(gold.red() > 150 && gold.red() > gold.blue() + 50, qPrintable(gold.name()));
        QCOMPARE(window.document().scene().version(), vrml97);

        window.clickButton("Raise to X3D 4.1");
        QCOMPARE(window.document().scene().version(), x3d41);
        QCOMPARE(problemsOf(*documentOf(bytesIn(window.document(), Encoding::Xml))), "");
        window.document().history().setIndex(0);
        QCOMPARE(window.document().scene().version(), vrml97);
    }

    void replacingAnAnimatedMaterialSaysThatItsRoutesGo()
    {
        Window window(xmlFile("<Viewpoint/><Shape><Appearance><Material DEF='Old'/></Appearance><Box/></Shape>"
                              "<TimeSensor DEF='Clock'/><ScalarInterpolator DEF='Fade' key='0 1' keyValue='0 1'/>"
                              "<ROUTE fromNode='Clock' fromField='fraction_changed' toNode='Fade' "
                              "toField='set_fraction'/><ROUTE fromNode='Fade' fromField='value_changed' toNode='Old' "
                              "toField='transparency'/>"));
        dropMaterial(window, "black plastic");
        VERIFY_CONTAINS(window.notices(), "its routes were removed");
        const auto saved = window.saved();
        QCOMPARE(
            std::ranges::count_if(nodesInScope(*saved->content()), [](const Node* node) { return node->is("ROUTE"); }),
            1);
    }

    void aHoveredMaterialShowsThroughTheMeshsColours()
    {
        Window window(cadPart());
        window.select({"Part"});
        QTest::keyClicks(&window.control("Find a material"), "black plastic");
        auto& list = showing<QListView>(showing<QWidget>(window.main(), "Materials"));
        emit list.entered(list.model()->index(0, 0));
        const QColor tried = window.colorAtCentre();
        QVERIFY2(std::abs(tried.red() - tried.green()) < 5, qPrintable(tried.name()));
        emit list.viewportEntered();
        QCOMPARE(window.colorAtCentre(), Qt::red);
    }

    void aSwatchChangesAllFacesOfItsColour()
    {
        Window window(cadPart());
        window.select({"Part"});
        typeInto(showing<QLineEdit>(window.control("Colour 1")), "#00ff00");
        QCOMPARE(named(*window.saved(), "Colors")->reals("color"), (Value::Reals{0, 1, 0, 1, 0, 0, 0, 1, 0}));
    }

    void theColoursAreSplitOrRemovedByOneClick()
    {
        Window window(cadPart());
        window.select({"Part"});
        window.clickButton("Split by colour");
        QCOMPARE(materialOf(shapesOf(*window.saved()).at(1)).node().vec3("diffuseColor"), glm::vec3(1, 0, 0));
        window.trigger("undo");
        window.select({"Part"});
        window.clickButton("Remove");
        QVERIFY(!meshColorsOf(*named(*window.saved(), "Part")));
        QVERIFY(window.colorAtCentre().green() > 150);
    }

    void anStlStandsUprightInWood()
    {
        Window window(xmlFile(""));
        dropFiles(window.main(), {window.folder().write("tip.stl", stlFile())});
        QTRY_VERIFY(window.notices().contains("Z as their up axis"));
        window.clickButton("Stand upright");
        QVERIFY(std::abs(window.workspace().drawList().bounds().size().y - 9) < 0.01F);
        QVERIFY(window.colorAtCentre().red() > 100);
        dropMaterial(window, "oak");
        VERIFY_CONTAINS(window.notices(), "box projection");

        // The texture is 9 long, so t runs from 0 to 1 up each side.
        const auto saved = window.saved();
        const Value::Reals& points =
            shapesOf(*saved).at(0).node()->child("geometry")->child("texCoord")->reals("point");
        QCOMPARE(std::ranges::max(points), 1);
        QCOMPARE(std::ranges::min(points), 0);
    }

    void aMeshIsProjectedSmoothedAndFlipped()
    {
        Window window(cadPart());
        window.select({"Part"});
        window.openSection("Mapping");
        window.clickButton("Plane");
        typeInto(showing<QLineEdit>(*window.control("Projection size").parentWidget()), "8 / 4");
        window.openSection("Mesh");
        window.clickButton("Smooth");
        typeInto(showing<QLineEdit>(window.row("creaseAngle")), "90");
        window.clickButton("Flip faces");

        const auto saved = window.saved();
        const Node& geometry = *named(*saved, "Part")->child("geometry");
        QCOMPARE(std::ranges::max(geometry.child("texCoord")->reals("point")), 2.5);
        QCOMPARE(geometry.real("creaseAngle"), 1.570796F);
        QVERIFY(!geometry.flag("ccw"));
    }

    void pickedFacesGetAMaterialOfTheirOwn()
    {
        Window window(cadPart());
        window.select({"Part"});
        window.openSection("Mesh");
        window.clickButton("Pick faces");
        settle();
        for (const float x : {0.F, 2.5F, 0.F})
            QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, seenAt(window, {x, 0.3, 0.5}).toPoint());
        const QColor tinted = window.viewport().grabFramebuffer().pixelColor(seenAt(window, {2.5, 0.3, 0.5}).toPoint());
        QVERIFY2(tinted.red() > 140 && tinted.blue() < 140, qPrintable(tinted.name()));
        dropMaterial(window, "black plastic");

        const auto saved = window.saved();
        const Path painted = shapesOf(*saved).at(1);
        QCOMPARE(painted.node()->child("geometry")->integers("coordIndex"), (Value::Integers{2, 3, 7, 6, -1}));
        QCOMPARE(materialOf(painted).node().name(), "Black_plastic");
        QVERIFY(meshColorsOf(*named(*saved, "Part")));
        QVERIFY(!window.notices().contains("Click faces"));
    }

    void pickedFacesGrowToACrease()
    {
        // The first two strips meet at 18 degrees, and the third is folded away.
        Window window(cadPart().replace("4 -3 0 -4 3", "2 -3 -4 -4 3").replace("4 3 0'", "2 3 -4'"));
        window.select({"Part"});
        window.trigger("pickFaces");
        settle();
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, seenAt(window, {0, 0.3, 1}).toPoint());
        window.clickButton("Extend to sharp edges");
        window.clickButton("Separate");
        QCOMPARE(named(*window.saved(), "Part")->child("geometry")->integers("coordIndex"),
                 (Value::Integers{2, 3, 7, 6, -1}));
    }

    void aMeshIsSplitIntoItsParts()
    {
        Window window(cadPart().replace("1 2 6 5 -1 ", ""));
        window.select({"Part"});
        window.openSection("Mesh");
        window.clickButton("Split into parts");
        QCOMPARE(shapesOf(*window.saved()).size(), 2);
    }

    void aProjectionHasHandles()
    {
        Window window(cadPart());
        window.select({"Part"});
        window.openSection("Mapping");
        window.clickButton("Plane");
        const auto rightmost = [&] {
            return std::ranges::max(
                named(*window.saved(), "Part")->child("geometry")->child("texCoord")->reals("point"));
        };
        // The mesh reaches 4 from its middle, where s is 0.5.
        typeAt(window, knobOf(window, "Resize the projection"), "4");
        QCOMPARE(rightmost(), 1.5);
        drag(window.viewport(), knobOf(window, "Move the projection"), seenAt(window, {-2, 0, 0.5}));
        QVERIFY(std::abs(rightmost() - 2) < 0.01);
        QCOMPARE(window.document().history().count(), 3);
        window.trigger("undo");
        window.trigger("undo");
        QCOMPARE(showing<QLineEdit>(*window.control("Projection size").parentWidget()).text(), "8");
    }

    void oneNumberTilesAllTheMaps()
    {
        Window window(xmlFile("<Viewpoint/><Shape DEF='Floor'><Box/></Shape>"));
        dropMaterial(window, "oak");
        const auto scale = [&] {
            return appearanceOf(pathTo(*window.saved(), "Floor")).node().child("textureTransform")->vec2("scale");
        };
        const glm::vec2 before = scale();
        typeInto(static_cast<QLineEdit&>(window.control("Tiling")), "5");
        QCOMPARE(scale(), before / std::abs(before.x) * 5.F);
    }

    void aTextureStageTakesItsTilingAlong()
    {
        Window window(xmlFile("<Shape><Appearance DEF='Look'><MultiTexture DEF='Stack'><PixelTexture/><PixelTexture/>"
                              "</MultiTexture><TextureTransform DEF='Fine' scale='8 8'/></Appearance><Box/></Shape>"));
        window.select({"Stack"});
        click(window.control("Apply this texture later"));
        const auto saved = window.saved();
        QCOMPARE(named(*saved, "Look")->child("textureTransform")->children("textureTransform").at(1)->name(), "Fine");
    }

    void aBareSceneOpensFromACornerOverGrey()
    {
        const QByteArray file = xmlFile("<Shape><Box/></Shape>");
        Window window(file);
        const glm::vec3 eye = window.viewport().navigation().currentCamera().position();
        QVERIFY(eye.x > 1 && eye.y > 1 && eye.z > 1);
        window.trigger("view/grid");
        QCOMPARE(window.viewport().grabFramebuffer().pixelColor(5, 5), backdrop());
        QCOMPARE(savedBytes(*window.saved()), file);
    }

    void aMaterialOnAnInlineSaysWhatIsInTheWay()
    {
        Window window(xmlFile("<Viewpoint/><Inline DEF='Other'/>"));
        window.folder().write("part.x3d", cadPart());
        setText(window.document(), "Other", "url", "\"part.x3d\"");
        dropMaterial(window, "black plastic");
        VERIFY_CONTAINS(window.notices(), "belong to another file");
        window.clickButton("Embed it and continue");
        QCOMPARE(materialOf(pathTo(*window.saved(), "Part")).node().name(), "Black_plastic");
    }

    void aMaterialOnAnInstanceLeadsToItsPrototype()
    {
        Window window(classicFile("PROTO Brick [] { DEF Body Shape { geometry Box {} } } Viewpoint {} Brick {}"),
                      "scene.x3dv");
        dropMaterial(window, "black plastic");
        window.clickButton("Go to the prototype");
        QCOMPARE(window.workspace().focus().node()->name(), "Body");
    }
};

PATINA_TEST(real_meshes_test, RealMeshesTest, QApplication)
#include "real_meshes_test.moc"
