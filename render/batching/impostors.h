#pragma once

#include "render/batching/renderable.h"
#include "render/batching/screen_scale.h"

namespace patina {

/// In a draft, a shape that covers only a few pixels is replaced by an impostor: one triangle that faces the eye.
/// This class chooses and makes all impostors for one view. Places and lengths are in the coordinates of the scale.
class Impostors {
public:
    /// `detail` is the share of the triangles that the draft may keep.
    Impostors(const ScreenScale& scale, float detail, const BatchLimits& limits);

    /// Whether an impostor replaces a shape that lies in a ball, and has this many indices.
    bool isSubpixel(glm::vec3 center, float radius, std::size_t indexCount) const;
    /// Adds the impostor of a part that lies in a ball.
    void add(MeshJoiner& joiner, const Mesh& mesh, const Submesh& part, std::size_t row, glm::vec3 center,
             float radius) const;

    /// The parts of a batch that are in view, with impostors for the small ones. The parts of a batch share one budget
    /// of triangles, which goes to the largest. The result is drawn with the batch's own PartTable.
    JoinedMeshPtr draftOf(const Batch& batch, const ResolvedAppearance& appearance) const;

private:
    /// How many pixels a radius covers at the nearest corner of a box.
    float pixelRadius(float radius, const Box& place) const;

    ScreenScale m_scale;
    float m_detail;
    float m_minSimplifiedTriangles;
    // The directions of the picture's axes, and the normal of every impostor.
    glm::vec3 m_right;
    glm::vec3 m_up;
    glm::vec3 m_normal;
};

} // namespace patina
