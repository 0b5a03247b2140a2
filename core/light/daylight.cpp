#include "core/light/daylight.h"

#include <numbers>

namespace patina {

namespace {

constexpr int cubeSide = 128;

RadianceCube reduced(const HdrImage& image, PanoramaLayout layout)
{
    // Every pixel is averaged into a smaller picture first, since sampling could miss the sun.
    const int factor = std::max(faceSideOf(image.size(), layout) / cubeSide, 1);
    const QSize size(image.size().width() / factor, image.size().height() / factor);
    std::vector<glm::vec3> pixels(static_cast<std::size_t>(size.width()) * size.height());
    const auto at = [&](int x, int y) -> glm::vec3& { return pixels[static_cast<std::size_t>(y) * size.width() + x]; };
    for (int y = 0; y < size.height() * factor; ++y) {
        for (int x = 0; x < size.width() * factor; ++x)
            at(x / factor, y / factor) += image.pixel(x, y) / static_cast<float>(factor * factor);
    }
    return {cubeSide, 3,
            [&](glm::vec3 direction) { return PanoramaPoint::towards(direction, size, layout).sample(at); }};
}

} // namespace

ExposedPanorama ExposedPanorama::of(const HdrImage& image, PanoramaLayout layout)
{
    // A value above the median is used, because the ground is half of most panoramas and is darker than the subject.
    constexpr double share = 0.65;
    constexpr float midGrey = 0.3F;
    const RadianceCube cube = reduced(image, layout);
    std::vector<float> luminances;
    cube.forEachTexel([&](glm::vec3 /*direction*/, float /*solidAngle*/, glm::vec3 radiance) {
        luminances.push_back(luminanceOf(radiance));
    });
    const auto middling =
        luminances.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(luminances.size()));
    std::ranges::nth_element(luminances, middling);
    const float gain = *middling > 1e-12F ? midGrey / *middling : 1;
    return {{cubeSide, 1, [&](glm::vec3 direction) { return cube.towards(direction) * gain; }}, gain};
}

std::optional<Sun> findSun(const RadianceCube& exposed)
{
    constexpr float minPeak = 20;
    constexpr float minIrradiance = 0.15F;
    const float minCosine = std::cos(glm::radians(12.F));

    float peak = 0;
    glm::vec3 brightest(0);
    exposed.forEachTexel([&](glm::vec3 direction, float /*solidAngle*/, glm::vec3 radiance) {
        if (luminanceOf(radiance) > peak) {
            peak = luminanceOf(radiance);
            brightest = direction;
        }
    });
    Sun sun{glm::vec3(0), glm::vec3(0)};
    exposed.forEachTexel([&](glm::vec3 direction, float solidAngle, glm::vec3 radiance) {
        if (glm::dot(direction, brightest) < minCosine)
            return;
        const glm::vec3 excess = glm::max(radiance - 1.F, 0.F) * solidAngle;
        sun.irradiance += excess;
        sun.direction += direction * luminanceOf(excess);
    });
    if (peak < minPeak || luminanceOf(sun.irradiance) < minIrradiance)
        return std::nullopt;
    return Sun{glm::normalize(sun.direction), sun.irradiance};
}

glm::vec3 toneMapped(glm::vec3 radiance)
{
    // The brightest channel follows a hyperbola that leaves the knee with a slope of 1, and the hue is kept.
    constexpr float knee = 0.6F;
    constexpr float paling = 0.15F;
    const float peak = std::max({radiance.r, radiance.g, radiance.b});
    if (peak <= knee)
        return radiance;
    const float shown = 1 - (1 - knee) * (1 - knee) / (peak + 1 - 2 * knee);
    return glm::mix(glm::vec3(shown), radiance * (shown / peak), 1 / (1 + paling * (peak - shown)));
}

} // namespace patina
