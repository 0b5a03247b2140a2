#include "core/evaluate/body_size.h"

#include "core/evaluate/evaluated_scene.h"

namespace patina {

BodySize bodySizeOf(EvaluatedScene& scene, const Node& shape)
{
    // A flat shape counts as a pane.
    constexpr float flattest = 0.02F;
    const FlatScene& flat = scene.flat();
    for (const DrawItem& item : flat.items) {
        if (flat.occurrences[item.occurrence].node.get() != &shape)
            continue;
        const Box& bounds = item.mesh->get()->bounds;
        const glm::vec3 half = bounds.size() / 2.F;
        const float own = std::max(std::min({half.x, half.y, half.z}), bounds.radius() * flattest);
        const float world = own * std::cbrt(std::abs(glm::determinant(glm::mat3(flat.worldOf(item)))));
        if (std::isnormal(own) && std::isnormal(world))
            return {own, world};
    }
    return {};
}

} // namespace patina
