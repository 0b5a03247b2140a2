#pragma once

#include "core/resolve/expansion.h"
#include "core/scene/names.h"

namespace patina {

/// Keeps the prototypes that Scripts work with. A Script reads and sets an instance's own fields, which plain nodes
/// would lack.
class ScriptPrototypes {
public:
    explicit ScriptPrototypes(Expansion& expansion) : m_expansion(expansion) {}

    /// Declares a prototype in the copy, after those that it uses, and returns the type of its instances there. An
    /// external prototype becomes a local one. Null if it cannot be found.
    TypePtr declare(const Node& declaration);
    /// Returns a node of the declared type with the fields of an instance, whose children are still the originals.
    /// Null if the prototype cannot be found.
    NodePtr instanceLike(const Node& instance);

    const Value::Nodes& declarations() const { return m_declarations; }

private:
    NodePtr copyInBody(const Node& node, NodeMap<NodePtr>& copies);

    Expansion& m_expansion;
    std::map<const Node*, TypePtr> m_types; ///< By definition.
    NameSet m_names{[](const std::string&) { return false; }};
    Value::Nodes m_declarations;
};

} // namespace patina
