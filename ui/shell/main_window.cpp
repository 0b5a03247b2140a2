#include "ui/shell/main_window.h"

#include "core/exchange/model_import.h"
#include "ui/panels/timeline/play_bar.h"
#include "ui/shell/commands.h"
#include "ui/shell/docks.h"
#include "ui/shell/menus.h"
#include "ui/shell/recovery_offers.h"
#include "ui/shell/status_bar.h"
#include "ui/viewport/camera/flight.h"
#include "ui/viewport/first_steps.h"
#include "ui/viewport/handles/handle_layer.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/panorama_loader.h"

#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>

namespace patina {

namespace {

QString droppedFile(const QMimeData& data)
{
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

QWidget* makeViewportApology()
{
    QLabel* apology = plainLabel(MainWindow::tr("The scene cannot be shown: this computer's graphics driver has no "
                                                "OpenGL 3.3.\nYou can still edit it and save it."),
                                 "dim");
    apology->setObjectName("noViewport");
    apology->setAlignment(Qt::AlignCenter);
    apology->setWordWrap(true);
    return apology;
}

} // namespace

MainWindow::MainWindow()
    : m_actions(
          new ActionRegistry(this, [this](const std::function<void()>& command) { m_workspace->attempt(command); })),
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

    addFileCommands(*m_actions, m_workspace, *m_files, *this);
    addEditCommands(*m_actions, m_workspace);
    addHelpCommands(*m_actions, *this);
    m_actions->addOption("view/lightTheme", tr("&Light Theme"), false,
                         [](bool on) { applyTheme(on ? Theme::Light : Theme::Dark); });
    if (viewport) {
        connectViewport(*viewport);
        status->showViewportHint(false);
        connect(&viewport->flight(), &Flight::toggled, status, &StatusBar::showViewportHint);
    }
    makeMenus(*this, *m_actions);
    m_docks->restoreLayout();

    connect(&m_workspace, &CurrentWorkspace::switched, this, &MainWindow::showTitle);
    m_workspace.connectTo(&Document::pathChanged, this, &MainWindow::showTitle);
    m_workspace.connectTo(&QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    showTitle();
}

MainWindow::~MainWindow()
{
    // The panels refer to the workspace, which as a member would otherwise go before them.
    m_docks.reset();
    delete takeCentralWidget();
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
    layout->addWidget(makeNoticeBar());
    layout->addWidget(viewport ? viewport : makeViewportApology(), 1);
    layout->addWidget(new PlayBar(m_workspace, *m_actions));
    setCentralWidget(centre);
    return viewport;
}

QWidget* MainWindow::makeNoticeBar()
{
    auto* notices = new NoticeBar;
    connect(&m_workspace, &CurrentWorkspace::noticePosted, notices, &NoticeBar::post);
    m_workspace.connectTo(&Workspace::noticeWithdrawn, notices, &NoticeBar::withdraw);
    // A scene's notices go with it, as their choices act on it.
    m_workspace.connectTo(&Workspace::noticePosted, notices, [this, notices](const Notice& notice) {
        notices->post(notice);
        connect(
            &*m_workspace, &Workspace::closed, notices, [notices, topic = notice.topic] { notices->withdraw(topic); },
            Qt::SingleShotConnection);
    });
    return notices;
}

void MainWindow::connectViewport(Viewport& viewport)
{
    addViewCommands(*m_actions, m_workspace, viewport);
    connect(m_files.get(), &SceneFiles::aboutToReload, &viewport.navigation(), &Navigation::keepCameraOnce);
    connect(m_docks.get(), &Docks::environmentShown, &viewport, [&layer = viewport.handleLayer()](bool inFront) {
        HandleLayer::Options options = layer.options();
        options.showsEnvironment = inFront;
        layer.setOptions(options);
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
    const QString name = document.path().isEmpty() ? tr("Untitled") : QFileInfo(document.path()).fileName();
    setWindowTitle(tr("%1[*] – Patina").arg(QString(name).replace("[*]", "[*][*]")));
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    bool mayClose = false;
    m_workspace->attempt([&] { mayClose = m_files->mayDiscard(); });
    event->setAccepted(mayClose);
    m_docks->saveLayout();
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
    else if (isHdrFile(file))
        m_workspace->panoramas().load({file}, std::nullopt);
    else
        emit m_workspace->openRequested(file);
}

} // namespace patina
