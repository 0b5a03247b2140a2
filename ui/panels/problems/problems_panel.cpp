#include "ui/panels/problems/problems_panel.h"

#include "core/edit/field_edits.h"
#include "ui/fields/editors.h"
#include "ui/fields/node_icons.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/network_fetcher.h"
#include "ui/workspace/problem_text.h"

#include <QHeaderView>
#include <QPainter>
#include <QPushButton>

#include <ranges>

namespace patina {

ProblemsPanel::ProblemsPanel(CurrentWorkspace& workspace) : m_workspace(workspace)
{
    setAccessibleName(tr("Problems"));
    setColumnCount(3);
    setHeaderHidden(true);
    setAllColumnsShowFocus(true);
    setTextElideMode(Qt::ElideMiddle);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(0);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);

    workspace.connectTo(&ProblemList::changed, this, &ProblemsPanel::list);
    connect(&workspace, &CurrentWorkspace::switched, this, &ProblemsPanel::list);
    connect(this, &QTreeWidget::itemClicked, this, &ProblemsPanel::selectPlace);
    connect(this, &QTreeWidget::itemActivated, this, &ProblemsPanel::selectPlace);
    connect(this, &QTreeWidget::itemExpanded, this, &ProblemsPanel::addPlaceRows);
}

void ProblemsPanel::selectPlace(QTreeWidgetItem* item)
{
    QTreeWidgetItem* parent = item->parent();
    const Problem& problem = m_problems.at(indexOfTopLevelItem(parent ? parent : item));
    const ProblemPlace place = problem.places.at(parent ? parent->indexOfChild(item) : 0);
    if (const NodePtr node = place.node.lock())
        m_workspace->select({Path::find(m_workspace->document().content(), *node)});
    emit placeChosen(place);
}

void ProblemsPanel::addPlaceRows(QTreeWidgetItem* item)
{
    if (item->childCount() > 0)
        return;
    QList<QTreeWidgetItem*> rows;
    for (const ProblemPlace& place : m_problems.at(indexOfTopLevelItem(item)).places) {
        const NodePtr node = place.node.lock();
        const Location at = place.location;
        rows << new QTreeWidgetItem({node ? toQt(node->title()) : QString(),
                                     at.line > 0 ? tr("line %1, column %2").arg(at.line).arg(at.column) : ""});
        rows.back()->setForeground(1, ThemeColors::current().dim);
    }
    item->addChildren(rows);
}

void ProblemsPanel::list()
{
    constexpr std::size_t maxRows = 500;
    m_problems = m_workspace->problems().all();
    clear();
    for (const Problem& problem : m_problems | std::views::take(maxRows))
        addRow(problem);
}

void ProblemsPanel::addRow(const Problem& problem)
{
    const QString text = summaryOf(problem);
    const int line = problem.place().location.line;
    auto* item = new QTreeWidgetItem(this, {text.simplified(), line > 0 ? tr("line %1").arg(line) : ""});
    // There may be thousands of places, so their rows wait until they are asked for.
    if (problem.places.size() > 1)
        item->setChildIndicatorPolicy(QTreeWidgetItem::ShowIndicator);
    item->setIcon(0, iconOf(problem.severity));
    item->setToolTip(0, asToolTip(text));
    item->setForeground(1, ThemeColors::current().dim);
    if (const auto fix = fixFor(problem)) {
        auto* button = new QPushButton(toQt(fix->label));
        // The call is queued, because a fix may rebuild this list and its buttons.
        connect(
            button, &QPushButton::clicked, this,
            [this, fix] { m_workspace->attempt([&] { fix->apply(m_workspace->document()); }); }, Qt::QueuedConnection);
        setItemWidget(item, 2, button);
    }
}

std::optional<Problem::Fix> ProblemsPanel::fixFor(const Problem& problem)
{
    if (problem.needsNetwork())
        return Problem::Fix{tr("Allow the network").toStdString(),
                            [this](Document&) { m_workspace->network().allow(); }};
    if (problem.isMissingFile)
        return Problem::Fix{tr("Locate…").toStdString(), [this, problem](Document&) { locateFile(problem); }};
    if (problem.code == ProblemCode::NeedsVersion && problem.fix) {
        // A version that an edit needs is raised in that edit's undo step. A fix for what the file came with is a
        // separate step.
        return Problem::Fix{problem.fix->label, [this, fix = *problem.fix](Document& document) {
                                m_workspace->versionOffer().raise();
                                fix.apply(document);
                            }};
    }
    return problem.fix;
}

void ProblemsPanel::locateFile(const Problem& problem)
{
    Document& document = m_workspace->document();
    const NodePtr node = problem.place().node.lock();
    const std::string url = node ? chooseFileUrl(window(), document, node->type()) : std::string();
    if (!url.empty())
        relinkFile(document, *node, *problem.place().field, url);
}

void ProblemsPanel::paintEvent(QPaintEvent* event)
{
    QTreeWidget::paintEvent(event);
    if (topLevelItemCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(ThemeColors::current().dim);
    painter.drawText(viewport()->rect(), Qt::AlignCenter, tr("No problems found."));
}

} // namespace patina
