#pragma once

#include <QJsonObject>

#include <glm/glm.hpp>

#include <optional>
#include <string_view>

namespace patina {

// Where glTF and X3D say one thing differently. The reader and the writer share these.

/// By a path of the material table's, such as "normalTexture/scale". Undefined if there is nothing there.
QJsonValue valueAt(const QJsonValue& object, std::string_view path);
/// Makes the objects on the way.
void setAt(QJsonObject& object, std::string_view path, const QJsonValue& value);

/// The numbers of a list, or a single one; `otherwise` fills what is missing.
glm::dvec4 numbersOf(const QJsonValue& value, glm::dvec4 otherwise);

/// glTF's texture coordinates run downwards. This is its own inverse.
inline glm::vec2 flipped(glm::vec2 point)
{
    return {point.x, 1 - point.y};
}

/// What KHR_texture_transform does, to X3D's texture coordinates.
glm::dmat3 textureMatrixOf(const QJsonValue& transform);
/// The other way. The extension scales, turns and then shifts, so there is nothing for a matrix that shears.
std::optional<QJsonObject> textureTransformJson(const glm::mat4& matrix);

} // namespace patina
