#pragma once

#include "core/base/text.h"

#include <optional>

namespace patina {

/// Reads the words of a text one by one, without copying them.
class WordReader {
public:
    explicit WordReader(std::string_view text) : m_rest(text) {}

    /// Returns the next word, or an empty view at the end of the text.
    std::string_view word();
    /// Reads the next word only if it is a number. A decimal comma is accepted too, because programs that follow the
    /// locale write one.
    std::optional<double> number();
    /// Returns the rest of the line without its ending, which may be LF, CRLF or CR.
    std::string_view line();
    std::string_view rest() const { return m_rest; }

private:
    std::string_view m_rest;
};

} // namespace patina
