#include "core/schema/field_type.h"

#include <array>

namespace patina {
namespace {

struct BaseFacts {
    std::string_view name;
    std::size_t width;
};

// The entries are in the order of BaseType.
constexpr std::array<BaseFacts, 22> baseFacts{{
    {"Bool", 1},       {"Color", 3},    {"ColorRGBA", 4}, {"Double", 1},    {"Float", 1},     {"Image", 1},
    {"Int32", 1},      {"Matrix3d", 9}, {"Matrix3f", 9},  {"Matrix4d", 16}, {"Matrix4f", 16}, {"Node", 1},
    {"Quaternion", 4}, {"Rotation", 4}, {"String", 1},    {"Time", 1},      {"Vec2d", 2},     {"Vec2f", 2},
    {"Vec3d", 3},      {"Vec3f", 3},    {"Vec4d", 4},     {"Vec4f", 4},
}};

} // namespace

std::optional<FieldType> FieldType::parse(std::string_view name)
{
    if (!name.starts_with("SF") && !name.starts_with("MF"))
        return std::nullopt;
    for (std::size_t i = 0; i < baseFacts.size(); ++i) {
        if (baseFacts[i].name == name.substr(2))
            return FieldType{static_cast<BaseType>(i), name[0] == 'M'};
    }
    return std::nullopt;
}

std::vector<FieldType> FieldType::all()
{
    std::vector<FieldType> types;
    for (std::size_t i = 0; i < baseFacts.size(); ++i) {
        for (const bool isMulti : {false, true})
            types.push_back({static_cast<BaseType>(i), isMulti});
    }
    return types;
}

std::string FieldType::name() const
{
    return std::string(multi ? "MF" : "SF").append(baseFacts[static_cast<std::size_t>(base)].name);
}

std::size_t FieldType::width() const
{
    return baseFacts[static_cast<std::size_t>(base)].width;
}

} // namespace patina
