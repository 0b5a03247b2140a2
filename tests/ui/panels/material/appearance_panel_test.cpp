#include "tests/support/window.h"
#include "ui/panels/material/preview.h"
#include "ui/viewport/viewport.h"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QTest>
#include <QUndoView>

#include <algorithm>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray boxOf(const QByteArray& appearance, const QByteArray& more = {})
{
    return xmlFile("<Shape DEF='Thing'>" + appearance + "<Box DEF='Cube' size='4 4 4'/></Shape>" + more);
}

QByteArray paintedBox(const QByteArray& material, const QByteArray& more = {})
{
    return boxOf("<Appearance>" + material + "</Appearance>", more);
}

const Node& appearanceIn(Document& document, const std::string& shape = "Thing")
{
    return *named(document, shape)->child("appearance");
}

const Node& materialIn(Document& document, const std::string& shape = "Thing")
{
    return *appearanceIn(document, shape).child("material");
}

void clickObject(Window& window)
{
    QTest::mouseClick(&window.viewport(), Qt::LeftButton);
}

void typeColor(Window& window, const QString& field, const QString& text)
{
    typeInto(showing<QLineEdit>(window.row(field), "hex"), text);
}

} // namespace

class AppearancePanelTest : public QObject {
    Q_OBJECT

private slots:
    void aPageIsOfferedOnlyWhatItsViewerDraws()
    {
        const QByteArray scene = "<x3d><scene><shape def=S><appearance><pixeltexture image='1 1 1 255'></pixeltexture>"
                                 "</appearance><box></box></shape></scene></x3d>";
        for (const bool isForXite : {false, true}) {
            Window window(isForXite ? "<x3d-canvas>" + scene + "</x3d-canvas>" : scene, "page.html");
            window.select({"S"});
            window.openSection("Lines");
            settle();
            const auto shows = [&](const QString& name) {
                return std::ranges::any_of(window.main().findChildren<QWidget*>(name), &QWidget::isVisible);
            };
            QVERIFY(shows("linewidthScaleFactor"));
            QCOMPARE(shows("linetype"), isForXite);
            QCOMPARE(shows("Hatching section"), isForXite);
            const auto addsTexture = [](const QAbstractButton* button) {
                return button->isVisible() && button->text().startsWith("Add another texture");
            };
            QCOMPARE(std::ranges::any_of(window.main().findChildren<QAbstractButton*>(), addsTexture), isForXite);
        }
    }

    void theFirstEditMakesTheMaterial()
    {
        Window window(boxOf({}));
        clickObject(window);
        typeColor(window, "diffuseColor", "00ff00");
        QCOMPARE(window.document().history().count(), 1);
        QCOMPARE(materialIn(*window.saved()).vec3("diffuseColor"), glm::vec3(0, 1, 0));
        const QAbstractItemModel& history = *window.main().findChild<QUndoView*>()->model();
        VERIFY_CONTAINS(history.index(1, 0).data().toString().toLower(), "diffuse");
        window.trigger("undo");
        QCOMPARE(savedBytes(window.document()), boxOf({}));
    }

    void aGroupEditsEveryMaterialUnderIt()
    {
        Window window(xmlFile("<Group DEF='All'><Shape DEF='A'><Appearance><Material/></Appearance><Box/></Shape>"
                              "<Transform><Shape DEF='B'><Appearance><PhysicalMaterial/></Appearance><Cone/></Shape>"
                              "</Transform></Group>"));
        window.select({"All"});

        typeInto(showing<QLineEdit>(window.row("transparency")), "0.25");
        const auto saved = window.saved();
        QCOMPARE(materialIn(*saved, "A").real("transparency"), 0.25F);
        QCOMPARE(materialIn(*saved, "B").real("transparency"), 0.25F);
        QCOMPARE(window.document().history().count(), 1);
    }

    void aSharedMaterialIsMadeUnique()
    {
        Window window(paintedBox("<Material DEF='Paint' diffuseColor='1 0 0'/>",
                                 "<Shape DEF='Other'><Appearance><Material USE='Paint'/></Appearance><Cone/></Shape>"));
        clickObject(window);
        settle();
        QVERIFY(std::ranges::any_of(window.main().findChildren<QLabel*>(), [](const QLabel* label) {
            return label->isVisible() && label->text() == "Shared by 2 shapes";
        }));
        window.clickButton("Make unique");
        typeColor(window, "diffuseColor", "blue");
        const auto saved = window.saved();
        QCOMPARE(materialIn(*saved).vec3("diffuseColor"), glm::vec3(0, 0, 1));
        QCOMPARE(materialIn(*saved, "Other").vec3("diffuseColor"), glm::vec3(1, 0, 0));
    }

    void thePreviewTurnsAndShowsEitherSide()
    {
        Window window(paintedBox("<UnlitMaterial emissiveColor='1 0 0'/>"
                                 "<UnlitMaterial containerField='backMaterial' emissiveColor='0 0 1'/>"));
        clickObject(window);
        settle();
        auto& preview = showing<Preview>(window.main());
        const auto middle = [&] { return preview.picture().pixelColor(preview.picture().rect().center()); };
        QTRY_VERIFY(!preview.picture().isNull());
        QCOMPARE(middle(), Qt::red);
        for (const char* body : {"On a cube", "On the shape itself", "On a plane"}) {
            const QImage before = preview.picture();
            click(window.control(body));
            QTRY_VERIFY(preview.picture() != before || QString(body).contains("itself"));
            QCOMPARE(middle(), Qt::red);
        }
        const QImage plane = preview.picture();
        click(window.control("On a machined part"));
        QTRY_VERIFY(preview.picture() != plane);
        QCOMPARE(middle(), Qt::red);
        const QImage unturned = preview.picture();
        drag(preview, {150, 50}, {130, 50});
        QTRY_VERIFY(preview.picture() != unturned);
        click(window.control("Show the back side"));
        QTRY_COMPARE(middle(), Qt::blue);
        QVERIFY(!window.document().isModified());
    }

    void aMirrorShowsTheSkyOnlyAsAViewOption()
    {
        Window window(paintedBox("<PhysicalMaterial roughness='0'/>",
                                 "<NavigationInfo headlight='false'/><Background skyColor='0 1 0'/>"));
        window.viewport().setGridVisible(false);
        QCOMPARE(window.colorAtCentre(), Qt::black);
        window.trigger("skyLight");
        QVERIFY(window.colorAtCentre().green() > 245 && window.colorAtCentre().red() < 5);
        window.trigger("studioLight");
        QVERIFY(window.colorAtCentre().red() > 20);
        click(showing<QWidget>(window.viewport(), "lightingBadge"));
        QCOMPARE(window.colorAtCentre(), Qt::black);
        QVERIFY(!window.viewport().findChild<QWidget*>("lightingBadge")->isVisible());
        QVERIFY(!window.document().isModified());
    }

    void coloursComeFromBoxesTheViewportAndTheClipboard()
    {
        Window window(paintedBox("<Material diffuseColor='1 0 0'/>", "<Background skyColor='0.2 0.4 0.6'/>"));
        clickObject(window);
        click(showing<QWidget>(window.row("diffuseColor"), "swatch"));
        const auto color = [&] { return materialIn(window.document()).vec3("diffuseColor"); };
        typeInto(static_cast<QLineEdit&>(window.control("Hue")), "120");
        QCOMPARE(color(), glm::vec3(0, 1, 0));
        typeInto(static_cast<QLineEdit&>(window.control("Blue")), "1");
        click(window.control("Copy the colour"));
        QCOMPARE(QApplication::clipboard()->text(), "#00ffff");

        click(window.control("Take a colour from the viewport"));
        settle();
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, {20, 20});
        QCOMPARE(color(), glm::vec3(0.2, 0.4, 0.6));
        click(window.control("Paste a colour"));
        QCOMPARE(color(), glm::vec3(0, 1, 1));
        click(window.control("Recent colour", 1));
        QCOMPARE(materialIn(*window.saved()).vec3("diffuseColor"), glm::vec3(0.2, 0.4, 0.6));
    }

    void theKindChangesAndKeepsTheLook()
    {
        Window window(paintedBox("<Material diffuseColor='0.5 0 1' transparency='0.25'>"
                                 "<PixelTexture DEF='Bumps' containerField='normalTexture' image='1 1 3 0x8080FF'/>"
                                 "</Material>"));
        clickObject(window);
        window.clickButton("Physical");
        const auto physical = window.saved();
        QVERIFY(materialIn(*physical).is("PhysicalMaterial"));
        // sRGB 0.5 in linear light.
        QVERIFY(glm::distance(materialIn(*physical).vec3("baseColor"), {std::pow(0.555 / 1.055, 2.4), 0, 1}) < 0.005F);
        QCOMPARE(materialIn(*physical).real("transparency"), 0.25F);
        QCOMPARE(materialIn(*physical).child("normalTexture")->name(), "Bumps");
        window.clickButton("Unlit");
        QVERIFY(glm::distance(materialIn(*window.saved()).vec3("emissiveColor"), {0.5, 0, 1}) < 0.005F);
        QCOMPARE(window.document().history().count(), 2);
    }

    void aBackSideKeepsTheFrontsTextures()
    {
        Window window(paintedBox("<PhysicalMaterial/>"));
        clickObject(window);
        window.openSection("Back side");
        window.clickButton("Different back side");
        window.clickButton("Draw them");
        typeInto(showing<QLineEdit>(window.row("Back side section"), "hex"), "0000ff");
        dropFiles(showing<QWidget>(window.row("baseTexture"), "slot"),
                  {window.folder().writeImage("leaf.png", plainImage(Qt::green))});
        const auto saved = window.saved();
        const Node& back = *appearanceIn(*saved).child("backMaterial");
        QCOMPARE(back.vec3("baseColor"), glm::vec3(0, 0, 1));
        QCOMPARE(materialIn(*saved).vec3("baseColor"), glm::vec3(1));
        QVERIFY(back.child("baseTexture") && back.child("baseTexture") == materialIn(*saved).child("baseTexture"));
        QVERIFY(!named(*saved, "Cube")->flag("solid"));
    }

    void patternsAndSoundsAreChosenByExample()
    {
        Window window(paintedBox("<Material/>"));
        clickObject(window);
        for (const char* section : {"Lines", "Hatching", "Acoustics"})
            window.openSection(section);
        QVERIFY(!static_cast<QAbstractButton&>(window.control("Steel")).icon().isNull());
        click(window.control("Steel"));
        click(window.control("Dotted"));
        pickItem(showing<QComboBox>(window.row("Acoustics section")), "Acoustic foam");
        const auto saved = window.saved();
        QCOMPARE(appearanceIn(*saved).child("fillProperties")->integer("hatchStyle"), 8);
        QCOMPARE(appearanceIn(*saved).child("lineProperties")->integer("linetype"), 3);
        QCOMPARE(appearanceIn(*saved).child("acousticProperties")->real("absorption"), 0.9F);
        QCOMPARE(window.document().history().count(), 3);
    }

    void aShaderIsEditedInPlace()
    {
        Window window(paintedBox("<Material/>"));
        clickObject(window);
        window.openSection("Shader");
        window.clickButton("Add a shader");
        window.clickButton("Edit the fragment shader");
        auto& source = static_cast<QPlainTextEdit&>(window.control("Code"));
        const auto type = [&](const char* color) {
            QTest::keyClick(&source, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(&source, "void main() {");
            QTest::keyClick(&source, Qt::Key_Return);
            QTest::keyClicks(&source, QString("gl_FragColor = %1; }").arg(color));
        };
        type("mauve");
        const auto* errors = source.parentWidget()->findChild<QListWidget*>();
        QTRY_VERIFY(errors->isVisible());
        QVERIFY(errors->item(0)->text().startsWith("Line 2: "));
        type("vec4(0.0, 0.0, 1.0, 1.0)");
        QTRY_COMPARE(window.colorAtCentre(), Qt::blue);
        VERIFY_CONTAINS(savedBytes(*window.saved()), "vec4(0.0, 0.0, 1.0, 1.0)");
    }
};

PATINA_TEST(appearance_panel_test, AppearancePanelTest, QApplication)
#include "appearance_panel_test.moc"
