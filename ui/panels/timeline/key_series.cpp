#include "ui/panels/timeline/key_series.h"

#include "core/base/translation.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/structure/animation_edits.h"
#include "ui/fields/help.h"
#include "ui/workspace/bound_nodes.h"

namespace patina {

KeySeries keysOfTrack(Workspace& workspace, const Track& track)
{
    Document* document = &workspace.document();
    const NodePtr keyed = track.interpolator;
    return {FieldHelp::of(track.node->type(), *track.field).label,
            tr("Keys of %1").arg(toQt(track.field->name)),
            toQt(track.node->title() + '.' + track.field->name),
            track,
            [track] { return track.keys(); },
            [=](double fraction) { setKey(*document, keyed, fraction, valueAt(*keyed, fraction)); },
            [=](std::size_t index, double fraction) { moveKey(*document, keyed, index, fraction); },
            [=](std::size_t index) { removeKey(*document, keyed, index); },
            [=] { removeAnimation(*document, track); }};
}

KeySeries keysOfDay(Workspace& workspace, const Track& sky)
{
    Workspace* shown = &workspace;
    const auto keys = [shown] {
        Value::Reals fractions;
        const std::optional<AtmosphereParts> parts = editablePartsInView(*shown);
        if (const std::optional<Day> day = parts ? dayOf(shown->document(), *parts) : std::nullopt)
            std::ranges::transform(day->keys, std::back_inserter(fractions), &SkyKey::fraction);
        return fractions;
    };
    return {tr("Sky"),
            tr("Keys of the sky"),
            tr("The sky, the fog and their lights"),
            sky,
            keys,
            [shown](double fraction) {
                AtmosphereParts parts = partsInView(*shown);
                parts.moment = fraction;
                addDayKey(shown->document(), parts);
            },
            [shown](std::size_t index, double fraction) {
                moveDayKey(shown->document(), partsInView(*shown), index, fraction);
            },
            [shown](std::size_t index) { removeDayKey(shown->document(), partsInView(*shown), index); },
            [shown] { removeDay(shown->document(), partsInView(*shown)); }};
}

} // namespace patina
