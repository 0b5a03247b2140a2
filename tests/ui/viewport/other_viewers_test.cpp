#include "core/edit/environment/environment_light.h"
#include "core/scene/light_holder.h"
#include "tests/support/models.h"
#include "tests/support/window.h"
#include "ui/viewport/viewport.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class OtherViewersTest : public QObject {
    Q_OBJECT

    const QByteArray m_smallObj = "v -.01 -.01 0\nv .01 -.01 0\nv 0 .01 0\nf 1 2 3\n";

private slots:
    void aSavedViewOfASmallPartIsNotClipped()
    {
        for (const QByteArray version : {"3.3", "4.0"}) {
            Window window(xmlFile("<Shape DEF='Part'><Box size='0.02 0.02 0.02'/></Shape>", version));
            window.viewport().navigation().showOverview();
            window.trigger("saveView");
            QVERIFY(window.workspace().focus().node()->is("Viewpoint"));
            const auto saved = window.saved();
            const float nearest = glm::length(onlyNode(*saved, "Viewpoint").vec3("position")) - 0.01F * std::sqrt(3.F);
            QVERIFY(onlyNode(*saved, "NavigationInfo").real("avatarSize") / 2 < nearest);
            QCOMPARE(window.document().history().count(), 1);
        }
    }

    void aSavedViewThatFitsAddsNothingElse()
    {
        Window window(xmlFile("<Shape><Box/></Shape>"));
        window.trigger("saveView");
        QCOMPARE(window.document().content()->children("children").size(), 2);
        QVERIFY(!onlyNode(window.document(), "Viewpoint").isSet("nearDistance"));
    }

    void aSmallModelLeavesTheAvatarOfALargeScene()
    {
        Window window(xmlFile("<Transform translation='0 0 -20'><Shape><Box size='30 30 1'/></Shape></Transform>"));
        dropFiles(window.main(), {window.folder().write("part.obj", m_smallObj)});
        QTRY_COMPARE(window.lastStep(), "Import part.obj");
        const auto saved = window.saved();
        QVERIFY(nodesOfType(*saved, "NavigationInfo").empty());
        const Node& viewpoint = onlyNode(*saved, "Viewpoint");
        QVERIFY(viewpoint.real("nearDistance") > 0 && viewpoint.real("nearDistance") < viewpoint.vec3("position").z);
    }

    void theSampleIsWrittenForOtherViewers()
    {
        Window window(xmlFile({}));
        window.trigger("sample");
        QTRY_VERIFY(!environmentLightOf(window.document()).isNull());
        QVERIFY(heldLight(*environmentLightOf(window.document()).parent().node()));
        QCOMPARE(problemsOf(window.document()), "");
    }

    void theWindowSaysWhyThePictureIsBlack()
    {
        Window window(xmlFile("<NavigationInfo headlight='false'/><DirectionalLight DEF='Sun' intensity='0'/>"
                              "<Shape><Appearance><Material/></Appearance><Box/></Shape>"));
        VERIFY_CONTAINS(window.notices(), "the headlight is off");
        setText(window.document(), "Sun", "intensity", "1");
        QTRY_COMPARE(window.notices(), "");
        setText(window.document(), "Sun", "on", "false");
        QTRY_VERIFY(window.notices().contains("every light is off"));
        settle();
        window.clickButton("Turn on the headlight");
        QVERIFY(window.colorAtCentre().red() > 150);
    }

    void theWindowSaysThatAFileOnlyDeclaresPrototypes()
    {
        Window window("#VRML V2.0 utf8\nPROTO Bell [] { Shape { geometry Box {} } }", "library.wrl");
        VERIFY_CONTAINS(window.notices(), "only declares prototypes");
    }
};

PATINA_TEST(other_viewers_test, OtherViewersTest, QApplication)
#include "other_viewers_test.moc"
