#include "core/evaluate/cached.h"

#include <algorithm>

namespace patina {

std::shared_ptr<CacheEntry> Dependents::Use::current() const
{
    std::shared_ptr<CacheEntry> held = result.lock();
    return held && held->generation == generation ? held : nullptr;
}

void Dependents::add(const Node& source, CacheEntry& result)
{
    std::vector<Use>& uses = m_uses[&source];
    if (uses.size() == uses.capacity())
        std::erase_if(uses, [](const Use& use) { return !use.current(); });
    uses.push_back({result.weak_from_this(), result.generation});
}

std::vector<std::shared_ptr<CacheEntry>> Dependents::markStale(const Node& source)
{
    std::vector<std::shared_ptr<CacheEntry>> staled;
    const auto found = m_uses.find(&source);
    if (found == m_uses.end())
        return staled;
    for (const Use& use : found->second) {
        if (const auto result = use.current(); result && !result->isStale) {
            result->isStale = true;
            staled.push_back(result);
        }
    }
    m_uses.erase(&source);
    return staled;
}

void Dependents::dropExpired()
{
    for (auto entry = m_uses.begin(); entry != m_uses.end();)
        entry = std::ranges::all_of(entry->second, [](const Use& use) { return use.result.expired(); })
                    ? m_uses.erase(entry)
                    : std::next(entry);
}

} // namespace patina
