#pragma once

#include "core/resolve/expansion.h"

#include <functional>

namespace patina {

// The cache of meshes and appearances finds out for itself what depends on what.
//
// A result is computed through a NodeReader, which notes each node that is read. Dependents maps those nodes back to
// the result. When a node changes, its results are marked stale and the notes are dropped; the next get() computes the
// result again and makes new notes. A note from an earlier generation no longer counts, so a node that a result has
// stopped reading does not disturb it. Notes are weak: a result lives only as long as something draws it.

/// What the cache knows of a result, whatever its type.
struct CacheEntry : std::enable_shared_from_this<CacheEntry> {
    bool isStale = true;
    std::uint32_t generation = 0; ///< Counts how often the result has been computed.
};

/// Records which results were computed from which nodes.
class Dependents {
public:
    Dependents() { m_uses.max_load_factor(0.8F); }

    /// Reserves room for this many nodes.
    void expect(std::size_t sources)
    {
        if (sources > 2 * m_uses.size())
            m_uses.reserve(sources);
    }
    void add(const Node& source, CacheEntry& result);
    /// Marks the results that read a node as stale, and returns them.
    std::vector<std::shared_ptr<CacheEntry>> markStale(const Node& source);
    void dropExpired();

private:
    struct Use {
        std::weak_ptr<CacheEntry> result;
        std::uint32_t generation;

        std::shared_ptr<CacheEntry> current() const;
    };

    NodeMap<std::vector<Use>> m_uses;
};

/// The inputs from which results are computed.
struct Sources {
    Expansion& expansion;
    const PlayedValues* played; ///< Null for the values of the file.
    Dependents dependents = {};
};

/// A result that is computed from nodes, and computed again only after one of those nodes has changed.
template <typename T> class Cached : public CacheEntry {
public:
    Cached(Sources& sources, std::function<T(NodeReader&)> make) : m_sources(&sources), m_make(std::move(make)) {}
    /// Makes a result that never changes.
    explicit Cached(T value) : m_value(std::move(value)) { isStale = false; }

    T& get()
    {
        if (isStale)
            settle(compute());
        return m_value;
    }

    /// get() in two halves. compute() may run on any thread if it loads no file and expands no prototype; settle()
    /// writes to Dependents, and so runs on the scene's own thread.
    Value::Nodes compute()
    {
        NodeReader reader(m_sources->expansion, m_sources->played);
        m_value = m_make(reader);
        return reader.takeNodesRead();
    }
    void settle(const Value::Nodes& read)
    {
        isStale = false;
        ++generation;
        for (const NodePtr& source : read)
            m_sources->dependents.add(*source, *this);
    }

private:
    Sources* m_sources = nullptr;
    std::function<T(NodeReader&)> m_make;
    T m_value;
};

} // namespace patina
