#include "core/evaluate/splicer.h"

#include <algorithm>

namespace patina {

namespace {

/// Each splice shifts all that follows it, so beyond this count listing the whole scene is quicker.
constexpr std::size_t maxSplices = 32;

} // namespace

Splicer::Splicer(FlatScene& flat, Flattener flattener, Expansion& expansion, std::vector<ShownChild> extraChildren,
                 std::function<void(const Splice&)> spliced)
    : m_flat(flat), m_flattener(flattener), m_expansion(expansion), m_extraChildren(std::move(extraChildren)),
      m_spliced(std::move(spliced))
{
}

bool Splicer::follow(const Restructured& nodes)
{
    // The scopes of removed nodes stay in their list, so the scene is listed again once they pile up.
    if (m_flat.occurrences.empty() || m_flat.scopes.size() > 2 * m_flat.occurrences.size())
        return false;
    for (std::uint32_t i = 0; i < m_flat.occurrences.size() && m_pending.size() <= maxSplices; ++i) {
        if (const auto found = nodes.m_onlyChildren.find(m_flat.occurrences[i].node.get());
            found != nodes.m_onlyChildren.end())
            m_pending[i] = found->second;
    }
    if (m_pending.size() > maxSplices)
        return false;
    // Going from the last occurrence to the first keeps the indices of the pending ones valid.
    while (!m_pending.empty()) {
        const auto [self, onlyChildren] = *m_pending.rbegin();
        m_pending.erase(self);
        if (!(onlyChildren && m_flat.occurrences[self].isOwn ? relistChildren(self) : relistNode(self)))
            return false;
    }
    return true;
}

bool Splicer::hasScopeFor(std::uint32_t parent, const ShownChild& child) const
{
    const Occurrence& group = m_flat.occurrences[parent];
    return parent == 0 || !m_flattener.isScoped(*child.node) ||
           (isPlainGroup(*group.node) && group.scope != m_flat.occurrences[group.parent].scope);
}

bool Splicer::relistNode(std::uint32_t self)
{
    if (self == 0)
        return false;
    const Occurrence& occurrence = m_flat.occurrences[self];
    const ShownChild child{occurrence.node.get(), occurrence.field, occurrence.index, occurrence.isOwn};
    const Occurrence& parent = m_flat.occurrences[occurrence.parent];
    const bool hasOneScope = parent.node->type().childFields.size() == 1;
    if (occurrence.field && hasOneScope && hasScopeFor(occurrence.parent, child))
        return replace(occurrence.parent, self, occurrence.end, {&child, 1});
    m_pending[occurrence.parent] = false;
    return true;
}

std::vector<ShownChild> Splicer::childrenOf(std::uint32_t self) const
{
    const Node& node = *m_flat.occurrences[self].values;
    std::vector<ShownChild> children;
    m_flattener.traversal().forEachChild(node, [&](const ShownChild& child) { children.push_back(child); });
    if (self == 0)
        children.insert(children.end(), m_extraChildren.begin(), m_extraChildren.end());
    return children;
}

bool Splicer::relistChildren(std::uint32_t self)
{
    auto& all = m_flat.occurrences;
    const std::vector<ShownChild> wanted = childrenOf(self);
    std::vector<std::uint32_t> listed;
    for (std::uint32_t child = self + 1; child < all[self].end; child = all[child].end)
        listed.push_back(child);
    listed.push_back(all[self].end);
    const auto isSame = [&](std::size_t old, std::size_t now) {
        const Occurrence& occurrence = all[listed[old]];
        return occurrence.node.get() == wanted[now].node && occurrence.field == wanted[now].field &&
               occurrence.isOwn == wanted[now].isOwn;
    };

    // The two lists are walked from their ends. Where they differ, the shortest step to where they agree again is
    // taken.
    for (std::size_t old = listed.size() - 1, now = wanted.size(); old > 0 || now > 0;) {
        if (old > 0 && now > 0 && isSame(old - 1, now - 1)) {
            all[listed[--old]].index = wanted[--now].index;
            continue;
        }
        std::size_t removed = old;
        std::size_t added = now;
        for (std::size_t step = 1; step < removed + added; ++step) {
            for (const auto& [back, ahead] :
                 {std::pair{step, std::size_t{0}}, {0, step}, {step, step}, {step, 1}, {1, step}}) {
                if (back < old && ahead < now && back + ahead < removed + added &&
                    isSame(old - back - 1, now - ahead - 1))
                    std::tie(removed, added) = std::pair(back, ahead);
            }
        }
        const std::span<const ShownChild> children = std::span(wanted).subspan(now - added, added);
        if (!std::ranges::all_of(children, [&](const ShownChild& child) { return hasScopeFor(self, child); }))
            return relistNode(self);
        if (!replace(self, listed[old - removed], listed[old], children))
            return false;
        old -= removed;
        now -= added;
    }
    return true;
}

bool Splicer::replace(std::uint32_t parent, std::uint32_t first, std::uint32_t end,
                      std::span<const ShownChild> children)
{
    std::size_t depth = 0;
    for (std::uint32_t above = parent; above != nowhere; above = m_flat.occurrences[above].parent)
        ++depth;
    std::vector<Node*> nodes;
    std::ranges::transform(children, std::back_inserter(nodes), &ShownChild::node);
    const auto tail = static_cast<std::uint32_t>(m_flat.occurrences.size());
    if (++m_spliceCount > maxSplices || !m_expansion.keepsWithinLimits(nodes, depth, tail - (end - first)))
        return false;
    for (const ShownChild& child : children)
        m_flattener.addChild(parent, child);
    m_spliced(m_flat.spliceTail(parent, first, end, tail));
    return true;
}

} // namespace patina
