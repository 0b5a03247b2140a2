#include "core/x3d/shared/list_splicer.h"

#include "core/base/text.h"

#include <algorithm>

namespace patina {

using Separator = ListStyle::Separator;

namespace {

bool isParentOf(const Node& parent, const Node& wanted)
{
    bool is = false;
    parent.forEachChild(
        [&](const Field&, const NodePtr& child) { is = is || identityOf(*child) == identityOf(wanted); });
    return is;
}

} // namespace

ListSplicer::ListSplicer(Output& out, const SourceList* list, ListStyle style)
    : m_out(out), m_list(list), m_style(style), m_cursor(list ? list->inner.begin : 0)
{
}

void ListSplicer::beforeItem(const WriteItem& entry, std::span<const WriteItem> following)
{
    const SourceItem* item = isNew()                      ? nullptr
                             : holds(*m_list, entry.item) ? entry.item
                                                          : itemReplacedBy(entry, following);
    if (!item) {
        beforeNewItem(entry.kind == WriteItem::Kind::Value || entry.kind == WriteItem::Kind::Name);
        return;
    }
    const auto index = static_cast<std::size_t>(item - m_list->items.data());
    advanceTo(index);
    passGap(item->range.begin, true);
    m_cursor = item->range.end;
    m_next = index + 1;
}

/// Returns the next source item if it is deleted and the new node takes its place: one of the two nodes holds the
/// other, or the new node is the last new node here.
const SourceItem* ListSplicer::itemReplacedBy(const WriteItem& entry, std::span<const WriteItem> following) const
{
    // In JSON a comment is an item too.
    std::size_t index = m_next;
    while (index < m_list->items.size() && m_list->items[index].kind == SourceItem::Kind::Kept)
        ++index;
    const SourceItem* next = index < m_list->items.size() ? &m_list->items[index] : nullptr;
    if (!next || entry.kind != WriteItem::Kind::Child || entry.node->type().isStatement() || !next->isChild() ||
        next->field != entry.field)
        return nullptr;
    const auto isOwn = [&](const WriteItem& other) { return holds(*m_list, other.item); };
    const bool isMeant = following.empty() || isOwn(following.front()) || isParentOf(*entry.node, *next->node) ||
                         isParentOf(*next->node, *entry.node);
    const auto kept = isMeant ? std::ranges::find_if(following, isOwn) : following.end();
    return isMeant && (kept == following.end() || kept->item != next) ? next : nullptr;
}

void ListSplicer::finish()
{
    std::string_view tail;
    if (!isNew()) {
        advanceTo(m_list->items.size());
        tail = gapFrom(m_next);
    }
    if (m_openedLine && !breaksLine(tail) && m_style.opening) {
        m_out << m_out.lineEnd() << m_out.indentAt(*m_style.opening) << withoutComma(trimmed(tail));
        return;
    }
    if (m_endsWithNew && tail.empty() && !m_style.isGapNext && m_style.separator == Separator::Words)
        m_out << (m_style.opening ? " " : m_out.lineEnd());
    if (!isNew())
        passGap(m_list->inner.end, false);
}

/// Skips the items before an index, which the caller has not announced.
void ListSplicer::advanceTo(std::size_t index)
{
    for (; m_next < index; ++m_next) {
        const SourceItem& item = m_list->items[m_next];
        if (item.kind == SourceItem::Kind::Kept) {
            passGap(item.range.begin, true);
            m_out.copy(item.range);
            m_cursor = item.range.end;
        } else {
            dropItem(m_next);
        }
    }
}

void ListSplicer::passGap(std::size_t end, bool precedesItem)
{
    const std::string_view gap = m_out.source()->slice({m_cursor, end});
    if (m_intact) {
        m_out.layout(gap);
    } else {
        if (precedesItem && m_any && m_style.separator == Separator::Commas)
            m_out << ",";
        const bool needsBlank = m_style.separator == Separator::Words || m_style.separator == Separator::Attributes;
        if (precedesItem && gap.empty() && needsBlank && (m_any || m_style.opening))
            m_out << (m_style.opening ? " " : m_out.lineEnd());
        m_out.layout(withoutComma(gap));
    }
    m_any = m_any || precedesItem;
    m_intact = true;
    m_endsWithNew = false;
}

void ListSplicer::dropItem(std::size_t index)
{
    const SourceItem& item = m_list->items[index];
    const std::string before = withoutComma(gapFrom(index));
    m_cursor = item.range.end;
    const std::string_view after = gapFrom(index + 1);
    const bool hasComment = !trimmed(before).empty() && trimmed(before) != ",";
    const bool isLast = index + 1 == m_list->items.size();

    // The item's line is removed with it, unless something else is on that line.
    if (breaksLine(before) && !breaksLine(after) && (hasComment || !isLast)) {
        m_out.layout(before);
        m_cursor += std::min(after.find_first_not_of(" \t"), after.size());
        if (m_style.separator != Separator::Commas)
            return;
    } else if (hasComment) {
        m_out.layout(trimmedRight(before));
    }
    m_intact = false;
}

void ListSplicer::beforeNewItem(bool isValue)
{
    if (m_any && m_style.separator == Separator::Commas)
        m_out << ",";
    m_any = true;
    m_intact = false;
    m_endsWithNew = true;
    if (m_style.separator == Separator::Attributes) {
        m_out << " ";
        return;
    }

    // A field's value gets a line of its own only where that leaves the other lines as they were.
    const std::string_view gap = isNew() ? "" : gapFrom(m_next);
    const bool endsLine = breaksLine(gap);
    const SourceItem* neighbour =
        isNew() || m_list->items.empty() ? nullptr : &m_list->items[m_next > 0 ? m_next - 1 : 0];
    std::string_view lead;
    if (neighbour) {
        const std::string_view before = m_out.source()->slice({0, neighbour->range.begin});
        lead = before.substr(trimmedRight(before).size());
    }
    const bool neighbourStartsLine = breaksLine(lead);
    if (!isNew() && (isValue ? !endsLine : neighbour && !neighbourStartsLine && !endsLine)) {
        m_out << (m_style.separator == Separator::Elements ? lead : " ");
        return;
    }

    if (endsLine && m_style.separator != Separator::Commas) {
        // A comment at the end of the line stays with the item before it.
        const std::string_view remark = gap.substr(0, gap.find_first_of("\r\n"));
        const bool isOpen = m_style.separator == Separator::Elements
                                ? !trimmed(remark).empty() && !trimmed(remark).ends_with("-->")
                                : remark.find("#/*") != std::string_view::npos;
        if (!isOpen) {
            m_out << remark;
            m_cursor += remark.size();
        }
    }
    if (neighbourStartsLine)
        m_out.layout(concat(m_out.lineEnd(), lead.substr(lead.find_last_of("\r\n") + 1)));
    else
        m_out << (m_style.opening ? m_out.deeperLine(*m_style.opening) : m_out.lineEnd());
    m_openedLine = m_openedLine || !neighbour;
}

/// Returns the text from the cursor up to an item, or to the end of the list.
std::string_view ListSplicer::gapFrom(std::size_t index) const
{
    return m_out.source()->slice(
        {m_cursor, index < m_list->items.size() ? m_list->items[index].range.begin : m_list->inner.end});
}

bool ListSplicer::breaksLine(std::string_view gap) const
{
    return gap.find(m_out.lineEnd().back()) != std::string_view::npos;
}

std::string ListSplicer::withoutComma(std::string_view gap) const
{
    const bool isStray = m_style.separator == Separator::Words && !m_any && trimmed(gap) == ",";
    return m_style.separator == Separator::Commas || isStray ? replaced(gap, ",", "") : std::string(gap);
}

} // namespace patina
