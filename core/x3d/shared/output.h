#pragma once

#include "core/base/pieced_bytes.h"
#include "core/scene/source.h"
#include "core/schema/value_printer.h"

#include <utility>

namespace patina {

/// The text being written, with the line ends and indents of the source that it is spliced from.
class Output {
public:
    /// The change of indent for the source lines of a node that has moved.
    struct Shift {
        std::string from;
        std::string to;
    };

    /// `source` is null when the whole text is written from scratch.
    explicit Output(std::shared_ptr<const SourceText> source);

    const SourceText* source() const { return m_source.get(); }
    /// Returns the offset of the output's current end. Offsets do not count text that is borrowed from the source.
    std::size_t size() const { return static_cast<std::size_t>(m_text.size()); }
    char last() const { return m_text.isEmpty() ? '\0' : m_text.back(); }
    PiecedBytes take();

    Output& operator<<(std::string_view text);
    void copy(Range range);
    /// Copies text that lies between items, at the current indent.
    void layout(std::string_view text);
    void layout(Range range);
    /// Notes that the source lacks these closing brackets or tags at an offset. The output omits them too, unless the
    /// text after them has changed and might be read as part of the open node.
    void leaveOpen(std::string marks, std::size_t sourceOffset);
    bool isShifting() const { return m_shift.from != m_shift.to; }
    Shift exchangeShift(Shift shift) { return std::exchange(m_shift, std::move(shift)); }

    const std::string& lineEnd() const { return m_lineEnd; }
    /// Returns the indent of the output line that holds this offset.
    std::string indentAt(std::size_t offset) const;
    /// Returns a line ending, and then an indent one step deeper than the line at `offset`.
    std::string deeperLine(std::size_t offset) const { return m_lineEnd + indentAt(offset) + m_indentStep; }

    /// Writes new numbers in place of old numbers, and changes only those that differ. Returns false, and writes
    /// nothing, if the two lists have too little in common.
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
    // Line starts are found on demand, because a whole scene may be on one line.
    mutable std::vector<std::size_t> m_lineStarts{0};
    mutable std::size_t m_searched = 0;
};

} // namespace patina
