#pragma once

#include "core/edit/edit_target.h"

#include <functional>
#include <optional>

namespace patina {

class EvaluatedScene;

/// Why a field has no effect at present, and what would give it one.
struct Obstacle {
    QString reason;
    QString remedy = {}; ///< Empty if there is no one plain way.
    std::function<void(Document&)> apply = {}; ///< Part of an open step. It may throw EditError.
};

/// Nothing if the field works. Apart from a material's main colour, a field counts only once it is set.
std::optional<Obstacle> obstacleTo(EvaluatedScene& scene, const EditTarget& target, const Field& field);

} // namespace patina
