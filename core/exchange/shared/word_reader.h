#pragma once

#include "core/base/text.h"

#include <optional>

namespace patina {

/// Takes the words of a text from its start, without copying them.
class WordReader {
public:
    explicit WordReader(std::string_view text) : m_rest(text) {}

    /// Empty at the end.
    std::string_view word();
    /// Takes nothing unless the next word is a number. Programs that follow the locale write a decimal comma, so that
    /// is read too.
    std::optional<double> number();
    /// Without its line end, which may be LF, CRLF or CR.
    std::string_view line();
    std::string_view rest() const { return m_rest; }

private:
    std::string_view m_rest;
};

} // namespace patina
