#include "core/document/name_scope.h"

#include "core/scene/graph.h"

#include <algorithm>

namespace patina {

NameScope::NameScope(Document& document, Node& scope) : m_index(document.index()), m_isScene(!scope.is("ProtoDeclare"))
{
    for (Node* prototype : m_isScene ? m_index.nodesOfType("ProtoDeclare") : std::vector{&scope}) {
        for (const Node* node : nodesInScope(*prototype)) {
            if (node != prototype || !m_isScene)
                m_inPrototypes->insert(node);
        }
    }
}

bool NameScope::contains(const Node& node) const
{
    return m_index.useCount(node) > 0 && m_inPrototypes->contains(&node) != m_isScene;
}

std::vector<Node*> NameScope::among(std::vector<Node*> nodes) const
{
    std::erase_if(nodes, [this](const Node* node) { return !contains(*node); });
    return nodes;
}

bool NameScope::defines(const std::string& name) const
{
    return !std::ranges::all_of(among(m_index.nodesNamed(name)), &Node::isReference);
}

NameSet NameScope::names() const
{
    NameSet names([scope = *this](const std::string& name) { return scope.defines(name); });
    for (const Node* import : nodesOfType("IMPORT"))
        names.add(importedName(*import));
    return names;
}

} // namespace patina
