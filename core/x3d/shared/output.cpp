#include "core/x3d/shared/output.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/schema/value_parser.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

constexpr std::size_t shortestLoan = 1 << 16;

/// Returns the first indent in a text, if it is a plausible indentation step.
std::string_view firstIndent(std::string_view text, std::string_view lineEnd)
{
    constexpr std::size_t widestStep = 4;
    text = text.substr(0, 1 << 16);
    for (const std::string_view line : split(text, lineEnd)) {
        const std::string_view indent = line.substr(0, line.find_first_not_of(" \t"));
        if (!indent.empty() && indent.size() < line.size() && indent.size() <= widestStep)
            return indent;
    }
    return {};
}

/// Returns the tag, bracket or word that a text starts with.
std::string_view firstTokenOf(std::string_view text)
{
    while (!text.empty() && (isBlank(text.front()) || text.front() == ',' || text.front() == '#'))
        text.remove_prefix(text.front() == '#' ? std::min(text.find_first_of("\r\n"), text.size()) : 1);
    return text.substr(0, text.find_first_of(" \t\r\n>[]{}", 1));
}

} // namespace

Output::Output(std::shared_ptr<const SourceText> source) : m_source(std::move(source))
{
    if (!m_source)
        return;
    const std::string_view text = m_source->text();
    m_text.reserve(std::ssize(text) + 1024);
    if (const auto at = text.find_first_of("\r\n"); at != std::string_view::npos)
        m_lineEnd = text.substr(at, text.substr(at).starts_with("\r\n") ? 2 : 1);
    if (const std::string_view step = firstIndent(text, m_lineEnd); !step.empty())
        m_indentStep = step;
}

void Output::leaveOpen(std::string marks, std::size_t sourceOffset)
{
    m_openEnds.push_back({std::move(marks), size(), sourceOffset});
}

PiecedBytes Output::take()
{
    // This goes from the back, because closing a later item changes what follows the earlier items.
    for (const OpenEnd& end : m_openEnds | std::views::reverse) {
        if (firstTokenOf(viewOf(m_text).substr(end.offset)) != firstTokenOf(m_source->text().substr(end.sourceOffset)))
            m_text.insert(static_cast<qsizetype>(end.offset), QByteArrayView(end.marks));
    }
    return {std::move(m_text), std::move(m_loans), m_source};
}

Output& Output::operator<<(std::string_view text)
{
    m_text.append(text.data(), std::ssize(text));
    return *this;
}

void Output::copy(Range range)
{
    const std::string_view text = m_source->slice(range);
    // Text after an open end is copied instead of borrowed, because `take` reads it again.
    if (text.size() < shortestLoan || !m_openEnds.empty()) {
        *this << text;
        return;
    }
    // Only the last line's indent can be asked for, so that line is borrowed separately.
    const std::size_t lastLine = text.rfind(m_lineEnd.back()) + 1;
    borrowMiddle(text.substr(0, lastLine));
    borrowMiddle(text.substr(lastLine));
}

/// The indent, the character after it and the last one are copied, since `indentAt` and `last` read them.
void Output::borrowMiddle(std::string_view text)
{
    const std::size_t indent = std::min(text.find_first_not_of(" \t"), text.size());
    if (text.size() - indent >= shortestLoan) {
        *this << text.substr(0, indent + 1);
        m_loans.push_back({size(), text.substr(indent + 1, text.size() - indent - 2)});
        text = text.substr(text.size() - 1);
    }
    *this << text;
}

void Output::layout(Range range)
{
    if (isShifting())
        layout(m_source->slice(range));
    else
        copy(range);
}

void Output::layout(std::string_view text)
{
    if (m_shift.from == m_shift.to)
        *this << text;
    else
        *this << replaced(text, m_lineEnd + m_shift.from, m_lineEnd + m_shift.to);
}

std::string Output::indentAt(std::size_t offset) const
{
    const std::string_view before = viewOf(m_text).substr(0, offset);
    while (m_searched < offset) {
        const std::size_t end = before.find(m_lineEnd.back(), m_searched);
        m_searched = end == std::string_view::npos ? offset : m_lineStarts.emplace_back(end + 1);
    }
    const std::string_view line = before.substr(*std::prev(std::ranges::upper_bound(m_lineStarts, offset)));
    return std::string(line.substr(0, line.find_first_not_of(" \t")));
}

bool Output::spliceNumbers(Range range, const Value& before, const Value& after, FieldType type,
                           const NumberStyle& style)
{
    const std::string_view text = m_source->slice(range);
    std::vector<std::string_view> tokens;
    for (std::string_view rest = text, token = takeToken(rest); !token.empty(); token = takeToken(rest))
        tokens.push_back(token);
    // Numbers with no space between them might read as one number after a change.
    const auto touch = [](std::string_view a, std::string_view b) { return a.end() == b.begin(); };
    if (std::ranges::adjacent_find(tokens, touch) != tokens.end())
        return false;
    const std::size_t oldCount = before.size();
    const std::size_t newCount = after.size();
    if (tokens.size() != oldCount || oldCount == 0 || newCount == 0)
        return false;

    const auto same = [&](std::size_t a, std::size_t b) {
        return type.holdsReals() ? before.reals()[a] == after.reals()[b] : before.integers()[a] == after.integers()[b];
    };
    // The added or removed elements lie between a prefix and a suffix that both lists share.
    const std::size_t shared = std::min(oldCount, newCount);
    std::size_t front = oldCount == newCount ? shared : 0;
    while (front < shared && same(front, front))
        ++front;
    front -= front % type.width();
    const bool hasInnerBrackets = text.substr(1, text.size() - 2).find('[') != std::string_view::npos;
    if (oldCount != newCount && (hasInnerBrackets || type.base == BaseType::Image))
        return false;

    const char* cursor = text.data();
    const auto gapBefore = [&](std::size_t index) {
        return index % type.width() != 0 ? style.withinElement : type.width() > 1 ? ", " : style.betweenScalars;
    };
    std::size_t written = 0;
    for (std::size_t i = 0; i <= oldCount; ++i) {
        if (i == 0 && oldCount != newCount) {
            *this << std::string_view(cursor, tokens[0].data());
            cursor = tokens[0].data();
        }
        if (i == front && newCount > oldCount) {
            for (; written < front + newCount - oldCount; ++written)
                *this << (written > 0 ? gapBefore(written) : "") << printNumber(after, type, written, style);
            *this << (front == 0 ? gapBefore(written) : "");
        }
        if (i == oldCount)
            break;
        const bool removed = i >= front && i < front + oldCount - shared;
        if (!removed) {
            if (written > 0 || i == 0)
                *this << std::string_view(cursor, tokens[i].data());
            *this << (same(i, written) ? std::string(tokens[i]) : printNumber(after, type, written, style));
            ++written;
        }
        cursor = tokens[i].data() + tokens[i].size();
    }
    *this << std::string_view(cursor, text.data() + text.size());
    return true;
}

} // namespace patina
