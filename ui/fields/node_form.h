#pragma once

#include "core/edit/edit_target.h"
#include "ui/fields/field_overrides.h"
#include "ui/widgets/section.h"
#include "ui/workspace/workspace.h"

class QToolButton;
class QVBoxLayout;

namespace patina {

class FieldRow;

/// A row for each field that some nodes have in common, made from the node table.
class NodeForm : public QWidget, public Searchable {
    Q_OBJECT

public:
    /// `depth` counts the forms around this one.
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
    std::vector<const Field*> m_rareFields; ///< Those with no row yet.
    QToolButton* m_more;
    QWidget* m_rare;
};

} // namespace patina
