#pragma once

#include "core/document/document.h"
#include "ui/widgets/idle_step.h"

#include <QTimer>

#include <set>

namespace patina {

class DocumentCheck;

/// What is wrong with a scene, checked again a moment after each edit.
class ProblemList : public QObject {
    Q_OBJECT

public:
    /// `found` is what a check of the document as it is gives.
    ProblemList(Document& document, Problems found);
    ~ProblemList() override;

    const Problems& all() const { return m_problems; }
    /// Those that only drawing can find.
    void setShaderProblems(const Problems& problems);
    /// Whether to list also what a browser of plain X3D 4.0 would miss.
    void setListsPlainLosses(bool lists);

signals:
    void changed();

private:
    void onChange(const Change& change);
    bool needsFullCheck();
    void startCheck();
    void advanceCheck();

    Document& m_document;
    QTimer m_soon;
    IdleStep m_nextSlice{[this] { advanceCheck(); }};
    std::unique_ptr<DocumentCheck> m_check; ///< While one is under way.
    Problems m_problems;
    Problems m_shaderProblems;
    std::set<NodePtr> m_tuned; ///< Those with changed numbers that no other node's rules read.
    bool m_isOutdated = false; ///< By any other change.
    bool m_listsPlainLosses = false;
};

} // namespace patina
