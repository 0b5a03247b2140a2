#include "core/bake/texel_sampler.h"

#include "core/jobs/parallel.h"
#include "core/light/radiance_cube.h"
#include "core/trace/film.h"
#include "core/trace/light_path.h"
#include "core/trace/shading/levels.h"

#include <algorithm>

namespace patina {

namespace {

constexpr std::size_t texelsPerChunk = 512;
constexpr std::uint32_t firstPaths = 4;
constexpr std::uint32_t maxPaths = 256;
constexpr std::size_t noiseTileSide = 8;
/// The paths of a texel start at these four points, so that the edge of a shadow has no steps.
constexpr std::array<glm::vec2, 4> pathOffsets{
    {{-0.125F, -0.375F}, {0.375F, -0.125F}, {0.125F, 0.375F}, {-0.375F, 0.125F}}};

Ray cosineRayFrom(const SurfacePoint& point, glm::vec3 normal, const Sampler& sampler)
{
    return point.rayTowards(frameAround(normal) * cosineDirection(sampler.point(Sampler::Use::Scatter)), false);
}

} // namespace

TexelSampler::TexelSampler(const Setting& setting, const Atlas& atlas, bool samplesLight, const Progress& proceeds)
    : m_setting(setting), m_atlas(atlas), m_samplesLight(samplesLight), m_sums(atlas.texels().size())
{
    addPaths(
        [&](std::size_t index) {
            const Atlas::Texel& texel = atlas.texels()[index];
            const SurfacePoint point = atlas.pointOf(texel);
            m_sums[index].normal = point.surface.normal;
            const glm::vec3 color = point.surface.color;
            m_sums[index].factor = samplesLight ? divisorOf(point.material.isLinear ? color : lightOfLevels(color))
                                                : glm::vec3(point.surface.occlusion);
            return isBuried(point, texel.place) ? 0 : firstPaths;
        },
        proceeds);
}

/// From inside a body, a ray meets the back of a face, at once or after it has bounced off things that are buried too,
/// such as the floor under a box with no bottom. A ray in a gap that is narrower than a texel is shut in as well.
bool TexelSampler::isShutIn(const SurfacePoint& point, Sampler sampler) const
{
    constexpr int maxBounces = 2;
    const Visibility& visibility = m_setting.visibility;
    Ray ray = cosineRayFrom(point, point.faceNormal, sampler);
    for (int bounce = 0;; ++bounce) {
        const std::optional<RayHit> hit = visibility.nextHit(ray, false, sampler.bits());
        if (!hit)
            return false;
        const bool isBack = visibility.scene().snapshot().items[hit->item].isMetFromBehind(*hit, ray);
        if ((isBack && m_setting.backIsInside[hit->item] != 0) ||
            (bounce == 0 && hit->distance < m_atlas.texelLength()))
            return true;
        if (bounce == maxBounces)
            return false;
        sampler.advance();
        const SurfacePoint met = visibility.pointAt(*hit, -ray.direction);
        ray = cosineRayFrom(met, met.faceNormal, sampler);
    }
}

/// Nobody sees a buried texel, but filtering blends it with its neighbours, so it must not be black.
bool TexelSampler::isBuried(const SurfacePoint& point, std::uint32_t place) const
{
    constexpr std::uint32_t rayCount = 16;
    std::uint32_t open = 0;
    for (std::uint32_t number = 0; number < rayCount; ++number) {
        open += isShutIn(point, Sampler(1, place, number)) ? 0 : 1;
        // Most texels are in the open, and the first three rays tell that.
        if (open > 2 + number / 8)
            return false;
    }
    return true;
}

bool TexelSampler::isUnderDecal(std::size_t texel) const
{
    const Atlas::Texel& own = m_atlas.texels()[texel];
    if (m_sums[texel].paths > 0 || !hasOverlay(m_atlas.sideOf(own).surface->construction()))
        return false;
    const SurfacePoint point = m_atlas.pointOf(own);
    const Ray ray = point.rayTowards(point.faceNormal, false);
    return m_setting.visibility.scene().bvh().isBlocked(ray, nullptr, 3 * m_atlas.sideOf(own).lift);
}

bool TexelSampler::isWallBetween(const SurfacePoint& one, const SurfacePoint& other) const
{
    const glm::vec3 lift = one.faceNormal * (one.margin + 0.2F * glm::distance(one.position, other.position));
    const Ray ray{one.position + lift, other.position - one.position};
    const SceneSnapshot& snapshot = m_setting.visibility.scene().snapshot();
    FilterBy filter([&](const RayHit& hit, bool isBack) {
        // The bumps of the surface itself are no walls.
        const auto [a, b, c] = snapshot.items[hit.item].cornersOf(hit.triangle);
        const glm::vec3 normal = glm::cross(b - a, c - a);
        return std::abs(glm::dot(normal, one.faceNormal)) < 0.7F * glm::length(normal) &&
               m_setting.visibility.coverageOf(hit, isBack, ray) > 0.5F;
    });
    return ray.direction != glm::vec3(0) && m_setting.visibility.scene().bvh().isBlocked(ray, &filter, 1);
}

/// The length of the ray varies, so that a shape occludes less and less as it gets further away.
float TexelSampler::openShareAt(const SurfacePoint& point, const Sampler& sampler) const
{
    const float reach = m_setting.occlusionDistance * std::sqrt(sampler.point(Sampler::Use::Reach).x);
    return luminanceOf(
        m_setting.visibility.transmittance(cosineRayFrom(point, point.surface.normal, sampler), reach, false));
}

void TexelSampler::addPaths(const std::function<std::uint32_t(std::size_t)>& countFor, const Progress& proceeds)
{
    const Visibility& visibility = m_setting.visibility;
    const BackgroundView background(visibility.scene().snapshot(), {});
    inParallel(m_sums.size(), texelsPerChunk, proceeds, [&](std::size_t begin, std::size_t end) {
        DirectLight directLight(visibility, nullptr, {0, 0, -1});
        const LightPath::Context context{visibility, directLight, background, nullptr, true};
        const auto addPath = [&](Sum& sum, const SurfacePoint& point, const Sampler& sampler) {
            float value = 0;
            if (m_samplesLight) {
                const SurfaceLight found = LightPath(context, sampler).follow(point);
                sum.levels += found.levels;
                sum.light += found.light;
                value = luminanceOf((found.light + lightOfLevels(found.levels)) / sum.factor);
            } else {
                value = openShareAt(point, sampler);
                sum.levels += value;
            }
            sum.moments += glm::vec2(value, value * value);
        };
        for (std::size_t index = begin; index < end; ++index) {
            const std::uint32_t count = countFor(index);
            if (count == 0)
                continue;
            const Atlas::Texel& texel = m_atlas.texels()[index];
            Sum& sum = m_sums[index];
            const SurfacePoint middle = m_atlas.pointOf(texel);
            for (std::uint32_t first = 0; first < pathOffsets.size(); ++first) {
                // The first paths only measure the noise, and one point does for that.
                const SurfacePoint offset = sum.paths > 0 ? m_atlas.pointOf(texel, pathOffsets[first]) : middle;
                const SurfacePoint& point = sum.paths > 0 && !isWallBetween(middle, offset) ? offset : middle;
                for (std::uint32_t path = first; path < count; path += pathOffsets.size())
                    addPath(sum, point, Sampler(0, texel.place, sum.paths + path));
            }
            sum.paths += count;
        }
    });
}

std::size_t TexelSampler::tileOf(std::size_t texel) const
{
    const std::size_t size = m_atlas.size();
    const std::size_t place = m_atlas.texels()[texel].place;
    return place / size / noiseTileSide * (size / noiseTileSide + 1) + place % size / noiseTileSide;
}

/// The standard deviation of one path in each tile of the image, about as the screen shows it. The few paths of one
/// texel would often miss a small shape.
std::vector<float> TexelSampler::noiseOfTiles() const
{
    const std::size_t across = m_atlas.size() / noiseTileSide + 1;
    std::vector<glm::vec3> sums(across * across, glm::vec3(0));
    for (std::size_t index = 0; index < m_sums.size(); ++index) {
        if (const Sum& sum = m_sums[index]; sum.paths > 0)
            sums[tileOf(index)] += glm::vec3(sum.moments / static_cast<float>(sum.paths), 1);
    }
    std::vector<float> noise;
    for (const glm::vec3 sum : sums) {
        const glm::vec2 moments = glm::vec2(sum) / std::max(sum.z, 1.F);
        // The sRGB curve is close to a square root, whose slope is greatest in the dark.
        noise.push_back(std::sqrt(std::max(moments.y - moments.x * moments.x, 0.F) / (4 * moments.x + 0.08F)));
    }
    return noise;
}

void TexelSampler::refine(double pathBudget, const Progress& proceeds)
{
    // The denoiser leaves no trace of this much noise.
    constexpr float acceptedNoise = 0.02F;
    const std::vector<float> noise = noiseOfTiles();
    double total = 0;
    for (std::size_t index = 0; index < m_sums.size(); ++index)
        total += m_sums[index].paths > 0 ? noise[tileOf(index)] : 0;
    // Paths in proportion to the noise give the least variance in all.
    const auto pathsPerNoise = static_cast<float>(pathBudget / std::max(total, 1.0));
    addPaths(
        [&](std::size_t index) -> std::uint32_t {
            const float own = noise[tileOf(index)];
            if (m_sums[index].paths == 0 || own < acceptedNoise / 8)
                return 0;
            const float wanted = std::min({own * pathsPerNoise, own * own / (acceptedNoise * acceptedNoise),
                                           static_cast<float>(maxPaths - firstPaths)});
            return std::max(static_cast<std::uint32_t>(std::lround(wanted / 4)), 1U) * 4;
        },
        proceeds);
}

NoisyPixel TexelSampler::pixelOf(std::size_t texel) const
{
    const Sum& sum = m_sums[texel];
    if (sum.paths == 0)
        return {};
    const auto paths = static_cast<float>(sum.paths);
    const glm::vec3 levels = sum.levels / paths;
    return {.value = m_samplesLight ? (lightOfLevels(levels) + sum.light / paths) / sum.factor : levels,
            .variance = varianceOfMean(sum.moments / paths, paths),
            // Occlusion changes far less with the normal than light does, so it is smoothed further round a bend.
            .normal = sum.normal * (m_samplesLight ? 0.7F : 0.3F),
            .coverage = 1,
            .region = m_atlas.texels()[texel].chart};
}

} // namespace patina
