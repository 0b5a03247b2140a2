#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "tests/support/handles.h"

#include <QLineEdit>
#include <QTest>
#include <QTimer>

#include <random>

using namespace patina;
using namespace patina::test;

namespace {

constexpr auto bareBox = "<Viewpoint DEF='Eye'/><Shape DEF='Thing'><Box/></Shape>";
constexpr auto turnedBox =
    "<Viewpoint/><Transform DEF='Place' rotation='0 0 1 1.5707963'><Shape DEF='Thing'><Box/></Shape></Transform>";

glm::vec3 inWorld(Document& document, const std::string& name, glm::vec3 point = glm::vec3(0))
{
    return worldMatrixOf(pathTo(document, name)) * glm::dvec4(point, 1);
}

void takeTool(Window& window, Qt::Key key)
{
    window.select({"Thing"});
    window.viewport().setFocus();
    window.press(key);
    settle();
}

} // namespace

class ArrangingTest : public QObject {
    Q_OBJECT

private slots:
    void aBareShapeGetsATransform()
    {
        Window window(xmlFile(bareBox));
        takeTool(window, Qt::Key_W);
        const QPointF knob = knobOf(window, "Move along X");
        drag(window.viewport(), knob, knob + seenAt(window, {2, 0.5, 0}) - seenAt(window, {0, 0, 0}));
        COMPARE_VECTORS(inWorld(*window.saved(), "Thing"), {2, 0, 0}, 0.02F);
        QCOMPARE(window.workspace().focus().node()->name(), "Thing");
        typeAt(window, knobOf(window, "Move along Y"), "-1,5");
        COMPARE_VECTORS(inWorld(*window.saved(), "Thing"), {2, -1.5, 0}, 0.02F);
        QCOMPARE(pathTo(window.document(), "Thing").steps().size(), 2);
        window.trigger("undo");
        window.trigger("undo");
        QCOMPARE(savedBytes(window.document()), xmlFile(bareBox));
    }

    void snapsAndCancels()
    {
        Window window(xmlFile(turnedBox));
        takeTool(window, Qt::Key_W);
        drag(window.viewport(), knobOf(window, "Move"), seenAt(window, {1.02, 2.03, 0}), Qt::ControlModifier);
        QCOMPARE(savedBytes(*window.saved()), xmlFile(turnedBox).replace("7963'", "7963' translation='1 2 0'"));
        QTest::mousePress(&window.viewport(), Qt::LeftButton, {}, knobOf(window, "Move").toPoint());
        dragTo(window.viewport(), {30, 30});
        window.press(Qt::Key_Escape);
        QTest::mouseRelease(&window.viewport(), Qt::LeftButton, {}, {30, 30});
        COMPARE_VECTORS(inWorld(window.document(), "Thing"), {1, 2, 0});
        QVERIFY(!window.document().isModified());
    }

    void turnsAboutAnAxis()
    {
        Window window(xmlFile(bareBox));
        takeTool(window, Qt::Key_E);
        const QPointF centre = seenAt(window, {0, 0, 0});
        const QPointF out = handleNamed(window, "Rotate about Z").lines[12].p1() - centre;
        drag(window.viewport(), centre + out, centre + QPointF(out.y(), -out.x()));
        COMPARE_VECTORS(inWorld(*window.saved(), "Thing", {1, 0, 0}), {0, 1, 0});
    }

    void scalesInLocalOrWorldAxes()
    {
        Window window(xmlFile(turnedBox));
        takeTool(window, Qt::Key_R);
        typeAt(window, knobOf(window, "Scale along X"), "2");
        QCOMPARE(named(*window.saved(), "Place")->vec3("scale"), glm::vec3(1, 2, 1));
        window.trigger("arrange/localAxes");
        const QPointF knob = knobOf(window, "Scale along X");
        drag(window.viewport(), knob, (knob + seenAt(window, {0, 0, 0})) / 2);
        QCOMPARE(savedBytes(*window.saved()), xmlFile(turnedBox).replace("7963'", "7963' scale='0.5 2 1'"));
    }

    void groupsAndUngroups()
    {
        Window window(xmlFile(QByteArray(turnedBox) + "<Shape DEF='Other'><Cone/></Shape>"));
        window.select({"Thing", "Other"});
        window.press(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(window.workspace().focus().node()->children("children").size(), 2);
        COMPARE_VECTORS(inWorld(*window.saved(), "Other", {1, 0, 0}), {1, 0, 0});
        window.select({"Place"});
        window.press(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        const auto saved = window.saved();
        QVERIFY_THROWS_EXCEPTION(std::exception, named(*saved, "Place"));
        COMPARE_VECTORS(inWorld(*saved, "Thing", {1, 0, 0}), {0, 1, 0});
        COMPARE_VECTORS(inWorld(*saved, "Other", {1, 0, 0}), {1, 0, 0});
    }

    void reparentingKeepsEveryPointInPlace()
    {
        std::mt19937 random(6);
        const auto numbers = [&](int count, double low, double high) {
            QByteArray text;
            while (count-- > 0)
                text += QByteArray::number(std::uniform_real_distribution(low, high)(random), 'f', 2) + ' ';
            return text;
        };
        for (int round = 0; round < 60; ++round) {
            const auto transform = [&](const QByteArray& name, const QByteArray& inside) {
                QByteArray text = "DEF " + name + " Transform { translation " + numbers(3, -5, 5);
                text += "rotation " + numbers(4, -3, 3);
                text += "center " + numbers(3, -2, 2);
                text += (round % 3 == 0 ? "scale -" : "scale ") + numbers(3, 0.5, 2);
                return QByteArray(text + "scaleOrientation " + numbers(4, -3, 3) + "children [" + inside + "] }\n");
            };
            const QByteArray from =
                transform("From", transform("Moved", {}) + "DEF Lamp PointLight { location 1 2 3 }");
            const auto document = documentOf(classicFile(from + transform("To", {})));
            const glm::dmat4 before = worldMatrixOf(pathTo(*document, "Moved"));
            const glm::vec3 lamp = inWorld(*document, "Lamp", {1, 2, 3});
            moveInPlace(*document, {pathTo(*document, "Moved"), pathTo(*document, "Lamp")}, {pathTo(*document, "To")});
            for (const glm::vec3 point : {glm::vec3(1, 0, 0), {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})
                COMPARE_VECTORS(inWorld(*document, "Moved", point), before * glm::dvec4(point, 1), 0.01F);
            COMPARE_VECTORS(inWorld(*document, "Lamp", named(*document, "Lamp")->vec3("location")), lamp);
        }
    }

    void cutAndPasteKeepsRoutes()
    {
        Window window(xmlFile(QByteArray(turnedBox) +
                              "<Group DEF='Box'/><OrientationInterpolator DEF='Spin'/>"
                              "<ROUTE fromNode='Spin' fromField='value_changed' toNode='Place' toField='rotation'/>"));
        window.select({"Place"});
        window.trigger("cut");
        window.select({"Box"});
        window.trigger("paste");
        const auto saved = window.saved();
        QCOMPARE(pathTo(*saved, "Place").parent().node()->name(), "Box");
        VERIFY_CONTAINS(savedBytes(*saved), "toNode='Place'");
    }

    void hidingIsNotSaved()
    {
        Window window(xmlFile(QByteArray(bareBox) +
                              "<Transform translation='3 0 0'><Shape DEF='Other'><Box/></Shape></Transform>"));
        takeTool(window, Qt::Key_H);
        QCOMPARE(window.colorAtCentre(), backdrop());
        window.clickButton("Show all");
        QCOMPARE(window.colorAtCentre(), Qt::white);
        window.select({"Other"});
        window.trigger("isolate");
        settle();
        QVERIFY(window.viewport().navigation().pathAt(seenAt(window, {0, 0, 0})).isNull());
        QVERIFY(!window.viewport().navigation().pathAt(seenAt(window, {3, 0, 0})).isNull());
        QVERIFY(!window.document().isModified());
    }

    void aLightIsPickedAndShapedByItsHandles()
    {
        Window window(xmlFile("<Viewpoint/><SpotLight DEF='Lamp' location='0 1 0' direction='0 -1 0' radius='1.5'/>"));
        const auto lamp = [&] { return named(*window.saved(), "Lamp"); };
        QTest::mouseClick(&window.viewport(), Qt::LeftButton, {}, seenAt(window, {0, 1, 0}).toPoint());
        QCOMPARE(window.workspace().focus().node()->name(), "Lamp");
        settle();
        const QPointF centre = seenAt(window, {0, 0, 0});
        drag(window.viewport(), seenAt(window, {0, 1, 0}), centre);
        COMPARE_VECTORS(lamp()->vec3("location"), {0, 0, 0}, 0.02F);
        const QPointF rim = knobOf(window, "Set the light's radius");
        drag(window.viewport(), rim, centre + 2 * (rim - centre));
        QVERIFY(std::abs(lamp()->real("radius") - 3) < 0.05F);
        drag(window.viewport(), knobOf(window, "Set the light's cut-off angle"),
             centre + QPointF(50, 50 * std::sqrt(3)));
        QVERIFY(std::abs(lamp()->real("cutOffAngle") - glm::radians(30.F)) < 0.01F);
        drag(window.viewport(), knobOf(window, "Aim the light"), centre + QPointF(-100, 0));
        COMPARE_VECTORS(lamp()->vec3("direction"), {-1, 0, 0}, 0.02F);
    }

    void viewsAreSavedAndUpdated()
    {
        Window window(xmlFile(bareBox));
        drag(window.viewport(), {30, 30}, {120, 70});
        const glm::mat4 orbited = window.viewport().navigation().camera().toWorld;
        window.trigger("updateViewpoint");
        const auto updated = window.saved();
        for (int column = 0; column < 4; ++column)
            COMPARE_VECTORS(DrawList(*updated).bindings().boundCamera().toWorld[column], orbited[column]);

        takeTool(window, Qt::Key_7);
        COMPARE_VECTORS(window.viewport().navigation().camera().forward(), {0, -1, 0});
        window.press(Qt::Key_B, Qt::ControlModifier);
        const NodePtr top = window.saved()->content()->children("children").back();
        QVERIFY(top->is("OrthoViewpoint"));
        COMPARE_VECTORS(Camera::of(*top, glm::mat4(1)).forward(), {0, -1, 0});
        window.press(Qt::Key_3);
        COMPARE_VECTORS(window.viewport().navigation().camera().forward(), {-1, 0, 0});
    }

    void fliesAndLooksAround()
    {
        Window window(xmlFile(bareBox));
        takeTool(window, Qt::Key_V);
        drag(window.viewport(), {30, 30}, {130, 30});
        const Camera turned = window.viewport().navigation().camera();
        COMPARE_VECTORS(turned.position(), {0, 0, 10});
        QVERIFY(turned.forward().x > 0.1F);
        QTest::keyPress(window.main().windowHandle(), Qt::Key_W);
        QTRY_VERIFY(window.viewport().navigation().camera().position().z < 9.95F);
        QTest::keyRelease(window.main().windowHandle(), Qt::Key_W);
        COMPARE_VECTORS(glm::normalize(window.viewport().navigation().camera().position() - turned.position()),
                        turned.forward(), 0.01F);
        QCOMPARE(window.viewport().tools().selectTool().handles().options().gizmo.mode, GizmoOptions::Mode::Select);
    }
};

PATINA_TEST(arranging_test, ArrangingTest, QApplication)
#include "arranging_test.moc"
