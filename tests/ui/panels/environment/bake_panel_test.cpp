#include "core/evaluate/evaluated_scene.h"
#include "core/scene/bake_switch.h"
#include "tests/support/models.h"
#include "tests/support/window.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/baking.h"

#include <QComboBox>
#include <QSignalSpy>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

constexpr int longWait = 120'000;
const QByteArray crate = "<Shape><Appearance><Material/></Appearance><Box/></Shape>";
/// A wall in ambient light, with a roof in front of it and behind the viewer.
const QByteArray shadedWall =
    "<Viewpoint position='0 0 0.5'/><NavigationInfo headlight='false'/><DirectionalLight intensity='0' "
    "ambientIntensity='1'/><Shape DEF='Wall'><Appearance><Material diffuseColor='1 1 1' "
    "ambientIntensity='1'/></Appearance>"
    "<Rectangle2D size='5 5'/></Shape><Transform DEF='Roof' translation='0 0 1'><Shape><Appearance>"
    "<Material diffuseColor='0 0 0'/></Appearance><Disk2D/></Shape></Transform>";

void showBakeSection(Window& window)
{
    window.viewport().setGridVisible(false);
    window.clickButton("Environment");
    settle();
    window.clickButton("Options");
    settle();
    pickItem(static_cast<QComboBox&>(window.control("Image size")), "256");
}

bool finishesBaking(Window& window)
{
    const bool hasFinished = QTest::qWaitFor([&] { return !window.workspace().baking().isRunning(); }, longWait);
    settle();
    return hasFinished;
}

QString textOfSection(Window& window)
{
    QStringList texts;
    for (const QLabel* label : showing<QWidget>(window.main(), "Bake section").findChildren<QLabel*>()) {
        if (label->isVisible())
            texts << label->text();
    }
    return texts.join('\n');
}

} // namespace

class BakePanelTest : public QObject {
    Q_OBJECT

private slots:
    void bakesRedoesAndRemoves()
    {
        const QByteArray file = xmlFile(shadedWall);
        Window window(file);
        showBakeSection(window);
        window.select({"Wall"});
        window.clickButton("Environment");
        settle();
        window.clickButton("Full light");
        window.clickButton("Bake the scene");
        QVERIFY(finishesBaking(window));
        // The disc hides half the sky from the middle of the wall.
        QVERIFY(std::abs(window.colorAtCentre().red() - 128) < 12);
        QCOMPARE(window.document().history().count(), 1);
        QCOMPARE(window.workspace().focus().node()->name(), "Wall");
        VERIFY_CONTAINS(textOfSection(window), "up to date");

        setText(window.document(), "Roof", "translation", "40 0 1");
        QTRY_VERIFY(textOfSection(window).contains("out of date") && window.notices().contains("out of date"));
        window.clickButton("Bake again");
        QVERIFY(finishesBaking(window));
        QVERIFY(window.colorAtCentre().red() > 250);
        QCOMPARE(window.notices(), "");
        QCOMPARE(bakeStateOf(*window.saved()), BakeState::Current);

        window.clickButton("Remove the bake");
        QCOMPARE(savedBytes(window.document()), QByteArray(file).replace("'0 0 1'", "'40 0 1'"));
    }

    void showsARoughResultAndChangesNothingIfCancelled()
    {
        Window window(xmlFile(shadedWall));
        showBakeSection(window);
        Baking& baking = window.workspace().baking();
        // The rough result is shown at once, so the bake cannot finish before this has looked at it.
        bool showedRough = false;
        connect(
            &window.workspace().evaluated(), &EvaluatedScene::changed, &baking,
            [&] {
                const FlatScene& flat = window.workspace().evaluated().flat();
                if (!showedRough && baking.isRunning() &&
                    flat.items.at(0).appearance->get().shading == Shading::Unlit) {
                    showedRough = true;
                    window.clickButton("Cancel");
                }
            },
            Qt::QueuedConnection);
        window.clickButton("Full light");
        window.clickButton("Bake the scene");
        QVERIFY(finishesBaking(window));
        QVERIFY(showedRough);
        QCOMPARE(window.document().history().count(), 0);
        QCOMPARE(window.colorAtCentre().red(), 255);
    }

    void anEditDuringTheBakeIsBakedToo()
    {
        Window window(xmlFile(shadedWall));
        window.workspace().baking().start({.light = true, .size = 128});
        setText(window.document(), "Roof", "translation", "40 0 1");
        QVERIFY(finishesBaking(window));
        QCOMPARE(bakeStateOf(window.document()), BakeState::Current);
    }

    void offersToEmbedAnInline()
    {
        const Folder folder;
        const QByteArray other = folder.write("other.x3d", xmlFile(crate)).toUtf8();
        Window window(xmlFile("<Inline DEF='Far' url='\"" + other + "\"'/>"));
        showBakeSection(window);
        window.clickButton("Bake the scene");
        QVERIFY(finishesBaking(window));
        VERIFY_CONTAINS(textOfSection(window), "Shapes in an Inline cast shadows, but get none: Far.");
        window.clickButton("Embed and bake them");
        QVERIFY(finishesBaking(window));
        QCOMPARE(window.workspace().evaluated().flat().items.at(0).baked, BakedPart::Surface);
        QVERIFY(!textOfSection(window).contains("Inline"));
    }

    void bakesTheGroundShadowOfTheSelection()
    {
        Window window(xmlFile("<Transform DEF='Near'>" + crate + "</Transform><Transform translation='30 0 0'>" +
                              crate + "</Transform>"));
        showBakeSection(window);
        window.clickButton("Occlusion");
        pickItem(static_cast<QComboBox&>(window.control("Shadow of")), "The selection");
        window.clickButton("Bake the scene");
        VERIFY_CONTAINS(window.notices(), "Select the objects");
        window.select({"Near"});
        window.clickButton("Environment");
        settle();
        window.clickButton("Bake the scene");
        QVERIFY(finishesBaking(window));
        const DrawItem& ground = window.workspace().evaluated().flat().items.back();
        QCOMPARE(ground.baked, BakedPart::Ground);
        QVERIFY(ground.mesh->get()->bounds.high.x < 10);
        VERIFY_CONTAINS(savedBytes(*window.saved()), "groundUnder=Near");
    }

    void unwrapsAMesh()
    {
        Window window(
            xmlFile("<Shape DEF='S'><Appearance><Material/></Appearance><IndexedFaceSet DEF='G' coordIndex='0 1 2'>"
                    "<Coordinate point='0 0 0 1 0 0 0 1 0'/></IndexedFaceSet></Shape>"));
        window.select({"S"});
        window.openSection("Mapping");
        window.clickButton("Unwrap");
        QCOMPARE(window.lastStep(), "Unwrap");
        QCOMPARE(named(window.document(), "G")->child("texCoord")->reals("point").size(), 6U);
    }
};

PATINA_TEST(bake_panel_test, BakePanelTest, QApplication)
#include "bake_panel_test.moc"
