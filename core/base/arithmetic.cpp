#include "core/base/arithmetic.h"

#include "core/base/text.h"

#include <fast_float/fast_float.h>

#include <cmath>
#include <limits>

namespace patina {

namespace {

/// A syntax error gives NaN, which then spreads to the result.
class Parser {
public:
    explicit Parser(std::string_view text) : m_rest(text) {}

    double whole()
    {
        const double value = sum();
        return trimmed(m_rest).empty() ? value : fault;
    }

private:
    static constexpr double fault = std::numeric_limits<double>::quiet_NaN();

    bool take(char sign)
    {
        m_rest = trimmed(m_rest);
        const bool isNext = m_rest.starts_with(sign);
        m_rest.remove_prefix(isNext ? 1 : 0);
        return isNext;
    }

    double sum()
    {
        double value = product();
        while (true) {
            if (take('+'))
                value += product();
            else if (take('-'))
                value -= product();
            else
                return value;
        }
    }

    double product()
    {
        double value = factor();
        while (true) {
            if (take('*'))
                value *= factor();
            else if (take('/'))
                value /= factor();
            else
                return value;
        }
    }

    double factor()
    {
        if (take('-'))
            return -factor();
        if (take('+'))
            return factor();
        if (take('(')) {
            const double value = sum();
            return take(')') ? value : fault;
        }
        double value = 0;
        const auto [end, error] = fast_float::from_chars(m_rest.data(), m_rest.data() + m_rest.size(), value);
        if (error != std::errc())
            return fault;
        m_rest.remove_prefix(static_cast<std::size_t>(end - m_rest.data()));
        return value;
    }

    std::string_view m_rest;
};

} // namespace

std::optional<double> evaluateArithmetic(std::string_view text)
{
    // The parser calls itself for each bracket and sign.
    constexpr std::size_t maxLength = 200;
    const double value = text.size() <= maxLength ? Parser(text).whole() : std::numeric_limits<double>::infinity();
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace patina
