#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace patina {

/// The one stretch in which two texts differ, in bytes. It splits no character, and no CR from its LF.
struct Difference {
    std::size_t begin = 0;
    std::size_t oldEnd = 0;
    std::size_t newEnd = 0;

    static Difference between(std::string_view old, std::string_view now);
    bool empty() const { return oldEnd == begin && newEnd == begin; }
};

/// LF, CRLF and CR count one each.
int countLineEnds(std::string_view text);

/// Lines that were replaced, counted from 0. Either count may be 0.
struct Hunk {
    int oldLine;
    int oldCount;
    int newLine;
    int newCount;

    bool operator==(const Hunk&) const = default;
};

/// The fewest changes of lines that make one text the other. Past 2,000 of them, one hunk covers them all.
std::vector<Hunk> diffLines(std::string_view old, std::string_view now);

/// Where an old line is now. Nothing if it is gone, or was replaced by more or fewer lines.
std::optional<int> lineAfter(const std::vector<Hunk>& hunks, int oldLine);

} // namespace patina
