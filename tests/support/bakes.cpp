#include "tests/support/bakes.h"

#include "core/bake/baker.h"

namespace patina::test {

Bake bakeInto(Document& document, BakeSettings settings)
{
    settings.size = settings.size.value_or(BakeSettings::leastSize);
    Bake bake;
    document.editWithoutRules("Bake", [&] {
        removeBake(document);
        bake = Baker(document, settings).finish();
        applyBake(document, bake, settings);
    });
    return bake;
}

} // namespace patina::test
