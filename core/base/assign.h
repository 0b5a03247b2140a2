#pragma once

namespace patina {

/// Assigns the value, and returns whether that changed the variable.
template <typename Variable, typename Value> bool setIfChanged(Variable& variable, const Value& value)
{
    if (variable == value)
        return false;
    variable = value;
    return true;
}

} // namespace patina
