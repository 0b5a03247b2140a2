#include "core/exchange/shared/imported_values.h"

#include "core/jobs/parallel.h"

#include <bit>
#include <charconv>

namespace patina {

namespace {

/// The powers of ten that a double holds exactly.
constexpr std::array<double, 23> powersOfTen = [] {
    std::array<double, 23> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i)
        powers.at(i) = 10 * powers.at(i - 1);
    return powers;
}();

} // namespace

double shortestFloat(double number)
{
    const auto single = static_cast<float>(number);
    if (single == 0 || !std::isfinite(single))
        return 0;
    // Dividing a whole number by an exact power of ten rounds as reading the digits would, and is many times quicker.
    // Six digits cover all shorter numbers too, and nine tell any two floats apart.
    if (const double size = std::abs(double{single}); size > 1e-13 && size < 1e6) {
        // Each bit of the exponent is a little over 0.3 digits.
        const int exponent = static_cast<int>(std::bit_cast<std::uint32_t>(single) >> 23U & 0xFFU) - 127;
        auto decimals = static_cast<std::size_t>(std::max(15 - exponent, 0) * 3 / 10);
        while (size * powersOfTen.at(decimals) < 1e5)
            ++decimals;
        for (const std::size_t end = decimals + 4; decimals < end; ++decimals) {
            // A double of this size has no fraction, so adding it rounds.
            constexpr double noFraction = 0x1.8p52;
            const double power = powersOfTen.at(decimals);
            const double candidate = (single * power + noFraction - noFraction) / power;
            if (static_cast<float>(candidate) == single)
                return candidate;
        }
    }
    std::array<char, 32> digits{};
    double shortest = 0;
    std::from_chars(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), single).ptr, shortest);
    return shortest;
}

Value floatsValue(Value::Reals numbers)
{
    constexpr std::size_t grain = 1 << 15;
    inParallel(numbers.size(), grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            numbers[i] = shortestFloat(numbers[i]);
    });
    return Value(std::move(numbers));
}

} // namespace patina
