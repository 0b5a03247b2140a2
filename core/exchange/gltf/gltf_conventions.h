#pragma once

#include <QJsonObject>

#include <glm/glm.hpp>

#include <optional>
#include <string_view>

namespace patina {

// Conversions between the conventions of glTF and X3D, shared by the reader and the writer.

/// Returns the value at a path from the material table, such as "normalTexture/scale". Undefined if there is none.
QJsonValue valueAt(const QJsonValue& object, std::string_view path);
/// Sets the value at such a path, and creates any missing objects along it.
void setAt(QJsonObject& object, std::string_view path, const QJsonValue& value);

/// Returns the numbers of a list, or a single number. `otherwise` supplies the missing components.
glm::dvec4 numbersOf(const QJsonValue& value, glm::dvec4 otherwise);

/// Converts texture coordinates between glTF, where they run downwards, and X3D. The function is its own inverse.
inline glm::vec2 flipped(glm::vec2 point)
{
    return {point.x, 1 - point.y};
}

/// Converts a KHR_texture_transform to a matrix for X3D's texture coordinates.
glm::dmat3 textureMatrixOf(const QJsonValue& transform);
/// Converts a matrix to a KHR_texture_transform. Returns nothing for a matrix that shears, because the extension can
/// only scale, rotate and then translate.
std::optional<QJsonObject> textureTransformJson(const glm::mat4& matrix);

} // namespace patina
