#include "problems/problems_panel.h"

#include "check/checker.h"
#include "check/rules.h"
#include "common/icons.h"
#include "common/theme.h"
#include "common/widgets.h"
#include "edit/field_edits.h"
#include "editors/editors.h"

#include <QHeaderView>
#include <QPainter>
#include <QPushButton>

#include <ranges>

namespace patina {

ProblemsPanel::ProblemsPanel(Workspace& workspace) : m_workspace(workspace)
{
    setAccessibleName("Problems");
    setColumnCount(3);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setAllColumnsShowFocus(true);
    setTextElideMode(Qt::ElideMiddle);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(0);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);

    m_soon.setSingleShot(true);
    m_soon.setInterval(std::chrono::milliseconds(200));
    m_soon.callOnTimeout(this, &ProblemsPanel::check);
    connect(&workspace.document(), &Document::changed, this, &ProblemsPanel::onChange);
    connect(&workspace.document(), &Document::wasReset, this, [this] { onChange({Change::Kind::Includes}); });
    connect(&workspace, &Workspace::openedWith, this, &ProblemsPanel::list);
    connect(&workspace.document(), &Document::aboutToReset, this, [this] {
        clear();
        m_problems.clear();
        m_shaderProblems.clear();
    });
    connect(this, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) {
        if (const NodePtr node = m_problems.at(indexOfTopLevelItem(item)).node.lock())
            m_workspace.select({Path::find(m_workspace.document().content(), *node)});
    });
}

void ProblemsPanel::setShaderProblems(Problems problems)
{
    m_shaderProblems = std::move(problems);
    onChange({Change::Kind::Includes});
}

void ProblemsPanel::onChange(const Change& change)
{
    const bool isTuning = change.kind == Change::Kind::Value && change.field->type.holdsReals() &&
                          (!change.field->type.multi || change.node->is("X3DBackgroundNode"));
    if (isTuning)
        m_tuned.emplace(change.node, change.field);
    m_isOutdated = m_isOutdated || !isTuning;
    m_soon.start();
}

/// Tuning a node that has no problem, before or after, cannot change the list.
bool ProblemsPanel::needsFullCheck()
{
    Findings findings(m_workspace.document());
    bool wasListed = false;
    for (const auto& tuned : m_tuned) {
        checkNode(findings, *tuned.first);
        wasListed =
            wasListed || std::ranges::any_of(m_problems, [&](const Problem& problem) {
                return problem.node.lock() == tuned.first || (problem.repeats > 1 && problem.field == tuned.second);
            });
    }
    m_tuned.clear();
    return m_isOutdated || wasListed || !findings.take().empty();
}

void ProblemsPanel::check()
{
    if (m_workspace.document().isInGesture()) {
        m_soon.start();
        return;
    }
    if (needsFullCheck())
        list(checkDocument(m_workspace.document()));
}

void ProblemsPanel::list(Problems problems)
{
    constexpr std::size_t mostRows = 500;
    m_isOutdated = false;
    m_tuned.clear();
    m_problems = std::move(problems);
    m_problems.insert(m_problems.begin(), m_shaderProblems.begin(), m_shaderProblems.end());
    clear();
    for (const Problem& problem : m_problems | std::views::take(mostRows))
        addRow(problem);
    emit checked();
}

void ProblemsPanel::addRow(const Problem& problem)
{
    const QString text =
        asSentence(problem.text) + (problem.repeats > 1 ? QString(" (%1 times)").arg(problem.repeats) : "");
    auto* item = new QTreeWidgetItem(
        this, {text.simplified(), problem.location.line > 0 ? QString("line %1").arg(problem.location.line) : ""});
    item->setIcon(0, iconOf(problem.severity));
    item->setToolTip(0, asToolTip(text));
    item->setForeground(1, ThemeColors::current().dim);
    if (const auto fix = fixFor(problem)) {
        auto* button = new QPushButton(toQt(fix->label));
        // Queued, as mending may remake this list and its buttons.
        connect(
            button, &QPushButton::clicked, this,
            [this, fix] { m_workspace.attempt([&] { fix->apply(m_workspace.document()); }); }, Qt::QueuedConnection);
        setItemWidget(item, 2, button);
    }
}

std::optional<Problem::Fix> ProblemsPanel::fixFor(const Problem& problem)
{
    if (problem.needsNetwork)
        return Problem::Fix{"Allow the network", [this](Document&) { emit networkRequested(); }};
    if (problem.isMissingFile)
        return Problem::Fix{"Locate…", [this, problem](Document&) { locateFile(problem); }};
    return problem.fix;
}

void ProblemsPanel::locateFile(const Problem& problem)
{
    Document& document = m_workspace.document();
    const NodePtr node = problem.node.lock();
    const std::string url = node ? chooseFileUrl(window(), document, node->type()) : std::string();
    if (!url.empty())
        relinkFile(document, *node, *problem.field, url);
}

void ProblemsPanel::paintEvent(QPaintEvent* event)
{
    QTreeWidget::paintEvent(event);
    if (topLevelItemCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(ThemeColors::current().dim);
    painter.drawText(viewport()->rect(), Qt::AlignCenter, "No problems found.");
}

} // namespace patina
