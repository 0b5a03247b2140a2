#pragma once

#include "core/schema/node_type.h"

#include <map>
#include <unordered_map>

namespace patina {

/// The component of X_ITE's own nodes. It is not part of the standard, so not even the Full profile includes it.
inline constexpr std::string_view extensionComponent = "X_ITE";
/// The component of X3DOM's own nodes, which no file declares.
inline constexpr std::string_view x3domComponent = "X3DOM";

/// The node table: what the standard says of every node, statement and profile.
class Schema {
public:
    static const Schema& get();

    /// Finds a node, statement or abstract type. Returns null if there is none.
    TypePtr find(Id name) const;
    /// Finds a node or statement by its name in any letter case. Returns null if there is none.
    TypePtr findIgnoringCase(std::string_view name) const;
    /// Returns the standard's nodes, sorted by component and then by name.
    const std::vector<TypePtr>& nodes() const { return m_nodes; }
    /// Returns the type of the `field` statement that declares a field of this type.
    const TypePtr& declarationOf(FieldType type) const { return m_declarations.at(type.name()); }
    /// Returns the level at which a profile includes a component, or 0.
    int levelIn(const std::string& profile, const std::string& component) const;
    bool hasProfile(const std::string& profile) const;

private:
    Schema();
    void readTypes(std::string_view table);

    std::unordered_map<std::uint64_t, TypePtr> m_types;
    std::unordered_map<std::string, TypePtr> m_byLowerCaseName;
    std::vector<TypePtr> m_nodes;
    std::map<std::string, TypePtr> m_declarations;
    std::map<std::string, std::map<std::string, int>> m_profiles;
};

} // namespace patina
