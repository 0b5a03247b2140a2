#include "core/geometry/transforms.h"

#include "core/geometry/normals.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {
namespace {

glm::mat4 shift(glm::vec3 by)
{
    return glm::translate(glm::mat4(1), by);
}

glm::mat4 stretch(glm::vec3 by)
{
    return glm::scale(glm::mat4(1), by);
}

glm::dmat4 matrixIn(const Node& node)
{
    glm::dmat4 matrix(1);
    for (int i = 0; i < 16; ++i)
        matrix[i / 4][i % 4] = node.reals("matrix")[i];
    return matrix;
}

/// An axis and an angle. With no axis there is no turn.
glm::dmat3 rotationIn(const Node& node, Id field)
{
    const Value::Reals& numbers = node.reals(field);
    if (numbers.size() < 4 || numbers[3] == 0)
        return glm::dmat3(1);
    const glm::dvec3 axis(numbers[0], numbers[1], numbers[2]);
    return std::isnormal(glm::length(axis)) ? glm::dmat3(glm::rotate(glm::dmat4(1), numbers[3], axis)) : glm::dmat3(1);
}

} // namespace

glm::mat4 rotationMatrix(glm::vec4 rotation)
{
    const glm::vec3 axis = unitOrZero(rotation);
    return rotation.w == 0 || axis == glm::vec3(0) ? glm::mat4(1) : glm::rotate(glm::mat4(1), rotation.w, axis);
}

bool isTransforming(const Node& node)
{
    return node.type().has(TypeTrait::Transform);
}

bool hasLocalMatrix(const Node& node)
{
    return isTransforming(node) || (node.is(NodeRole::Group) && node.has(TypeTrait::Matrix));
}

glm::dvec3 exactVector(const Node& node, Id field)
{
    const Value::Reals& reals = node.reals(field);
    return reals.size() < 3 ? glm::dvec3(0) : glm::dvec3(reals[0], reals[1], reals[2]);
}

glm::dmat4 localMatrix(const Node& transform)
{
    if (transform.has(TypeTrait::Matrix)) {
        // A placement is affine, so a bottom row other than 0 0 0 1 is ignored.
        return glm::dmat4(glm::dmat4x3(matrixIn(transform)));
    }
    glm::dmat3 linear = rotationIn(transform, "rotation");
    if (const glm::dvec3 scale = exactVector(transform, "scale"); scale != glm::dvec3(1)) {
        const glm::dmat3 axes = rotationIn(transform, "scaleOrientation");
        linear *= axes * glm::dmat3(glm::scale(glm::dmat4(1), scale)) * glm::transpose(axes);
    }
    const glm::dvec3 center = exactVector(transform, "center");
    glm::dmat4 matrix(linear);
    matrix[3] = {exactVector(transform, "translation") + (center - linear * center), 1};
    return matrix;
}

glm::mat3 normalMatrix(const glm::mat4& matrix)
{
    // The cofactors are the inverse transpose up to a factor, and exist even where a scale is 0.
    const glm::mat3 linear(matrix);
    const float volume = glm::determinant(linear);
    return glm::mat3(glm::cross(linear[1], linear[2]), glm::cross(linear[2], linear[0]),
                     glm::cross(linear[0], linear[1])) *
           (volume != 0 ? 1 / volume : 1);
}

glm::mat4 textureMatrix(const Node& transform)
{
    glm::mat4 matrix(1);
    if (transform.has(TypeTrait::Matrix)) {
        matrix = glm::mat4(matrixIn(transform));
    } else if (transform.type().isDrawnAs(NodeRole::TextureTransform) && !transform.has(TypeTrait::List)) {
        const bool isFlat = transform.requiredField("scale").type.width() == 2;
        const glm::vec3 center = transform.vec3("center");
        const glm::vec3 scale = isFlat ? glm::vec3(transform.vec2("scale"), 1) : transform.vec3("scale");
        const glm::vec4 rotation = isFlat ? glm::vec4(0, 0, 1, transform.real("rotation")) : transform.vec4("rotation");
        matrix =
            shift(-center) * stretch(scale) * rotationMatrix(rotation) * shift(center + transform.vec3("translation"));
    }
    return matrix;
}

glm::mat4 billboardMatrix(glm::vec3 axis, glm::vec3 viewer, glm::vec3 viewerUp)
{
    const glm::vec3 toViewer = unitOrZero(viewer);
    axis = unitOrZero(axis);
    if (axis == glm::vec3(0)) {
        const glm::vec3 x = unitOrZero(glm::cross(viewerUp, toViewer));
        return x == glm::vec3(0) ? glm::mat4(1) : glm::mat4(glm::mat3(x, glm::cross(toViewer, x), toViewer));
    }
    const glm::vec3 from = glm::cross(axis, glm::vec3(0, 0, 1));
    const glm::vec3 to = glm::cross(axis, toViewer);
    return rotationMatrix({axis, std::atan2(glm::dot(glm::cross(from, to), axis), glm::dot(from, to))});
}

glm::mat3 rotationOf(const glm::mat4& matrix)
{
    glm::dmat3 turn(matrix);
    const double volume = glm::determinant(turn);
    if (volume == 0 || !std::isfinite(volume))
        return glm::mat3(1);
    // The polar decomposition, by Newton's method.
    turn /= std::cbrt(volume);
    for (int step = 0; step < 24; ++step)
        turn = (turn + glm::transpose(glm::inverse(turn))) / 2.0;
    return glm::mat3(turn);
}

} // namespace patina
