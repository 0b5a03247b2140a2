#include "core/bake/visits.h"

#include "core/jobs/parallel.h"
#include "core/trace/sampler.h"
#include "core/trace/shading/bsdf.h"

#include <algorithm>

namespace patina {

namespace {

constexpr std::uint32_t walkCount = 32768;
constexpr std::uint32_t stepsPerWalk = 6;
constexpr std::uint64_t noHit = std::numeric_limits<std::uint64_t>::max();

std::uint64_t keyOfHit(std::uint32_t item, std::uint32_t triangle, bool isBack)
{
    return std::uint64_t{item} << 32U | triangle << 1U | (isBack ? 1U : 0U);
}

/// The value that a share of the values are below.
float valueAtShare(std::vector<float>& values, float share, float ifEmpty)
{
    if (values.empty())
        return ifEmpty;
    const auto found = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<float>(values.size()));
    std::ranges::nth_element(values, found);
    return *found;
}

} // namespace

glm::vec3 directionNumber(std::uint32_t number)
{
    const glm::vec2 random = Sampler(0, 0, number).point(Sampler::Use::Scatter);
    const float height = 2 * random.x - 1;
    return {std::sqrt(1 - height * height) * pointOnCircle(random.y), height};
}

Visits::Visits(const Visibility& visibility, std::span<const glm::vec3> eyes, const Box& outside)
    : m_itemHits(visibility.scene().snapshot().items.size()), m_hits(std::size_t{walkCount} * stepsPerWalk, noHit)
{
    std::vector<float> gaps(walkCount, -1);
    inParallel(walkCount, 256, [&](std::size_t begin, std::size_t end) {
        for (auto walk = static_cast<std::uint32_t>(begin); walk < end; ++walk) {
            Sampler sampler(2, 0, walk);
            Ray ray{eyes[sampler.bits() % eyes.size()], directionNumber(walk)};
            if (!outside.isEmpty() && walk >= walkCount / 4) {
                const glm::vec2 random = sampler.point(Sampler::Use::Lens);
                const glm::vec3 start(std::sqrt(random.x) * pointOnCircle(random.y), -1);
                ray.origin = outside.center() + frameAround(ray.direction) * start * outside.radius();
            }
            for (std::uint32_t step = 0; step < stepsPerWalk; ++step) {
                sampler.advance();
                // A visitor sees through the backs of solid shapes, but cannot go through them.
                const std::optional<RayHit> hit = visibility.nextHit(ray, step == 0, sampler.bits());
                if (step == 1)
                    gaps[walk] = hit ? hit->distance : Bvh::endless;
                if (!hit)
                    break;
                const SurfacePoint point = visibility.pointAt(*hit, -ray.direction);
                m_hits[walk * stepsPerWalk + step] = keyOfHit(hit->item, hit->triangle, point.isBack);
                const glm::vec3 scattered = cosineDirection(sampler.point(Sampler::Use::Scatter));
                ray = point.material.isGlass ? point.rayTowards(ray.direction, true)
                                             : point.rayTowards(frameAround(point.faceNormal) * scattered, false);
            }
        }
    });
    std::erase(gaps, -1.F);
    m_usualGap = valueAtShare(gaps, 2.F / 3, Bvh::endless);
    std::erase(m_hits, noHit);
    std::ranges::sort(m_hits);

    // Each hit votes for the density on its own triangle. One with a single hit says little, and does not vote.
    std::vector<float> densities;
    for (auto run = m_hits.begin(); run != m_hits.end();) {
        const auto end = std::upper_bound(run, m_hits.end(), *run);
        const auto count = static_cast<std::uint32_t>(end - run);
        const auto item = static_cast<std::uint32_t>(*run >> 32U);
        m_itemHits[item][*run & 1U] += count;
        const auto [a, b, c] =
            visibility.scene().snapshot().items[item].cornersOf(static_cast<std::uint32_t>(*run) >> 1U);
        if (const float area = glm::length(glm::cross(b - a, c - a)) / 2; count > 1 && area > 0)
            densities.insert(densities.end(), count, static_cast<float>(count) / area);
        run = end;
    }
    m_usualDensity = valueAtShare(densities, 0.25F, 0);
}

std::uint32_t Visits::hitsOn(std::uint32_t item, std::uint32_t triangle, bool isBack) const
{
    return static_cast<std::uint32_t>(std::ranges::equal_range(m_hits, keyOfHit(item, triangle, isBack)).size());
}

} // namespace patina
