#pragma once

#include "core/document/document.h"
#include "core/document/scene_index.h"
#include "core/scene/names.h"

namespace patina {

/// The nodes that share the names of a document's Scene, or of one of its prototypes. Only prototypes are walked to
/// make it. It holds until one of those is edited.
class NameScope {
public:
    NameScope(Document& document, Node& scope);

    bool contains(const Node& node) const;
    /// Those of them that it contains.
    std::vector<Node*> among(std::vector<Node*> nodes) const;
    std::vector<Node*> nodesOfType(Id type) const { return among(m_index.nodesOfType(type)); }
    /// Whether a node has this DEF name.
    bool defines(const std::string& name) const;
    NameSet names() const;

private:
    const SceneIndex& m_index;
    bool m_isScene;
    std::shared_ptr<NodeSet> m_inPrototypes = std::make_shared<NodeSet>(); ///< In all of them, or in this one.
};

} // namespace patina
