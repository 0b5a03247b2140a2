#include "ui/shell/commands.h"

#include "core/base/translation.h"
#include "ui/viewport/tools/face_tool.h"
#include "ui/viewport/tools/fly_tool.h"
#include "ui/viewport/tools/sample_tool.h"
#include "ui/viewport/tools/select_tool.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/face_picking.h"

#include <QActionGroup>

namespace patina {
namespace {

/// Adds a command that switches a tool on and off, and is checked while the tool is active.
void addToolSwitch(ActionRegistry& actions, Tool& tool, const char* id, const QString& text, const QKeySequence& keys)
{
    QAction* action = asSwitch(actions.add(id, text, keys, [&tool] { tool.setActive(!tool.isActive()); }, id));
    QObject::connect(&tool, &Tool::activeChanged, action, &QAction::setChecked);
}

void addHandleCommands(ActionRegistry& actions, HandleController& handles)
{
    using Options = HandleController::Options;
    using Mode = GizmoOptions::Mode;
    const auto change = [&handles](const std::function<void(Options&)>& edit) {
        Options options = handles.options();
        edit(options);
        handles.setOptions(options);
    };
    auto* group = new QActionGroup(&actions);
    const auto addMode = [&](const char* id, const QString& text, Qt::Key key, Mode mode) {
        QAction* action = asSwitch(actions.add(
            id, text, key, [change, mode] { change([&](Options& options) { options.gizmo.mode = mode; }); }, id));
        group->addAction(action)->setChecked(mode == Mode::Select);
    };
    addMode("select", tr("Se&lect"), Qt::Key_Q, Mode::Select);
    addMode("move", tr("&Move"), Qt::Key_W, Mode::Move);
    addMode("rotate", tr("&Rotate"), Qt::Key_E, Mode::Rotate);
    addMode("scale", tr("&Scale"), Qt::Key_R, Mode::Scale);
    actions.addOption(
        "arrange/localAxes", tr("The Object's &Own Axes"), false,
        [change](bool on) { change([&](Options& options) { options.gizmo.localAxes = on; }); }, "local");
    actions.addOption(
        "arrange/snap", tr("S&nap to Round Amounts"), false,
        [change](bool on) { change([&](Options& options) { options.gizmo.snaps = on; }); }, "snap");
    actions.addOption("view/lights", tr("L&ight Icons"), true,
                      [change](bool on) { change([&](Options& options) { options.showsLights = on; }); });
}

} // namespace

void addToolCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    ToolManager& tools = viewport.tools();
    addHandleCommands(actions, tools.selectTool().handles());
    addToolSwitch(actions, tools.add<FlyTool>(), "fly", tr("Fl&y"), Qt::Key_V);
    tools.add<SampleTool>([&viewport] { return viewport.plainPicture(); });
    tools.add<FaceTool>();
    actions.add("pickFaces", tr("Pick &Faces"), {}, [&] {
        workspace->facePicking().start();
        viewport.setFocus();
    });
}

} // namespace patina
