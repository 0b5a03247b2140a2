#include "core/schema/value.h"

namespace patina {

Value::Value(Reals reals) : m_store(std::make_shared<const Store>(std::move(reals))) {}
Value::Value(Integers integers) : m_store(std::make_shared<const Store>(std::move(integers))) {}
Value::Value(Strings strings) : m_store(std::make_shared<const Store>(std::move(strings))) {}
Value::Value(Nodes nodes) : m_store(std::make_shared<const Store>(std::move(nodes))) {}

Value Value::initial(FieldType type)
{
    const std::size_t count = type.multi ? 0 : type.width();
    if (type.holdsNodes())
        return Value(Nodes{});
    if (type.holdsStrings())
        return Value(Strings(count));
    if (type.holdsIntegers())
        return Value(Integers(type.base == BaseType::Image ? 3 * count : count));

    Reals reals(count);
    if (type.base == BaseType::Rotation && !type.multi)
        reals[2] = 1;
    if (type.base == BaseType::Quaternion && !type.multi)
        reals[3] = 1;
    if (count == 9 || count == 16) {
        for (std::size_t i = 0; i < count; i += count == 9 ? 4 : 5)
            reals[i] = 1;
    }
    return Value(std::move(reals));
}

std::size_t Value::size() const
{
    return m_store ? std::visit([](const auto& list) { return list.size(); }, *m_store) : 0;
}

bool Value::operator==(const Value& other) const
{
    return m_store == other.m_store || (m_store && other.m_store && *m_store == *other.m_store);
}

} // namespace patina
