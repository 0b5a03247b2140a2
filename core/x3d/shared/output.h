#pragma once

#include "core/base/pieced_bytes.h"
#include "core/scene/source.h"
#include "core/schema/value_printer.h"

#include <utility>

namespace patina {

/// The text being written, with the line ends and indents of the source that it is spliced from.
class Output {
public:
    /// How the indent of a node's source lines changes where the node has moved.
    struct Shift {
        std::string from;
        std::string to;
    };

    /// `source` is null when all is written anew.
    explicit Output(std::shared_ptr<const SourceText> source);

    const SourceText* source() const { return m_source.get(); }
    /// The offset of the present end. Offsets do not count what is lent by the source.
    std::size_t size() const { return static_cast<std::size_t>(m_text.size()); }
    char last() const { return m_text.isEmpty() ? '\0' : m_text.back(); }
    PiecedBytes take();

    Output& operator<<(std::string_view text);
    void copy(Range range);
    /// Copies text that lies between items, at the present indent.
    void layout(std::string_view text);
    void layout(Range range);
    /// The source lacks these closing marks at an offset. So will the text here, unless what follows is other than it
    /// was, which might then be taken in.
    void leaveOpen(std::string marks, std::size_t sourceOffset);
    bool isShifting() const { return m_shift.from != m_shift.to; }
    Shift exchangeShift(Shift shift) { return std::exchange(m_shift, std::move(shift)); }

    const std::string& lineEnd() const { return m_lineEnd; }
    /// The indent of the written line that holds this offset.
    std::string indentAt(std::size_t offset) const;
    /// A line end, then one indent more than that line's.
    std::string deeperLine(std::size_t offset) const { return m_lineEnd + indentAt(offset) + m_indentStep; }

    /// Writes new numbers in place of old ones, changing only those that differ. False, with nothing
    /// written, where the two have too little in common.
    bool spliceNumbers(Range range, const Value& before, const Value& after, FieldType type, const NumberStyle& style);

private:
    struct OpenEnd {
        std::string marks;
        std::size_t offset;
        std::size_t sourceOffset;
    };

    void borrowMiddle(std::string_view text);

    std::shared_ptr<const SourceText> m_source;
    QByteArray m_text;
    std::vector<PiecedBytes::Loan> m_loans;
    std::string m_lineEnd = "\n";
    std::string m_indentStep = "  ";
    Shift m_shift;
    std::vector<OpenEnd> m_openEnds;
    // Found as they are asked for. A whole scene may stand on one line.
    mutable std::vector<std::size_t> m_lineStarts{0};
    mutable std::size_t m_searched = 0;
};

} // namespace patina
