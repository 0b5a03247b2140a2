#pragma once

#include "core/scene/node.h"

#include <functional>
#include <unordered_map>
#include <unordered_set>

namespace patina {

/// Whether every encoding can hold this DEF name.
bool isLegalName(std::string_view name);

/// Whether Classic's grammar lets the character stand in a name, after its first.
bool isClassicNameCharacter(char c);
/// Whether ClassicVRML would read it as one word.
bool isClassicWord(std::string_view name);

/// The name, with whatever ClassicVRML forbids replaced by underscores.
std::string classicName(std::string_view name);

/// The DEF names of one scope.
class NameSet {
public:
    explicit NameSet(Node& scope);

    /// For a scope that can say for itself which names it has.
    explicit NameSet(std::function<bool(const std::string&)> isTaken) : m_isTaken(std::move(isTaken)) {}

    bool contains(const std::string& name) const { return m_names.contains(name) || (m_isTaken && m_isTaken(name)); }
    void add(const std::string& name) { m_names.insert(name); }
    /// Takes `wanted`, or if that is in use `wanted_2`, `wanted_3`…
    std::string claim(std::string_view wanted);

private:
    std::function<bool(const std::string&)> m_isTaken;
    std::unordered_set<std::string> m_names;
    std::unordered_map<std::string, int> m_lastNumbers; ///< By stem, as thousands may want one name.
};

/// The fields of a ROUTE, IMPORT or EXPORT that hold a DEF name of its scope.
std::vector<const Field*> nameFields(const Node& statement);

/// The name that an IMPORT brings into its scope.
const std::string& importedName(const Node& import);

} // namespace patina
