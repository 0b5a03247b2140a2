#include "core/material/layers.h"
#include "tests/support/window.h"

#include <QLineEdit>
#include <QListWidget>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray finishedBox(const QByteArray& material)
{
    return xmlFile("<Background skyColor='0 0 1'/><Shape DEF='S'><Appearance>" + material +
                   "</Appearance><Box/></Shape>");
}

void addFinish(Window& window, const QString& name)
{
    window.clickButton("Add a finish…");
    choose(name);
    settle();
}

} // namespace

class FinishesTest : public QObject {
    Q_OBJECT

private slots:
    void glassIsAddedEditedAndRemoved()
    {
        Window window(finishedBox("<Material DEF='M' diffuseColor='1 1 1'/>"));
        window.select({"S"});
        addFinish(window, "Glass");
        QCOMPARE(window.lastStep(), "Add the finish Glass");
        QCOMPARE(window.document().history().count(), 1);
        QVERIFY(window.colorAtCentre().blue() > 200);

        typeInto(showing<QLineEdit>(window.row("transmission")), "0.25");
        QCOMPARE(layerIn(*named(*window.saved(), "M"), "TransmissionMaterialExtension")->real("transmission"), 0.25F);
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "EnvironmentLight");

        click(window.control("Remove Glass"));
        QVERIFY(named(*window.saved(), "M")->children("extensions").empty());
        QVERIFY(!window.folder().read("scene.x3d").contains("X_ITE"));
    }

    void eachFinishIsOfferedWithAPicture()
    {
        Window window(finishedBox("<PhysicalMaterial><SheenMaterialExtension/></PhysicalMaterial>"));
        window.select({"S"});
        window.clickButton("Add a finish…");
        const QListWidget& list = showing<QListWidget>(window.main());
        QCOMPARE(list.count(), std::ssize(materialLayers()) - 1);
        const auto isDrawn = [&](int row) {
            return qAlpha(list.item(row)->icon().pixmap(36).toImage().pixel(18, 18)) > 0;
        };
        for (int row = 0; row < list.count(); ++row)
            QTRY_VERIFY_WITH_TIMEOUT(isDrawn(row), 60000);
    }

    void anotherKindSaysWhatIsLost()
    {
        Window window(finishedBox("<PhysicalMaterial><SheenMaterialExtension/></PhysicalMaterial>"));
        window.select({"S"});
        window.clickButton("Phong");
        VERIFY_CONTAINS(window.notices(), "cannot keep the following: Sheen");
    }

    void specularGlossinessIsOfferedAConversion()
    {
        Window window(finishedBox("<SpecularGlossinessMaterial DEF='M' glossiness='0.75'/>"));
        window.select({"S"});
        window.clickButton("Make it physical");
        QCOMPARE(named(window.document(), "M")->real("roughness"), 0.25F);
    }

    void thePlainViewShowsAndListsWhatABrowserMisses()
    {
        Window window(finishedBox("<PhysicalMaterial metallic='0' baseColor='1 0 0'><TransmissionMaterialExtension "
                                  "transmission='1'/></PhysicalMaterial>"));
        const auto lists = [&] {
            return std::ranges::count(window.workspace().problems().all(), ProblemCode::NotInPlainX3d, &Problem::code) >
                   0;
        };
        QVERIFY(window.colorAtCentre().red() < 60 && !lists());
        window.trigger("plainBrowser");
        QVERIFY(window.colorAtCentre().red() > 120);
        QTRY_VERIFY(lists());
        window.trigger("sceneLight");
        QTRY_VERIFY(!lists());
        QVERIFY(!window.document().isModified());
    }
};

PATINA_TEST(finishes_test, FinishesTest, QApplication)
#include "finishes_test.moc"
