#pragma once

#include "workspace.h"

#include <QTimer>
#include <QTreeWidget>

namespace patina {

/// Lists what is wrong with the scene, a moment after each edit. A click selects the node; a button mends it.
class ProblemsPanel : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Workspace& workspace);

    const Problems& problems() const { return m_problems; }
    /// Those that only drawing can find.
    void setShaderProblems(Problems problems);

    QSize sizeHint() const override { return {400, 110}; }

signals:
    void checked();
    void networkRequested();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void onChange(const Change& change);
    bool needsFullCheck();
    void check();
    void list(Problems problems);
    void addRow(const Problem& problem);
    std::optional<Problem::Fix> fixFor(const Problem& problem);
    void locateFile(const Problem& problem);

    Workspace& m_workspace;
    QTimer m_soon;
    Problems m_problems;
    Problems m_shaderProblems;
    std::set<std::pair<NodePtr, const Field*>>
        m_tuned; ///< Numbers that have changed, and that no other node's rules read.
    bool m_isOutdated = true; ///< By any other change.
};

} // namespace patina
