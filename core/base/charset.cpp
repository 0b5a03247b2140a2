#include "core/base/charset.h"

#include "core/base/text.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <unordered_map>

namespace patina {

namespace {

/// The last 256 code points of Unicode's private use stand for single bytes.
constexpr char32_t firstStandIn = 0x10FF00;
constexpr std::size_t maxSequence = 4;

bool isAscii(char c)
{
    return (c & 0x80) == 0;
}

/// One direction of iconv, for a few characters at a time.
class Iconv {
public:
    Iconv(const std::string& to, const std::string& from) : m_handle(iconv_open(to.c_str(), from.c_str())) {}
    Iconv(const Iconv&) = delete;
    Iconv& operator=(const Iconv&) = delete;
    ~Iconv()
    {
        if (isOpen())
            iconv_close(m_handle);
    }

    bool isOpen() const { return reinterpret_cast<std::intptr_t>(m_handle) != -1; }

    /// Returns nothing unless the whole text converts exactly.
    std::optional<std::string> convert(std::string_view part)
    {
        std::string input(part);
        std::array<char, 64> output{};
        char* in = input.data();
        char* out = output.data();
        std::size_t inLeft = input.size();
        std::size_t outLeft = output.size();
        const bool isExact = iconv(m_handle, &in, &inLeft, &out, &outLeft) == 0;
        // Some sets hold a letter back in case an accent follows. This writes it, and resets the state.
        iconv(m_handle, nullptr, nullptr, &out, &outLeft);
        return isExact ? std::optional(std::string(output.data(), out)) : std::nullopt;
    }

private:
    iconv_t m_handle;
};

/// Converts single characters, and remembers them, as a text has few different ones.
class CharacterTable {
public:
    explicit CharacterTable(const std::string& name) : m_decoder("UTF-8", name), m_encoder(name, "UTF-8") {}

    /// Returns nothing if the bytes are not one whole character.
    const std::optional<std::string>& textOf(std::string_view bytes)
    {
        const auto [entry, isNew] = m_texts.try_emplace(std::string(bytes));
        if (isNew)
            entry->second = m_decoder.convert(bytes);
        return entry->second;
    }

    const std::optional<std::string>& bytesOf(char32_t character)
    {
        const auto [entry, isNew] = m_bytes.try_emplace(character);
        if (!isNew)
            return entry->second;
        if (Charset::isStandIn(character))
            return entry->second = std::string(1, static_cast<char>(character - firstStandIn));
        const std::string text = utf8Of(character);
        // iconv writes some characters as others that look alike, which would change the text.
        if (auto bytes = m_encoder.convert(text); bytes && textOf(*bytes) == text)
            entry->second = std::move(bytes);
        return entry->second;
    }

private:
    Iconv m_decoder;
    Iconv m_encoder;
    std::unordered_map<std::string, std::optional<std::string>> m_texts;
    std::unordered_map<char32_t, std::optional<std::string>> m_bytes;
};

/// Moves the character that starts `bytes` to the end of `text`.
void decodeCharacter(CharacterTable& table, std::string_view& bytes, std::string& text)
{
    std::string_view sequence = bytes.substr(0, 1);
    bool isReversible = false;
    for (std::size_t length = 1; length <= std::min(maxSequence, bytes.size()); ++length) {
        if (const auto& decoded = table.textOf(bytes.substr(0, length)); decoded && !decoded->empty()) {
            sequence = bytes.substr(0, length);
            // Some sets have two codes for one character, and write only the first.
            std::string_view rest = *decoded;
            isReversible = table.bytesOf(takeCodePoint(rest)) == sequence && rest.empty();
            text += isReversible ? *decoded : "";
            break;
        }
    }
    for (const char byte : isReversible ? "" : sequence)
        appendUtf8(text, firstStandIn + static_cast<unsigned char>(byte));
    bytes.remove_prefix(sequence.size());
}

} // namespace

std::optional<Charset> Charset::named(std::string_view label)
{
    std::string name(trimmed(label));
    std::ranges::transform(name, name.begin(), [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
    std::string key = name;
    std::erase_if(key, [](char c) { return c == '-' || c == '_'; });
    if (key == "UTF8")
        return Charset();
    if (key == "UTF16LE" || key == "UTF16BE")
        return key == "UTF16LE" ? utf16Little() : utf16Big();

    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> aliases{
        {{"WINDOWS-1252", "ISO88591 LATIN1 L1 CP1252 WINDOWS1252 ASCII USASCII"},
         {"WINDOWS-31J", "SHIFTJIS SJIS XSJIS MSKANJI CP932"},
         {"GBK", "GB2312 EUCCN XGBK CP936"},
         {"CP949", "EUCKR KSC56011987 WINDOWS949"},
         {"CP874", "WINDOWS874 TIS620"},
         {"MACINTOSH", "MACROMAN XMACROMAN"}}};
    for (const auto& [known, others] : aliases) {
        if (std::ranges::count(words(others), key) > 0)
            name = known;
    }

    // Sets that shift between states, as ISO-2022-JP and UTF-7 do, cannot be read a character at a time.
    // After a slash iconv takes options.
    if (name.empty() || key.starts_with("UTF") || key.find("2022") != std::string::npos ||
        name.find('/') != std::string::npos)
        return std::nullopt;
    constexpr std::string_view sample = "<a \\~{#\n";
    Iconv decoder("UTF-8", name);
    return decoder.isOpen() && decoder.convert(sample) == sample ? std::optional(Charset(name)) : std::nullopt;
}

std::string Charset::decode(std::string_view bytes) const
{
    CharacterTable table(m_name);
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(bytes, isAscii) - bytes.begin());
        text += bytes.substr(0, plain);
        bytes.remove_prefix(plain);
        if (!bytes.empty())
            decodeCharacter(table, bytes, text);
    }
    return text;
}

Charset::Encoded Charset::encode(std::string_view text) const
{
    CharacterTable table(m_name);
    Encoded encoded;
    encoded.bytes.reserve(text.size());
    while (!text.empty()) {
        const char32_t character = takeCodePoint(text);
        if (character < 0x80) {
            encoded.bytes += static_cast<char>(character);
        } else if (const auto& bytes = table.bytesOf(character)) {
            encoded.bytes += *bytes;
        } else {
            encoded.bytes += '?';
            encoded.lacking = encoded.lacking.value_or(character);
        }
    }
    return encoded;
}

bool Charset::holds(char32_t character) const
{
    return CharacterTable(m_name).bytesOf(character).has_value();
}

bool Charset::isStandIn(char32_t character)
{
    return character >= firstStandIn;
}

} // namespace patina
