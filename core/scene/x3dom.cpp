#include "core/scene/x3dom.h"

#include "core/base/text.h"
#include "core/schema/value_parser.h"

namespace patina {

bool isUnlit(const Node& geometry)
{
    const Field* lit = geometry.field(Id::of(litAttribute));
    return lit && geometry.stored(*lit) == Value::ofBool(false);
}

int sortKeyOf(const Node& appearance)
{
    for (const auto& [field, value] : appearance.setFields()) {
        if (field->unknown && equalIgnoringCase(field->name, sortKeyAttribute) && !value.strings().empty())
            return parseInteger(trimmed(value.strings().front())).value_or(0);
    }
    return 0;
}

} // namespace patina
