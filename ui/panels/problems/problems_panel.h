#pragma once

#include "ui/workspace/current_workspace.h"

#include <QTreeWidget>

namespace patina {

/// Lists what is wrong with the scene. A click selects the node; a button mends it.
/// A problem that was found in several places unfolds to a row for each.
class ProblemsPanel : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(CurrentWorkspace& workspace);

    QSize sizeHint() const override { return {400, 110}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void list();
    void addRow(const Problem& problem);
    void addPlaceRows(QTreeWidgetItem* item);
    void selectPlace(QTreeWidgetItem* item);
    std::optional<Problem::Fix> fixFor(const Problem& problem);
    void locateFile(const Problem& problem);

    CurrentWorkspace& m_workspace;
    Problems m_problems; ///< Those that the rows show.
};

} // namespace patina
