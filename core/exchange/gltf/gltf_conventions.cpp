#include "core/exchange/gltf/gltf_conventions.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_values.h"

#include <QJsonArray>

namespace patina {

QJsonValue valueAt(const QJsonValue& object, std::string_view path)
{
    QJsonValue value = object;
    for (const std::string_view key : split(path, "/"))
        value = std::as_const(value)[toQt(key)];
    return value;
}

void setAt(QJsonObject& object, std::string_view path, const QJsonValue& value)
{
    const std::size_t slash = path.find('/');
    const QString key = toQt(path.substr(0, slash));
    if (slash == std::string_view::npos) {
        object[key] = value;
        return;
    }
    QJsonObject inner = object[key].toObject();
    setAt(inner, path.substr(slash + 1), value);
    object[key] = inner;
}

glm::dvec4 numbersOf(const QJsonValue& value, glm::dvec4 otherwise)
{
    for (int i = 0; i < 4; ++i)
        otherwise[i] = (value.isArray() ? value[i] : value).toDouble(otherwise[i]);
    return otherwise;
}

glm::dmat3 textureMatrixOf(const QJsonValue& transform)
{
    const glm::dvec2 offset = numbersOf(transform["offset"], glm::dvec4(0));
    const glm::dvec2 scale = numbersOf(transform["scale"], glm::dvec4(1));
    const double sine = std::sin(transform["rotation"].toDouble());
    const double cosine = std::cos(transform["rotation"].toDouble());
    return {{cosine * scale.x, sine * scale.x, 0},
            {-sine * scale.y, cosine * scale.y, 0},
            {offset.x + sine * scale.y, 1 - cosine * scale.y - offset.y, 1}};
}

std::optional<QJsonObject> textureTransformJson(const glm::mat4& matrix)
{
    const glm::dmat2 linear = glm::mat2(matrix);
    const double area = glm::determinant(linear);
    if (!std::isnormal(area) || std::abs(glm::dot(linear[0], linear[1])) >= 1e-5 * std::abs(area))
        return std::nullopt;
    const double angle = std::atan2(linear[0].y, linear[0].x);
    const double width = glm::length(linear[0]);
    const double height = area / width;
    return QJsonObject{{"offset", QJsonArray{shortestFloat(matrix[3].x - std::sin(angle) * height),
                                             shortestFloat(1 - std::cos(angle) * height - matrix[3].y)}},
                       {"rotation", shortestFloat(angle)},
                       {"scale", QJsonArray{shortestFloat(width), shortestFloat(height)}}};
}

} // namespace patina
