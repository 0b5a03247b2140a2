#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <assimp/scene.h>

namespace patina {

/// Converts a model's lights to X3D lights. Each format and program measures their strength differently.
class AssimpLights {
public:
    /// `unit` is the file's unit of length, in metres.
    AssimpLights(const aiScene& scene, double unit, ImportLosses& losses);

    /// Returns null for a kind of light that X3D lacks. One unit in the light's coordinates is `scale` metres in the
    /// world.
    NodePtr lightOf(const aiLight& source, double scale) const;

private:
    /// Returns the attenuation for distances in metres.
    glm::dvec3 attenuationOf(const aiLight& source) const;

    double m_unit;
    ImportLosses& m_losses;
    bool m_isFbx;
    bool m_isBlenders = false;
    bool m_hasWatts = false;
};

} // namespace patina
