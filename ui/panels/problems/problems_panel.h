#pragma once

#include "ui/workspace/current_workspace.h"

#include <QTreeWidget>

namespace patina {

/// Lists the scene's problems. A click selects the node, and a button fixes the problem. A problem with several places
/// unfolds to a row for each place.
class ProblemsPanel : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(CurrentWorkspace& workspace);

    QSize sizeHint() const override { return {400, 110}; }

signals:
    void placeChosen(const patina::ProblemPlace& place);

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
    Problems m_problems; ///< The problems that the rows show.
};

} // namespace patina
