#pragma once

#include "core/scene/node.h"

#include <set>
#include <unordered_map>

namespace patina {

/// What a scene holds, kept up with each edit, so that a small edit need not walk a large scene.
///
/// It counts the uses of each node. A node joins with its first use, and then so do its children; it leaves with its
/// last. Lists come in the order of joining, which for a scene as it was read is that of the file.
class SceneIndex {
public:
    explicit SceneIndex(Node& root);

    /// In how many fields of the scene the node stands.
    int useCount(const Node& node) const;
    /// Each once.
    std::vector<const NodeType*> types() const;
    std::vector<Node*> nodesOfType(Id type) const;
    /// USEs that lead nowhere are among them.
    std::vector<Node*> nodesNamed(const std::string& name) const;
    /// Those with more than one use.
    std::vector<Node*> sharedNodes() const { return inOrder({m_shared.begin(), m_shared.end()}); }
    /// Those that have routes or other statements inside.
    std::vector<Node*> statementHolders() const { return inOrder({m_holders.begin(), m_holders.end()}); }

    // By the latest change of children.
    const Value::Nodes& joined() const { return m_joined; }
    const Value::Nodes& left() const { return m_left; }

    // Each is told after the change.
    void noteChildren(Node& parent, const Value::Nodes& before, const Value::Nodes& after);
    void noteName(Node& node);

private:
    using Nodes = tsl::robin_set<Node*, AddressHash>;
    struct Entry {
        NodePtr node;
        int uses = 0;
        std::size_t serial = 0;
        std::size_t nameHash = 0; ///< 0 for no name.
    };

    void addUse(Node& node);
    void removeUse(Node& node);
    void fileName(Entry& entry);
    std::vector<Node*> inOrder(std::vector<Node*> nodes) const;

    const Node* m_root;
    NodeMap<Entry> m_entries;
    std::unordered_map<const NodeType*, Nodes> m_byType;
    std::set<std::pair<std::size_t, Node*>> m_byName;
    Nodes m_shared;
    Nodes m_holders;
    std::size_t m_nextSerial = 0;
    Value::Nodes m_joined;
    Value::Nodes m_left;
};

} // namespace patina
