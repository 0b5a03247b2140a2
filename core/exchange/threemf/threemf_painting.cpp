#include "core/exchange/threemf/threemf_painting.h"

#include <algorithm>
#include <charconv>

namespace patina {
namespace {

/// Removes and returns the last digit, or -1 if there is none. The digits are read from last to first.
int takeLastDigit(std::string_view& digits)
{
    int digit = -1;
    if (!digits.empty()) {
        std::from_chars(&digits.back(), &digits.back() + 1, digit, 16);
        digits.remove_suffix(1);
    }
    return digit;
}

} // namespace

std::vector<PaintedTriangles::Piece> PaintedTriangles::piecesOf(const Corners& triangle, std::string_view digits)
{
    std::vector<Piece> pieces;
    if (!addPieces(triangle, digits, 0, pieces))
        pieces.clear();
    return pieces;
}

bool PaintedTriangles::addPieces(const Corners& triangle, std::string_view& digits, int depth,
                                 std::vector<Piece>& pieces)
{
    // A digit's low two bits count the sides that are cut. Its high two bits name the corner that the cuts are relative
    // to. With no cuts they are the filament instead, and if that is 3, further digits add to it.
    constexpr int deepest = 64;
    const int digit = takeLastDigit(digits);
    if (digit < 0 || depth > deepest)
        return false;
    const int cuts = digit & 3;
    const int high = digit >> 2;
    if (cuts == 0) {
        int filament = high;
        for (int more = high == 3 ? 15 : 0; more == 15 && filament < 1000; filament += more) {
            more = takeLastDigit(digits);
            if (more < 0)
                return false;
        }
        pieces.push_back({triangle, filament});
        return true;
    }
    const std::int32_t a = triangle.at(high % 3);
    const std::int32_t b = triangle.at((high + 1) % 3);
    const std::int32_t c = triangle.at((high + 2) % 3);
    std::vector<Corners> children;
    if (cuts == 1) {
        const std::int32_t bc = middleOf(b, c);
        children = {{bc, c, a}, {a, b, bc}};
    } else {
        const std::int32_t ab = middleOf(a, b);
        const std::int32_t ca = middleOf(c, a);
        const std::int32_t bc = cuts == 3 ? middleOf(b, c) : -1;
        children = cuts == 2 ? std::vector<Corners>{{b, c, ca}, {ab, b, ca}, {a, ab, ca}}
                             : std::vector<Corners>{{ab, bc, ca}, {bc, c, ca}, {ab, b, bc}, {a, ab, ca}};
    }
    return std::ranges::all_of(children,
                               [&](const Corners& child) { return addPieces(child, digits, depth + 1, pieces); });
}

std::int32_t PaintedTriangles::middleOf(std::int32_t one, std::int32_t other)
{
    const auto [entry, isNew] =
        m_middles.try_emplace(std::minmax(one, other), static_cast<std::int32_t>(m_positions.size()));
    if (isNew)
        m_positions.push_back((m_positions[one] + m_positions[other]) / 2.F);
    return entry->second;
}

} // namespace patina
