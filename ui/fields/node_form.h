#pragma once

#include "core/edit/edit_target.h"
#include "ui/fields/field_overrides.h"
#include "ui/widgets/section.h"
#include "ui/workspace/workspace.h"

class QToolButton;
class QVBoxLayout;

namespace patina {

class FieldRow;

/// A form with a row for each field that the targets have in common, generated from the node table.
class NodeForm : public QWidget, public Searchable {
    Q_OBJECT

public:
    /// `depth` is the number of forms around this one.
    NodeForm(Workspace& workspace, EditTargets targets, int depth, const FieldOverrides& overrides);

    bool filter(const QString& text) override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void addRow(const Field& field, QVBoxLayout& layout);
    void makeRareRows();

    Workspace& m_workspace;
    const FieldOverrides& m_overrides;
    EditTargets m_targets;
    int m_depth;
    std::vector<FieldRow*> m_rows;
    std::vector<const Field*> m_rareFields; ///< The fields under "More" whose rows are not made yet.
    QToolButton* m_more;
    QWidget* m_rare;
};

} // namespace patina
