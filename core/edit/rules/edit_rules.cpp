#include "core/edit/rules/edit_rules.h"

#include "core/edit/bake/bake_rule.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/environment/weather_edits.h"
#include "core/edit/key_edits.h"
#include "core/edit/material/back_side.h"

namespace patina {

void installEditRules(Document& document, EditRuleOptions options)
{
    if (options.player)
        keyAtTimeOf(*options.player, document);
    keepBackSidesInStep(document, options.tellOfBackSide);
    keepLightInStepWithSky(document);
    keepLightsInStepWithComputedSky(document);
    keepWeatherInStepWithFog(document);
    for (Document::EditRule& rule : options.interactiveRules)
        document.addRule(std::move(rule));
    keepBakeInStep(document);
}

} // namespace patina
