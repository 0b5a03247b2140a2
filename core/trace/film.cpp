#include "core/trace/film.h"

#include "core/base/color.h"
#include "core/jobs/parallel.h"
#include "core/light/radiance_cube.h"
#include "core/trace/denoiser.h"

namespace patina {

namespace {

constexpr std::size_t pixelsPerChunk = 4096;

template <typename Work> void forEachPixel(std::size_t count, const Work& work)
{
    inParallel(count, pixelsPerChunk, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            work(index);
    });
}

/// The mean linear light of the pixel's surfaces, with the guides that say how it may be smoothed.
NoisyPixel surfacesOf(const FilmPixel& pixel)
{
    if (pixel.surfaceWeight <= 0)
        return {};
    glm::vec3 light = pixel.light;
    if (pixel.levelsWeight > 0)
        light += linearOf(glm::max(pixel.levels / pixel.levelsWeight, 0.F)) * pixel.levelsWeight;
    const glm::vec2 moments = pixel.moments / pixel.surfaceWeight;
    const float length = glm::length(pixel.normal);
    return {.value = light / pixel.surfaceWeight / divisorOf(pixel.meanAlbedo()),
            .variance = varianceOfMean(moments, pixel.paths),
            .normal = length > 0 ? pixel.normal / length : glm::vec3(0, 0, 1),
            .depth = pixel.depth / pixel.surfaceWeight,
            .albedo = pixel.meanAlbedo(),
            .coverage = pixel.surfaceWeight / pixel.paths};
}

NoisyPixel groundOf(const FilmPixel& pixel)
{
    if (pixel.groundWeight <= 0)
        return {};
    return noisyShadow(pixel.groundShadow / pixel.groundWeight, pixel.paths, pixel.groundWeight / pixel.paths);
}

/// The share of the background that the pixel's surfaces let through.
NoisyPixel clearnessOf(const FilmPixel& pixel)
{
    if (pixel.throughGlass.a <= 0)
        return {};
    NoisyPixel clearness = surfacesOf(pixel);
    const float share = pixel.throughGlass.a / pixel.surfaceWeight;
    clearness.value = glm::vec3(share);
    clearness.variance = varianceOfMean({share, share}, pixel.paths);
    return clearness;
}

/// Takes up to a share of the background out of the levels of opaque glass, and lowers the alpha to match. Over that
/// same background the result looks as before, so reflections and tints stay.
glm::vec4 withoutBackground(glm::vec3 levels, glm::vec3 background, float share)
{
    levels = glm::clamp(levels, 0.F, 1.F);
    background = glm::clamp(background, 1e-3F, 1 - 1e-3F);
    // A premultiplied colour lies between 0 and its alpha.
    const glm::vec3 most = glm::min(levels / background, (1.001F - levels) / (1.F - background));
    const float clear = std::min({static_cast<float>(toSrgb(std::min(share, 1.F))), most.r, most.g, most.b});
    return {glm::min(levels - clear * background, 1 - clear), 1 - clear};
}

std::vector<glm::vec3> channelOf(std::span<const FilmPixel> film, QSize size, NoisyPixel (*read)(const FilmPixel&),
                                 bool denoises, const Progress& proceeds)
{
    std::vector<NoisyPixel> pixels(film.size());
    forEachPixel(film.size(), [&](std::size_t index) { pixels[index] = read(film[index]); });
    if (denoises)
        denoise(pixels, size, proceeds);
    std::vector<glm::vec3> values(film.size());
    std::ranges::transform(pixels, values.begin(), &NoisyPixel::value);
    return values;
}

/// Returns the pixel's levels, premultiplied by alpha.
glm::vec4 colorOf(const FilmPixel& pixel, glm::vec3 overAlbedo, float shadow, float clearness, const ToneMapping& tone)
{
    glm::vec4 color(0);
    if (pixel.backdrop.a > 0)
        color = glm::vec4(tone.apply(glm::vec3(pixel.backdrop) / pixel.backdrop.a), 1) * pixel.backdrop.a;
    if (const float weight = pixel.paths - pixel.surfaceWeight; pixel.groundWeight > 0 && weight > 0)
        color = glm::mix(color, glm::vec4(0, 0, 0, weight),
                         shadowAlphaOf(shadow) * std::min(pixel.groundWeight / weight, 1.F));
    if (pixel.surfaceWeight > 0) {
        const glm::vec3 light = overAlbedo * divisorOf(pixel.meanAlbedo());
        const float physicalWeight = pixel.surfaceWeight - pixel.levelsWeight;
        if (physicalWeight > 0) {
            glm::vec4 physical(srgbOf(tone.apply(light)), 1);
            if (const glm::vec4 behind = pixel.throughGlass; behind.a > 0)
                physical = withoutBackground(physical, srgbOf(tone.apply(glm::vec3(behind) / behind.a)), clearness);
            color += physical * physicalWeight;
        }
        if (pixel.levelsWeight > 0)
            color += glm::vec4(tone.apply(srgbOf(light)), 1) * pixel.levelsWeight;
    }
    return pixel.paths > 0 ? color / pixel.paths : color;
}

} // namespace

float shadowAlphaOf(float shadow)
{
    return 1 - static_cast<float>(toSrgb(1 - std::clamp(shadow, 0.F, 1.F)));
}

TracedPicture develop(std::span<const FilmPixel> film, QSize size, const ToneMapping& tone, bool denoises,
                      const Progress& proceeds)
{
    const std::vector<glm::vec3> surfaces = channelOf(film, size, surfacesOf, denoises, partOf(proceeds, 0, 0.5F));
    std::vector<glm::vec3> ground;
    if (std::ranges::any_of(film, [](const FilmPixel& pixel) { return pixel.groundShadow > 0; }))
        ground = channelOf(film, size, groundOf, denoises, partOf(proceeds, 0.5F, 0.9F));
    std::vector<glm::vec3> clearness;
    if (std::ranges::any_of(film, [](const FilmPixel& pixel) { return pixel.throughGlass.a > 0; }))
        clearness = channelOf(film, size, clearnessOf, denoises, partOf(proceeds, 0.9F, 1));

    TracedPicture picture{QImage(size, QImage::Format_RGBA8888_Premultiplied), std::vector<float>(film.size())};
    if (picture.pixels.isNull())
        throw std::bad_alloc();
    uchar* bytes = picture.pixels.bits();
    forEachPixel(film.size(), [&](std::size_t index) {
        const FilmPixel& pixel = film[index];
        const glm::vec4 color = colorOf(pixel, surfaces[index], ground.empty() ? 0 : ground[index].x,
                                        clearness.empty() ? 0 : clearness[index].x, tone);
        for (int channel = 0; channel < 4; ++channel)
            bytes[4 * index + channel] = static_cast<uchar>(std::lround(255 * std::clamp(color[channel], 0.F, 1.F)));
        picture.depths[index] =
            2 * pixel.opaquePaths > pixel.paths ? pixel.farthestDepth : std::numeric_limits<float>::infinity();
    });
    return picture;
}

} // namespace patina
