#pragma once

#include "core/edit/edit_target.h"

namespace patina {

/// A preset: a plain X3D file whose top level has a background, a Fog, the lights named Sun and Skylight, and an
/// EnvironmentLight. With no EnvironmentLight it is lit from its sky. Its fog range is stored for a scene that is
/// `nominalReach` deep, and scaled when it is applied.
struct Atmosphere {
    static constexpr double nominalReach = 10;

    QString name;
    QByteArray file;
    QString path = {}; ///< Empty for a built-in one.
};

std::vector<Atmosphere> builtInAtmospheres();

/// Where an atmosphere goes in a scene, or comes from.
struct AtmosphereParts {
    EditTarget background;
    EditTarget fog;
    EditTarget navigation;
    double reach; ///< From the viewer to the scene's far side, in the fog's own units.
};

/// Those that the file starts with.
AtmosphereParts firstParts(Document& document, double reach);

/// The DirectionalLight of this name at the top of the scene, which is added if need be. Part of an open step.
NodePtr namedLight(Document& document, const std::string& name);

/// Whether a new sky should bring an EnvironmentLight. It does unless the scene's is someone else's, or the file is
/// older than X3D 4 and has no material that the light would reach.
bool takesEnvironmentLight(Document& document);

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
