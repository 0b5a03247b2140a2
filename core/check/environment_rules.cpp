#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/evaluate/picture_settings.h"
#include "core/scene/recipe.h"
#include "core/sky/sky_recipe.h"

#include <algorithm>

namespace patina {
namespace {

/// Environmental effects component, 24.2.1.
void checkBands(Findings& findings, const Node& background, Id angleField, Id colorField)
{
    const Value::Reals& angles = background.reals(angleField);
    const std::size_t colors = background.reals(colorField).size() / 3;
    const std::string& angleName = background.field(angleField)->name;
    if (background.isSet("IS"))
        return;
    if (colors != angles.size() + 1 && (colors > 0 || !angles.empty())) {
        findings.error(ProblemCode::BadGradient, background, colorField,
                       trMessage("%1 must have one more colour than %2 has angles; the counts are %3 and %4",
                                 background.field(colorField)->name, angleName, colors, angles.size()));
    }
    if (!std::ranges::is_sorted(angles))
        findings.error(ProblemCode::BadGradient, background, angleField,
                       trMessage("the angles of %1 must not decrease", angleName));
}

void checkRecipe(Findings& findings, Node& node, std::string_view name, const std::string& whyIgnored,
                 std::vector<std::string> (*faultsOf)(const Value::Strings&))
{
    const std::optional<SceneRecipe> recipe = SceneRecipe::heldBy(node, name);
    if (!recipe)
        return;
    const std::optional<SceneRecipe> used = SceneRecipe::find(*findings.document().content(), name);
    if (!used || used->holder != recipe->holder) {
        findings.add(ProblemCode::IgnoredField, node, nullptr, Severity::Warning, whyIgnored);
        return;
    }
    for (const std::string& fault : faultsOf(recipe->lines))
        findings.add(ProblemCode::InvalidValue, node, nullptr, Severity::Warning, fault);
}

} // namespace

void checkSceneRecipes(Findings& findings, Node& node)
{
    checkRecipe(findings, node, PictureRecipe::name,
                trMessage("these picture settings are ignored, because only the first at the top of the scene count"),
                [](const Value::Strings& lines) { return PictureRecipe::read(lines).faults; });
    checkRecipe(findings, node, SkyRecipe::name,
                trMessage("these settings of a sky are ignored, because only the first at the top of the scene count"),
                [](const Value::Strings& lines) { return SkyRecipe::read(lines).faults(); });
}

void checkEnvironment(Findings& findings, Node& node)
{
    if (node.real("visibilityStart") > 0)
        findings.add(
            ProblemCode::DroppedField, node, node.field("visibilityStart"), Severity::Note,
            trMessage("visibilityStart is X_ITE's own field, so in other viewers the fog begins at the camera"));
    if (node.is(NodeRole::Background)) {
        checkBands(findings, node, "skyAngle", "skyColor");
        checkBands(findings, node, "groundAngle", "groundColor");
    } else if (node.is("FogCoordinate") &&
               std::ranges::any_of(node.reals("depth"), [](double depth) { return depth > 1; })) {
        findings.warn(ProblemCode::FogDepthsAsDistances, node, "depth",
                      trMessage("a FogCoordinate depth is above 1, so all its depths are read as distances and not as "
                                "fractions of visibilityRange"));
    }
}

} // namespace patina
