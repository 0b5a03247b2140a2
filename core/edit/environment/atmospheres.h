#pragma once

#include "core/edit/environment/atmosphere_nodes.h"

namespace patina {

/// A preset: a plain X3D file whose top level has a background, a Fog, the lights named Sun and Skylight, and an
/// EnvironmentLight. A preset with no EnvironmentLight is lit from its sky. Its fog range is stored for a scene that is
/// `nominalDepth` deep, and scaled when the preset is applied. A preset may instead hold only a SkyRecipe, whose
/// azimuth is then counted from the direction of view.
struct Atmosphere {
    static constexpr double nominalDepth = 10;

    QString name;
    QByteArray file;
    QString path = {}; ///< Empty for a built-in preset.
};

std::vector<Atmosphere> builtInAtmospheres();

/// Applies a preset as one undo step. If the sky is animated, the preset becomes a key. A computed sky gets draft
/// faces, which finishSky replaces. Throws EditError or FileError.
void applyAtmosphere(Document& document, const AtmosphereParts& parts, const Atmosphere& atmosphere);

/// Writes the scene's own sky, fog and lights as a preset's file.
QByteArray atmosphereFileOf(Document& document, const AtmosphereParts& parts, const QString& name);
/// Throws FileError.
Atmosphere readAtmosphere(const QString& path);

/// Returns a scene that shows a preset on a few plain objects.
QByteArray atmosphereSample(const Atmosphere& atmosphere);

} // namespace patina
