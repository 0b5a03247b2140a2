#pragma once

#include "core/check/rules.h"
#include "core/scene/node_marks.h"
#include "core/viewers/viewer_table.h"

#include <QDeadlineTimer>

#include <deque>

namespace patina {

/// Returns all the scene's problems, worst first. Repeats of a problem are merged.
Problems checkDocument(Document& document);

/// Runs checkDocument's work a little at a time. It must be destroyed when the document changes.
class DocumentCheck {
public:
    explicit DocumentCheck(Document& document);
    DocumentCheck(const DocumentCheck&) = delete;
    DocumentCheck& operator=(const DocumentCheck&) = delete;

    /// Checks until about the deadline. Returns the problems when the check is done, and must not be called after that.
    std::optional<Problems> advance(QDeadlineTimer deadline);

private:
    void checkNextNodes();
    void checkScopes();
    void checkPicture();
    bool hasType(std::initializer_list<Id> types) const;
    Problems result();

    Findings m_findings;
    std::deque<std::function<void()>> m_steps;
    std::vector<Node*> m_open; ///< The stack of nodes still to visit.
    NodeMarks m_seen;
    std::vector<Node*> m_visited;
    std::set<const NodeType*> m_types;
    std::vector<Node*> m_imageHolders; ///< The nodes to pass to checkEmbeddedImages.
    std::size_t m_nodeCount = 0;
    bool m_hasUrls = false;
    bool m_turnsHeadlightOff = false;
};

/// Lists what a viewer shows differently, if it is given the saved file and not a published copy.
Problems differencesIn(Document& document, Viewer viewer);

} // namespace patina
