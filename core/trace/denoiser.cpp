#include "core/trace/denoiser.h"

#include "core/jobs/parallel.h"

#include <array>
#include <vector>

namespace patina {

namespace {

/// Each pass has twice the gap between its taps, so five reach 62 pixels to each side.
constexpr int passCount = 5;
constexpr std::array<float, 5> splineKernel{1.F / 16, 1.F / 4, 3.F / 8, 1.F / 4, 1.F / 16};
/// Values blend if they differ by less than about the square root of this many standard deviations.
constexpr float noiseTolerance = 5;
/// The taps of a later pass share some of their noise, so more is left than if they were independent.
constexpr float sharedNoise = 1.8F;
/// Noise below this share of the value is less than a quarter of a level.
constexpr float invisibleNoise = 0.002F;

/// Close to exp(-x), and exactly 0 from 8 on.
float falloff(float x)
{
    float y = std::max(1 - x / 8, 0.F);
    y *= y;
    y *= y;
    return y * y;
}

float squaredLength(glm::vec3 vector)
{
    return glm::dot(vector, vector);
}

class WaveletFilter {
public:
    WaveletFilter(std::span<NoisyPixel> pixels, QSize size)
        : m_pixels(pixels), m_size(size.width(), size.height()), m_next(pixels.size())
    {
        // Differences of albedo are compared as they are seen.
        for (NoisyPixel& pixel : pixels)
            pixel.albedo = glm::sqrt(pixel.albedo);
    }

    void run(const Progress& proceeds)
    {
        apply([&](glm::ivec2 at) { return withSmoothVariance(at); });
        for (int pass = 0; pass < passCount; ++pass) {
            reportProgress(proceeds, static_cast<double>(pass) / passCount);
            apply([&](glm::ivec2 at) { return filteredAt(at, 1 << pass); });
        }
    }

private:
    /// Replaces the value and the variance of each pixel that takes part.
    template <typename Filter> void apply(const Filter& filter)
    {
        const auto forEachPixel = [&](const auto& work) {
            inParallel(m_size.y, 8, [&](std::size_t begin, std::size_t end) {
                for (std::size_t index = begin * m_size.x; index < end * m_size.x; ++index) {
                    if (m_pixels[index].coverage > 0)
                        work(index);
                }
            });
        };
        forEachPixel([&](std::size_t index) { m_next[index] = filter({index % m_size.x, index / m_size.x}); });
        forEachPixel([&](std::size_t index) {
            m_pixels[index].value = m_next[index];
            m_pixels[index].variance = m_next[index].w;
        });
    }

    /// Null outside the picture, and for a pixel that takes no part.
    const NoisyPixel* pixelAt(glm::ivec2 at) const
    {
        if (at.x < 0 || at.y < 0 || at.x >= m_size.x || at.y >= m_size.y)
            return nullptr;
        const NoisyPixel& pixel = m_pixels[static_cast<std::size_t>(at.y) * m_size.x + at.x];
        return pixel.coverage > 0 ? &pixel : nullptr;
    }

    /// The estimate of a pixel's variance is noisy itself. A pixel whose few paths were all dark claims to have none.
    glm::vec4 withSmoothVariance(glm::ivec2 at) const
    {
        const NoisyPixel& own = *pixelAt(at);
        glm::vec2 sum(0);
        for (int tap = 0; tap < 25; ++tap) {
            if (const NoisyPixel* other = pixelAt(at + glm::ivec2(tap % 5 - 2, tap / 5 - 2)))
                sum += glm::vec2(other->variance, 1) * splineKernel[tap % 5] * splineKernel[tap / 5] *
                       falloff(surfaceDistance(own, *other));
        }
        return {own.value, std::max(sum.x / sum.y, own.variance / 2)};
    }

    /// How far the depth changes from one pixel to the next. At an edge, the flatter side is the pixel's own.
    glm::vec2 slopeAt(glm::ivec2 at, float depth) const
    {
        const auto along = [&](glm::ivec2 step) {
            const NoisyPixel* before = pixelAt(at - step);
            const NoisyPixel* after = pixelAt(at + step);
            const float back = before ? std::abs(before->depth - depth) : depth;
            return std::min(back, after ? std::abs(after->depth - depth) : depth);
        };
        return {along({1, 0}), along({0, 1})};
    }

    static float surfaceDistance(const NoisyPixel& a, const NoisyPixel& b)
    {
        constexpr float endless = 100;
        if (a.region != b.region)
            return endless;
        return 24 * squaredLength(a.normal - b.normal) + 16 * squaredLength(a.albedo - b.albedo);
    }

    glm::vec4 filteredAt(glm::ivec2 at, int gap) const
    {
        const NoisyPixel& own = *pixelAt(at);
        if (own.variance <= invisibleNoise * invisibleNoise * squaredLength(own.value) / 3 + 1e-12F)
            return {own.value, own.variance};
        const glm::vec2 slope = slopeAt(at, own.depth) * static_cast<float>(2 * gap);
        const auto valueDistance = [&](glm::vec3 value, float variance) {
            return squaredLength(own.value - value) /
                   (3 * noiseTolerance * (own.variance + std::min(own.variance, variance)));
        };
        glm::vec4 sum(0);
        float total = 0;
        const auto add = [&](const NoisyPixel& pixel, float weight) {
            sum += glm::vec4(pixel.value, pixel.variance * weight) * weight;
            total += weight;
        };
        add(own, splineKernel[2] * splineKernel[2] * own.coverage);
        for (int tap = 0; tap < 12; ++tap) {
            const glm::ivec2 step(tap % 5 - 2, tap / 5 - 2);
            const float kernel = splineKernel[tap % 5] * splineKernel[tap / 5];
            const float expected = glm::dot(glm::abs(glm::vec2(step)), slope) + 1e-3F * own.depth + 1e-30F;
            const auto guideDistance = [&](const NoisyPixel* other) {
                return other ? std::abs(own.depth - other->depth) / expected + surfaceDistance(own, *other) : 0;
            };
            const std::array pair{pixelAt(at + step * gap), pixelAt(at - step * gap)};
            const std::array guides{guideDistance(pair[0]), guideDistance(pair[1])};
            // In a soft shadow two opposite taps both differ from the pixel, but their mean does not.
            float asPair = 0;
            if (pair[0] && pair[1])
                asPair = std::min(pair[0]->coverage, pair[1]->coverage) *
                         falloff(std::max(guides[0], guides[1]) +
                                 2 * valueDistance((pair[0]->value + pair[1]->value) / 2.F,
                                                   (pair[0]->variance + pair[1]->variance) / 2));
            for (std::size_t side = 0; side < pair.size(); ++side) {
                if (const NoisyPixel* other = pair[side]) {
                    const float alone = falloff(guides[side] + valueDistance(other->value, other->variance));
                    add(*other, kernel * std::max(asPair, other->coverage * alone));
                }
            }
        }
        if (!(total > 1e-12F))
            return {own.value, own.variance};
        return {glm::vec3(sum) / total, std::min(sum.w / (total * total) * sharedNoise, own.variance)};
    }

    std::span<NoisyPixel> m_pixels;
    glm::ivec2 m_size;
    std::vector<glm::vec4> m_next;
};

} // namespace

float varianceOfMean(glm::vec2 moments, float samples)
{
    // A few samples say little about their spread, so it is at first taken to be as large as their mean.
    const float spread = std::max(moments.y - moments.x * moments.x, 0.F);
    return (spread + 2 * moments.y / (samples * samples)) / samples;
}

NoisyPixel noisyShadow(float mean, float samples, float coverage)
{
    return {.value = glm::vec3(mean), .variance = varianceOfMean({mean, mean}, samples), .coverage = coverage};
}

void denoise(std::span<NoisyPixel> pixels, QSize size, const Progress& proceeds)
{
    WaveletFilter(pixels, size).run(proceeds);
}

} // namespace patina
