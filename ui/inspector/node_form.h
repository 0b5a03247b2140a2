#pragma once

#include "workspace.h"

class QToolButton;
class QVBoxLayout;

namespace patina {

class FieldRow;

/// A row for each field that some nodes have in common, made from the node table.
class NodeForm : public QWidget {
    Q_OBJECT

public:
    /// `depth` counts the forms around this one.
    NodeForm(Workspace& workspace, std::vector<Path> paths, int depth);

    /// Shows only the fields whose name or label has the text, and says whether there are any.
    bool filter(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void addRow(const Field& field, QVBoxLayout& layout);
    void makeRareRows();

    Workspace& m_workspace;
    std::vector<Path> m_paths;
    int m_depth;
    std::vector<FieldRow*> m_rows;
    std::vector<const Field*> m_rareFields; ///< Those with no row yet.
    QToolButton* m_more;
    QWidget* m_rare;
};

} // namespace patina
