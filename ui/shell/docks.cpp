#include "ui/shell/docks.h"

#include "ui/panels/environment/environment_panel.h"
#include "ui/panels/environment/sections.h"
#include "ui/panels/inspector/inspector.h"
#include "ui/panels/inspector/switch_editor.h"
#include "ui/panels/library/shelf.h"
#include "ui/panels/material/overrides.h"
#include "ui/panels/outline/outline.h"
#include "ui/panels/problems/problems_panel.h"
#include "ui/panels/source/code_editor.h"
#include "ui/panels/source/source_panel.h"
#include "ui/shell/node_actions.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/widgets.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <QSettings>
#include <QStringEncoder>
#include <QUndoView>

namespace patina {

namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto layoutKey = "window/layout";

void bringForward(QDockWidget& dock)
{
    dock.show();
    dock.raise();
}

QUndoView* makeHistoryView(CurrentWorkspace& workspace)
{
    auto* history = new QUndoView(&workspace->document().history());
    history->setEmptyLabel(Docks::tr("As opened"));
    history->setAccessibleName(Docks::tr("History"));
    QObject::connect(&workspace, &CurrentWorkspace::switched, history,
                     [&workspace, history] { history->setStack(&workspace->document().history()); });
    return history;
}

} // namespace

Docks::Docks(QMainWindow& window, CurrentWorkspace& workspace, ActionRegistry& actions) : m_window(window)
{
    addMaterialOverrides(m_overrides);
    m_overrides.addEditor(switchEditorFor);
    const auto codeButton = [this](Workspace& /*workspace*/, const EditTargets& targets, int /*depth*/) {
        return makeCodeButton(targets, [this](const NodePtr& node) { m_sourcePanel->showCode(node); });
    };
    m_overrides.addTools("ShaderPart", codeButton);
    m_overrides.addTools("Script", codeButton);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    QDockWidget* left = addOutline(workspace, actions);
    addSource(workspace, actions, *left);
    QDockWidget* right = addInspectorAndEnvironment(workspace, actions);
    addBottomDocks(workspace, actions);
    const int letter = window.fontMetrics().horizontalAdvance('x');
    window.resizeDocks({left, right}, {34 * letter, 50 * letter}, Qt::Horizontal);

    auto* panels = new QMenu(tr("Panel&s"), &window);
    for (const QDockWidget* dock : m_docks)
        panels->addAction(dock->toggleViewAction());
    actions.adopt("panels", panels->menuAction());
    actions.add("resetLayout", tr("&Reset the Layout"), {}, [this] { m_window.restoreState(m_firstLayout); });
}

Docks::~Docks()
{
    // The panels refer to the overrides and to the workspace, which go before the window's children would.
    qDeleteAll(m_docks);
}

QDockWidget* Docks::addDock(const char* id, const QString& title, QWidget* content, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title);
    dock->setObjectName(id);
    dock->setWidget(content);
    QToolButton* close = iconButton("close", tr("Close this panel. The View menu opens it again."));
    close->setProperty("role", "fold");
    close->setIconSize({12, 12});
    close->setFocusPolicy(Qt::NoFocus);
    connect(close, &QToolButton::clicked, dock, &QDockWidget::close);
    auto* titleBar = new QWidget;
    row({plainLabel(title, "dim"), close}, titleBar)->setContentsMargins(9, 5, 7, 4);
    dock->setTitleBarWidget(titleBar);
    m_window.addDockWidget(area, dock);
    m_docks << dock;
    return dock;
}

QDockWidget* Docks::addOutline(CurrentWorkspace& workspace, ActionRegistry& actions)
{
    auto* outline = new Outline(workspace);
    new NodeActions(workspace, actions, *outline);
    QDockWidget* dock = addDock("Outline", tr("Outline"), outline, Qt::LeftDockWidgetArea);
    const auto find = [dock, outline] {
        bringForward(*dock);
        outline->focusFilter();
    };
    actions.add("find", tr("&Find a Node"), QKeySequence::Find, find, "search");
    return dock;
}

bool Docks::isInFront(const QDockWidget& dock) const
{
    // A dock behind a tab is moved out of sight, not hidden, and on the first showing Qt calls it visible.
    return dock.isVisible() && (dock.isFloating() || m_window.rect().intersects(dock.geometry()));
}

void Docks::watchFront(QDockWidget& dock, const std::function<void(bool)>& follow)
{
    connect(
        &dock, &QDockWidget::visibilityChanged, dock.widget(), [this, &dock, follow] { follow(isInFront(dock)); },
        Qt::QueuedConnection);
}

void Docks::addSource(CurrentWorkspace& workspace, ActionRegistry& actions, QDockWidget& outline)
{
    SourcePanel* panel = m_sourcePanel = new SourcePanel(workspace);
    QDockWidget* dock = m_source = addDock("Source", tr("Source"), panel, Qt::LeftDockWidgetArea);
    m_window.tabifyDockWidget(&outline, dock);
    dock->hide();

    // Text needs more room than the outline, which gets its own width back.
    const auto narrowWidth = std::make_shared<int>(0);
    const auto show = [this, dock, panel, &outline, narrowWidth] {
        const int wide = m_window.width() * 36 / 100;
        const bool widens = dock->isHidden() && outline.width() < wide;
        *narrowWidth = widens ? outline.width() : *narrowWidth;
        bringForward(*dock);
        if (widens)
            m_window.resizeDocks({dock}, {wide}, Qt::Horizontal);
        panel->setInFront(true);
    };
    watchFront(*dock, [this, dock, panel, &outline, narrowWidth](bool inFront) {
        panel->setInFront(inFront);
        if (dock->isHidden() && *narrowWidth > 0)
            m_window.resizeDocks({&outline}, {std::exchange(*narrowWidth, 0)}, Qt::Horizontal);
    });
    connect(panel, &SourcePanel::wanted, this, show);
    const auto toggle = [this, dock, panel, show] {
        if (isInFront(*dock)) {
            dock->close();
        } else {
            show();
            panel->setFocus();
        }
    };
    actions.add("source", tr("S&ource"), Qt::CTRL | Qt::Key_U, toggle, "script");
}

QDockWidget* Docks::addInspectorAndEnvironment(CurrentWorkspace& workspace, ActionRegistry& actions)
{
    auto* inspectorPanel = new Inspector(workspace, m_overrides);
    connect(inspectorPanel, &Inspector::inlineFileChosen, this, &Docks::inlineFileChosen);
    QDockWidget* inspector = addDock("Inspector", tr("Inspector"), inspectorPanel, Qt::RightDockWidgetArea);
    auto* panel = new EnvironmentPanel(workspace);
    QDockWidget* environment = addDock("Environment", tr("Environment"), panel, Qt::RightDockWidgetArea);
    m_window.tabifyDockWidget(inspector, environment);
    inspector->raise();
    actions.add("inspector", tr("Inspe&ctor"), Qt::CTRL | Qt::Key_I, [inspector] {
        bringForward(*inspector);
        inspector->widget()->setFocus();
    });
    actions.addToPalette([&workspace, environment](Chooser& palette) {
        listSkyCommands(*workspace, palette, [environment] { bringForward(*environment); });
        listPresets(*workspace, palette);
        listWeather(*workspace, palette);
        // The palette's choices act on this scene, which a change on disk can replace at any time.
        connect(&workspace, &CurrentWorkspace::aboutToSwitch, &palette, &QWidget::close);
    });
    actions.add(
        "environment", tr("&Environment"), Qt::CTRL | Qt::Key_E, [environment] { bringForward(*environment); }, "sky");

    watchFront(*environment, [this, panel](bool inFront) {
        panel->setInFront(inFront);
        emit environmentShown(inFront);
    });
    return inspector;
}

void Docks::addBottomDocks(CurrentWorkspace& workspace, ActionRegistry& actions)
{
    QDockWidget* shelf = addDock("Materials", tr("Materials"), new Shelf(workspace, actions), Qt::BottomDockWidgetArea);
    auto* problems = new ProblemsPanel(workspace);
    connect(problems, &ProblemsPanel::placeChosen, this, &Docks::showInSource);
    m_problems = addDock("Problems", tr("Problems"), problems, Qt::BottomDockWidgetArea);
    QDockWidget* history = addDock("History", tr("History"), makeHistoryView(workspace), Qt::BottomDockWidgetArea);
    m_window.tabifyDockWidget(shelf, m_problems);
    m_window.tabifyDockWidget(m_problems, history);
    m_window.resizeDocks({shelf}, {172}, Qt::Vertical);
    shelf->raise();
}

void Docks::showInSource(const ProblemPlace& place)
{
    m_sourcePanel->showLine(place);
}

void Docks::showProblems()
{
    bringForward(*m_problems);
}

void Docks::restoreLayout()
{
    const QSettings settings;
    m_firstLayout = m_window.saveState();
    m_window.restoreGeometry(settings.value(geometryKey).toByteArray());
    const QByteArray layout = settings.value(layoutKey).toByteArray();
    m_window.restoreState(layout);
    // A stored layout without the Source panel would squeeze it under the outline. The ids in a layout are UTF-16.
    if (!layout.contains(QByteArray(QStringEncoder(QStringEncoder::Utf16BE)(m_source->objectName())))) {
        m_window.tabifyDockWidget(m_docks.front(), m_source);
        m_source->hide();
    }
}

void Docks::saveLayout() const
{
    QSettings settings;
    settings.setValue(geometryKey, m_window.saveGeometry());
    settings.setValue(layoutKey, m_window.saveState());
}

} // namespace patina
