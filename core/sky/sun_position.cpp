#include "core/sky/sun_position.h"

#include <QTimeZone>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace patina {

double wrappedDegrees(double degrees)
{
    return degrees - 360 * std::floor(degrees / 360);
}

Bearing Bearing::of(glm::dvec3 direction)
{
    return {wrappedDegrees(glm::degrees(std::atan2(direction.x, -direction.z))),
            glm::degrees(std::atan2(direction.y, std::hypot(direction.x, direction.z)))};
}

glm::dvec3 Bearing::direction() const
{
    const double around = glm::radians(azimuth);
    const double up = glm::radians(elevation);
    return {std::sin(around) * std::cos(up), std::sin(up), -std::cos(around) * std::cos(up)};
}

Bearing Bearing::opposite() const
{
    return {wrappedDegrees(azimuth + 180), -elevation};
}

int solarOffsetAt(GeoPlace place)
{
    return 3600 * static_cast<int>(std::lround(place.longitude / 15));
}

QDateTime timeAtOffset(QDate date, QTime time, int offset)
{
    return QDateTime(date, time, QTimeZone::utc()).addSecs(-offset).toOffsetFromUtc(offset);
}

/// The low-accuracy method of Meeus, Astronomical Algorithms, chapters 12, 13 and 25.
Bearing sunAt(GeoPlace place, const QDateTime& time)
{
    constexpr double epochSeconds = 946'728'000; // Noon of 1 January 2000, counted from 1970.
    const double days = (static_cast<double>(time.toSecsSinceEpoch()) - epochSeconds) / 86'400;
    const double centuries = days / 36'525;
    const double anomaly = glm::radians(357.52911 + 35'999.05029 * centuries);
    const double centre = (1.914602 - 0.004817 * centuries) * std::sin(anomaly) + 0.019993 * std::sin(2 * anomaly);
    const double longitude = glm::radians(280.46646 + 36'000.76983 * centuries + centre - 0.00569);
    const double obliquity = glm::radians(23.439291 - 0.0130042 * centuries);
    const double declination = std::asin(std::sin(obliquity) * std::sin(longitude));
    const double ascension = std::atan2(std::cos(obliquity) * std::sin(longitude), std::cos(longitude));
    const double hourAngle = glm::radians(280.46061837 + 360.98564736629 * days + place.longitude) - ascension;

    const double latitude = glm::radians(place.latitude);
    const glm::dvec3 pole(0, std::sin(latitude), -std::cos(latitude));
    const glm::dvec3 meridian(0, std::cos(latitude), std::sin(latitude));
    const glm::dvec3 west(-1, 0, 0);
    return Bearing::of(pole * std::sin(declination) +
                       (meridian * std::cos(hourAngle) + west * std::sin(hourAngle)) * std::cos(declination));
}

} // namespace patina
