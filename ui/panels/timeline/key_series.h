#pragma once

#include "core/edit/key_edits.h"

#include <functional>

namespace patina {

class Workspace;

/// The keys that one strip shows and edits: those of a field, or those of a whole animated sky. The edits throw
/// EditError.
struct KeySeries {
    QString label;
    QString name; ///< For screen readers.
    QString toolTip;
    Track track; ///< It gives the clock.
    std::function<Value::Reals()> keys; ///< As fractions of the cycle, in order.
    std::function<void(double fraction)> add;
    std::function<void(std::size_t index, double fraction)> move;
    std::function<void(std::size_t index)> remove;
    std::function<void()> removeAll;
};

KeySeries keysOfTrack(Workspace& workspace, const Track& track);
/// `sky` is the track of the sky's colours.
KeySeries keysOfDay(Workspace& workspace, const Track& sky);

} // namespace patina
