#pragma once

#include "core/assets/assets.h"
#include "core/resolve/played_values.h"

#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace patina {

/// What prototype instances and Inlines stand for. These nodes are only shown: they are never edited or saved.
class Expansion {
public:
    struct Binding {
        NodePtr node;
        const Field* field;
    };

    Assets& assets() { return m_assets; }

    /// Returns the node that is drawn for `node`: itself, the first node of its prototype's body, the node that it
    /// imports, or null.
    Node* shown(Node* node);
    /// The nodes and statements of an instance's own copy of its prototype's body, without those that it is given.
    std::vector<Node*> nodesMadeFor(Node& instance);
    /// The scene that an Inline loads.
    const Loaded<Scene>& inlined(const Node& node);
    /// The node that an Inline's scene exports under a name, or null.
    Node* exported(const Node& inlineNode, const std::string& name);
    /// The ProtoDeclare behind a declaration, which for an external one is in another file.
    const Loaded<Node>& definitionOf(const Node& declaration);
    /// The value that a field has while it is not set.
    Value defaultOf(const Node& node, const Field& field, Version version);

    /// Passes a changed field of an instance on to its body, and lists the fields there that changed.
    std::vector<Binding> propagate(const Node& instance, const Field& field);
    /// Whether instances were made from this node, so that a change to it outdates them.
    bool isTemplate(const Node& node) const { return m_templates.contains(&node); }
    /// Forgets what an edit has outdated: what was loaded for the node's URL, and the scene's size.
    void forget(const Node& node, const Field& changed);
    void clear();

    /// Why the scene, with all in it expanded, cannot be shown; empty if it can.
    std::string limitError(Node& content);
    /// Whether some nodes keep within the limits, at a depth and beside a count of others.
    bool keepsWithinLimits(const std::vector<Node*>& nodes, std::size_t depth, std::size_t others);
    /// Returns the problems that were found while expanding instances.
    const Problems& problems() const { return m_problems; }

private:
    struct Instance {
        NodePtr node;
        Node* definition = nullptr;
        NodePtr body; ///< The body's first node.
        Value::Nodes made;
        std::multimap<std::string, Binding> bindings; ///< The key is the name of the instance's field.
    };
    template <typename T> struct Held {
        std::shared_ptr<const Node> holder; ///< Keeps the key's address from being reused.
        Loaded<T> loaded;
    };
    struct Extent {
        std::size_t instances = 1;
        std::size_t depth = 1;
    };

    Node* standIn(Node& node);
    Instance& instanceFor(Node& node);
    void instantiate(Instance& instance);
    void bind(const Instance& instance, const std::string& name, const Binding& binding);
    std::string findLimitError(Node& content);
    bool includes(const QUrl& outer, const QUrl& inner) const;
    Extent measure(Node& node, std::size_t depth, NodeMap<Extent>& known);

    Assets m_assets;
    std::unordered_map<const Node*, Instance> m_instances;
    /// For an instance inside a body, the instance that made it.
    std::unordered_map<const Node*, const Instance*> m_madeBy;
    std::unordered_set<const Node*> m_templates;
    std::unordered_map<const Node*, Held<Scene>> m_inlines;
    std::unordered_map<const Node*, Held<Node>> m_definitions;
    std::map<QUrl, std::set<QUrl>> m_includes;
    std::pair<NodePtr, std::string> m_limitError; ///< The scene that was measured last, and its error.
    std::size_t m_madeCount = 0;
    Problems m_problems;
};

/// Reads nodes through their prototypes, and notes each one that the result depends on.
class NodeReader {
public:
    /// With `played`, a node that is being played is read as its played copy.
    explicit NodeReader(Expansion& expansion, const PlayedValues* played = nullptr)
        : m_expansion(expansion), m_played(played)
    {
    }

    Node* read(Node* node);
    /// Also returns null for a node that the field cannot hold.
    Node* child(const Node& parent, Id field) { return readIn(parent, field, parent.child(field)); }
    /// Null where a child shows nothing, so that positions are kept.
    std::vector<Node*> children(const Node& parent, Id field);
    Assets& assets() { return m_expansion.assets(); }
    /// The picture of an ImageTexture or MovieTexture that has been read.
    ImagePtr pictureOf(const Node& texture);
    std::vector<NodePtr> takeNodesRead() { return std::move(m_read); }

private:
    Node* readIn(const Node& parent, Id field, Node* child);

    Expansion& m_expansion;
    const PlayedValues* m_played;
    std::vector<NodePtr> m_read;
};

} // namespace patina
