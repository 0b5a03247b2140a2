#include "tests/support/window.h"
#include "ui/viewport/tools/select_tool.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/viewport.h"

#include <QStatusBar>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Writes down what it is sent. It takes the presses in the left 100 pixels of the viewport.
class RecordingTool : public Tool {
public:
    RecordingTool(const ToolContext& context, Role role) : Tool(context, role) { setCursor(Qt::WhatsThisCursor); }

    QString hint() const override { return "Recording"; }
    bool beginDrag(const QMouseEvent& event) override { return event.position().x() < 100; }
    void drag(const QMouseEvent& /*event*/, QPointF /*step*/) override { log << "drag"; }
    void endDrag(const QMouseEvent& /*event*/) override { log << "end"; }
    void cancelDrag() override { log << "cancel"; }
    void click(const QMouseEvent& /*event*/) override { log << "click"; }
    void paint(QPainter& /*painter*/) override { paintedFrom = navigation().currentCamera().position(); }

    QString takeLog() { return std::exchange(log, {}).join(' '); }

    QStringList log;
    glm::vec3 paintedFrom{0};
};

const QByteArray boxInView = xmlFile("<Viewpoint/><Shape><Box/></Shape>");

QString statusHint(Window& window)
{
    return showing<QLabel>(*window.main().statusBar()).text();
}

} // namespace

class ToolsTest : public QObject {
    Q_OBJECT

private slots:
    void theActiveToolGetsTheMouseAndNavigationGetsTheRest()
    {
        Window window(boxInView);
        Viewport& viewport = window.viewport();
        auto& tool = viewport.tools().add<RecordingTool>(Tool::Role::Editing);
        tool.setActive(true);
        QVERIFY(!viewport.tools().selectTool().isActive());
        QCOMPARE(viewport.cursor().shape(), Qt::WhatsThisCursor);
        QVERIFY(statusHint(window).startsWith("Recording · Drag to orbit"));

        QTest::mouseClick(&viewport, Qt::LeftButton, {}, viewport.rect().center());
        drag(viewport, {20, 50}, {200, 50});
        QCOMPARE(tool.takeLog(), "click drag drag end");
        QVERIFY(window.workspace().selection().empty());
        QCOMPARE(viewport.navigation().currentCamera().forward().x, 0);

        drag(viewport, {150, 50}, {250, 50});
        QCOMPARE(tool.takeLog(), "");
        QVERIFY(viewport.navigation().currentCamera().forward().x > 0.5F);
    }

    void whatAToolPaintsFollowsTheCamera()
    {
        Window window(boxInView);
        auto& tool = window.viewport().tools().add<RecordingTool>(Tool::Role::Editing);
        tool.setActive(true);
        QTRY_COMPARE(tool.paintedFrom, glm::vec3(0, 0, 10));
        window.viewport().navigation().orbit({100, 0});
        QVERIFY(window.viewport().navigation().camera().position().x != 0);
        QTRY_COMPARE(tool.paintedFrom, window.viewport().navigation().camera().position());
    }

    void escapeEndsTheDragThenThePromptThenTheToolThenTheFlight()
    {
        Window window(boxInView);
        Viewport& viewport = window.viewport();
        ToolManager& tools = viewport.tools();
        auto& tool = tools.add<RecordingTool>(Tool::Role::Editing);
        auto& prompt = tools.add<RecordingTool>(Tool::Role::Prompt);
        window.trigger("fly");
        tool.setActive(true);
        prompt.setActive(true);

        QTest::mousePress(&viewport, Qt::LeftButton, {}, {20, 50});
        window.press(Qt::Key_Escape);
        dragTo(viewport, {200, 50});
        QTest::mouseRelease(&viewport, Qt::LeftButton, {}, {200, 50});
        QCOMPARE(prompt.takeLog(), "cancel");
        QCOMPARE(tool.takeLog(), "");
        QCOMPARE(viewport.navigation().currentCamera().forward().x, 0);

        window.press(Qt::Key_Escape);
        QCOMPARE(&tools.activeTool(), &tool);
        window.press(Qt::Key_Escape);
        QCOMPARE(&tools.activeTool(), &tools.selectTool());
        QCOMPARE(viewport.cursor().shape(), Qt::ArrowCursor);
        QVERIFY(statusHint(window).startsWith("Click to select · Drag to look around"));
        window.press(Qt::Key_Escape);
        QVERIFY(statusHint(window).startsWith("Click to select · Drag to orbit"));
        QVERIFY(!window.main().findChild<QAction*>("fly")->isChecked());
    }

    void aSwitchOfScenesCancelsTheDragAndThePrompt()
    {
        Window window(boxInView);
        Viewport& viewport = window.viewport();
        auto& prompt = viewport.tools().add<RecordingTool>(Tool::Role::Prompt);
        prompt.setActive(true);
        QTest::mousePress(&viewport, Qt::LeftButton, {}, {20, 50});
        window.trigger("new");
        QTest::mouseRelease(&viewport, Qt::LeftButton, {}, {20, 50});
        QCOMPARE(prompt.takeLog(), "cancel");
        QVERIFY(!prompt.isActive());
    }
};

PATINA_TEST(tools_test, ToolsTest, QApplication)
#include "tools_test.moc"
