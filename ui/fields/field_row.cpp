#include "ui/fields/field_row.h"

#include "core/edit/structure/animation_edits.h"
#include "core/scene/prototypes.h"
#include "ui/fields/drive_line.h"
#include "ui/fields/help.h"
#include "ui/fields/node_slot.h"
#include "ui/fields/obstacle_line.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

namespace patina {
namespace {

/// Returns the prototype's field that gives this field its value, or an empty string if there is none.
std::string connectedTo(const Node& node, const Field& field)
{
    for (const NodePtr& connection : connections(node)) {
        if (node.fieldNamed(connection->string("nodeField")) == &field)
            return connection->string("protoField");
    }
    return {};
}

} // namespace

FieldRow::FieldRow(Workspace& workspace, const EditTargets& targets, Id field, int depth,
                   const FieldOverrides& overrides)
    : m_binding(new FieldBinding(workspace, targets, field, this))
{
    const Field& described = m_binding->field();
    const FieldHelp help = FieldHelp::of(m_binding->node().type(), described);
    m_label = help.label;
    setObjectName(toQt(described.name));

    const int width = labelWidth(*this, depth);
    QLabel* label = plainLabel(fontMetrics().elidedText(
        m_label, Qt::ElideRight,
        width - (canAnimate(workspace.document().scene(), m_binding->node(), described) ? DriveLine::markSide : 0)));
    label->setFixedSize(width, 22);
    label->setToolTip(help.toolTip(described));

    Editor editor{nullptr};
    if (const std::string source = connectedTo(m_binding->node(), described); !source.empty()) {
        editor.beside = plainLabel(tr("Set by %1").arg(toQt(source)), "dim");
        editor.beside->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    } else if (described.type.holdsNodes()) {
        m_slot = new NodeSlot(*m_binding, depth, overrides);
        editor = {m_slot, m_slot->below()};
    } else {
        editor = overrides.editorFor(*m_binding);
    }
    editor.beside->setAccessibleName(m_label);
    const QList<QWidget*> lower = editor.below ? editor.below->findChildren<QWidget*>() : QList<QWidget*>();
    for (QWidget* part : editor.beside->findChildren<QWidget*>() + lower) {
        if (part->accessibleName().isEmpty())
            part->setAccessibleName(m_label);
    }
    QHBoxLayout* line = row({label, editor.beside}, nullptr, 2);
    line->setAlignment(label, Qt::AlignTop);
    line->setStretch(1, 1);

    QToolButton* reset = iconButton("reset", tr("Reset to the default"));
    reset->setProperty("role", "fold");
    reset->setFocusPolicy(Qt::NoFocus);
    QSizePolicy keepsPlace = reset->sizePolicy();
    keepsPlace.setRetainSizeWhenHidden(true);
    reset->setSizePolicy(keepsPlace);
    line->addWidget(reset, 0, Qt::AlignTop);
    connect(reset, &QToolButton::clicked, m_binding, &FieldBinding::reset);

    QLabel* refusal = plainLabel({}, "refusal");
    refusal->setObjectName("refusal");
    refusal->setWordWrap(true);
    refusal->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    refusal->hide();
    connect(m_binding, &FieldBinding::refused, refusal, [refusal](const QString& reason) {
        refusal->setText(reason);
        refusal->setVisible(!reason.isEmpty());
    });

    QVBoxLayout* layout = column(this, 0);
    if (editor.below)
        editor.below->setContentsMargins(0, m_slot ? 0 : 3, 0, 0);
    layout->addLayout(line);
    layout->addWidget(refusal);
    layout->addWidget(new ObstacleLine(*m_binding));
    if (editor.below)
        layout->addWidget(editor.below);
    if (!m_slot)
        layout->addWidget(new DriveLine(*m_binding, *label));

    keepCurrent(*m_binding, this, [this, label, reset, refusal] {
        const bool differs = !m_slot && !m_binding->isDefault();
        setStyleFlag(*label, "changed", differs);
        reset->setVisible(differs);
        refusal->hide();
    });
}

bool FieldRow::filter(const QString& text)
{
    const bool isOwn = hasWords(objectName() + ' ' + m_label + ' ' + otherNamesOf(m_binding->field()), text);
    const bool matches = (m_slot && m_slot->filter(text)) || isOwn;
    setVisible(matches);
    return matches;
}

} // namespace patina
