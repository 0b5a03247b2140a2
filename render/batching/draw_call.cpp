#include "render/batching/draw_call.h"

namespace patina {

float VisibleItem::radius() const
{
    const glm::vec3 half = part.bounds.size() / 2.F;
    const glm::mat3 axes(toEye);
    return glm::length(half * glm::vec3(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])));
}

Box VisibleItem::boxOnScreen(const View& view) const
{
    const glm::mat4 toClip = view.projection * toEye;
    Box box;
    for (unsigned i = 0; i < 8; ++i) {
        const glm::vec4 corner = toClip * glm::vec4(part.bounds.corner(i), 1);
        if (!(corner.w > 0))
            return wholeScreen;
        box.add(glm::vec3(corner) / corner.w);
    }
    return box;
}

std::size_t DrawCall::indexCount() const
{
    std::size_t sum = 0;
    for (const VisibleItem* item : items)
        sum += item->part.indexCount();
    return sum;
}

Box DrawCall::worldBounds(const FlatScene& flat) const
{
    Box box;
    for (const VisibleItem* item : items)
        box.add(item->part.bounds.transformed(item->renderable->toWorld(flat)));
    return box;
}

} // namespace patina
