#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <assimp/scene.h>

namespace patina {

/// Makes X3D's lights of a model's lamps, whose strength means something else to each format and program.
class AssimpLights {
public:
    /// `unit` is the file's unit of length, in metres.
    AssimpLights(const aiScene& scene, double unit, ImportLosses& losses);

    /// Null for a kind that X3D lacks. A length beside the lamp is `scale` metres in the world.
    NodePtr lightOf(const aiLight& source, double scale) const;

private:
    /// For distances in metres.
    glm::dvec3 attenuationOf(const aiLight& source) const;

    double m_unit;
    ImportLosses& m_losses;
    bool m_isFbx;
    bool m_isBlenders = false;
    bool m_hasWatts = false;
};

} // namespace patina
