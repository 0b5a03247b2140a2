#pragma once

#include "core/edit/environment/atmosphere_nodes.h"
#include "core/edit/environment/panorama_import.h"
#include "core/sky/sky_recipe.h"

namespace patina {

// A computed sky is saved as an ordinary Background, Fog and lights, with a SkyRecipe. Its faces are embedded, because
// each change replaces them, and Patina never deletes a file. An edit gives the sky small draft faces at once. The
// final ones take seconds, and are put in afterwards, with no undo step of their own.

/// Returns the scene's recipe, unless the background shows images that did not come from it.
std::optional<SkyRecipe> computedSkyOf(const Document& document, const Node& background);
/// Whether the background has images that are not those of the computed sky.
bool hasOwnPanorama(const Document& document, const Node& background);

/// Returns the settings that an edit starts from: those of the present moment if the sky is animated. Without a
/// computed sky they are the defaults, with the sun where the light Sun is.
SkySettings shownSkySettings(Document& document, const AtmosphereParts& parts);

/// Sets the sky, its fog and its lights as one undo step, or makes a key if the sky is animated. With `depth`, the fog
/// is scaled anew. Without, the fog keeps its range unless the haze changes. Throws EditError.
void setComputedSky(Document& document, const AtmosphereParts& parts, const SkySettings& settings,
                    std::optional<double> depth = {});

/// Points Sun and Skylight as the sky has them. Needs an open undo step.
void aimLightsAtSky(Document& document, const AtmosphereParts& parts, const SkySettings& settings);
/// Makes those lights follow each later turn of the computed sky, in the same undo step.
void keepLightsInStepWithComputedSky(Document& document);

/// Returns the recipe if the scene's computed sky has draft faces.
std::optional<SkyRecipe> draftSkyOf(Document& document);
/// Paints the faces with this many pixels a side. It may run on any thread. Throws Cancelled.
std::map<Face, std::string> skyFaceUrls(const SkySettings& settings, int side, const Progress& proceeds = {});
/// Replaces the draft faces. This is no undo step, so no step may be open.
void replaceDraftFaces(Document& document, const std::map<Face, std::string>& urls, bool isFinal);
/// Paints the final faces and puts them in, if the sky is a draft. Throws Cancelled.
void finishSky(Document& document, const Progress& proceeds = {});

} // namespace patina
