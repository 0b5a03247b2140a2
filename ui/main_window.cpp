#include "main_window.h"

#include "common/icons.h"
#include "common/widgets.h"
#include "environment/environment_panel.h"
#include "exchange/model_import.h"
#include "files/disk_watcher.h"
#include "files/network_fetcher.h"
#include "files/recovery.h"
#include "inspector/inspector.h"
#include "io/scene_file.h"
#include "node_actions.h"
#include "outline/outline.h"
#include "play/play_bar.h"
#include "problems/problems_panel.h"
#include "shelf/shelf.h"
#include "viewport/flight.h"
#include "viewport/handles/handle_layer.h"
#include "viewport/viewport.h"

#include <QDockWidget>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QUndoView>

namespace patina {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto layoutKey = "window/layout";

QString droppedFile(const QMimeData& data)
{
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_files(std::make_unique<SceneFiles>(m_workspace, this)),
      m_diskWatcher(std::make_unique<DiskWatcher>(m_workspace, *m_files)),
      m_recovery(std::make_unique<Recovery>(m_workspace, *m_files)),
      m_network(std::make_unique<NetworkFetcher>(m_workspace))
{
    setWindowIcon(icon("patina"));
    setAcceptDrops(true);
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() * 0.94));
    makeCentre();
    makeDocks();
    makeMenus();
    makeStatusBar();

    Document& document = m_workspace.document();
    connect(&document, &Document::pathChanged, this, &MainWindow::showTitle);
    connect(&document.history(), &QUndoStack::indexChanged, this, &MainWindow::showTitle);
    connect(&document.history(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    // Queued, as opening a scene takes away the control that asked for it.
    connect(&m_workspace, &Workspace::openRequested, m_files.get(), &SceneFiles::open, Qt::QueuedConnection);
    showTitle();

    const QSettings settings;

    m_firstLayout = saveState();
    restoreGeometry(settings.value(geometryKey).toByteArray());
    restoreState(settings.value(layoutKey).toByteArray());
}

MainWindow::~MainWindow()
{
    // The panels refer to the workspace, which as a member would otherwise go before them.
    for (QDockWidget* dock : m_docks)
        delete dock;
    delete takeCentralWidget();
}

void MainWindow::offerRecovery()
{
    m_recovery->offerAbandoned();
}

void MainWindow::makeCentre()
{
    auto* centre = new QWidget;
    auto* notices = new NoticeBar;
    connect(&m_workspace, &Workspace::noticePosted, notices, &NoticeBar::post);
    connect(&m_workspace, &Workspace::noticeWithdrawn, notices, &NoticeBar::withdraw);
    QVBoxLayout* layout = column(centre, 0);
    layout->addWidget(notices);
    if (Viewport::isSupported()) {
        layout->addWidget(m_viewport = new Viewport(m_workspace), 1);
        connect(m_files.get(), &SceneFiles::aboutToReload, m_viewport, &Viewport::keepCameraOnce);
        m_viewport->setFocus();
    } else {
        QLabel* apology = plainLabel("The scene cannot be shown: this computer's graphics driver has no OpenGL "
                                     "3.3.\nYou can still edit it and save it.",
                                     "dim");
        apology->setObjectName("noViewport");
        apology->setAlignment(Qt::AlignCenter);
        apology->setWordWrap(true);
        layout->addWidget(apology, 1);
    }
    layout->addWidget(m_playBar = new PlayBar(m_workspace.player()));
    connect(m_playBar, &PlayBar::scrubbed, &m_workspace, &Workspace::setScrubbing);
    setCentralWidget(centre);
}

QDockWidget* MainWindow::addDock(const QString& title, QWidget* content, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title);
    dock->setObjectName(title);
    dock->setWidget(content);
    QToolButton* close = iconButton("close", "Close this panel; the View menu brings it back");
    close->setProperty("role", "fold");
    close->setIconSize({12, 12});
    close->setFocusPolicy(Qt::NoFocus);
    connect(close, &QToolButton::clicked, dock, &QDockWidget::close);
    auto* titleBar = new QWidget;
    row({plainLabel(title, "dim"), close}, titleBar)->setContentsMargins(9, 5, 7, 4);
    dock->setTitleBarWidget(titleBar);
    addDockWidget(area, dock);
    m_docks << dock;
    return dock;
}

void MainWindow::makeDocks()
{
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    m_outline = new Outline(m_workspace);
    m_nodeActions = new NodeActions(m_workspace, *m_outline);
    m_nodeActions->setParent(m_outline);
    m_outline->addTool(m_nodeActions->addAction());
    m_outline->setMenuActions(QList{m_nodeActions->addAction()} + m_nodeActions->editActions());
    addDock("Outline", m_outline, Qt::LeftDockWidgetArea);
    m_inspectorDock = addDock("Inspector", new Inspector(m_workspace), Qt::RightDockWidgetArea);
    makeEnvironmentDock();

    m_problems = new ProblemsPanel(m_workspace);
    connect(m_problems, &ProblemsPanel::checked, this, &MainWindow::onChecked);
    connect(m_problems, &ProblemsPanel::networkRequested, m_network.get(), &NetworkFetcher::allow);
    if (m_viewport)
        connect(m_viewport, &Viewport::shaderProblemsChanged, m_problems,
                [this] { m_problems->setShaderProblems(m_viewport->shaderProblems()); });
    auto* history = new QUndoView(&m_workspace.document().history());
    history->setEmptyLabel("As opened");
    history->setAccessibleName("History");
    QDockWidget* shelfDock = addDock("Materials", m_shelf = new Shelf(m_workspace), Qt::BottomDockWidgetArea);
    m_problemsDock = addDock("Problems", m_problems, Qt::BottomDockWidgetArea);
    QDockWidget* historyDock = addDock("History", history, Qt::BottomDockWidgetArea);
    tabifyDockWidget(shelfDock, m_problemsDock);
    tabifyDockWidget(m_problemsDock, historyDock);
    resizeDocks({shelfDock}, {172}, Qt::Vertical);
    const int letter = fontMetrics().horizontalAdvance('x');
    resizeDocks({m_docks.front(), m_inspectorDock}, {34 * letter, 50 * letter}, Qt::Horizontal);
    shelfDock->raise();
}

void MainWindow::makeEnvironmentDock()
{
    auto* panel = new EnvironmentPanel(m_workspace);
    m_environmentDock = addDock("Environment", panel, Qt::RightDockWidgetArea);
    tabifyDockWidget(m_inspectorDock, m_environmentDock);
    m_inspectorDock->raise();
    // A dock behind a tab is moved out of sight, not hidden, and on the first showing Qt calls it visible.
    const auto follow = [this, panel] {
        const bool inFront = m_environmentDock->isVisible() &&
                             (m_environmentDock->isFloating() || rect().intersects(m_environmentDock->geometry()));
        panel->setInFront(inFront);
        if (!m_viewport)
            return;
        HandleLayer::Options options = m_viewport->handleLayer().options();
        options.showsEnvironment = inFront;
        m_viewport->handleLayer().setOptions(options);
    };
    connect(m_environmentDock, &QDockWidget::visibilityChanged, panel, follow, Qt::QueuedConnection);
}

void MainWindow::bringForward(QDockWidget& dock)
{
    dock.show();
    dock.raise();
}

void MainWindow::makeStatusBar()
{
    QLabel* hint = plainLabel();
    const auto showHint = [hint](bool flies) {
        hint->setText(
            flies ? "Drag to look around · W, A, S and D move · Q and E sink and rise · Shift is faster · Esc lands"
                  : "Click to select · Drag to orbit · Right-drag to pan · Scroll to zoom · F frames the "
                    "selection · Ctrl+K finds a command");
    };
    if (m_viewport) {
        showHint(false);
        connect(&m_viewport->flight(), &Flight::toggled, hint, showHint);
    }
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_format = plainLabel();
    m_problemCount = new QToolButton;
    m_problemCount->setObjectName("problemCount");
    m_problemCount->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_problemCount->setToolTip("Show the list of problems");
    connect(m_problemCount, &QToolButton::clicked, this, [this] { bringForward(*m_problemsDock); });
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(hint, 1);
    statusBar()->addPermanentWidget(m_problemCount);
    statusBar()->addPermanentWidget(m_format);
    connect(m_files.get(), &SceneFiles::saved, this,
            [this] { statusBar()->showMessage("  Saved " + m_workspace.document().path(), 4000); });
    onChecked();
}

void MainWindow::showTitle()
{
    const Document& document = m_workspace.document();
    const QString name = document.path().isEmpty() ? "Untitled" : QFileInfo(document.path()).fileName();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] – Patina");
    setWindowModified(document.isModified());
    const Version version = document.scene().version();
    m_format->setText(toQt(version.title()));
}

void MainWindow::onChecked()
{
    const Problems& problems = m_problems->problems();
    m_problemCount->setText(problems.empty()       ? "No problems"
                            : problems.size() == 1 ? "1 problem"
                                                   : QString("%L1 problems").arg(problems.size()));
    m_problemCount->setIcon(problems.empty() ? QIcon() : iconOf(problems.front().severity));
    m_diskWatcher->attendTo(problems);
    m_network->attendTo(problems);
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(m_files->mayDiscard());
    QSettings settings;
    settings.setValue(geometryKey, saveGeometry());
    settings.setValue(layoutKey, saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (!droppedFile(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    const QString file = droppedFile(*event->mimeData());
    if (isModelFile(file))
        QMetaObject::invokeMethod(this, [this, file] { m_files->importFrom(file, false); }, Qt::QueuedConnection);
    else
        emit m_workspace.openRequested(file);
}

} // namespace patina
