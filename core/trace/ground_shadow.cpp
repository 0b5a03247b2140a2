#include "core/trace/ground_shadow.h"

#include "core/jobs/parallel.h"
#include "core/trace/denoiser.h"
#include "core/trace/film.h"
#include "core/trace/ground.h"

namespace patina {

GroundShadow groundShadowOf(const TraceScene& scene, GroundQuality quality, const Progress& proceeds)
{
    const int side = quality == GroundQuality::Coarse ? 128 : quality == GroundQuality::Fine ? 512 : 1024;
    const int samples = quality == GroundQuality::Coarse ? 16 : 32;
    const Visibility visibility(scene, glm::mat4(1));
    const Ground ground(visibility);
    const Box& area = ground.area();
    if (area.isEmpty() || area.radius() <= 0)
        return {};
    const glm::vec2 extent(area.size().x, area.size().z);
    const glm::ivec2 size = glm::max(glm::ivec2(extent / std::max(extent.x, extent.y) * static_cast<float>(side)), 2);

    std::vector<NoisyPixel> pixels(static_cast<std::size_t>(size.x) * size.y);
    inParallel(pixels.size(), 256, proceeds, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) {
            float sum = 0;
            for (int path = 0; path < samples; ++path) {
                const Sampler sampler(0, static_cast<std::uint32_t>(index), path);
                const glm::vec2 at = (glm::vec2(index % size.x, index / size.x) + sampler.point(Sampler::Use::Pixel)) /
                                     glm::vec2(size) * extent;
                sum += ground.shadowAt(area.low + glm::vec3(at.x, 0, at.y), sampler.point(Sampler::Use::Ground));
            }
            pixels[index] = noisyShadow(sum / static_cast<float>(samples), static_cast<float>(samples), 1);
        }
    });
    denoise(pixels, {size.x, size.y});

    const glm::dvec3 origin = scene.snapshot().origin;
    GroundShadow shadow{{glm::dvec3(area.low) + origin, glm::dvec3(area.high) + origin},
                        QImage(size.x, size.y, QImage::Format_Alpha8)};
    for (int y = 0; y < size.y; ++y) {
        uchar* row = shadow.alpha.scanLine(y);
        for (int x = 0; x < size.x; ++x)
            row[x] = static_cast<uchar>(std::lround(255 * shadowAlphaOf(pixels[y * size.x + x].value.x)));
    }
    return shadow;
}

} // namespace patina
