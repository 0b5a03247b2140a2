#include "core/edit/environment/sky_cache.h"

#include "core/base/color.h"
#include "core/edit/environment/sky_nodes.h"
#include "core/jobs/parallel.h"

#include <algorithm>

namespace patina {

std::shared_ptr<const Air> SkyCache::airFor(double haze)
{
    // A day needs at most eleven, one for each tenth of the haze.
    constexpr std::size_t keptAirs = 12;
    const auto found = std::ranges::find(m_airs, static_cast<float>(haze), &Air::haze);
    if (found != m_airs.end())
        return *found;
    if (m_airs.size() == keptAirs)
        m_airs.erase(m_airs.begin());
    return m_airs.emplace_back(std::make_shared<Air>(static_cast<float>(haze)));
}

std::vector<DaySample> SkyCache::samplesOf(const std::vector<SkySettings>& skies, const glm::dmat3& turn, double depth)
{
    if (turn != m_turn || depth != m_depth)
        m_skies.clear();
    std::vector<std::shared_ptr<const Air>> airs(skies.size());
    std::ranges::transform(skies, airs.begin(),
                           [this](const SkySettings& sky) { return airFor(roundedTo(1, sky.haze)); });
    std::vector<DaySample> samples(skies.size());
    eachInParallel(skies.size(), {}, [&](std::size_t i) {
        if (const auto known = std::ranges::find(m_skies, skies[i]); known != m_skies.end()) {
            samples[i] = m_samples[static_cast<std::size_t>(known - m_skies.begin())];
            return;
        }
        // A gradient cannot show single clouds, and the mean of a few would only make it grey.
        SkySettings settings = skies[i];
        settings.clouds *= glm::smoothstep(0.45, 0.85, settings.clouds);
        const ComputedSky sky(settings, airs[i]);
        samples[i] = {0, nodesOfSky(sky, turn, depth), turn * settings.sun.direction(), sky.sunshine()};
    });
    m_skies = skies;
    m_samples = samples;
    m_turn = turn;
    m_depth = depth;
    return samples;
}

} // namespace patina
