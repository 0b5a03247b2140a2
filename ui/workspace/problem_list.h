#pragma once

#include "core/document/document.h"
#include "core/viewers/viewer_table.h"
#include "ui/widgets/idle_step.h"

#include <QTimer>

#include <set>

namespace patina {

class DocumentCheck;

/// What is wrong with a scene, checked again a moment after each edit.
class ProblemList : public QObject {
    Q_OBJECT

public:
    /// `found` holds the problems of the document as it is now.
    ProblemList(Document& document, Problems found);
    ~ProblemList() override;

    const Problems& all() const { return m_problems; }
    /// Sets the problems that only drawing can find.
    void setShaderProblems(const Problems& problems);
    /// Has the list also say what a viewer would show differently.
    void setViewer(std::optional<Viewer> viewer);

signals:
    void changed();

private:
    void onChange(const Change& change);
    bool needsFullCheck();
    void startCheck();
    void advanceCheck();

    Document& m_document;
    QTimer m_delay;
    IdleStep m_nextSlice{[this] { advanceCheck(); }};
    std::unique_ptr<DocumentCheck> m_check; ///< Null unless a check is in progress.
    Problems m_problems;
    Problems m_shaderProblems;
    std::set<NodePtr>
        m_nodesWithNewNumbers; ///< Nodes whose numbers have changed, where no other node's checks read those numbers.
    bool m_isOutdated = false; ///< Some other change needs a full check.
    std::optional<Viewer> m_viewer;
};

} // namespace patina
