#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace patina {

/// A character set: Unicode, or a legacy one that iconv knows and that writes ASCII as ASCII.
class Charset {
public:
    /// UTF-8.
    Charset() = default;
    static Charset utf16Little() { return Charset("UTF-16LE"); }
    static Charset utf16Big() { return Charset("UTF-16BE"); }
    static Charset windows1252() { return Charset("WINDOWS-1252"); }
    /// By any of its usual names. As in browsers, Latin-1, Shift_JIS and GB2312 mean the larger sets of Windows.
    static std::optional<Charset> named(std::string_view label);

    const std::string& name() const { return m_name; }
    bool isUtf16() const { return m_name.starts_with("UTF-16"); }
    bool isLegacy() const { return !m_name.starts_with("UTF-"); }

    // These three are for legacy sets.

    /// To UTF-8. A byte that is no character becomes a stand-in, so that encode() gives back exactly the same bytes.
    std::string decode(std::string_view bytes) const;
    struct Encoded {
        std::string bytes;
        std::optional<char32_t> lacking; ///< The first character that the set lacks. Each such is written as "?".
    };
    Encoded encode(std::string_view text) const;
    bool holds(char32_t character) const;

    /// Whether decode() made this of a byte that is no character.
    static bool isStandIn(char32_t character);

    bool operator==(const Charset&) const = default;

private:
    explicit Charset(std::string name) : m_name(std::move(name)) {}

    std::string m_name = "UTF-8";
};

} // namespace patina
