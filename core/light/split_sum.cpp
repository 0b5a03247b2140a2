#include "core/light/split_sum.h"

#include "core/light/microfacets.h"

#include <QtGlobal>

#include <bit>
#include <numbers>

namespace patina {

namespace {

constexpr float pi = std::numbers::pi_v<float>;
constexpr float goldenAngle = 2.3999632F;

/// One of `count` half vectors about +z that are spread evenly by GGX, turning by the golden angle.
glm::vec3 halfVector(int index, int count, float alphaSquared)
{
    const float share = (static_cast<float>(index) + 0.5F) / static_cast<float>(count);
    const float cosineSquared = (1 - share) / (1 + (alphaSquared - 1) * share);
    const float sine = std::sqrt(std::max(1 - cosineSquared, 0.F));
    const float turn = static_cast<float>(index) * goldenAngle;
    return {sine * std::cos(turn), sine * std::sin(turn), std::sqrt(cosineSquared)};
}

struct Tap {
    glm::vec3 direction; ///< About a normal along +z. Its z is also its weight.
    const RadianceCube* mipmap;
};

/// Each tap reads the mipmap whose texels are as large as the part of the lobe that it stands for, so that few taps
/// leave no noise (Colbert and Krivanek, "GPU-Based Importance Sampling", 2007).
std::vector<Tap> tapsFor(float roughness, int count, const std::vector<RadianceCube>& mipmaps)
{
    const float alphaSquared = std::pow(roughness, 4.F);
    const float texelAngle = 4 * pi / static_cast<float>(6 * mipmaps.front().side() * mipmaps.front().side());
    std::vector<Tap> taps;
    for (int i = 0; i < count; ++i) {
        const glm::vec3 half = halfVector(i, count, alphaSquared);
        const float density = glsl::distribution(half.z, alphaSquared) / 4;
        const long level = std::lround(std::log2(1 / (static_cast<float>(count) * density * texelAngle)) / 2);
        if (const glm::vec3 light = 2 * half.z * half - glm::vec3(0, 0, 1); light.z > 0)
            taps.push_back({light, &mipmaps[std::clamp<long>(level, 0, std::ssize(mipmaps) - 1)]});
    }
    return taps;
}

glm::vec3 blurredTowards(glm::vec3 normal, const std::vector<Tap>& taps)
{
    const glm::vec3 tangent =
        glm::normalize(glm::cross(std::abs(normal.y) < 0.999F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0), normal));
    const glm::mat3 frame(tangent, glm::cross(normal, tangent), normal);
    glm::vec3 sum(0);
    float weight = 0;
    for (const auto& [direction, mipmap] : taps) {
        sum += mipmap->towards(frame * direction) * direction.z;
        weight += direction.z;
    }
    return sum / weight;
}

glm::vec2 integratedBrdf(float normalDotView, float roughness)
{
    constexpr int count = 256;
    const glm::vec2 alphas(roughness * roughness);
    const glm::vec3 view(std::sqrt(1 - normalDotView * normalDotView), 0, normalDotView);
    glm::vec2 sum(0);
    for (int i = 0; i < count; ++i) {
        // Only the microfacets that the viewer sees are tried, which leaves little noise at a slant.
        const float turn = static_cast<float>(i) * goldenAngle;
        const glm::vec3 half =
            visibleNormal(view, alphas, (static_cast<float>(i) + 0.5F) / count, {std::cos(turn), std::sin(turn)});
        const glm::vec3 light = glm::reflect(-view, half);
        const float grazing = glsl::grazingWeight(glm::dot(view, half));
        if (light.z > 0)
            sum += glm::vec2(1 - grazing, grazing) * unshadowedShare(light, view, alphas);
    }
    return sum / static_cast<float>(count);
}

float integratedSheen(float normalDotView, float roughness)
{
    const float alpha = glsl::sheenAlphaOf(roughness);
    const glm::vec3 view(std::sqrt(1 - normalDotView * normalDotView), 0, normalDotView);

    // Rings of light directions, over the half of the sky on one side of the view.
    constexpr int rings = 16;
    constexpr int turns = 12;
    float sum = 0;
    for (int ring = 0; ring < rings; ++ring) {
        const float cosine = (static_cast<float>(ring) + 0.5F) / rings;
        const float sine = std::sqrt(1 - cosine * cosine);
        const float visibility = glsl::charlieVisibility(cosine, normalDotView, alpha);
        for (int i = 0; i < turns; ++i) {
            const float turn = (static_cast<float>(i) + 0.5F) / turns * pi;
            const float up = glm::normalize(view + glm::vec3(sine * std::cos(turn), sine * std::sin(turn), cosine)).z;
            sum += glsl::charlieDistribution(up, alpha) * visibility * cosine;
        }
    }
    return std::min(2 * pi * sum / (rings * turns), 1.F);
}

template <typename Entry> std::vector<Entry> tableOf(Entry (*integral)(float, float))
{
    std::vector<Entry> rows;
    for (int y = 0; y < brdfTableSide; ++y) {
        for (int x = 0; x < brdfTableSide; ++x) {
            const glm::vec2 at = glm::vec2(x, y) / static_cast<float>(brdfTableSide - 1);
            rows.push_back(integral(std::max(at.x * at.x, 1e-3F), at.y));
        }
    }
    return rows;
}

} // namespace

FilteredEnvironment filtered(const RadianceCube& surroundings)
{
    // A smaller top level would leave too few for the range of roughness. Only a draft, which is tiny, makes do with
    // less.
    const int minSide = surroundings.side() < 32 ? 32 : 64;
    constexpr int lastSide = 4;
    const int harmonicsSide = std::min(surroundings.side(), 32);
    Q_ASSERT(std::has_single_bit(static_cast<unsigned>(surroundings.side())) && surroundings.side() >= lastSide);

    std::vector<RadianceCube> mipmaps{surroundings};
    while (mipmaps.back().side() > lastSide)
        mipmaps.push_back(mipmaps.back().halved());

    FilteredEnvironment result{{}, Harmonics::under(*std::ranges::find(mipmaps, harmonicsSide, &RadianceCube::side))};
    const int side = std::max(surroundings.side(), minSide);
    result.levels.push_back(side == surroundings.side() ? surroundings
                                                        : RadianceCube(side, 1, [&](glm::vec3 direction) {
                                                              return surroundings.towards(direction);
                                                          }));
    const int last = std::countr_zero(static_cast<unsigned>(side / lastSide));
    for (int level = 1; level <= last; ++level) {
        const float roughness = 1 - std::sqrt(1 - static_cast<float>(level) / static_cast<float>(last));
        const std::vector<Tap> taps = tapsFor(roughness, std::min(8 << level, 256), mipmaps);
        result.levels.emplace_back(side >> level, 1, [&](glm::vec3 normal) { return blurredTowards(normal, taps); });
    }
    return result;
}

const std::vector<glm::vec2>& brdfTable()
{
    static const std::vector<glm::vec2> table = tableOf(integratedBrdf);
    return table;
}

const std::vector<float>& sheenTable()
{
    static const std::vector<float> table = tableOf(integratedSheen);
    return table;
}

} // namespace patina
