#include "ui/shell/scene_tabs.h"

#include "ui/shell/scene_files.h"
#include "ui/widgets/widgets.h"

#include <QFileInfo>
#include <QMouseEvent>
#include <QPointer>
#include <QScopedValueRollback>

namespace patina {

QString titleOfTab(const Document& document)
{
    return document.path().isEmpty() ? SceneTabs::tr("Untitled") : QFileInfo(document.path()).fileName();
}

SceneTabs::SceneTabs(CurrentWorkspace& workspace, SceneFiles& files, ActionRegistry& actions)
    : m_workspace(workspace), m_files(files)
{
    setAccessibleName(tr("Open scenes"));
    setAutoHide(true);
    setMovable(true);
    setExpanding(false);
    setDrawBase(false);
    setFocusPolicy(Qt::NoFocus);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    const auto step = [this](int by) {
        return [this, by] { m_workspace.show((currentIndex() + by + count()) % count()); };
    };
    QAction* next = actions.add("nextTab", tr("Next &Tab"), Qt::CTRL | Qt::Key_Tab, step(1));
    QAction* previous = actions.add("previousTab", tr("Previous Ta&b"), Qt::CTRL | Qt::SHIFT | Qt::Key_Tab, step(-1));
    const auto follow = [this, next, previous] {
        refresh();
        for (QAction* action : {next, previous})
            action->setEnabled(count() > 1);
    };
    connect(&workspace, &CurrentWorkspace::tabsChanged, this, follow);
    workspace.connectTo(&Document::pathChanged, this, &SceneTabs::refresh);
    workspace.connectTo(&QUndoStack::cleanChanged, this, &SceneTabs::refresh);
    connect(this, &QTabBar::tabMoved, &workspace, &CurrentWorkspace::move);
    connect(this, &QTabBar::currentChanged, this, [this](int index) {
        if (!m_isRefreshing)
            m_workspace.show(index);
    });
    follow();
}

void SceneTabs::refresh()
{
    const QScopedValueRollback refreshing(m_isRefreshing, true);
    const auto& tabs = m_workspace.tabs();
    while (count() > std::ssize(tabs))
        removeTab(count() - 1);
    while (count() < std::ssize(tabs)) {
        QToolButton* button = iconButton("close", tr("Close this scene"));
        button->setProperty("role", "fold");
        button->setIconSize({12, 12});
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, this, [this, button] { closeAt(tabAt(button->geometry().center())); });
        setTabButton(addTab({}), RightSide, button);
    }
    for (int index = 0; index < count(); ++index) {
        const Document& document = tabs[index]->document();
        setTabText(index, asButtonText(titleOfTab(document)) + (document.isModified() ? "*" : ""));
        setTabToolTip(index, asToolTip(document.path()));
    }
    setCurrentIndex(m_workspace.index());
}

void SceneTabs::closeAt(int index)
{
    if (index < 0)
        return;
    const QPointer<Workspace> front = index == m_workspace.index() ? nullptr : &*m_workspace;
    m_workspace.show(index);
    bool isClosed = false;
    m_workspace->attempt([&] { isClosed = m_files.closeTab(); });
    const auto& tabs = m_workspace.tabs();
    if (const auto back = std::ranges::find(tabs, front.data(), &std::unique_ptr<Workspace>::get);
        isClosed && back != tabs.end())
        m_workspace.show(static_cast<int>(back - tabs.begin()));
}

void SceneTabs::mouseReleaseEvent(QMouseEvent* event)
{
    QTabBar::mouseReleaseEvent(event);
    if (event->button() == Qt::MiddleButton)
        closeAt(tabAt(event->position().toPoint()));
}

} // namespace patina
