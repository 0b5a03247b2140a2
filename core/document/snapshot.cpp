#include "core/document/snapshot.h"

namespace patina {

Snapshot::Snapshot(Document& document) : m_document(document)
{
    connect(&document, &Document::replaced, this, &Snapshot::restart);
    connect(&document, &Document::changed, this, [this](const Change& change) {
        if (m_copies.contains(change.node.get()))
            m_pending.push_back(change.node);
    });
    restart();
}

void Snapshot::restart()
{
    m_copies.clear();
    m_originals.clear();
    m_pending.clear();
    copyFor(m_document.scene().root);
}

const NodePtr& Snapshot::copyFor(const NodePtr& node)
{
    NodePtr& copy = m_copies[node.get()];
    if (!copy) {
        copy = std::make_shared<Node>(node->sharedType());
        m_originals.push_back(node);
        m_pending.push_back(node);
    }
    return copy;
}

std::optional<Scene> Snapshot::advance(QDeadlineTimer deadline)
{
    constexpr int nodesPerLookAtClock = 256;
    for (int count = 1; !m_pending.empty(); ++count) {
        if (count % nodesPerLookAtClock == 0 && deadline.hasExpired())
            return std::nullopt;
        const NodePtr original = std::move(m_pending.back());
        m_pending.pop_back();
        const NodePtr copy = m_copies.at(original.get());
        *copy = *original;
        for (const auto& [field, value] : original->setFields()) {
            if (!field->type.holdsNodes())
                continue;
            Value::Nodes children;
            children.reserve(value.nodes().size());
            for (const NodePtr& child : value.nodes())
                children.push_back(copyFor(child));
            copy->set(*field, Value(std::move(children)));
        }
    }
    Scene scene = m_document.scene();
    scene.root = m_copies.at(scene.root.get());
    return scene;
}

} // namespace patina
