#pragma once

#include "core/scene/ports.h"

#include <map>
#include <set>
#include <unordered_set>

namespace patina {

class Expansion;

/// Where events go: the routes and IS connections of a scene, its prototype instances and its Inlines.
class Wiring {
public:
    struct Link {
        Port from;
        Port to;
        NodePtr route; ///< Null for IS.
        Node* source = nullptr; ///< The node that the route names, of which `from` may be a declared field.
    };
    using End = std::pair<const Node*, const Field*>;
    using Links = std::multimap<End, Link>;

    Wiring(Node& content, Expansion& expansion);

    bool isOf(const Node& content) const { return m_held.front().get() == &content; }

    /// Returns the links, keyed by where they start.
    const Links& links() const { return m_links; }
    bool sends(const Node& node) const;
    bool sends(const Node& node, Id field) const { return m_links.contains({&node, node.field(field)}); }
    /// A link that ends at a field, or at the event that sets it; null if there is none.
    const Link* driverOf(const Node& node, const Field& field) const;

    /// MovieTextures, and the TimeSensors that something listens to.
    const std::vector<Node*>& timed() const { return m_timed; }
    /// Returns the nodes that may be bound at the start, in the file's order.
    const std::vector<Node*>& bindables() const { return m_bindables; }
    const std::vector<Node*>& scripts() const { return m_scripts; }

private:
    void addScope(const std::vector<Node*>& nodes, Expansion& expansion, bool binds);
    void addInstance(Node& instance, Expansion& expansion, bool binds);
    void addRoutes(const std::vector<Node*>& nodes, Expansion& expansion);
    /// Adds the link if its two ends have the same type.
    void add(const Link& link);
    void insert(const Link& link);

    Links m_links;
    std::map<End, const Link*> m_drivers;
    std::set<std::pair<End, End>> m_joinedEnds;
    std::vector<Link> m_connections;
    std::vector<Node*> m_timed;
    std::vector<Node*> m_bindables;
    std::vector<Node*> m_scripts;
    std::unordered_set<const Node*> m_entered;
    std::vector<NodePtr> m_held; ///< The scene, and whatever the pointers above lead to.
};

} // namespace patina
