#pragma once

#include "core/edit/environment/atmosphere_nodes.h"
#include "core/edit/key_edits.h"
#include "core/sky/sky_recipe.h"

namespace patina {

// A day is an animation in which one TimeSensor drives the sky's gradient, the fog and the lights. The user sets a few
// keys. Between two keys of a computed sky the interpolators get many more, so that the sun follows its path and the
// colours follow the sun. No viewer can fade one image of a Background into another, so an animated sky has none;
// see day_heavens.h.

struct Day {
    Track sky; ///< The track of the sky's colours, which has the clock.
    std::vector<SkyKey> keys; ///< There is at least one. The cycle closes from the last to the first.

    /// Returns the index of the key at a fraction, or of a key too close to tell apart from it.
    std::optional<std::size_t> keyNear(double fraction) const;
};

/// Returns nothing unless a TimeSensor drives the sky's colours.
std::optional<Day> dayOf(Document& document, const AtmosphereParts& parts);
/// Returns the sky at a fraction of the cycle, or nothing if the key before it is not a computed sky.
std::optional<SkySettings> skyAtMoment(const std::vector<SkyKey>& keys, double fraction);

/// Whether the node is the background, the fog, or one of the lights that a sky sets.
bool isPartOfAtmosphere(const Node& node);
/// Returns the TimeSensor that already drives one of those nodes, or null.
NodePtr clockOfAtmosphere(Document& document, const AtmosphereParts& parts);

// Each edit is one undo step, and throws EditError if it cannot be done. Those that take no index act at the parts'
// moment.

/// Animates 24 hours from a sky that follows the clock.
void animateDay(Document& document, const AtmosphereParts& parts, const SkySettings& start);
/// `depth` is as in SkyRecipe.
void keySettings(Document& document, const AtmosphereParts& parts, const SkySettings& settings, double depth);
/// Makes a key from a preset that is not computed. What the preset lacks stays as it is at that moment.
void keyNodes(Document& document, const AtmosphereParts& parts, const AtmosphereNodes& nodes);
/// Makes a key of what is shown.
void addDayKey(Document& document, const AtmosphereParts& parts);
/// Moves a key, but not past its neighbours.
void moveDayKey(Document& document, const AtmosphereParts& parts, std::size_t index, double fraction);
void removeDayKey(Document& document, const AtmosphereParts& parts, std::size_t index);
/// Removes the animation. A computed sky stays as it is at the moment, and gets its images back.
void removeDay(Document& document, const AtmosphereParts& parts);

} // namespace patina
