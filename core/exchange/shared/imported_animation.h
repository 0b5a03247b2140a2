#pragma once

#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// The animation of one field of some Transforms. Values are interpolated linearly, and rotations along the shortest
/// arc.
struct ImportedTrack {
    Value::Nodes transforms;
    Id field; ///< translation, rotation or scale.
    std::vector<double> times = {}; ///< The keys' times, in seconds. A time that occurs twice makes a jump.
    std::vector<glm::dvec4> values = {}; ///< A rotation is a quaternion, with w last.
};

struct ImportedAnimation {
    std::string name;
    std::vector<ImportedTrack> tracks = {};
};

/// Adds a TimeSensor, interpolators and routes for each animation. The first animation plays in a loop.
void addAnimations(ImportedModel& model, const std::vector<ImportedAnimation>& animations);

} // namespace patina
