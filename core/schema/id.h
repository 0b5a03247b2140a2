#pragma once

#include <cstdint>
#include <string_view>

namespace patina {

/// A handle on the name of a node type or field. A literal is hashed by the compiler, so
/// `node.real("shininess")` compares integers, and an Id can label a `case`.
class Id {
public:
    constexpr Id() = default;
    consteval Id(const char* name) : m_hash(of(name).m_hash) {}

    static constexpr Id of(std::string_view name)
    {
        Id id;
        id.m_hash = 0xcbf29ce484222325; // 64-bit FNV-1a
        for (const char c : name)
            id.m_hash = (id.m_hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
        return id;
    }

    constexpr operator std::uint64_t() const { return m_hash; }

private:
    std::uint64_t m_hash = 0;
};

} // namespace patina
