#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// How one field of some Transforms changes. Between its keys it runs straight, or by the shortest turn.
struct ImportedTrack {
    Value::Nodes transforms;
    Id field; ///< translation, rotation or scale.
    std::vector<double> times = {}; ///< In seconds. A time that stands twice makes a jump.
    std::vector<glm::dvec4> values = {}; ///< A rotation is a quaternion, with w last.
};

struct ImportedAnimation {
    std::string name;
    std::vector<ImportedTrack> tracks = {};
};

/// Adds a TimeSensor with its interpolators and routes for each. The first plays, in a loop.
void addAnimations(ImportedModel& model, const std::vector<ImportedAnimation>& animations);

} // namespace patina
