#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace patina {

/// A version of the standard. VRML97 counts as 2.0.
struct Version {
    int whole = 4;
    int part = 0;

    static std::optional<Version> parse(std::string_view text)
    {
        if (text.size() != 3 || text[0] < '2' || text[0] > '9' || text[1] != '.' || text[2] < '0' || text[2] > '9')
            return std::nullopt;
        return Version{text[0] - '0', text[2] - '0'};
    }

    std::string text() const { return std::to_string(whole) + '.' + std::to_string(part); }
    std::string title() const { return whole == 2 ? "VRML97" : "X3D " + text(); }
    auto operator<=>(const Version&) const = default;
};

inline constexpr Version vrml97{2, 0};
inline constexpr Version x3d30{3, 0};
inline constexpr Version x3d33{3, 3};
inline constexpr Version x3d40{4, 0};
inline constexpr Version x3d41{4, 1};

} // namespace patina
