#include "core/scene/names.h"

#include "core/base/text.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <array>
#include <functional>

namespace patina {

bool isClassicNameCharacter(char c)
{
    return static_cast<unsigned char>(c) > ' ' && c != 0x7F &&
           std::string_view("\"#',.[\\]{}").find(c) == std::string_view::npos;
}

bool isClassicWord(std::string_view name)
{
    return !name.empty() && std::ranges::all_of(name, isClassicNameCharacter);
}

std::string classicName(std::string_view name)
{
    constexpr std::array<std::string_view, 12> keywords{"DEF",  "USE",   "IS",    "TO",    "AS",          "NULL",
                                                        "TRUE", "FALSE", "ROUTE", "PROTO", "EXTERNPROTO", "IMPORT"};
    std::string legal(name);
    std::ranges::replace_if(legal, std::not_fn(isClassicNameCharacter), '_');
    if (legal.empty() || isDigit(legal[0]) || legal[0] == '+' || legal[0] == '-' ||
        std::ranges::count(keywords, legal) > 0)
        legal.insert(legal.begin(), '_');
    return legal;
}

bool isLegalName(std::string_view name)
{
    // XML's ID type is stricter than Classic's names.
    const auto isAllowed = [](char c) {
        return c < 0 || isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '-';
    };
    return std::ranges::all_of(name, isAllowed) && classicName(name) == name;
}

NameSet::NameSet(Node& scope)
{
    for (const Node* node : nodesInScope(scope)) {
        if (!node->isReference())
            m_names.insert(node->is("IMPORT") ? importedName(*node) : node->name());
    }
}

std::string NameSet::claim(std::string_view wanted)
{
    std::string name(wanted);
    std::string_view stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
    stem = stem.size() > 1 && stem.ends_with('_') ? stem.substr(0, stem.size() - 1) : wanted;
    while (contains(name))
        name = concat(stem, '_', ++m_lastNumbers.try_emplace(std::string(stem), 1).first->second);
    add(name);
    return name;
}

std::vector<const Field*> nameFields(const Node& statement)
{
    switch (statement.kind()) {
    case Id("ROUTE"): return {statement.field("fromNode"), statement.field("toNode")};
    case Id("IMPORT"): return {statement.field("inlineDEF")};
    case Id("EXPORT"): return {statement.field("localDEF")};
    default: return {};
    }
}

const std::string& importedName(const Node& import)
{
    return import.string("AS").empty() ? import.string("importedDEF") : import.string("AS");
}

} // namespace patina
