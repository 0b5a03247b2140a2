#include "core/evaluate/view_dependence.h"

#include "core/geometry/transforms.h"

#include <algorithm>

namespace patina {

namespace {

/// 19775-1, 23.4.3. Outer LODs come first, so an inner one starts from what they decided.
void chooseLevel(FlatScene& flat, std::uint32_t lod, glm::vec3 viewer)
{
    auto& all = flat.occurrences;
    const Node& node = *all[lod].values;
    const double distance = glm::distance(viewer, node.vec3("center"));
    const Value::Reals& ranges = node.reals("range");
    const auto passed = std::ranges::find_if(ranges, [&](double range) { return distance < range; }) - ranges.begin();
    const auto level = std::min(passed, std::ssize(node.children("children")) - 1);
    for (std::uint32_t i = lod + 1; i < all[lod].end; ++i)
        all[i].otherLevel = all[all[i].parent].otherLevel || (all[i].parent == lod && all[i].index != level);
}

} // namespace

void faceCamera(FlatScene& flat, const Camera& camera)
{
    for (const std::uint32_t index : flat.viewDependent) {
        const Occurrence& occurrence = flat.occurrences[index];
        const glm::mat4 cameraToLocal =
            glm::inverse(flat.occurrences[occurrence.parent].world) * glm::dmat4(camera.toWorld);
        if (occurrence.node->is(GroupingKind::Lod))
            chooseLevel(flat, index, camera.seesAll ? occurrence.values->vec3("center") : glm::vec3(cameraToLocal[3]));
        else
            flat.placeAgain(index, billboardMatrix(occurrence.values->vec3("axisOfRotation"),
                                                   cameraToLocal[camera.parallel ? 2 : 3], cameraToLocal[1]));
    }
}

} // namespace patina
