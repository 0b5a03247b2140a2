#include "tests/support/window.h"

#include <QLabel>
#include <QLineEdit>
#include <QTest>

using namespace patina;
using namespace patina::test;

class GroupEditsTest : public QObject {
    Q_OBJECT

private slots:
    void anAnimatedNodeIsCutAndPastedIntoAnotherTab()
    {
        Window window(
            classicFile(
                "DEF Door Transform {} DEF Bell TouchSensor {} DEF Clock TimeSensor {} "
                "DEF Swing OrientationInterpolator {} ROUTE Bell.touchTime TO Clock.startTime "
                "ROUTE Clock.fraction_changed TO Swing.set_fraction ROUTE Swing.value_changed TO Door.rotation"),
            "a.x3dv");
        window.select({"Door"});
        window.trigger("cut");
        window.trigger("new");
        window.trigger("paste");
        QCOMPARE(savedBytes(window.document()).count("<ROUTE"), 2);
        QVERIFY(named(window.document(), "Clock")->is("TimeSensor"));
        VERIFY_CONTAINS(window.notices(), "Bell was not copied");
    }

    void tintingAGroupLeavesItsHiddenVariants()
    {
        const auto variant = [](const QByteArray& name) {
            return "<Shape><Appearance><Material DEF='" + name + "' diffuseColor='0 0 1'/></Appearance><Box/></Shape>";
        };
        Window window(xmlFile("<Group DEF='G'><Switch DEF='S' whichChoice='0'>" + variant("First") + variant("Second") +
                              "</Switch></Group>"));
        window.select({"G"});
        const auto colorOf = [&](const std::string& name) {
            return named(window.document(), name)->vec3("diffuseColor");
        };
        typeInto(showing<QLineEdit>(window.row("diffuseColor")), "#ff0000");
        QVERIFY(colorOf("First") == glm::vec3(1, 0, 0) && colorOf("Second") == glm::vec3(0, 0, 1));
        QVERIFY(std::ranges::any_of(window.main().findChildren<QLabel*>(), [](const QLabel* label) {
            return label->isVisible() && label->text().startsWith("One hidden shape");
        }));

        setText(window.document(), "S", "whichChoice", "1");
        settle();
        typeInto(showing<QLineEdit>(window.row("diffuseColor")), "#00ff00");
        QVERIFY(colorOf("First") == glm::vec3(1, 0, 0) && colorOf("Second") == glm::vec3(0, 1, 0));
    }
};

PATINA_TEST(group_edits_test, GroupEditsTest, QApplication)
#include "group_edits_test.moc"
