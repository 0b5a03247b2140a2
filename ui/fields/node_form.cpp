#include "ui/fields/node_form.h"

#include "core/viewers/page_viewer.h"
#include "ui/fields/field_row.h"
#include "ui/fields/help.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QPainter>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

bool hasRow(const Node& node, const Field& field)
{
    if (field.access != Access::Syntax)
        return field.isEditable();
    return !node.type().isStatement() && !field.type.holdsNodes() && !field.is("sourceCode");
}

std::vector<const Field*> commonFields(const EditTargets& targets)
{
    const Node& first = targets.front().node();
    std::vector<const Field*> fields = first.fields();
    std::erase_if(fields, [&](const Field* field) {
        return std::ranges::any_of(targets, [&](const EditTarget& target) {
            const Field* own = target.node().field(field->id);
            return !own || own->type != field->type || !hasRow(target.node(), *own) || target.node().isReference();
        });
    });
    std::ranges::stable_sort(fields, {}, [&](const Field* field) { return FieldHelp::of(first.type(), *field).order; });
    return fields;
}

} // namespace

NodeForm::NodeForm(Workspace& workspace, EditTargets targets, int depth, const FieldOverrides& overrides)
    : m_workspace(workspace), m_overrides(overrides), m_targets(std::move(targets)), m_depth(depth),
      m_more(foldButton(tr("Show the fields that are seldom needed"))), m_rare(new QWidget)
{
    QVBoxLayout* layout = column(this, 2);
    layout->setContentsMargins(depth > 0 ? formIndent : 0, 0, 0, depth > 0 ? 2 : 0);
    column(m_rare, 2);
    if (QWidget* tools = overrides.toolsFor(workspace, m_targets, depth))
        layout->addWidget(tools);
    for (const Field* field : commonFields(m_targets)) {
        if (!isOnOffer(workspace.document().scene(), m_targets.front().node(), *field))
            continue;
        const bool isSet =
            std::ranges::any_of(m_targets, [&](const EditTarget& target) { return target.node().isSet(field->id); });
        if (FieldHelp::of(m_targets.front().node().type(), *field).isRare && !isSet)
            m_rareFields.push_back(field);
        else
            addRow(*field, *layout);
    }

    m_more->setObjectName("more");
    m_more->setText(tr("More"));
    m_more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    layout->addWidget(m_more);
    layout->addWidget(m_rare);
    m_more->setHidden(m_rareFields.empty());
    m_rare->hide();
    connect(m_more, &QToolButton::toggled, this, [this](bool open) {
        makeRareRows();
        m_rare->setVisible(open);
    });
}

void NodeForm::addRow(const Field& field, QVBoxLayout& layout)
{
    layout.addWidget(m_rows.emplace_back(new FieldRow(m_workspace, m_targets, field.id, m_depth, m_overrides)));
}

void NodeForm::makeRareRows()
{
    for (const Field* field : std::exchange(m_rareFields, {})) {
        if (m_targets.front().node().field(field->id))
            addRow(*field, *static_cast<QVBoxLayout*>(m_rare->layout()));
    }
}

bool NodeForm::filter(const QString& text)
{
    if (!text.isEmpty())
        makeRareRows();
    bool any = text.isEmpty() && !m_rareFields.empty();
    for (FieldRow* row : m_rows)
        any = row->filter(text) || any;
    m_more->setVisible(text.isEmpty() && (!m_rareFields.empty() || m_rare->layout()->count() > 0));
    m_rare->setVisible(!text.isEmpty() || m_more->isChecked());
    return any;
}

void NodeForm::paintEvent(QPaintEvent* /*event*/)
{
    if (m_depth > 0)
        QPainter(this).fillRect(1, 0, 1, height() - 2, ThemeColors::current().line);
}

} // namespace patina
