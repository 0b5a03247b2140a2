#pragma once

#include "core/check/rules.h"
#include "core/scene/node_marks.h"

#include <QDeadlineTimer>

#include <deque>

namespace patina {

/// Everything that is wrong with the scene as it is now, worst first, with repeats folded.
Problems checkDocument(Document& document);

/// The same check, a little at a time. It must be dropped when the document changes.
class DocumentCheck {
public:
    explicit DocumentCheck(Document& document);
    DocumentCheck(const DocumentCheck&) = delete;
    DocumentCheck& operator=(const DocumentCheck&) = delete;

    /// Checks until about the deadline. The problems, once it is done; after that it must not be called again.
    std::optional<Problems> advance(QDeadlineTimer deadline);

private:
    void checkNextNodes();
    void checkScopes();
    void checkPicture();
    bool hasType(std::initializer_list<Id> types) const;
    Problems result();

    Findings m_findings;
    std::deque<std::function<void()>> m_steps;
    std::vector<Node*> m_open; ///< Nodes still to visit, the next last.
    NodeMarks m_seen;
    std::vector<Node*> m_visited;
    std::set<const NodeType*> m_types;
    std::vector<Node*> m_imageHolders; ///< For checkEmbeddedImages.
    std::size_t m_nodeCount = 0;
    bool m_hasUrls = false;
    bool m_turnsHeadlightOff = false;
};

/// What a browser misses that knows only X3D 4.0, and neither the 4.1 draft nor X_ITE's own nodes.
Problems missedByPlainBrowsers(Document& document);

} // namespace patina
