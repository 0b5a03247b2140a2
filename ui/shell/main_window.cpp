#include "ui/shell/main_window.h"

#include "core/formats/file_format.h"
#include "ui/panels/timeline/play_bar.h"
#include "ui/shell/commands.h"
#include "ui/shell/docks.h"
#include "ui/shell/menus.h"
#include "ui/shell/preferences_dialog.h"
#include "ui/shell/recovery_offers.h"
#include "ui/shell/scene_tabs.h"
#include "ui/shell/status_bar.h"
#include "ui/viewport/first_steps.h"
#include "ui/viewport/tools/select_tool.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/notice_bar.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/panorama_loader.h"
#include "ui/workspace/preferences.h"

#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>

namespace patina {

namespace {

void applyPreferences(Viewport* viewport)
{
    if (!viewport)
        return;
    const Preferences preferences = Preferences::stored();
    viewport->setSamples(preferences.samples);
    viewport->navigation().setOrbitsFreely(preferences.orbitsFreely);
}

QWidget* makeNoOpenGlMessage()
{
    QLabel* message = plainLabel(MainWindow::tr("The scene cannot be shown: this computer's graphics driver has no "
                                                "OpenGL 3.3.\nYou can still edit it and save it."),
                                 "dim");
    message->setObjectName("noViewport");
    message->setAlignment(Qt::AlignCenter);
    message->setWordWrap(true);
    return message;
}

} // namespace

MainWindow::MainWindow()
    : m_actions(new ActionRegistry(this, std::bind_front(&MainWindow::runCommand, this))),
      m_files(std::make_unique<SceneFiles>(m_workspace, this))
{
    setWindowIcon(icon("patina"));
    setAcceptDrops(true);
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() * 0.94));

    Viewport* viewport = makeCentre();
    m_docks = std::make_unique<Docks>(*this, m_workspace, *m_actions);
    auto* status = new StatusBar(m_workspace);
    setStatusBar(status);
    connect(status, &StatusBar::problemsClicked, m_docks.get(), &Docks::showProblems);
    connect(m_files.get(), &SceneFiles::saved, status, &StatusBar::showSaved);
    connect(m_files.get(), &SceneFiles::syntaxErrorFound, m_docks.get(), &Docks::showInSource);
    connect(m_docks.get(), &Docks::inlineFileChosen, m_files.get(), &SceneFiles::openLater);
    const auto showOverview = [viewport] {
        if (viewport)
            viewport->navigation().showOverview();
    };
    connect(m_files.get(), &SceneFiles::modelPlaced, this, showOverview);

    addFileCommands(*m_actions, m_workspace, *m_files, *this);
    addEditCommands(*m_actions, m_workspace, showOverview);
    addHelpCommands(*m_actions, *this);
    m_actions->addOption("view/lightTheme", tr("&Light Theme"), false,
                         [](bool on) { applyTheme(on ? Theme::Light : Theme::Dark); });
    if (viewport) {
        connectViewport(*viewport);
        status->showHint(viewport->tools().hint());
        connect(&viewport->tools(), &ToolManager::hintChanged, status, &StatusBar::showHint);
    }
    m_actions->add("preferences", tr("Pre&ferences…"), Qt::CTRL | Qt::Key_Comma,
                   [this, viewport] { editPreferences(this, *m_actions, [viewport] { applyPreferences(viewport); }); });
    applyPreferences(viewport);
    makeMenus(*this, *m_actions);
    m_actions->restoreShortcuts();
    m_docks->restoreLayout();

    connect(&m_workspace, &CurrentWorkspace::switched, this, &MainWindow::showTitle);
    m_workspace.connectTo(&Document::pathChanged, this, &MainWindow::showTitle);
    m_workspace.connectTo(&QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    showTitle();
}

MainWindow::~MainWindow()
{
    // A control that loses the focus tells its panel, which must still exist then.
    if (QWidget* focused = focusWidget())
        focused->clearFocus();
    // The panels refer to the workspace, which as a member would otherwise go before them.
    m_docks.reset();
    delete takeCentralWidget();
}

void MainWindow::runCommand(const std::function<void()>& command)
{
    // Typed source text replaces all nodes, so a command must not run before it is entered.
    if (qobject_cast<TextArea*>(QApplication::focusWidget()))
        enterTypedText();
    m_workspace->attempt(command);
}

void MainWindow::offerRecovery()
{
    patina::offerRecovery(m_workspace, *m_files);
}

Viewport* MainWindow::makeCentre()
{
    auto* centre = new QWidget;
    Viewport* viewport = Viewport::isSupported() ? new Viewport(m_workspace) : nullptr;
    QVBoxLayout* layout = column(centre, 0);
    layout->addWidget(new SceneTabs(m_workspace, *m_files, *m_actions));
    layout->addWidget(makeNoticeBar());
    layout->addWidget(viewport ? viewport : makeNoOpenGlMessage(), 1);
    layout->addWidget(new PlayBar(m_workspace, *m_actions));
    setCentralWidget(centre);
    return viewport;
}

QWidget* MainWindow::makeNoticeBar()
{
    auto* bar = new NoticeBar;
    const auto follow = [this, bar] { bar->setSources({&m_workspace.windowNotices(), &m_workspace->notices()}); };
    connect(&m_workspace, &CurrentWorkspace::tabsChanged, bar, follow);
    follow();
    return bar;
}

void MainWindow::connectViewport(Viewport& viewport)
{
    addToolCommands(*m_actions, m_workspace, viewport);
    addViewCommands(*m_actions, m_workspace, viewport);
    connect(m_files.get(), &SceneFiles::aboutToReload, &viewport.navigation(), &Navigation::keepCameraOnce);
    HandleController& handles = viewport.tools().selectTool().handles();
    connect(m_docks.get(), &Docks::environmentShown, &handles, [&handles](bool inFront) {
        HandleController::Options options = handles.options();
        options.showsEnvironment = inFront;
        handles.setOptions(options);
    });
    const ActionRegistry& actions = *m_actions;
    new FirstSteps(m_workspace,
                   {{tr("Add a box"), &actions["addBox"]},
                    {tr("Choose a sky"), &actions["environment"]},
                    {tr("Open a file…"), &actions["open"]},
                    {tr("Open the sample"), &actions["sample"]}},
                   viewport);
    viewport.setFocus();
}

void MainWindow::showTitle()
{
    const Document& document = m_workspace->document();
    setWindowTitle(tr("%1[*] – Patina").arg(titleOfTab(document).replace("[*]", "[*][*]")));
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    bool mayClose = false;
    m_workspace->attempt([&] { mayClose = m_files->mayCloseAll(); });
    event->setAccepted(mayClose);
    m_docks->saveLayout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (!droppedFiles(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    const QStringList files = droppedFiles(*event->mimeData());
    const auto take = [this, files] {
        for (const QString& file : files) {
            if (isModelFile(file))
                m_files->importFrom(file, false);
            else if (isHdrFile(file))
                m_workspace->panoramas().load({file}, std::nullopt);
            else if (!m_files->open(file))
                return;
        }
    };
    // The files are opened later, because the program that they come from waits for this event to end.
    QMetaObject::invokeMethod(this, take, Qt::QueuedConnection);
}

} // namespace patina
