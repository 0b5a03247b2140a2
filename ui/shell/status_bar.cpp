#include "ui/shell/status_bar.h"

#include "core/viewers/page_viewer.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/widgets.h"

namespace patina {
namespace {

QString kindOf(const Scene& scene)
{
    const std::optional<Viewer> viewer = viewerFixingVersion(scene);
    return viewer ? StatusBar::tr("%1 page").arg(toQt(nameOf(*viewer))) : toQt(scene.version().title());
}

} // namespace

StatusBar::StatusBar(CurrentWorkspace& workspace)
    : m_workspace(workspace), m_hint(plainLabel()), m_problemCount(new QToolButton), m_version(plainLabel())
{
    m_hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_problemCount->setObjectName("problemCount");
    m_problemCount->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_problemCount->setToolTip(tr("Show the list of problems"));
    setSizeGripEnabled(false);
    addWidget(m_hint, 1);
    addPermanentWidget(m_problemCount);
    addPermanentWidget(m_version);

    connect(m_problemCount, &QToolButton::clicked, this, &StatusBar::problemsClicked);
    connect(&workspace, &CurrentWorkspace::switched, this, &StatusBar::refresh);
    workspace.connectTo(&ProblemList::changed, this, &StatusBar::refresh);
    workspace.connectTo(&QUndoStack::indexChanged, this,
                        [this] { m_version->setText(kindOf(m_workspace->document().scene())); });
    refresh();
}

void StatusBar::showHint(const QString& hint)
{
    m_hint->setText(hint);
}

void StatusBar::showSaved()
{
    constexpr int milliseconds = 4000;
    showMessage("  " + tr("Saved %1").arg(m_workspace->document().path()), milliseconds);
}

void StatusBar::refresh()
{
    const Problems& problems = m_workspace->problems().all();
    m_problemCount->setText(problems.empty()       ? tr("No problems")
                            : problems.size() == 1 ? tr("1 problem")
                                                   : tr("%L1 problems").arg(problems.size()));
    m_problemCount->setIcon(problems.empty() ? QIcon() : iconOf(problems.front().severity));
    m_version->setText(kindOf(m_workspace->document().scene()));
}

} // namespace patina
