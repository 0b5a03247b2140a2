#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// A JSON value with its place in the text, which the usual parsers do not keep.
struct Json {
    /// The kind Numbers covers a number, true, false, null, or an array of those. They stay as text until the field's
    /// type is known.
    enum class Kind : std::uint8_t { Object, Array, String, Numbers };

    Kind kind = Kind::Numbers;
    Range range;
    std::string string;
    std::vector<Json> items; ///< An object's members, or an array's elements.
    std::string key; ///< The value's name, if it is a member of an object.
    std::uint32_t keyStart = 0;

    const Json* member(std::string_view name) const;
    /// Returns the string in a member, or an empty string if there is none.
    std::string stringAt(std::string_view name) const;
    Range withKey() const { return {keyStart, range.end}; }
    Range inner() const { return {range.begin + std::size_t{1}, range.end - std::size_t{1}}; }
};

/// Parses the builder's text. Syntax errors go to the builder, which throws.
Json parseJson(const SceneBuilder& builder);

std::string jsonString(std::string_view text);

} // namespace patina
