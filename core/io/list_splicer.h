#pragma once

#include "io/entries.h"
#include "io/output.h"

namespace patina {

/// How an encoding parts the items of a list.
struct ListStyle {
    enum class Parting : std::uint8_t {
        Attributes, ///< Blanks, on the same line.
        Elements, ///< Nothing is needed.
        Words, ///< Blanks, among which may be commas and comments that run to the end of the line.
        Commas,
    };

    Parting parting;
    /// Where the output's line that opened the list is; new items are indented from it.
    std::optional<std::size_t> opening;
};

/// Writes one list of items: it copies the layout and comments between those of the source, closes the
/// gap where one is gone, and lays out a new one like its neighbours.
class ListSplicer {
public:
    /// `list` is null for a list that is new.
    ListSplicer(Output& out, const SourceList* list, ListStyle style);

    /// Writes what goes before an entry, which the caller then writes. Entries of the source come in its order.
    void beforeEntry(const Entry& entry);
    /// Writes what goes before the closing mark.
    void finish();

private:
    bool isNew() const { return !m_list; }
    void advanceTo(std::size_t index);
    void passGap(std::size_t end, bool beforeItem);
    void dropItem(std::size_t index);
    void beforeNewEntry(bool isValue);
    std::string_view gapFrom(std::size_t index) const;
    bool breaksLine(std::string_view gap) const;
    std::string withoutComma(std::string_view gap) const;

    Output& m_out;
    const SourceList* m_list;
    ListStyle m_style;
    std::size_t m_cursor = 0;
    std::size_t m_next = 0; ///< The first item of the source not yet passed.
    bool m_any = false;
    bool m_intact = true; ///< The gap at the cursor still lies between what it lay between.
    bool m_openedLine = false;
    bool m_endsWithNew = false;
};

} // namespace patina
