#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace patina {

/// The single range in which two texts differ, in bytes. It never splits a character, or a CR from its LF.
struct Difference {
    std::size_t begin = 0;
    std::size_t oldEnd = 0;
    std::size_t newEnd = 0;

    static Difference between(std::string_view old, std::string_view now);
    bool empty() const { return oldEnd == begin && newEnd == begin; }
};

/// Counts line endings. LF, CRLF and CR each count as one.
int countLineEnds(std::string_view text);

/// Lines that were replaced, counted from 0. Either count may be 0.
struct Hunk {
    int oldLine;
    int oldCount;
    int newLine;
    int newCount;

    bool operator==(const Hunk&) const = default;
};

/// Returns the fewest line changes that turn one text into the other. Beyond 2,000 changes, one hunk covers them all.
std::vector<Hunk> diffLines(std::string_view old, std::string_view now);

/// Returns the new number of an old line. Returns nothing if the line is gone, or was replaced by more or fewer lines.
std::optional<int> lineAfter(const std::vector<Hunk>& hunks, int oldLine);

} // namespace patina
