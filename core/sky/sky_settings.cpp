#include "core/sky/sky_settings.h"

#include "core/base/color.h"

#include <functional>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace patina {
namespace {

Bearing turnedSunAt(GeoPlace place, const QDateTime& time, double north)
{
    const Bearing sun = sunAt(place, time);
    return {wrappedDegrees(sun.azimuth + north), sun.elevation};
}

/// Returns the time of a day at which the sun's height is nearest to `elevation`. That happens twice, so `distance`
/// says how far a time is from the wanted one of the two.
QDateTime timeOfElevation(GeoPlace place, const QDateTime& day, double elevation,
                          const std::function<double(const QDateTime&)>& distance)
{
    const QDateTime midnight = timeAtOffset(day.date(), {0, 0}, day.offsetFromUtc());
    QDateTime best = midnight;
    double least = std::numeric_limits<double>::max();
    for (qint64 seconds = 0; seconds < 86'400; seconds += 300) {
        const QDateTime time = midnight.addSecs(seconds);
        if (const double cost = std::abs(sunAt(place, time).elevation - elevation) + distance(time); cost < least) {
            least = cost;
            best = time;
        }
    }
    return best;
}

/// Counts four hours on the clock as much as a degree of the sun's height.
double distanceOnClock(const QDateTime& one, const QDateTime& other)
{
    return std::abs(one.time().secsTo(other.time())) / 14'400.0;
}

} // namespace

void SkySettings::setMoment(GeoPlace where, const QDateTime& when)
{
    place = where;
    time = when.toOffsetFromUtc(when.offsetFromUtc());
    const Bearing exact = turnedSunAt(where, when, north);
    sun = {roundedTo(2, exact.azimuth), roundedTo(2, exact.elevation)};
}

bool SkySettings::followsClock() const
{
    constexpr double tolerance = 5e-4; // In radians. The stored angles are rounded.
    return place && time.isValid() &&
           glm::distance(turnedSunAt(*place, time, north).direction(), sun.direction()) < tolerance;
}

SkySettings SkySettings::onClock() const
{
    if (followsClock())
        return *this;
    const GeoPlace where = place.value_or(GeoPlace{45, 0});
    const QDateTime day =
        time.isValid() ? time : timeAtOffset({QDate::currentDate().year(), 4, 21}, {0, 0}, solarOffsetAt(where));
    const auto distance = [&](const QDateTime& other) {
        return time.isValid() && !place ? distanceOnClock(other, time)
                                        : glm::distance(turnedSunAt(where, other, north).direction(), sun.direction());
    };
    SkySettings timed = *this;
    timed.setMoment(where, timeOfElevation(where, day, sun.elevation, distance));
    return timed;
}

SkySettings SkySettings::onClockInPlace() const
{
    SkySettings timed = onClock();
    if (!place) {
        timed.north = roundedTo(1, wrappedDegrees(north + sun.azimuth - timed.sun.azimuth));
        timed.setMoment(timed.place.value_or(GeoPlace()), timed.time);
    }
    return timed;
}

SkySettings SkySettings::onPathOf(const SkySettings& day) const
{
    const GeoPlace where = day.place.value_or(GeoPlace());
    const auto distance = [this](const QDateTime& other) { return distanceOnClock(other, time); };
    SkySettings timed = *this;
    timed.north = day.north;
    timed.setMoment(where, time.isValid() ? timeOfElevation(where, day.time, sun.elevation, distance) : day.time);
    return timed;
}

SkySettings skyBetween(const SkySettings& from, const SkySettings& to, double share, bool isWholeDay)
{
    constexpr qint64 day = 86'400;
    SkySettings mixed = share < 0.5 ? from : to;
    mixed.haze = glm::mix(from.haze, to.haze, share);
    mixed.hazeColor = glm::mix(from.hazeColor, to.hazeColor, share);
    mixed.clouds = glm::mix(from.clouds, to.clouds, share);
    mixed.groundColor = glm::mix(from.groundColor, to.groundColor, share);
    mixed.hills = glm::mix(from.hills, to.hills, share);
    if (from.place && from.place == to.place && from.north == to.north && from.followsClock() && to.followsClock()) {
        const qint64 seconds = isWholeDay ? day : (from.time.secsTo(to.time) % day + day) % day;
        mixed.setMoment(*from.place, from.time.addSecs(std::llround(share * static_cast<double>(seconds))));
        return mixed;
    }
    const double turn = std::remainder(to.sun.azimuth - from.sun.azimuth, 360);
    mixed.sun = {roundedTo(2, wrappedDegrees(from.sun.azimuth + share * turn)),
                 roundedTo(2, glm::mix(from.sun.elevation, to.sun.elevation, share))};
    return mixed;
}

} // namespace patina
