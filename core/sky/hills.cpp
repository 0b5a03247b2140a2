#include "core/sky/hills.h"

#include "core/sky/noise.h"

namespace patina {

Hills::Hills(const SkySettings& settings)
    : m_height(static_cast<float>(0.1 * settings.hills)),
      m_offset(hashedShare(settings.seed, 6), hashedShare(settings.seed, 7))
{
}

Hills::Ranges Hills::towards(glm::vec3 direction, float blur) const
{
    const NoiseTables& noise = NoiseTables::get();
    // A circle through flat noise closes on itself, so the ranges have no seam.
    const glm::vec2 level = glm::normalize(glm::vec2(direction.x, direction.z));
    const glm::vec3 sideways(-level.y, 0, level.x);
    const float ruggedness = 0.3F + 7 * m_height;
    Ranges ranges;
    float nearness = 0;
    for (Range& range : ranges) {
        const glm::vec2 centre = m_offset + 0.31F * nearness;
        const float scale = 0.27F - 0.06F * nearness;
        const auto heightAt = [&](glm::vec2 at) {
            return 0.3F * noise.patches(centre + scale * at) -
                   ruggedness * (0.11F * std::abs(noise.patches(centre + 2.9F * scale * at)) -
                                 0.02F * noise.patches(centre + 11 * scale * at));
        };
        const float summit = m_height * (1 - 0.33F * nearness) * std::max(0.85F + heightAt(level), 0.F);
        range.cover = glm::smoothstep(-0.6F * blur, 0.6F * blur, summit - direction.y);
        range.distance = 24 / (1 + 1.1F * nearness * nearness + 0.3F * nearness);
        if (range.cover > 0) {
            // Lower parts of a range are nearer, so its spurs run down towards the viewer.
            const glm::vec2 at = level * (1 - 3.5F * (summit - direction.y));
            const float slope = (heightAt(at + 0.012F * glm::vec2(sideways.x, sideways.z)) - heightAt(at)) * 6;
            range.normal = glm::normalize(glm::vec3(-0.5F * level.x, 1, -0.5F * level.y) - slope * sideways);
            // High ranges show dark rock where they are steep.
            const float patch = noise.patches(centre + 2.1F * level * (1 + 3 * direction.y));
            const float rock =
                glm::smoothstep(0.3F, 1.3F, std::abs(slope) + 0.25F * patch) * glm::smoothstep(0.F, 0.06F, direction.y);
            range.shade = (0.8F + 0.08F * patch) * (1 - 0.9F * rock);
        }
        ++nearness;
    }
    return ranges;
}

float Hills::shadeOfPlain(glm::vec3 direction, float blur) const
{
    // The patches fade out straight below, where the scene's own ground should be, and where they are too fine to see.
    const float dip = -direction.y;
    const float strength =
        (1 - glm::smoothstep(0.15F, 0.6F, dip)) * glm::smoothstep(0.F, 0.012F, dip * dip - blur * 0.25F + 0.002F);
    if (strength <= 0 || dip <= 0)
        return 1;
    const glm::vec2 at = glm::vec2(direction.x, direction.z) / dip;
    const NoiseTables& noise = NoiseTables::get();
    return 1 + strength * (0.11F * noise.patches(m_offset + 0.021F * at) + 0.05F * noise.patches(0.13F * at));
}

} // namespace patina
