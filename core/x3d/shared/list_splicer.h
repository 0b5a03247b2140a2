#pragma once

#include "core/x3d/shared/output.h"
#include "core/x3d/shared/write_items.h"

#include <span>

namespace patina {

/// How an encoding separates the items of a list.
struct ListStyle {
    enum class Separator : std::uint8_t {
        Attributes, ///< White space, on the same line.
        Elements, ///< No separator is needed.
        Words, ///< White space, which may contain commas and comments that run to the end of the line.
        Commas,
    };

    Separator separator;
    /// The output offset of the line that opened the list. New items are indented relative to that line.
    std::optional<std::size_t> opening;
    /// Whether the text after the list starts with a gap, so that the list needs none at its end.
    bool isGapNext = false;
};

/// Writes the text between the items of one list, such as an element's attributes or a node's children.
///
/// The source of a list is gap, item, gap, item, gap, where a gap holds blanks, separators and comments. A cursor moves
/// through it from start to end, and the caller announces each item that it is about to write:
///
/// - For an item of the source, the gap before it is copied.
/// - An item of the source that is never announced has been deleted. It is skipped together with the gap before it,
///   but a comment in that gap stays.
/// - A new item gets a gap made like its neighbour's: on the same line, or on a line with the same indent.
/// - A new node that stands where one was deleted, such as a Transform around it, takes its place between the gaps. So
///   a comment stays on the side that it was on.
///
/// After a deletion or an insertion the next gap has a new neighbour, so its comma or blank is worked out again.
class ListSplicer {
public:
    /// `list` is null for a list that is new.
    ListSplicer(Output& out, const SourceList* list, ListStyle style);

    /// Writes the gap before an item, which the caller then writes. Items of the source must come in the source's
    /// order. `following` are the items that will be announced after this one.
    void beforeItem(const WriteItem& entry, std::span<const WriteItem> following);
    /// Writes the gap before the closing bracket or tag.
    void finish();

private:
    bool isNew() const { return !m_list; }
    const SourceItem* itemReplacedBy(const WriteItem& entry, std::span<const WriteItem> following) const;
    void advanceTo(std::size_t index);
    void passGap(std::size_t end, bool precedesItem);
    void dropItem(std::size_t index);
    void beforeNewItem(bool isValue);
    std::string_view gapFrom(std::size_t index) const;
    bool breaksLine(std::string_view gap) const;
    std::string withoutComma(std::string_view gap) const;

    Output& m_out;
    const SourceList* m_list;
    ListStyle m_style;
    std::size_t m_cursor = 0; ///< The source before this offset has been copied or skipped.
    std::size_t m_next = 0; ///< The first item of the source not yet passed.
    bool m_any = false; ///< An item has been written.
    bool m_intact = true; ///< The gap at the cursor still has the neighbours that it had in the source.
    /// An empty list has gained its first line, so the closing bracket needs its own line too.
    bool m_openedLine = false;
    bool m_endsWithNew = false;
};

} // namespace patina
