#pragma once

#include "core/scene/node.h"

namespace patina {

/// A position in a node's field of nodes.
struct Place {
    NodePtr parent;
    const Field* field = nullptr;
    std::size_t index = 0;

    const Value::Nodes& siblings() const { return parent->value(*field).nodes(); }
    bool operator==(const Place&) const = default;
};

/// One use of a node, given by the steps from the Scene statement down to it.
class Path {
public:
    struct Step {
        const Field* field;
        std::size_t index;
        NodePtr node;

        bool operator==(const Step&) const = default;
    };

    Path() = default;
    explicit Path(NodePtr scene) : m_scene(std::move(scene)) {}

    /// Returns the first use of a node, or a null path if the node is not in the scene.
    static Path find(const NodePtr& scene, const Node& node);

    bool isNull() const { return !m_scene; }
    bool isScene() const { return m_scene && m_steps.empty(); }
    const std::vector<Step>& steps() const { return m_steps; }
    const NodePtr& node() const { return m_steps.empty() ? m_scene : m_steps.back().node; }
    Place place() const;
    Path parent() const;
    Path child(const Field& field, std::size_t index) const;
    /// Returns the Scene, or the innermost ProtoDeclare above the node.
    Node& scope() const;
    bool startsWith(const Path& other) const;
    /// Returns the path to the same nodes after an edit has moved them among their siblings. Null if one of them is
    /// gone.
    Path refreshed() const;

    /// Returns the same place in another reading of the text, which may have changed a little. Null if there is none.
    Path counterpartIn(const NodePtr& scene) const;

    bool operator==(const Path&) const = default;

private:
    NodePtr m_scene;
    std::vector<Step> m_steps;
};

/// Refreshes each path, and drops the paths that no longer lead to a node.
std::vector<Path> refreshed(std::vector<Path> paths);

/// Returns the node that an instance's prototype draws, or else its declaration. Null if that is not in the scene.
Path pathToPrototype(const NodePtr& scene, const Node& declaration);

} // namespace patina
