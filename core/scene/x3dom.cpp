#include "core/scene/x3dom.h"

namespace patina {

bool isUnlit(const Node& geometry)
{
    const Field* lit = geometry.field(Id::of(litAttribute));
    return lit && geometry.stored(*lit) == Value::ofBool(false);
}

} // namespace patina
