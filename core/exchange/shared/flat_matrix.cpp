#include "core/exchange/shared/flat_matrix.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace patina {
namespace {

glm::dvec3 longestColumn(const glm::dmat3& matrix)
{
    return std::ranges::max({matrix[0], matrix[1], matrix[2]}, {}, [](glm::dvec3 each) { return glm::length(each); });
}

} // namespace

glm::dmat4 thickened(const glm::dmat4& matrix)
{
    constexpr double thickness = 1e-6;
    constexpr double rounding = 1e-12;
    const double size = glm::length(longestColumn(matrix));
    if (!std::isnormal(size))
        return matrix;
    const glm::dmat3 unit = glm::dmat3(matrix) / size;
    // For a matrix that flattens to a plane, the cofactors take the lost direction to that plane's normal.
    const glm::dmat3 cofactors(glm::cross(unit[1], unit[2]), glm::cross(unit[2], unit[0]),
                               glm::cross(unit[0], unit[1]));
    const double area = glm::length(longestColumn(cofactors));
    if (area > rounding && std::abs(glm::determinant(unit)) > rounding * area)
        return matrix;
    // A matrix that flattens to a line gets the smallest rotation that leads to that line.
    const glm::dvec3 kept = glm::normalize(longestColumn(glm::transpose(unit)));
    const glm::dmat3 lost =
        area > rounding ? cofactors / area : glm::mat3_cast(glm::dquat(kept, glm::normalize(unit * kept)));
    glm::dmat4 thick((unit + lost * thickness) * size);
    thick[3] = matrix[3];
    return thick;
}

} // namespace patina
