#include "core/edit/picture_edits.h"

#include "core/base/translation.h"
#include "core/edit/recipe_edits.h"
#include "core/scene/recipe.h"

#include <cmath>

namespace patina {

void setPictureSettings(Document& document, const PictureSettings& settings)
{
    if (!(std::abs(settings.tone.exposure) <= PictureSettings::maxExposure))
        throw EditError(trMessage("the exposure must be from -%1 to %1 stops", PictureSettings::maxExposure));
    const std::optional<SceneRecipe> recipe = SceneRecipe::find(*document.content(), PictureRecipe::name);
    const Value::Strings lines = recipe ? recipe->lines : Value::Strings();
    const PictureRecipe present = PictureRecipe::read(lines);
    if (settings == present.settings)
        return;
    if (present.isTooNew)
        throw EditError(trMessage("a later release of Patina wrote this scene's picture settings; to change them "
                                  "here, first delete their WorldInfo"));
    document.edit(tr("Change the picture settings"),
                  [&] { setSceneRecipe(document, PictureRecipe::name, PictureRecipe::changed(lines, settings)); });
}

} // namespace patina
