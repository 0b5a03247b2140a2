#include "core/sky/clouds.h"

#include "core/sky/noise.h"

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

// In kilometres.
constexpr float heapBase = 1.3F;
constexpr float heapHeight = 1.3F;
constexpr float wispAltitude = 8;
constexpr float overcastAltitude = 2.2F;
constexpr float farthestHeaps = 70;

constexpr float heapExtinction = 26; // Per kilometre.
/// How far the lumps reach out of a heap's smooth shape, in the units of the cover's noise.
constexpr float lumpReach = 0.62F;

/// The distance to a shell round the Earth.
float distanceToAltitude(glm::vec3 direction, float altitude)
{
    const float along = earthRadius * direction.y;
    const float rise = altitude * (2 * earthRadius + altitude);
    return rise / (along + std::sqrt(along * along + rise));
}

/// Returns a point of a ray, with its altitude over the curved ground as y.
glm::vec3 pointInSky(glm::vec3 direction, float distance)
{
    const glm::vec3 point = direction * distance;
    return {point.x, point.y + (point.x * point.x + point.z * point.z) / (2 * earthRadius), point.z};
}

glm::vec2 levelPart(glm::vec3 point)
{
    return {point.x, point.z};
}

float saturated(float value)
{
    return std::min(std::max(value, 0.F), 1.F);
}

/// Returns 1 if detail of a size shows in a pixel that covers `footprint`, and falls to 0 where it is lost.
float finenessOf(float size, float footprint)
{
    return saturated(1.5F - footprint / size);
}

/// How much brighter thin cloud is near the light than elsewhere. This makes the silver lining.
float forwardGlow(float cosine)
{
    return std::min(std::numbers::pi_v<float> * scatteringPhase(cosine, 0.72F), 4.F);
}

} // namespace

Clouds::Clouds(const SkySettings& settings, glm::vec3 towardsLight)
    : m_noise(settings.clouds > 0 ? &NoiseTables::get() : nullptr), m_kind(settings.cloudKind),
      m_share(static_cast<float>(settings.clouds)), m_towardsLight(towardsLight),
      m_offset(200.F * glm::vec2(hashedShare(settings.seed, 1), hashedShare(settings.seed, 2)))
{
    const float wind = 2 * std::numbers::pi_v<float> * hashedShare(settings.seed, 3);
    m_turn = {std::cos(wind), std::sin(wind), -std::sin(wind), std::cos(wind)};
    if (!m_noise)
        return;
    // The threshold is the quantile of the noise in the upper sky, so that every seed covers the share that is asked.
    constexpr int rays = 400;
    constexpr float goldenAngle = 2.39996F;
    std::vector<float> covers(rays);
    for (int ray = 0; ray < rays; ++ray) {
        const float up = 1 - 0.62F * (static_cast<float>(ray) + 0.5F) / rays;
        const float around = goldenAngle * static_cast<float>(ray);
        const float out = std::sqrt(1 - up * up);
        covers[ray] = greatestCoverAlong({out * std::cos(around), up, out * std::sin(around)});
    }
    const auto quantile = covers.begin() + static_cast<std::ptrdiff_t>((1 - m_share) * (rays - 1));
    std::ranges::nth_element(covers, quantile);
    // Near the ends, the gaps or the clouds must vanish in the distance too.
    m_threshold = *quantile + 1.5F * saturated(1 - m_share / 0.06F) - 1.1F * saturated((m_share - 0.92F) / 0.08F);
}

float Clouds::altitude() const
{
    return m_kind == CloudKind::Wisps ? wispAltitude : m_kind == CloudKind::Overcast ? overcastAltitude : 2;
}

float Clouds::sunshine() const
{
    return 1 - (m_kind == CloudKind::Wisps ? 0.3F : 0.9F) * m_share * m_share * m_share;
}

/// Two scales of one noise, which are turned against each other so that the pattern never repeats.
float Clouds::coverAt(glm::vec2 at) const
{
    const glm::vec2 turned = m_turn * at + m_offset;
    const glm::vec2 askew = glm::mat2(0.8F, 0.6F, -0.6F, 0.8F) * turned;
    switch (m_kind) {
    case CloudKind::Wisps:
        return 0.8F * m_noise->patches(turned / glm::vec2(260, 75)) + 0.6F * m_noise->patches(askew / 170.F);
    case CloudKind::Heaps:
        return 0.87F * m_noise->patches(turned * (1 / 17.F)) + 0.5F * m_noise->patches(askew * (1 / 61.F));
    case CloudKind::Overcast: break;
    }
    return 0.65F * m_noise->patches(turned / glm::vec2(16, 11)) + 0.75F * m_noise->patches(askew / 67.F);
}

float Clouds::greatestCoverAlong(glm::vec3 direction) const
{
    if (m_kind != CloudKind::Heaps)
        return coverAt(levelPart(direction) * distanceToAltitude(direction, altitude()));
    float greatest = std::numeric_limits<float>::lowest();
    for (const float height : {0.08F, 0.16F, 0.27F, 0.4F, 0.6F}) {
        const glm::vec3 point = pointInSky(direction, distanceToAltitude(direction, heapBase + height * heapHeight));
        greatest = std::max(greatest, heapShape(point) + heapDetail(point, 0));
    }
    return greatest;
}

/// Above 0 inside a heap, which is a dome on a flat base.
float Clouds::heapShape(glm::vec3 point) const
{
    const float height = (point.y - heapBase) / heapHeight;
    const float excess = coverAt(levelPart(point)) - m_threshold;
    return std::min(excess, 1.2F + 0.4F * excess) - 3.4F * height * std::abs(height);
}

float Clouds::heapDetail(glm::vec3 point, float fineness) const
{
    const glm::vec3 at = point + glm::vec3(m_offset.x, 0, m_offset.y);
    const float lumps = 0.3F * m_noise->billows(at * 0.53F);
    return fineness > 0 ? lumps + 0.1F * fineness * m_noise->billows(glm::vec3(at.z, at.x, at.y) * 2.7F) : lumps;
}

/// The optical depth between a point and the light. The first samples give the lumps their shadows.
float Clouds::heapDepthTowardsLight(glm::vec3 point, float fineness) const
{
    const auto densityAt = [&](float distance, bool hasLumps, float softness) {
        const glm::vec3 at = point + m_towardsLight * distance;
        const float inside = heapShape(at) + (hasLumps ? heapDetail(at, distance < 0.05F ? fineness : 0) : 0);
        return at.y < heapBase ? 0 : saturated(inside / softness + 0.3F);
    };
    return heapExtinction * (0.06F * densityAt(0.035F, true, 0.4F) + 0.14F * densityAt(0.13F, true, 0.7F) +
                             0.3F * densityAt(0.35F, false, 1.2F) + 0.5F * densityAt(0.85F, false, 1.6F));
}

Clouds::Seen Clouds::heapsTowards(glm::vec3 direction, float blur) const
{
    Seen seen;
    const float glow = forwardGlow(glm::dot(direction, m_towardsLight));
    const float end = std::min(distanceToAltitude(direction, heapBase + heapHeight), farthestHeaps);
    // Heaps that fill the sky tower up into storm clouds, and shade each other.
    const float gloom = 0.12F * saturated(4 * m_share - 3);
    float left = 1;
    float depth = 0;
    float litAt = -farthestHeaps;
    float unlit = 0;
    for (float distance = distanceToAltitude(direction, heapBase); distance < end && left > 0.03F;) {
        const glm::vec3 point = pointInSky(direction, distance);
        const float step = 0.015F + (0.0026F + 1.2F * blur) * distance;
        const float shape = heapShape(point);
        // The shape changes at a limited rate, so far outside a heap the steps can be long.
        if (shape < -lumpReach) {
            distance += 2 * step + 0.3F * (-lumpReach - shape);
            continue;
        }
        const float fineness = finenessOf(0.025F, blur * distance);
        const float detail = heapDetail(point, fineness);
        const float height = (point.y - heapBase) / heapHeight;
        const float inside = std::min(shape + detail, 9 * height + 0.6F * detail - 0.2F);
        if (inside <= 0) {
            distance += std::min(step - 0.1F * inside, 4 * step);
            continue;
        }
        // The bases are ragged and soft, and the tops are crisp.
        const float length = step * (2.2F - 1.2F * left);
        const float taken = left * (1 - std::exp(-heapExtinction * length * saturated(inside * (1.3F + 8 * height))));
        // Finding the depth is most of the work, and samples that add little can share it.
        unlit += taken;
        if (unlit > 0.12F || distance > litAt + 8 * step) {
            depth = heapDepthTowardsLight(point, fineness);
            litAt = distance;
            unlit = 0;
        }
        // Light that was scattered many times goes deep, and has forgotten its direction.
        seen.direct +=
            taken * (glow * std::exp(-0.6F * depth) + 1 / (1 + depth * (0.26F + 0.016F * depth)) / (1 + gloom * depth));
        seen.ambient += taken * (0.45F + 0.55F * saturated(2 * height)) * (1 + 0.45F * detail) /
                        (1 + 0.3F * std::max(shape, 0.F) * (1 + std::max(shape, 0.F)));
        seen.distance += taken * distance;
        left -= taken;
        distance += length;
    }
    if (left == 1)
        return seen;
    seen.distance /= 1 - left;
    seen.opacity = saturated((1 - left) / 0.97F);
    seen.direct *= seen.opacity / (1 - left);
    seen.ambient *= seen.opacity / (1 - left);
    return seen;
}

Clouds::Seen Clouds::wispsTowards(glm::vec3 direction, float blur) const
{
    const float distance = distanceToAltitude(direction, wispAltitude);
    const float footprint = blur * distance / (direction.y + 0.03F);
    const glm::vec2 at = levelPart(direction) * distance;
    // The fibres follow the wind, and curl with a noise of their own.
    glm::vec2 drawn = m_turn * at + m_offset;
    drawn.y += 1.5F * m_noise->patches(drawn / 330.F) + 0.3F * drawn.x;
    const float fibres = 0.5F * finenessOf(0.6F, footprint) * m_noise->patches(drawn / glm::vec2(150, 15)) +
                         0.22F * finenessOf(0.15F, footprint) * m_noise->patches(drawn / glm::vec2(23, 4.3F)) +
                         0.14F * finenessOf(0.15F, footprint) * m_noise->patches(drawn / 7.F);
    const float inside = std::max(coverAt(at) - m_threshold + 0.55F + fibres, 0.F);
    const float opacity = 0.88F * (1 - std::exp(-0.3F * inside * inside / (1 + 0.25F * inside)));
    return {opacity, opacity * (0.55F + 0.5F * forwardGlow(glm::dot(direction, m_towardsLight))), opacity, distance};
}

float Clouds::overcastThickness(glm::vec2 at, float fineness) const
{
    const glm::vec3 point(at.x + m_offset.x, 0.31F * at.x, at.y + m_offset.y);
    return coverAt(at) - m_threshold + 0.15F + 0.22F * m_noise->billows(point / 2.3F) +
           0.09F * fineness * m_noise->patches(glm::vec2(point.z, point.x) / 1.3F);
}

Clouds::Seen Clouds::overcastTowards(glm::vec3 direction, float blur) const
{
    const float distance = distanceToAltitude(direction, overcastAltitude);
    const float footprint = blur * distance / (direction.y + 0.03F);
    const float fineness = finenessOf(0.05F, footprint);
    const glm::vec2 at = levelPart(direction) * distance;
    // Far away, the gaps close up behind each other, and the pattern is lost.
    const float lost = std::max(1 - finenessOf(1.5F, footprint), saturated(1 - direction.y / 0.1F) * 0.6F);
    const float thickness = glm::mix(overcastThickness(at, fineness), std::max(0.5F - m_threshold, 0.F), lost);
    if (thickness <= 0)
        return {};
    const float opacity = 1 - std::exp(-3.5F * thickness * thickness);
    // A low sun lights the flanks that face it from below, and a high sun shines through the thin parts.
    const float slope = (thickness - overcastThickness(at + 0.16F * levelPart(m_towardsLight), fineness)) * (1 - lost);
    const float flanks = saturated(1 - m_towardsLight.y / 0.14F) * saturated(0.3F + 0.8F * slope) * (1.1F - m_share);
    const float through =
        (0.5F + 0.5F * forwardGlow(glm::dot(direction, m_towardsLight)) * std::exp(-0.8F * thickness)) *
        (1 + 0.12F * slope) / (1 + thickness * (0.3F + 0.13F * thickness));
    return {opacity, opacity * (through + flanks), opacity * (0.3F + 0.6F / (1 + 0.6F * thickness)), distance};
}

Clouds::Seen Clouds::towards(glm::vec3 direction, float blur) const
{
    if (!m_noise || direction.y < 0)
        return {};
    switch (m_kind) {
    case CloudKind::Wisps: return wispsTowards(direction, blur);
    case CloudKind::Heaps: return heapsTowards(direction, blur);
    case CloudKind::Overcast: break;
    }
    return overcastTowards(direction, blur);
}

} // namespace patina
