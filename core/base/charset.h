#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace patina {

/// A character set: Unicode, or a legacy set that iconv knows and that writes ASCII as ASCII.
class Charset {
public:
    /// The default is UTF-8.
    Charset() = default;
    static Charset utf16Little() { return Charset("UTF-16LE"); }
    static Charset utf16Big() { return Charset("UTF-16BE"); }
    static Charset windows1252() { return Charset("WINDOWS-1252"); }
    /// Finds a set by any of its usual names. As in browsers, Latin-1, Shift_JIS and GB2312 mean Windows' larger sets.
    static std::optional<Charset> named(std::string_view label);

    const std::string& name() const { return m_name; }
    bool isUtf16() const { return m_name.starts_with("UTF-16"); }
    bool isLegacy() const { return !m_name.starts_with("UTF-"); }

    // The next three functions are for legacy sets.

    /// Decodes to UTF-8. An invalid byte becomes a stand-in character, so that encode() restores exactly the same
    /// bytes.
    std::string decode(std::string_view bytes) const;
    struct Encoded {
        std::string bytes;
        /// The first character that the set lacks. Each such character is written as "?".
        std::optional<char32_t> lacking;
    };
    Encoded encode(std::string_view text) const;
    bool holds(char32_t character) const;

    /// Whether decode() made this character from an invalid byte.
    static bool isStandIn(char32_t character);

    bool operator==(const Charset&) const = default;

private:
    explicit Charset(std::string name) : m_name(std::move(name)) {}

    std::string m_name = "UTF-8";
};

} // namespace patina
