#pragma once

#include "core/edit/edit_target.h"

namespace patina {

/// A preset: a plain X3D file whose top level has a background, a Fog, the lights named Sun and Skylight, and an
/// EnvironmentLight. A preset with no EnvironmentLight is lit from its sky. Its fog range is stored for a scene that is
/// `nominalDepth` deep, and scaled when the preset is applied.
struct Atmosphere {
    static constexpr double nominalDepth = 10;

    QString name;
    QByteArray file;
    QString path = {}; ///< Empty for a built-in preset.
};

std::vector<Atmosphere> builtInAtmospheres();

/// The nodes of a scene that a preset is written to, or read from.
struct AtmosphereParts {
    EditTarget background;
    EditTarget fog;
    EditTarget navigation;
    double reach; ///< The distance from the viewer to the scene's far side, in the fog's own units.
};

/// Returns the background, fog and NavigationInfo that are bound when the file is opened.
AtmosphereParts firstParts(Document& document, double reach);

/// Returns the DirectionalLight of this name at the top of the scene, or null.
NodePtr findNamedLight(const Document& document, const std::string& name);
/// Returns that light, and adds it if it is missing. Needs an open undo step.
NodePtr namedLight(Document& document, const std::string& name);

/// Whether a new sky should bring an EnvironmentLight. It should not if the scene has one that Patina did not make, or
/// if the file is older than X3D 4 and has no material that the light would affect.
bool takesEnvironmentLight(Document& document);

/// Applies a preset as one undo step. Other lights are left alone, but the headlight is turned off if the preset has
/// lights. Their shadows are left out of a file older than X3D 4. Throws EditError or FileError.
void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere);

/// Writes the scene's own sky, fog and lights as a preset's file.
QByteArray atmosphereFileOf(Document& document, const AtmosphereParts& parts, const QString& name);
/// Throws FileError.
Atmosphere readAtmosphere(const QString& path);

/// Returns a scene that shows a preset on a few plain objects.
QByteArray atmosphereSample(const Atmosphere& atmosphere);

} // namespace patina
