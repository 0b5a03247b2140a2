#pragma once

#include "core/document/document.h"
#include "core/document/scene_index.h"
#include "core/scene/names.h"

namespace patina {

/// The nodes in one name scope: a document's Scene, or one of its prototypes. Only prototypes are walked to build it,
/// and it is valid until a prototype is edited.
class NameScope {
public:
    NameScope(Document& document, Node& scope);

    bool contains(const Node& node) const;
    /// Returns the given nodes that are in this scope.
    std::vector<Node*> among(std::vector<Node*> nodes) const;
    std::vector<Node*> nodesOfType(Id type) const { return among(m_index.nodesOfType(type)); }
    /// Whether a node has this DEF name.
    bool defines(const std::string& name) const;
    NameSet names() const;

private:
    const SceneIndex& m_index;
    bool m_isScene;
    /// The nodes in all prototypes for the Scene, or else in this prototype.
    std::shared_ptr<NodeSet> m_inPrototypes = std::make_shared<NodeSet>();
};

} // namespace patina
