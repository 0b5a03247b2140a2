#pragma once

#include "core/edit/edit_target.h"

#include <functional>
#include <optional>

namespace patina {

class EvaluatedScene;

/// Says why a field has no effect at present, and how to fix that.
struct Obstacle {
    QString reason;
    QString remedy = {}; ///< The label of the fix. Empty if there is no single obvious fix.
    std::function<void(Document&)> apply = {}; ///< Applies the fix inside an open undo step. It may throw EditError.
};

/// Returns nothing if the field has an effect. Except for a material's main colour, a field is checked only once it is
/// set.
std::optional<Obstacle> obstacleTo(EvaluatedScene& scene, const EditTarget& target, const Field& field);

} // namespace patina
