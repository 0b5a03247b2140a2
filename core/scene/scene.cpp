#include "core/scene/scene.h"

#include "core/scene/graph.h"

#include <array>
#include <charconv>

namespace patina {
namespace {

/// Drops the last digits, where multiplying and dividing by a factor leaves its error.
double withoutRoundingError(double number)
{
    std::array<char, 32> text{};
    const char* end =
        std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::scientific, 14).ptr;
    std::from_chars(text.data(), end, number);
    return number;
}

template <typename Convert> Value converted(const Field& field, const Value& value, const Units& units, Convert convert)
{
    const bool isRotation = field.type.base == BaseType::Rotation;
    const double factor = isRotation || field.quantity == Quantity::Angle ? units.angle
                          : field.quantity == Quantity::Length            ? units.length
                                                                          : 1;
    if (factor == 1 || value.reals().empty() || (field.is("bboxSize") && value == field.defaultValue))
        return value;
    Value::Reals reals = value.reals();
    for (std::size_t i = isRotation ? 3 : 0; i < reals.size(); i += isRotation ? 4 : 1)
        reals[i] = convert(reals[i], factor);
    return Value(std::move(reals));
}

} // namespace

Value Units::toBase(const Field& field, const Value& written) const
{
    return converted(field, written, *this, std::multiplies());
}

Value Units::toWritten(const Field& field, const Value& base) const
{
    return converted(field, base, *this,
                     [](double number, double factor) { return withoutRoundingError(number / factor); });
}

Scene Scene::empty()
{
    Scene scene;
    scene.root = Node::make("X3D");
    scene.root->set("profile", Value::ofString("Immersive"));
    scene.root->set("version", Value::ofString(x3d40.text()));
    scene.root->set("Scene", Value::ofNode(Node::make("Scene")));
    return scene;
}

Version Scene::version() const
{
    return Version::parse(root->string("version")).value_or(versionRead);
}

Scene copyOf(const Scene& scene)
{
    Scene copy = scene;
    Copies copies;
    copy.root = deepCopy(*scene.root, copies);
    return copy;
}

} // namespace patina
