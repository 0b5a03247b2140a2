#pragma once

#include "core/document/document.h"
#include "core/scene/graph.h"

#include <QDeadlineTimer>

namespace patina {

/// Copies a document's scene a little at a time, for another thread to work on. Edits may happen in between, and the
/// copy matches the scene at the time that copying finishes.
class Snapshot : public QObject {
public:
    explicit Snapshot(Document& document);

    /// Copies until the deadline. Returns the scene when it is complete, and must not be called after that.
    std::optional<Scene> advance(QDeadlineTimer deadline);

private:
    const NodePtr& copyFor(const NodePtr& node);
    void restart();

    Document& m_document;
    Copies m_copies;
    Value::Nodes m_originals; ///< The originals are kept alive, so that no other node reuses an address.
    Value::Nodes m_pending; ///< Originals whose copies have yet to be filled.
};

} // namespace patina
