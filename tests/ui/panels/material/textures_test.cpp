#include "tests/support/window.h"
#include "ui/panels/material/mapping_view.h"
#include "ui/viewport/viewport.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTest>

#include <numbers>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray squareWith(const QByteArray& appearance)
{
    return xmlFile("<Shape DEF='Thing'><Appearance DEF='Look'>" + appearance +
                   "</Appearance><IndexedFaceSet DEF='Face' coordIndex='0 1 2 3'>"
                   "<Coordinate point='-3 -3 0 3 -3 0 3 3 0 -3 3 0'/><TextureCoordinate point='0 0 1 0 1 1 0 1'/>"
                   "</IndexedFaceSet></Shape>");
}

constexpr auto redTexture = "<PixelTexture DEF='Red' image='1 1 3 0xFF0000'/>";

QImage grey(int level)
{
    return plainImage(QColor(level, level, level), QImage::Format_Grayscale8);
}

} // namespace

class TexturesTest : public QObject {
    Q_OBJECT

private slots:
    void anImageDroppedOnASlotIsDescribed()
    {
        Window window(squareWith("<Material DEF='Paint'/>"));
        window.select({"Thing"});
        dropFiles(showing<QWidget>(window.row("occlusionTexture"), "slot"),
                  {window.folder().writeImage("maps/dirt.png", plainImage(Qt::gray, QImage::Format_RGB888, {8, 2}))});
        QCOMPARE(showing<QLabel>(window.row("occlusionTexture"), "caption").text(), "8 × 2, RGB\nThis slot uses red");
        QCOMPARE(named(*window.saved(), "Paint")->child("occlusionTexture")->string("url"), "maps/dirt.png");
    }

    void anImageDroppedOnAnObjectColoursIt()
    {
        Window window(squareWith("<UnlitMaterial emissiveColor='1 0 0'/>"));
        dropFiles(window.viewport(), {window.folder().writeImage("a b.png", plainImage(Qt::blue))});
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        QCOMPARE(window.lastStep(), "Apply a b.png");
        QVERIFY(named(*window.saved(), "Look")->child("texture"));
    }

    void aDroppedFolderFillsTheSlots()
    {
        Window window(squareWith("<Material/>"));
        const Folder& folder = window.folder();
        for (const QString role : {"albedo", "normal", "ao", "emissive", "height"})
            folder.writeImage("set/metal_" + role + ".png", plainImage(Qt::white));
        folder.writeImage("set/metal_rough.png", grey(60));
        folder.writeImage("set/metal_metal.png", grey(200));
        dropFiles(window.viewport(), {folder.path("set")});
        QCOMPARE(window.document().history().count(), 1);
        VERIFY_CONTAINS(window.notices(), "metal_height.png");

        const auto saved = window.saved();
        const Node& material = *named(*saved, "Look")->child("material");
        QCOMPARE(material.child("baseTexture")->string("url"), "set/metal_albedo.png");
        QCOMPARE(material.child("normalTexture")->string("url"), "set/metal_normal.png");
        QCOMPARE(material.child("occlusionTexture")->string("url"), "set/metal_ao.png");
        QCOMPARE(material.child("emissiveTexture")->string("url"), "set/metal_emissive.png");
        const QImage packed(folder.path(material.child("metallicRoughnessTexture")->string("url").c_str()));
        QCOMPARE(packed.pixelColor(1, 1).green(), 60);
        QCOMPARE(packed.pixelColor(1, 1).blue(), 200);
    }

    void anOrmImageServesTwoSlots()
    {
        Window window(squareWith({}));
        dropFiles(window.viewport(), {window.folder().writeImage("Tile_BaseColor.png", grey(9)),
                                      window.folder().writeImage("Tile_ORM.png", grey(9))});
        const auto saved = window.saved();
        const Node& material = *named(*saved, "Look")->child("material");
        QCOMPARE(material.child("occlusionTexture")->string("url"), "Tile_ORM.png");
        QCOMPARE(material.child("metallicRoughnessTexture"), material.child("occlusionTexture"));
    }

    void embedsAndExtracts()
    {
        Window window(squareWith({}));
        dropFiles(window.viewport(), {window.folder().writeImage("in.png", plainImage(Qt::blue))});
        const auto url = [&] { return named(*window.saved(), "Look")->child("texture")->string("url"); };
        click(window.control("Show this node's fields here", 1));
        window.clickButton("Embed in the scene");
        QVERIFY(url().starts_with("data:image/png;charset=i"));
        typingIntoDialog("out.png", [&] { window.clickButton("Extract to a file…"); });
        QCOMPARE(url(), "out.png");
        QCOMPARE(window.folder().read("out.png"), window.folder().read("in.png"));
    }

    void wrapsAndFilters()
    {
        Window window(squareWith(redTexture));
        window.select({"Red"});
        pickItem(static_cast<QComboBox&>(window.control("Wrapping")), "Stretch the edge");
        QVERIFY(!named(*window.saved(), "Red")->flag("repeatS"));
        pickItem(static_cast<QComboBox&>(window.control("Filtering")), "Sharp pixels");
        const auto saved = window.saved();
        const Node& properties = *named(*saved, "Red")->child("textureProperties");
        QCOMPARE(properties.string("magnificationFilter"), "NEAREST_PIXEL");
        QCOMPARE(properties.string("boundaryModeS"), "CLAMP_TO_EDGE");
    }

    void handlesMoveScaleAndTurnTheTexture()
    {
        using Handle = MappingView::Handle;
        Window window(squareWith(redTexture));
        window.select({"Thing"});
        window.openSection("Mapping");
        auto& view = static_cast<MappingView&>(window.control("Texture coordinates"));
        const QPointF middle = view.positionOf(Handle::Move);
        const QPointF toCorner = view.positionOf(Handle::Scale) - middle;
        const auto savedThenUndone = [&](Id field) {
            const glm::vec2 value = named(*window.saved(), "Look")->child("textureTransform")->vec2(field);
            window.trigger("undo");
            return value;
        };
        drag(view, middle, middle + QPointF(toCorner.x() / 2, 0));
        QVERIFY(glm::distance(savedThenUndone("translation"), {0.25, 0}) < 0.001F);
        drag(view, middle + toCorner, middle + toCorner / 2);
        QVERIFY(glm::distance(savedThenUndone("scale"), {0.5, 0.5}) < 0.001F);
        drag(view, view.positionOf(Handle::Turn), middle - QPointF(50, 0));
        QVERIFY(std::abs(savedThenUndone("rotation").x - std::numbers::pi / 2) < 0.001);
        QCOMPARE(window.document().history().index(), 0);
    }

    void aMappingNameBringsItsCoordinates()
    {
        Window window(
            squareWith("<Material DEF='Paint'><PixelTexture containerField='normalTexture' "
                       "image='1 1 3 0x8080FF'/><PixelTexture containerField='emissiveTexture'/></Material>"));
        window.select({"Thing"});
        window.openSection("Mapping");
        typeInto(showing<QLineEdit>(window.row("normalTextureMapping")), "detail");
        pickItem(showing<QComboBox>(window.row("emissiveTextureMapping")), "detail");
        const auto saved = window.saved();
        QCOMPARE(named(*saved, "Paint")->string("emissiveTextureMapping"), "detail");
        QCOMPARE(named(*saved, "Face")->child("texCoord")->children("texCoord").back()->string("mapping"), "detail");
        QCOMPARE(window.document().history().count(), 2);
    }

    void aMultiTextureIsAStack()
    {
        Window window(squareWith(redTexture));
        window.folder().writeImage("blue.png", plainImage(Qt::blue));
        window.select({"Thing"});
        typingIntoDialog("blue.png", [&] { window.clickButton("Add another texture…"); });
        QCOMPARE(window.colorAtCentre(), Qt::black);
        window.workspace().select(
            {Path::find(window.document().content(), *named(window.document(), "Look")->child("texture"))});
        pickItem(static_cast<QComboBox&>(window.control("Mode", 1)), "ADD");
        QCOMPARE(window.colorAtCentre(), Qt::magenta);
        click(window.control("Apply this texture earlier", 1));
        const auto saved = window.saved();
        const Node& stack = *named(*saved, "Look")->child("texture");
        QCOMPARE(stack.strings("mode").front(), "ADD");
        QCOMPARE(stack.children("texture").back()->name(), "Red");
    }
};

PATINA_TEST(textures_test, TexturesTest, QApplication)
#include "textures_test.moc"
