#pragma once

#include "common/section.h"
#include "edit/subject.h"
#include "workspace.h"

class QToolButton;
class QVBoxLayout;

namespace patina {

class FieldRow;

/// A row for each field that some nodes have in common, made from the node table.
class NodeForm : public QWidget, public Searchable {
    Q_OBJECT

public:
    /// `depth` counts the forms around this one.
    NodeForm(Workspace& workspace, Subjects subjects, int depth);

    bool filter(const QString& text) override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void addRow(const Field& field, QVBoxLayout& layout);
    void makeRareRows();

    Workspace& m_workspace;
    Subjects m_subjects;
    int m_depth;
    std::vector<FieldRow*> m_rows;
    std::vector<const Field*> m_rareFields; ///< Those with no row yet.
    QToolButton* m_more;
    QWidget* m_rare;
};

} // namespace patina
