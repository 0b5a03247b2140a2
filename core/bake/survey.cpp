#include "core/bake/survey.h"

#include "core/light/radiance_cube.h"
#include "core/trace/sampler.h"
#include "core/trace/shading/bsdf.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace patina {

namespace {

constexpr std::uint32_t raysFromEye = 4096;
constexpr std::uint32_t raysFromLamp = 64;

Ray scatteredFrom(const SurfacePoint& point, std::uint32_t number)
{
    const glm::vec2 random = Sampler(1, 0, number).point(Sampler::Use::Scatter);
    return point.rayTowards(frameAround(point.faceNormal) * cosineDirection(random), false);
}

} // namespace

Survey::Survey(const Visibility& visibility, std::span<const glm::vec3> eyes)
    : m_visibility(visibility), m_snapshot(visibility.scene().snapshot()), m_firstEye(eyes.front())
{
    findObjects();
    lookFrom(eyes.front());
    measureRoom();
    m_visits = std::make_unique<Visits>(visibility, eyes, m_isIndoors ? Box() : m_objects);
}

void Survey::findObjects()
{
    constexpr float leastBackdropRatio = 3;
    std::vector<Box> boxes;
    for (const TracedItem& item : m_snapshot.items)
        m_radii.push_back(boxes.emplace_back(item.mesh->bounds.transformed(item.toWorld)).radius());
    std::vector<std::uint32_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t item) { return m_radii[item]; });

    // A backdrop has few triangles for its size. That tells it from a large model with some small parts.
    constexpr std::size_t maxBackdropTriangles = 2000;
    std::size_t first = order.size();
    while (first > 1 && m_snapshot.items[order[first - 1]].mesh->indices.size() <= 3 * maxBackdropTriangles)
        --first;
    Box smaller;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        const std::uint32_t item = order[rank];
        const glm::vec3 size = boxes[item].size();
        const bool isFlat = std::min({size.x, size.y, size.z}) < 0.1F * m_radii[item];
        const bool surrounds = boxes[item].radius() > 10 * smaller.radius();
        // Backdrops are few, so they are looked for among the larger half of the shapes.
        if (rank >= first && 2 * rank >= order.size() && smaller.radius() > 0 && (isFlat || surrounds) &&
            m_radii[item] > leastBackdropRatio * smaller.radius()) {
            m_backdropRadius = m_radii[item];
            break;
        }
        smaller.add(boxes[item]);
    }
    m_objects = smaller;
}

void Survey::lookFrom(glm::vec3 eye)
{
    for (std::uint32_t number = 0; number < raysFromEye; ++number) {
        const Ray ray{eye, directionNumber(number)};
        if (const std::optional<RayHit> hit = m_visibility.seenByCamera(ray, 0, Bvh::endless, {}))
            m_seen.push_back(m_visibility.pointAt(*hit, -ray.direction));
    }
}

void Survey::measureRoom()
{
    constexpr float leastSeenShare = 0.7F;
    constexpr float leastEnclosedShare = 0.85F;
    std::vector<float> distances;
    for (std::uint32_t number = 0; number < m_seen.size(); ++number) {
        if (const std::optional<RayHit> hit =
                m_visibility.nextHit(scatteredFrom(m_seen[number], number), false, number))
            distances.push_back(hit->distance);
    }
    const auto seen = static_cast<float>(m_seen.size());
    m_isIndoors =
        seen > leastSeenShare * raysFromEye && static_cast<float>(distances.size()) > leastEnclosedShare * seen;
    if (!m_isIndoors)
        return;
    const auto median = distances.begin() + std::ssize(distances) / 2;
    std::ranges::nth_element(distances, median);
    m_freePath = *median;
}

float Survey::usualDistance() const
{
    // Further shapes would darken the whole of a room or a forest, and not just its corners.
    if (m_isIndoors && m_freePath > 0)
        return 0.4F * m_freePath;
    const glm::dvec3 size = m_objects.size();
    const float most =
        std::max(0.3F * static_cast<float>(std::cbrt(size.x * size.y * size.z)), 0.1F * m_objects.radius());
    return std::clamp(m_visits->usualGap(), most / 50, most);
}

/// A step of a 24-bit depth buffer is the square of the distance over 2^24 times the near plane. That plane is at 0.125
/// in X3D's usual settings, and at a ten-thousandth of the scene's depth in viewers that fit it. The lift is kept
/// small, because two overlays cross in a corner and darken a strip as wide as that.
Box Survey::shadowedArea() const
{
    const glm::vec3 margin(1.5F * m_objects.size().y + 0.1F * m_objects.radius());
    return {m_objects.low - margin, m_objects.high + margin};
}

float Survey::liftOf(std::uint32_t item) const
{
    // A floor is seen at a slant, which widens the gap in depth.
    const float share = isBackdrop(item) ? 0.6F : 1;
    const Box box = m_snapshot.items[item].mesh->bounds.transformed(m_snapshot.items[item].toWorld);
    const float distance = m_isIndoors
                               ? std::max(glm::distance(m_firstEye, box.center()) + box.radius() / 2, 2.5F * m_freePath)
                               : 3 * m_objects.radius();
    const float nearPlane = std::min(2e-4F * m_snapshot.bounds.radius(), 0.125F);
    return share * distance * std::clamp(2 * distance / (nearPlane * 0x1p24F), 5e-5F, 4e-4F);
}

bool Survey::showsBack(std::uint32_t item) const
{
    constexpr std::uint32_t rayCount = 48;
    constexpr std::uint32_t maxOpenRays = 5;
    const TracedItem& own = m_snapshot.items[item];
    if (own.mesh->solid)
        return false;
    constexpr std::uint32_t enoughHits = 24;
    const std::uint32_t onFront = m_visits->hitsOn(item, false);
    const std::uint32_t onBack = m_visits->hitsOn(item, true);
    if (onFront + onBack >= enoughHits)
        return onBack * enoughHits > onFront;
    // A small shape is judged by rays of its own. From inside a closed body, nearly all meet the backs of faces.
    std::uint32_t open = 0;
    for (std::uint32_t number = 0; number < rayCount && open <= maxOpenRays; ++number) {
        const auto triangle = static_cast<std::uint32_t>(mixedBits(number) % (own.mesh->indices.size() / 3));
        const auto [a, b, c] = own.cornersOf(triangle);
        const glm::vec3 back = own.isMirrored ? glm::cross(b - a, c - a) : glm::cross(c - a, b - a);
        if (!std::isnormal(glm::length(back)))
            continue;
        const SurfacePoint point = m_visibility.pointAt({item, triangle, glm::vec2(1.F / 3), 0}, glm::normalize(back));
        const Ray ray = scatteredFrom(point, number);
        const std::optional<RayHit> hit = m_visibility.nextHit(ray, false, number);
        open += hit && m_snapshot.items[hit->item].isMetFromBehind(*hit, ray) ? 0 : 1;
    }
    return open > maxOpenRays;
}

bool Survey::isOutOfSight(std::uint32_t item, std::span<const std::uint32_t> triangles, bool isBack, float area) const
{
    constexpr float maxShareOfUsual = 0.03F;
    const float most = maxShareOfUsual * m_visits->usualDensity() * area;
    if (!m_isIndoors || most < 1)
        return false;
    std::uint32_t hits = 0;
    for (const std::uint32_t triangle : triangles)
        hits += m_visits->hitsOn(item, triangle, isBack);
    return static_cast<float>(hits) < most;
}

std::vector<std::uint32_t> Survey::lampShades() const
{
    constexpr float maxShareOfScene = 0.15F;
    std::vector<std::uint32_t> shades;
    for (const TracedScope& scope : m_snapshot.scopes) {
        for (const Lamp& lamp : scope.lamps) {
            std::vector<std::uint32_t> around;
            for (std::uint32_t number = 0; lamp.isPlaced && number < raysFromLamp; ++number) {
                const auto hit = m_visibility.nextHit({lamp.location, directionNumber(number)}, false, number);
                if (hit && std::max(m_radii[hit->item], hit->distance) < maxShareOfScene * m_snapshot.bounds.radius())
                    around.push_back(hit->item);
            }
            if (around.size() >= raysFromLamp * 19 / 20)
                shades.insert(shades.end(), around.begin(), around.end());
        }
    }
    return shades;
}

bool Survey::isOutdoors(const Lamp& lamp) const
{
    std::uint32_t open = 0;
    for (std::uint32_t number = 0; lamp.isPlaced && number < raysFromLamp; ++number)
        open += m_visibility.nextHit({lamp.location, directionNumber(number)}, false, number) ? 0 : 1;
    return !lamp.isPlaced || open > raysFromLamp / 4;
}

std::set<std::uint32_t> Survey::lightsShutOut() const
{
    if (!m_isIndoors)
        return {};
    // For each lamp, the light that the room would get without shadows, and the light that it gets.
    std::map<const Lamp*, glm::vec2> sums;
    for (const SurfacePoint& point : m_seen) {
        m_visibility.scene().forEachLamp(point.item.scope, [&](const Lamp& lamp) {
            const LampLight light = lampLightAt(lamp, point.position);
            const float given = luminanceOf(lamp.color) * light.share * glm::dot(light.direction, point.faceNormal);
            if (given > 0) {
                const Ray ray = point.rayTowards(light.direction, false);
                const float passing = luminanceOf(m_visibility.transmittance(ray, 0.98F * light.distance, true));
                sums.try_emplace(&lamp, 0).first->second += given * glm::vec2(1, passing);
            }
        });
    }
    // A single light that gets in anywhere is a sun at a window. Several are there to light the room from all sides.
    const auto outside = std::ranges::count_if(sums, [&](const auto& entry) { return isOutdoors(*entry.first); });
    const float maxArrivingShare = outside > 1 ? 0.05F : 0.001F;
    std::set<std::uint32_t> shutOut;
    float lost = 0;
    float arriving = 0;
    for (const auto& [lamp, sum] : sums) {
        arriving += sum.y;
        if (sum.y < maxArrivingShare * sum.x && isOutdoors(*lamp)) {
            shutOut.insert(lamp->occurrence);
            lost += sum.x;
        }
    }
    return lost > arriving ? shutOut : std::set<std::uint32_t>();
}

} // namespace patina
