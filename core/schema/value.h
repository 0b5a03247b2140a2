#pragma once

#include "core/schema/field_type.h"

#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace patina {

class Node;
using NodePtr = std::shared_ptr<Node>;

/// The content of a field, as a flat list; the field's type says how to group it.
/// It never changes, so copies share one store and a million points cost nothing to put on the undo stack.
class Value {
public:
    using Reals = std::vector<double>;
    using Integers = std::vector<std::int32_t>; ///< Booleans and images are stored as integers too.
    using Strings = std::vector<std::string>; ///< Strings are UTF-8.
    using Nodes = std::vector<NodePtr>;

    /// Makes an empty Value, which means that the field was not set.
    Value() = default;
    explicit Value(Reals reals);
    explicit Value(Integers integers);
    explicit Value(Strings strings);
    explicit Value(Nodes nodes);

    static Value ofReal(double real) { return Value(Reals{real}); }
    static Value ofInteger(std::int32_t integer) { return Value(Integers{integer}); }
    static Value ofBool(bool flag) { return ofInteger(flag ? 1 : 0); }
    static Value ofString(std::string text) { return Value(Strings{std::move(text)}); }
    static Value ofNode(NodePtr node) { return Value(Nodes{std::move(node)}); }
    /// Returns what a field of this type holds when nothing says otherwise (19775-1, clause 5.3).
    static Value initial(FieldType type);

    /// Each of these returns an empty list if the value is of another kind.
    const Reals& reals() const { return as<Reals>(); }
    const Integers& integers() const { return as<Integers>(); }
    const Strings& strings() const { return as<Strings>(); }
    const Nodes& nodes() const { return as<Nodes>(); }

    std::size_t size() const;
    explicit operator bool() const { return m_store != nullptr; }
    bool operator==(const Value& other) const;

private:
    using Store = std::variant<Reals, Integers, Strings, Nodes>;

    template <typename List> const List& as() const
    {
        static const List none;
        const List* list = std::get_if<List>(m_store.get());
        return list ? *list : none;
    }

    std::shared_ptr<const Store> m_store;
};

} // namespace patina
