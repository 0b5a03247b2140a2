#pragma once

#include "core/schema/value.h"

#include <glm/glm.hpp>

#include <glm/gtc/quaternion.hpp>

namespace patina {

/// A matrix in the terms of a Transform: turn × scaleAxes × scale × scaleAxes⁻¹.
struct Decomposition {
    glm::dmat3 turn;
    glm::dvec3 scale; ///< One is negative for a mirror.
    glm::dmat3 scaleAxes; ///< The identity wherever that will do.
};

/// The matrix must be invertible.
Decomposition decomposed(const glm::dmat3& matrix);

/// With an angle from 0 to pi. No turn gives 0 0 1 0.
glm::dvec4 axisAndAngle(const glm::dmat3& turn);
glm::dvec4 axisAndAngle(const glm::dquat& turn);
/// The same as an SFRotation that is short in the file.
Value rotationValue(const glm::dmat3& turn);

/// The turns about x, then y, then z that make a turn, in radians. That about y is at most a quarter.
glm::dvec3 anglesOf(const glm::dmat3& turn);
glm::dmat3 turnOfAngles(glm::dvec3 angles);

} // namespace patina
