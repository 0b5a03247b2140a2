#include "core/bake/baked_ground.h"

#include "core/base/color.h"
#include "core/trace/sampler.h"

#include <algorithm>
#include <bit>

namespace patina {

std::unordered_set<std::uint32_t> objectsOnGround(const FlatScene& flat, const SceneSnapshot& snapshot,
                                                  const Survey& survey, const Value::Nodes& chosen)
{
    const std::unordered_set<NodePtr> isChosen(chosen.begin(), chosen.end());
    std::unordered_set<std::uint32_t> objects;
    for (std::uint32_t item = 0; item < snapshot.items.size(); ++item) {
        std::uint32_t above = snapshot.items[item].occurrence;
        while (above != nowhere && !isChosen.contains(flat.occurrences[above].node))
            above = flat.occurrences[above].parent;
        if (chosen.empty() ? !survey.isBackdrop(item) : above != nowhere)
            objects.insert(snapshot.items[item].occurrence);
    }
    return objects;
}

std::optional<Floor> floorUnder(const TraceScene& scene, const std::unordered_set<std::uint32_t>& occurrences)
{
    constexpr std::uint32_t rayCount = 64;
    const std::vector<TracedItem>& items = scene.snapshot().items;
    const auto isObject = [&](std::uint32_t item) { return occurrences.contains(items[item].occurrence); };
    Box objects;
    for (std::uint32_t item = 0; item < items.size(); ++item) {
        if (isObject(item))
            objects.add(items[item].mesh->bounds.transformed(items[item].toWorld));
    }
    if (objects.isEmpty())
        return std::nullopt;
    // The objects may be sunk into the floor, or hover above it, by a part of their height.
    const glm::vec3 size = objects.size();
    const float reach = 0.25F * size.y + 0.01F * objects.radius();
    FilterBy filter([&](const RayHit& hit, bool /*isBack*/) { return !isObject(hit.item); });
    std::vector<Floor> found;
    for (std::uint32_t number = 0; number < rayCount; ++number) {
        const glm::vec2 at = Sampler(0, 0, number).point(Sampler::Use::Ground);
        const Ray ray{objects.low + glm::vec3(at.x * size.x, reach, at.y * size.z), {0, -1, 0}};
        if (const std::optional<RayHit> hit = scene.bvh().nearestHit(ray, &filter, 0, 3 * reach))
            found.push_back({ray.origin.y - hit->distance, hit->item});
    }
    if (found.size() < rayCount / 2)
        return std::nullopt;
    const auto median = found.begin() + std::ssize(found) / 2;
    std::ranges::nth_element(found, median, {}, &Floor::level);
    return *median;
}

QImage groundTextureOf(QImage alpha, bool isOnPhongFloor)
{
    for (uchar& byte : std::span(alpha.bits(), isOnPhongFloor ? alpha.sizeInBytes() : 0))
        byte = static_cast<uchar>(std::lround(255 * (1 - toLinear(1 - byte / 255.0))));
    const auto rounded = [](int side) {
        return static_cast<int>(std::bit_ceil(static_cast<unsigned>(side * 3 / 4 + 1)));
    };
    return alpha.convertToFormat(QImage::Format_ARGB32_Premultiplied)
        .scaled(rounded(alpha.width()), rounded(alpha.height()), Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_RGBA8888);
}

} // namespace patina
