#pragma once

#include "core/x3d/shared/scene_builder.h"

namespace patina {

/// A JSON value with its place in the text, which the usual parsers do not keep.
struct Json {
    /// Numbers are a number, true, false or null, or an array of them: they stay in the text until their type is known.
    enum class Kind : std::uint8_t { Object, Array, String, Numbers };

    Kind kind = Kind::Numbers;
    Range range;
    std::string string;
    std::vector<Json> items; ///< Members or elements.
    std::string key; ///< Of a member.
    std::uint32_t keyStart = 0;

    const Json* member(std::string_view name) const;
    /// The string in a member; empty if there is none.
    std::string stringAt(std::string_view name) const;
    Range withKey() const { return {keyStart, range.end}; }
    Range inner() const { return {range.begin + std::size_t{1}, range.end - std::size_t{1}}; }
};

/// Parses the builder's text; faults go to the builder, which throws.
Json parseJson(const SceneBuilder& builder);

std::string jsonString(std::string_view text);

} // namespace patina
