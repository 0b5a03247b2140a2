#include "core/schema/plain_numbers.h"

#include "core/jobs/parallel.h"

#include <fast_float/fast_float.h>

#include <atomic>
#include <cmath>
#include <numeric>

namespace patina {
namespace {

constexpr bool isGap(char c)
{
    return static_cast<unsigned char>(c) <= ' ' || c == ',';
}

std::size_t countWords(std::string_view text)
{
    std::size_t count = !text.empty() && !isGap(text.front()) ? 1 : 0;
    // The text is scanned in blocks of a fixed length and without branches, which compilers turn into vector code.
    constexpr std::size_t block = 64;
    const auto startsAt = [data = text.data()](std::size_t i) {
        const auto gap = [](char c) {
            return static_cast<unsigned>(static_cast<unsigned char>(c) <= ' ') | static_cast<unsigned>(c == ',');
        };
        return static_cast<unsigned char>(gap(data[i - 1]) & (gap(data[i]) ^ 1U));
    };
    std::size_t at = 1;
    for (; at + block <= text.size(); at += block) {
        unsigned char starts = 0;
        for (std::size_t i = 0; i < block; ++i)
            starts += startsAt(at + i);
        count += starts;
    }
    for (; at < text.size(); ++at)
        count += startsAt(at);
    return count;
}

/// Each overload returns the end of the number, or null.
const char* readNumber(const char* at, const char* end, double& number)
{
    const auto result = fast_float::from_chars(at, end, number);
    return result.ec == std::errc() && std::isfinite(number) ? result.ptr : nullptr;
}

const char* readNumber(const char* at, const char* end, std::int32_t& number)
{
    constexpr std::ptrdiff_t maxDigits = 9;
    const bool isNegative = *at == '-';
    const char* digits = at += isNegative ? 1 : 0;
    std::uint32_t size = 0;
    for (; at != end && *at >= '0' && *at <= '9'; ++at)
        size = 10 * size + static_cast<std::uint32_t>(*at - '0');
    number = static_cast<std::int32_t>(isNegative ? 0 - size : size);
    return at != digits && at - digits <= maxDigits ? at : nullptr;
}

template <typename Number> bool readInto(std::string_view text, Number* out)
{
    const char* end = text.data() + text.size();
    for (const char* at = text.data(); at != end;) {
        if (isGap(*at)) {
            ++at;
            continue;
        }
        at = readNumber(at, end, *out++);
        if (!at || (at != end && !isGap(*at)))
            return false;
    }
    return true;
}

template <typename List> bool readList(std::string_view text, List& numbers)
{
    constexpr std::size_t pieceLength = std::size_t{1} << 18;
    if (text.size() <= pieceLength) {
        numbers.resize(countWords(text));
        return readInto(text, numbers.data());
    }
    std::vector<std::string_view> pieces;
    for (; !text.empty(); text.remove_prefix(pieces.back().size())) {
        std::size_t length = std::min(pieceLength, text.size());
        while (length < text.size() && !isGap(text[length]))
            ++length;
        pieces.push_back(text.substr(0, length));
    }
    std::vector<std::size_t> firsts(pieces.size() + 1);
    inParallel(pieces.size(), 1, [&](std::size_t i, std::size_t) { firsts[i + 1] = countWords(pieces[i]); });
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    numbers.resize(firsts.back());
    std::atomic<bool> isPlain = true;
    inParallel(pieces.size(), 1, [&](std::size_t i, std::size_t) {
        if (!readInto(pieces[i], numbers.data() + firsts[i]))
            isPlain = false;
    });
    return isPlain;
}

} // namespace

bool readPlainNumbers(std::string_view text, Value::Reals& numbers)
{
    return readList(text, numbers);
}

bool readPlainNumbers(std::string_view text, Value::Integers& numbers)
{
    return readList(text, numbers);
}

} // namespace patina
