#include "core/source/text_diff.h"

#include "core/base/text.h"

#include <algorithm>

namespace patina {
namespace {

using Lines = std::vector<std::string_view>;

bool splitsCharacter(std::string_view text, std::size_t at)
{
    return at > 0 && at < text.size() && ((text[at] & 0xC0) == 0x80 || (text[at] == '\n' && text[at - 1] == '\r'));
}

/// For each count of changes, and each diagonal from the lowest, how far into the old lines a path reaches.
using Reaches = std::vector<std::vector<int>>;

/// Whether the best path to a diagonal ends in an added line, and not in a removed one.
bool comesByAdding(const std::vector<int>& before, int index)
{
    return index == 0 || (index < std::ssize(before) && before[index - 1] < before[index]);
}

std::vector<Hunk> traceBack(const Reaches& reaches, int diagonal)
{
    std::vector<Hunk> hunks;
    for (auto changes = static_cast<int>(reaches.size()) - 1; changes > 0; --changes) {
        const std::vector<int>& before = reaches[changes - 1];
        const int index = (diagonal + changes) / 2;
        const bool adds = comesByAdding(before, index);
        diagonal += adds ? 1 : -1;
        const int line = before[adds ? index : index - 1];
        Hunk hunk{line, adds ? 0 : 1, line - diagonal, adds ? 1 : 0};
        if (!hunks.empty() && hunks.back().oldLine == hunk.oldLine + hunk.oldCount) {
            hunk.oldCount += hunks.back().oldCount;
            hunk.newCount += hunks.back().newCount;
            hunks.pop_back();
        }
        hunks.push_back(hunk);
    }
    std::ranges::reverse(hunks);
    return hunks;
}

/// Myers, "An O(ND) difference algorithm and its variations", 1986.
std::vector<Hunk> shortestEdit(const Lines& old, const Lines& now)
{
    constexpr int maxChanges = 2000;
    const auto oldCount = static_cast<int>(old.size());
    const auto newCount = static_cast<int>(now.size());
    Reaches reaches;
    for (int changes = 0; changes <= maxChanges; ++changes) {
        reaches.emplace_back(changes + 1);
        for (int index = 0; index <= changes; ++index) {
            const int diagonal = 2 * index - changes;
            int x = 0;
            if (changes > 0) {
                const std::vector<int>& before = reaches[changes - 1];
                x = comesByAdding(before, index) ? before[index] : before[index - 1] + 1;
            }
            while (x < oldCount && x - diagonal < newCount && old[x] == now[x - diagonal])
                ++x;
            reaches.back()[index] = x;
            if (x >= oldCount && x - diagonal >= newCount)
                return traceBack(reaches, diagonal);
        }
    }
    return {{0, oldCount, 0, newCount}};
}

/// Splits text into lines as an editor shows them, with an empty line after a final line ending.
Lines editorLines(std::string_view text)
{
    Lines all = lines(text);
    all.resize(countLineEnds(text) + 1);
    return all;
}

} // namespace

Difference Difference::between(std::string_view old, std::string_view now)
{
    // Whole blocks are compared many times faster than bytes.
    constexpr std::size_t block = 4096;
    const std::size_t shorter = std::min(old.size(), now.size());
    std::size_t head = 0;
    for (const std::size_t step : {block, std::size_t{1}}) {
        while (head + step <= shorter && old.substr(head, step) == now.substr(head, step))
            head += step;
    }
    while (splitsCharacter(old, head) || splitsCharacter(now, head))
        --head;
    std::size_t tail = 0;
    for (const std::size_t step : {block, std::size_t{1}}) {
        while (head + tail + step <= shorter &&
               old.substr(old.size() - tail - step, step) == now.substr(now.size() - tail - step, step))
            tail += step;
    }
    while (splitsCharacter(old, old.size() - tail) || splitsCharacter(now, now.size() - tail))
        --tail;
    return {head, old.size() - tail, now.size() - tail};
}

int countLineEnds(std::string_view text)
{
    int count = 0;
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1))
        ++count;
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1))
        count += text.substr(at + 1, 1) == "\n" ? 0 : 1;
    return count;
}

std::vector<Hunk> diffLines(std::string_view old, std::string_view now)
{
    const Difference difference = Difference::between(old, now);
    if (difference.empty())
        return {};
    const std::size_t begin = old.substr(0, difference.begin).find_last_of("\r\n") + 1;
    const std::size_t restOfLine =
        std::min(old.find_first_of("\r\n", difference.oldEnd), old.size()) - difference.oldEnd;
    std::vector<Hunk> hunks = shortestEdit(editorLines(old.substr(begin, difference.oldEnd + restOfLine - begin)),
                                           editorLines(now.substr(begin, difference.newEnd + restOfLine - begin)));
    const int linesBefore = countLineEnds(old.substr(0, begin));
    for (Hunk& hunk : hunks) {
        hunk.oldLine += linesBefore;
        hunk.newLine += linesBefore;
    }
    return hunks;
}

std::optional<int> lineAfter(const std::vector<Hunk>& hunks, int oldLine)
{
    const auto next = std::ranges::upper_bound(hunks, oldLine, {}, &Hunk::oldLine);
    if (next == hunks.begin())
        return oldLine;
    const Hunk& hunk = *(next - 1);
    if (oldLine < hunk.oldLine + hunk.oldCount && hunk.oldCount != hunk.newCount)
        return std::nullopt;
    return oldLine + (hunk.newLine + hunk.newCount) - (hunk.oldLine + hunk.oldCount);
}

} // namespace patina
