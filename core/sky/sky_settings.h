#pragma once

#include "core/sky/sun_position.h"

#include <optional>

namespace patina {

enum class CloudKind : std::uint8_t { Wisps, Heaps, Overcast };

/// All that a computed sky is made from. Directions are in the Background's own frame, and colours are in sRGB.
struct SkySettings {
    Bearing sun{140, 40};
    /// The place and the time are kept when the sun is moved by hand, so that the user can go back to them.
    std::optional<GeoPlace> place = {};
    /// It has a fixed offset from UTC, or is invalid. With no place, it only tells morning from evening.
    QDateTime time = {};
    double north = 0; ///< The azimuth in degrees at which the place's north lies.
    double haze = 0.2; ///< From 0 for mountain air to 1 for fog.
    glm::dvec3 hazeColor{1};
    double clouds = 0.3; ///< The share of the sky that they cover.
    CloudKind cloudKind = CloudKind::Heaps;
    int seed = 1; ///< Chooses the clouds, the hills and the stars.
    glm::dvec3 groundColor{0.36, 0.4, 0.24};
    double hills = 0.3; ///< Their height, from 0 for a flat horizon to 1 for mountains.
    bool isInSpace = false; ///< There is no air and no land, so only the sun and the seed count.

    /// Sets the place and the time, and puts the sun where it stands there and then.
    void setMoment(GeoPlace where, const QDateTime& when);
    /// Whether the sun stands where the place and the time put it.
    bool followsClock() const;
    /// Returns the sky at the time of its day that is most like it. A missing place or date gets a default.
    SkySettings onClock() const;
    /// The same, but if the sky has no place yet, north is turned so that the sun stays where it is.
    SkySettings onClockInPlace() const;
    /// Returns this sky with its sun on the daily path of `day`, which must follow the clock. A sky that has a time
    /// keeps the height of its sun. Any other takes the time of `day`.
    SkySettings onPathOf(const SkySettings& day) const;
    bool operator==(const SkySettings&) const = default;
};

/// Returns the sky on the way from one to another. If both follow the clock, the sun takes its daily path forwards, and
/// goes all the way round if `isWholeDay`. Otherwise it takes the shortest way.
SkySettings skyBetween(const SkySettings& from, const SkySettings& to, double share, bool isWholeDay = false);

} // namespace patina
