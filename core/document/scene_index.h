#pragma once

#include "core/scene/node.h"

#include <optional>
#include <set>
#include <unordered_map>

namespace patina {

/// An index of what a scene holds. Each edit updates it, so that a small edit need not walk a large scene.
/// It counts the uses of each node. A node and its children join the index with the node's first use, and leave with
/// its last. Lists are in the order of joining, which for a scene that was just read is the file's order.
class SceneIndex {
public:
    explicit SceneIndex(Node& root);

    /// Returns how many fields of the scene hold the node.
    int useCount(const Node& node) const;
    /// Returns how many of those uses are a baked copy's, which shares the node with its original.
    int usesByBake(const Node& node) const;
    /// Returns each type in the scene once.
    std::vector<const NodeType*> types() const;
    std::vector<Node*> nodesOfType(Id type) const;
    /// The result includes USEs that lead to no node.
    std::vector<Node*> nodesNamed(const std::string& name) const;
    /// Returns the nodes that have more than one use.
    std::vector<Node*> sharedNodes() const { return inOrder({m_shared.begin(), m_shared.end()}); }
    /// Returns the nodes that contain routes or other statements.
    std::vector<Node*> statementHolders() const { return inOrder({m_holders.begin(), m_holders.end()}); }

    // These return the nodes that joined and left in the latest change of children.
    const Value::Nodes& joined() const { return m_joined; }
    const Value::Nodes& left() const { return m_left; }

    // Call these after the change has been made.
    void noteChildren(Node& parent, const Value::Nodes& before, const Value::Nodes& after);
    void noteName(Node& node);

private:
    using Nodes = tsl::robin_set<Node*, AddressHash>;
    struct Entry {
        NodePtr node;
        int uses = 0;
        std::size_t serial = 0;
        std::size_t nameHash = 0; ///< The hash is 0 for a node with no name.
    };

    void addUse(Node& node);
    void removeUse(Node& node);
    void fileName(Entry& entry);
    NodeMap<int> countUsesByBake() const;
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
    mutable std::optional<NodeMap<int>> m_usesByBake; ///< It is counted when it is first asked for after an edit.
};

} // namespace patina
