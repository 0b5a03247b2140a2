#include "core/geometry/decomposition.h"

#include "core/base/color.h"

#include <glm/gtc/quaternion.hpp>

#include <utility>

namespace patina {
namespace {

/// The eigenvectors of a symmetric matrix, by Jacobi's method.
glm::dmat3 principalAxes(glm::dmat3 symmetric)
{
    glm::dmat3 axes(1);
    for (int sweep = 0; sweep < 12; ++sweep) {
        for (const auto& [p, q] : {std::pair(0, 1), {0, 2}, {1, 2}}) {
            // A smaller value is only single-precision rounding, which must not produce a scaleOrientation.
            if (std::abs(symmetric[p][q]) < 1e-6 * std::sqrt(symmetric[p][p] * symmetric[q][q]))
                continue;
            const double angle = std::atan(2 * symmetric[p][q] / (symmetric[p][p] - symmetric[q][q])) / 2;
            glm::dmat3 turn(1);
            turn[p][p] = turn[q][q] = std::cos(angle);
            turn[p][q] = std::sin(angle);
            turn[q][p] = -std::sin(angle);
            symmetric = glm::transpose(turn) * symmetric * turn;
            axes = axes * turn;
        }
    }
    return axes;
}

} // namespace

Decomposition decomposed(const glm::dmat3& matrix)
{
    const glm::dmat3 axes = principalAxes(glm::transpose(matrix) * matrix);
    glm::dmat3 images = matrix * axes;
    glm::dvec3 scale(glm::length(images[0]), glm::length(images[1]), glm::length(images[2]));
    if (glm::determinant(matrix) < 0) {
        // The axis that is most reversed takes the sign, which leaves the least turn.
        const auto agreement = [&](int i) { return glm::dot(images[i], axes[i]) / scale[i]; };
        const int first = agreement(0) <= agreement(1) ? 0 : 1;
        scale[agreement(first) <= agreement(2) ? first : 2] *= -1;
    }
    for (int i = 0; i < 3; ++i)
        images[i] /= scale[i];
    return {images * glm::transpose(axes), scale, axes};
}

glm::dvec4 axisAndAngle(const glm::dquat& turn)
{
    const glm::dvec3 along = glm::dvec3(turn.x, turn.y, turn.z) * (turn.w < 0 ? -1.0 : 1.0);
    const double sine = glm::length(along);
    return sine > 0 ? glm::dvec4(along / sine, 2 * std::atan2(sine, std::abs(turn.w))) : glm::dvec4(0, 0, 1, 0);
}

glm::dvec4 axisAndAngle(const glm::dmat3& turn)
{
    // In a matrix, so small an angle is rounding error, and its axis means nothing.
    const glm::dvec4 rotation = axisAndAngle(glm::quat_cast(turn));
    return rotation.w < 6e-6 ? glm::dvec4(0, 0, 1, 0) : rotation;
}

Value rotationValue(const glm::dmat3& turn)
{
    const glm::dvec4 rotation = axisAndAngle(turn);
    return Value(Value::Reals{roundedTo(5, rotation.x), roundedTo(5, rotation.y), roundedTo(5, rotation.z),
                              roundedTo(5, rotation.w)});
}

glm::dvec3 anglesOf(const glm::dmat3& turn)
{
    const double level = std::hypot(turn[0][0], turn[0][1]);
    const double aboutY = std::atan2(-turn[0][2], level);
    // After a quarter turn about y, the other two axes coincide (gimbal lock).
    if (level < 1e-4)
        return {std::atan2(-turn[2][1], turn[1][1]), aboutY, 0};
    return {std::atan2(turn[1][2], turn[2][2]), aboutY, std::atan2(turn[0][1], turn[0][0])};
}

glm::dmat3 turnOfAngles(glm::dvec3 angles)
{
    return glm::mat3_cast(glm::dquat(angles));
}

} // namespace patina
