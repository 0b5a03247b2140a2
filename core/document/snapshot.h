#pragma once

#include "core/document/document.h"
#include "core/scene/graph.h"

#include <QDeadlineTimer>

namespace patina {

/// Copies a document's scene a little at a time, for another thread to work on. Edits may come in between: the copy is
/// of the scene as it is when that is done.
class Snapshot : public QObject {
public:
    explicit Snapshot(Document& document);

    /// Copies until the deadline. The scene, once it is whole; after that it must not be called again.
    std::optional<Scene> advance(QDeadlineTimer deadline);

private:
    const NodePtr& copyFor(const NodePtr& node);
    void restart();

    Document& m_document;
    Copies m_copies;
    Value::Nodes m_originals; ///< Held, so that no other node takes an address.
    Value::Nodes m_pending; ///< Originals whose copies have yet to be filled.
};

} // namespace patina
