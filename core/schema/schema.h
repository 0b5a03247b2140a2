#pragma once

#include "core/schema/node_type.h"

#include <map>
#include <unordered_map>

namespace patina {

/// The component of X_ITE's own nodes. It is no part of the standard, so not even the profile Full holds it.
inline constexpr std::string_view extensionComponent = "X_ITE";
/// That of X3DOM's own nodes, which no file declares.
inline constexpr std::string_view x3domComponent = "X3DOM";

/// The node table: what the standard says of every node, statement and profile.
class Schema {
public:
    static const Schema& get();

    /// A node, statement or abstract type; null if there is none.
    TypePtr find(Id name) const;
    /// A node or statement by its name in any letter case; null if there is none.
    TypePtr findIgnoringCase(std::string_view name) const;
    /// The nodes of the standard, by component and then by name.
    const std::vector<TypePtr>& nodes() const { return m_nodes; }
    /// The `field` statement that declares a field of this type.
    const TypePtr& declarationOf(FieldType type) const { return m_declarations.at(type.name()); }
    /// The level of a component that a profile holds, or 0.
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
