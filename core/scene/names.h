#pragma once

#include "core/scene/node.h"

#include <functional>
#include <unordered_map>
#include <unordered_set>

namespace patina {

/// Whether every encoding can hold this DEF name.
bool isLegalName(std::string_view name);

/// Whether Classic's grammar allows the character in a name, after the first character.
bool isClassicNameCharacter(char c);
/// Whether ClassicVRML would read the name as one word.
bool isClassicWord(std::string_view name);

/// Replaces the characters that ClassicVRML forbids in a name with underscores.
std::string classicName(std::string_view name);

/// The DEF names of one scope.
class NameSet {
public:
    explicit NameSet(Node& scope);

    /// Makes a set that asks `isTaken` instead of walking a scope.
    explicit NameSet(std::function<bool(const std::string&)> isTaken) : m_isTaken(std::move(isTaken)) {}

    bool contains(const std::string& name) const { return m_names.contains(name) || (m_isTaken && m_isTaken(name)); }
    void add(const std::string& name) { m_names.insert(name); }
    /// Reserves and returns `wanted`, or `wanted_2`, `wanted_3` and so on if that is in use.
    std::string claim(std::string_view wanted);

private:
    std::function<bool(const std::string&)> m_isTaken;
    std::unordered_set<std::string> m_names;
    /// The last number used for each stem, because thousands of nodes may want one name.
    std::unordered_map<std::string, int> m_lastNumbers;
};

/// Returns the fields of a ROUTE, IMPORT or EXPORT that hold a DEF name of its scope.
std::vector<const Field*> nameFields(const Node& statement);

/// Returns the name that an IMPORT brings into its scope.
const std::string& importedName(const Node& import);

} // namespace patina
