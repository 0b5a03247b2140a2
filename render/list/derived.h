#pragma once

#include "scene/expansion.h"

#include <functional>

namespace patina {

/// What the cache knows of a result, whatever its type.
struct Derivation : std::enable_shared_from_this<Derivation> {
    bool isStale = true;
    std::uint32_t generation = 0; ///< Counts the times it has been worked out.
    /// The sections of the draw list that have read it lie in this range.
    std::uint32_t firstSection = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t endSection = 0;
};

/// Which results were worked out from which nodes.
class Dependents {
public:
    Dependents() { m_uses.max_load_factor(0.8F); }

    /// Makes room for this many sources in all.
    void expect(std::size_t sources)
    {
        if (sources > 2 * m_uses.size())
            m_uses.reserve(sources);
    }
    void add(const Node& source, Derivation& result);
    /// Gives those that it has made stale.
    std::vector<std::shared_ptr<Derivation>> markStale(const Node& source);
    void dropExpired();

private:
    struct Use {
        std::weak_ptr<Derivation> result;
        std::uint32_t generation;

        std::shared_ptr<Derivation> current() const;
    };

    NodeMap<std::vector<Use>> m_uses;
};

/// What results are worked out from.
struct Sources {
    Expansion& expansion;
    const PlayedValues* played; ///< Null for the values of the file.
    Dependents dependents = {};
};

/// Something worked out from nodes, which is worked out again only after one of them has changed.
template <typename T> class Derived : public Derivation {
public:
    Derived(Sources& sources, std::function<T(NodeReader&)> make) : m_sources(&sources), m_make(std::move(make)) {}
    /// One that never changes.
    explicit Derived(T value) : m_value(std::move(value)) { isStale = false; }

    T& get()
    {
        if (isStale)
            settle(compute());
        return m_value;
    }

    /// The two halves of working it out, of which the first may run beside others if it loads and expands nothing.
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
