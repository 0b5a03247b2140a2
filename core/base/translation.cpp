#include "core/base/translation.h"

namespace patina {

std::string fillPlaceholders(std::string_view pattern, std::initializer_list<std::string> arguments)
{
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const int number =
            pattern[i] == '%' && i + 1 < pattern.size() && isDigit(pattern[i + 1]) ? pattern[i + 1] - '0' : 0;
        if (number >= 1 && number <= std::ssize(arguments)) {
            text += std::data(arguments)[number - 1];
            ++i;
        } else {
            text += pattern[i];
        }
    }
    return text;
}

} // namespace patina
