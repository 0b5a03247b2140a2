#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

class Draft;
class EvaluatedScene;

/// Where a scene will be looked at from, which decides how much detail each part of it needs.
class Audience {
public:
    explicit Audience(EvaluatedScene& scene);

    /// The positions of the viewpoints in the world, with the one at which the scene starts first.
    const std::vector<glm::vec3>& eyes() const { return m_eyes; }
    /// The length in the world that fills the height of the picture at a box, from the nearest viewpoint.
    float spanAt(const Box& inWorld) const;

private:
    std::vector<glm::vec3> m_eyes;
    std::vector<glm::vec2> m_spans; ///< For each eye, the height of the picture there, and its growth with distance.
    bool m_isWalked;
};

/// The area of a mesh's triangles, under a matrix.
double areaOf(const Mesh& mesh, const glm::mat3& matrix);
/// How many pixels of its image a stage spreads over a mesh, counting each repeat. It is 0 if the mesh does not say.
double texelsOn(const Mesh& mesh, const TextureStage& stage);

/// Calls `visit` once for each choice of the Switches that can change and each level of the LODs, with the scene set to
/// show it, and first as the scene starts. Deeply nested choices may be missed.
void forEachChoice(Draft& draft, const std::function<void(EvaluatedScene&)>& visit);

} // namespace patina
