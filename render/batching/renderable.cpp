#include "render/batching/renderable.h"

namespace patina {

glm::dmat4 Renderable::toWorld(const FlatScene& flat) const
{
    if (!batch)
        return flat.worldOf(*item);
    const Occurrence& anchor = flat.occurrences[batch->anchor];
    glm::dmat4 world = anchor.world;
    world[3] = anchor.world * glm::dvec4(batch->origin, 1);
    return world;
}

bool Renderable::staysInBounds() const
{
    return mesh().primitive == Mesh::Primitive::Triangles && appearance().shaders.empty();
}

} // namespace patina
