#pragma once

#include "core/publish/draft/draft.h"

#include <QJsonArray>

namespace patina {

// What a page's buttons do. Each entry has a `label`, and names its nodes, which are given names if they have none.

/// An entry for the first viewpoint, and for each other one that has a description. It has the node's `name`.
QJsonArray viewpointControls(Draft& draft);
/// An entry for each animation that nothing else starts. It has the names of its `timers`, whether it `loops` and
/// `isPlaying`, and as `rivals` the positions of the entries that move the same things.
QJsonArray animationControls(Draft& draft);

} // namespace patina
