#pragma once

#include "core/schema/value.h"

#include <glm/glm.hpp>

#include <glm/gtc/quaternion.hpp>

namespace patina {

/// A matrix in the terms of a Transform: turn × scaleAxes × scale × scaleAxes⁻¹.
struct Decomposition {
    glm::dmat3 turn;
    glm::dvec3 scale; ///< One factor is negative if the matrix mirrors.
    glm::dmat3 scaleAxes; ///< The identity wherever that is enough.
};

/// The matrix must be invertible.
Decomposition decomposed(const glm::dmat3& matrix);

/// Converts a rotation to an axis and an angle from 0 to pi. No rotation gives 0 0 1 0.
glm::dvec4 axisAndAngle(const glm::dmat3& turn);
glm::dvec4 axisAndAngle(const glm::dquat& turn);
/// Converts a rotation to an SFRotation that is short in the file.
Value rotationValue(const glm::dmat3& turn);

/// Returns the rotations about x, then y, then z that make a rotation, in radians. The angle about y is at most a
/// quarter turn.
glm::dvec3 anglesOf(const glm::dmat3& turn);
glm::dmat3 turnOfAngles(glm::dvec3 angles);

} // namespace patina
