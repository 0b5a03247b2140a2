#pragma once

#include "edit/subject.h"

namespace patina {

/// A preset: a plain X3D file whose top level has a background, a Fog and the lights named Sun and Skylight.
/// Its fog is for a scene whose far side is `nominalReach` away.
struct Atmosphere {
    static constexpr double nominalReach = 10;

    QString name;
    QByteArray file;
    QString path = {}; ///< Empty for a built-in one.
};

std::vector<Atmosphere> builtInAtmospheres();

/// Where an atmosphere goes in a scene, or comes from.
struct AtmosphereParts {
    Subject background;
    Subject fog;
    Subject navigation;
    double reach; ///< From the viewer to the scene's far side, in the fog's own units.
};

/// Sets them all as one step. Other lights are left alone, but the headlight is turned off if the preset has lights.
/// Throws EditError or FileError.
void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere);

/// The scene's own, as a preset's file.
QByteArray atmosphereFileOf(Document& document, const AtmosphereParts& parts, const QString& name);
/// Throws FileError.
Atmosphere readAtmosphere(const QString& path);

/// A scene that shows a preset on a few plain objects.
QByteArray atmosphereSample(const Atmosphere& atmosphere);

} // namespace patina
