#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace patina {

enum class BaseType : std::uint8_t {
    Bool,
    Color,
    ColorRGBA,
    Double,
    Float,
    Image,
    Int32,
    Matrix3d,
    Matrix3f,
    Matrix4d,
    Matrix4f,
    Node,
    Quaternion,
    Rotation,
    String,
    Time,
    Vec2d,
    Vec2f,
    Vec3d,
    Vec3f,
    Vec4d,
    Vec4f,
};

/// One of X3D's 44 field types.
struct FieldType {
    BaseType base = BaseType::String;
    bool multi = false;

    static std::optional<FieldType> parse(std::string_view name);
    static std::vector<FieldType> all();

    std::string name() const;
    /// Returns how many numbers one element has.
    std::size_t width() const;
    bool holdsNodes() const { return base == BaseType::Node; }
    bool holdsStrings() const { return base == BaseType::String; }
    bool holdsIntegers() const { return base == BaseType::Bool || base == BaseType::Int32 || base == BaseType::Image; }
    bool holdsReals() const { return !holdsNodes() && !holdsStrings() && !holdsIntegers(); }
    bool isColor() const { return base == BaseType::Color || base == BaseType::ColorRGBA; }
    bool operator==(const FieldType&) const = default;
};

} // namespace patina
