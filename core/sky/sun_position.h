#pragma once

#include <QDateTime>

#include <glm/vec3.hpp>

namespace patina {

/// A direction in the sky, in degrees. The azimuth runs clockwise from north, which is -z, so east is +x.
struct Bearing {
    double azimuth = 0;
    double elevation = 0;

    static Bearing of(glm::dvec3 direction);
    glm::dvec3 direction() const;
    /// Returns the opposite point of the sky, where the full moon stands when the sun is here.
    Bearing opposite() const;
    bool operator==(const Bearing&) const = default;
};

/// Brings an angle in degrees into the range from 0 up to 360.
double wrappedDegrees(double degrees);

/// A place on Earth, in degrees north and east.
struct GeoPlace {
    double latitude = 0;
    double longitude = 0;

    bool operator==(const GeoPlace&) const = default;
};

/// The offset from UTC in seconds of the whole hour that is nearest to a place's solar time.
int solarOffsetAt(GeoPlace place);
/// `offset` is in seconds ahead of UTC.
QDateTime timeAtOffset(QDate date, QTime time, int offset);

/// Returns where the sun stands, to about 0.02 degrees in this century. Refraction is left out.
Bearing sunAt(GeoPlace place, const QDateTime& time);

} // namespace patina
