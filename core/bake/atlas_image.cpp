#include "core/bake/atlas_image.h"

#include "core/bake/seams.h"
#include "core/jobs/parallel.h"
#include "core/light/radiance_cube.h"
#include "core/trace/film.h"

#include <algorithm>

namespace patina {

namespace {

constexpr std::size_t texelsPerTask = 4096;
constexpr std::array<glm::ivec2, 8> aroundTexel{{{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {-1, 0}, {0, -1}, {-1, -1}, {1, -1}}};

struct TexelValues {
    std::vector<glm::vec3> values;
    std::vector<char> isKnown;
};

TexelValues denoisedValues(const Atlas& atlas, const TexelSampler& sampler, const Progress& proceeds)
{
    const std::vector<Atlas::Texel>& texels = atlas.texels();
    std::vector<NoisyPixel> pixels(static_cast<std::size_t>(atlas.size()) * atlas.size());
    for (std::size_t index = 0; index < texels.size(); ++index)
        pixels[texels[index].place] = sampler.pixelOf(index);
    denoise(pixels, {atlas.size(), atlas.size()}, proceeds);
    TexelValues found;
    for (const Atlas::Texel& texel : texels) {
        found.values.push_back(pixels[texel.place].value);
        found.isKnown.push_back(pixels[texel.place].coverage > 0 ? 1 : 0);
    }
    return found;
}

/// Filtering blends the texels on the two sides of a thin wall. So a texel gets the value of a much darker neighbour
/// beyond a wall: a thin shadow at the foot of the lit side looks natural, and light on the dark side does not.
void stopLeaks(const Atlas& atlas, const TexelSampler& sampler, TexelValues& found)
{
    constexpr float leastStep = 1.2F;
    const std::vector<glm::vec3> before = found.values;
    inParallel(before.size(), texelsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) {
            const Atlas::Texel& texel = atlas.texels()[index];
            for (std::size_t i = 0; i < aroundTexel.size() && found.isKnown[index] != 0; ++i) {
                const std::uint32_t other = atlas.neighborOf(texel, aroundTexel[i]);
                if (other != Atlas::unused && found.isKnown[other] != 0 &&
                    leastStep * luminanceOf(before[other]) < luminanceOf(found.values[index]) &&
                    sampler.isWallBetween(atlas.pointOf(texel), atlas.pointOf(atlas.texels()[other])))
                    found.values[index] = before[other];
            }
        }
    });
}

/// A few texels of a buried area are taken for open by chance, and would be dark specks.
void buryIslands(const Atlas& atlas, TexelValues& found)
{
    constexpr int leastBuriedAround = 4;
    const std::vector<char> before = found.isKnown;
    inParallel(before.size(), texelsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) {
            const auto isBuried = [&](glm::ivec2 offset) {
                const std::uint32_t other = atlas.neighborOf(atlas.texels()[index], offset);
                return other != Atlas::unused && before[other] == 0;
            };
            if (std::ranges::count_if(aroundTexel, isBuried) >= leastBuriedAround)
                found.isKnown[index] = 0;
        }
    });
}

/// Buried texels continue the surface around them, ring by ring. Under a wall that is the darker of its two sides. A
/// chart that is buried whole may be the floor of a narrow groove, so it gets half the mean of the atlas.
void fillBuried(const Atlas& atlas, TexelValues& found)
{
    glm::dvec4 sum(0);
    std::vector<std::uint32_t> ring;
    for (std::uint32_t index = 0; index < found.values.size(); ++index) {
        if (found.isKnown[index] != 0)
            sum += glm::dvec4(found.values[index], 1);
        else
            ring.push_back(index);
    }
    const glm::vec3 mean = sum.w > 0 ? glm::dvec3(sum) / sum.w : glm::dvec3(1);
    for (const std::uint32_t index : ring)
        found.values[index] = mean / 2.F;
    for (bool isFirst = true; !ring.empty(); isFirst = false) {
        std::vector<std::uint32_t> filled;
        for (const std::uint32_t index : ring) {
            glm::vec4 around(0);
            for (const glm::ivec2 offset : aroundTexel) {
                const std::uint32_t other = atlas.neighborOf(atlas.texels()[index], offset);
                if (other == Atlas::unused || found.isKnown[other] == 0)
                    continue;
                const glm::vec4 value(found.values[other], 1);
                if (!isFirst)
                    around += value;
                else if (around.w == 0 || luminanceOf(value) < luminanceOf(around))
                    around = value;
            }
            if (around.w > 0) {
                found.values[index] = glm::vec3(around) / around.w;
                filled.push_back(index);
            }
        }
        for (const std::uint32_t index : filled)
            found.isKnown[index] = 1;
        ring.clear();
        for (const std::uint32_t index : filled) {
            for (const glm::ivec2 offset : aroundTexel) {
                const std::uint32_t other = atlas.neighborOf(atlas.texels()[index], offset);
                if (other != Atlas::unused && found.isKnown[other] == 0)
                    ring.push_back(other);
            }
        }
        std::ranges::sort(ring);
        ring.erase(std::ranges::unique(ring).begin(), ring.end());
    }
}

/// The colour with the least alpha that turns the mean of a texture into the wanted levels. The less alpha it has, the
/// more of the texture's detail is left.
glm::vec4 overlayFor(glm::vec3 wanted, glm::vec3 mean)
{
    constexpr float nearlyBlack = 0.01F;
    // An overlay can lighten only by covering the texture. So light beyond the texture's own colours is compressed.
    constexpr float maxLightening = 0.4F;
    const float needed = glsl::largest((wanted - mean) / (1.F - mean + nearlyBlack));
    const float lightening = needed > 0 ? maxLightening * std::tanh(needed / maxLightening) : 0;
    if (needed > 0)
        wanted = glm::min(wanted, mean + (wanted - mean) * (lightening / needed));
    const float alpha = std::max(glsl::largest((mean - wanted) / (mean + nearlyBlack)), lightening);
    // The result is premultiplied until it is written, so that stitching blends it as a viewer does.
    return {glm::clamp(wanted - (1 - alpha) * mean, 0.F, alpha), alpha};
}

glm::vec4 colorOfTexel(const BakeSurface& surface, glm::vec3 value)
{
    value = glm::clamp(value, 0.F, 1.F);
    switch (surface.construction()) {
    case Construction::OcclusionMap: return {value, 1};
    case Construction::OcclusionOverlay:
        return {0, 0, 0, surface.item().material->isLinear ? shadowAlphaOf(1 - value.r) : 1 - value.r};
    case Construction::LightMap: return {srgbOf(value), 1};
    case Construction::LightOverlay: break;
    }
    return overlayFor(srgbOf(value), surface.meanTexel());
}

/// A poster or a rug may lie closer to its surface than the overlay does, and has shading of its own. So the overlay is
/// clear there, apart from the texels that filtering reads beside it.
void clearUnderDecals(const Atlas& atlas, const TexelSampler& sampler, std::vector<glm::vec4>& colors)
{
    const std::vector<Atlas::Texel>& texels = atlas.texels();
    std::vector<char> isUnder(texels.size());
    inParallel(texels.size(), texelsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            isUnder[index] = sampler.isUnderDecal(index) ? 1 : 0;
    });
    for (std::size_t index = 0; index < texels.size(); ++index) {
        const auto isBeside = [&](glm::ivec2 offset) {
            const std::uint32_t other = atlas.neighborOf(texels[index], offset);
            return other != Atlas::unused && isUnder[other] == 0;
        };
        if (isUnder[index] != 0 && std::ranges::none_of(aroundTexel, isBeside))
            colors[texels[index].place] = glm::vec4(0);
    }
}

/// Spreads the colours at some places of a square image outwards, by one place for each ring. Returns which places have
/// a colour then.
std::vector<char> spread(std::vector<glm::vec4>& colors, int size, std::vector<std::uint32_t> ring, int ringCount)
{
    std::vector<char> isSet(colors.size());
    for (const std::uint32_t place : ring)
        isSet[place] = 1;
    for (int step = 0; step < ringCount; ++step) {
        for (const std::uint32_t place : std::exchange(ring, {})) {
            for (const glm::ivec2 offset : {aroundTexel[0], aroundTexel[1], aroundTexel[4], aroundTexel[5]}) {
                const glm::ivec2 at = glm::clamp(glm::ivec2(place % size, place / size) + offset, 0, size - 1);
                if (const auto other = static_cast<std::uint32_t>(at.y * size + at.x);
                    std::exchange(isSet[other], 1) == 0)
                    colors[ring.emplace_back(other)] = colors[place];
            }
        }
    }
    return isSet;
}

/// Fills the gaps around the charts, which a viewer reads when it shrinks the image. Near a chart they repeat its edge.
/// Further out they have the mean of the nearest block of texels, and those flat blocks compress well.
void padCharts(const Atlas& atlas, std::vector<glm::vec4>& colors)
{
    constexpr int ringCount = 8;
    constexpr std::size_t blockSide = 16;
    const auto size = static_cast<std::size_t>(atlas.size());
    const std::size_t blocksAcross = (size + blockSide - 1) / blockSide;
    const auto blockOf = [&](std::size_t place) {
        return place / size / blockSide * blocksAcross + place % size / blockSide;
    };
    std::vector<glm::vec4> means(blocksAcross * blocksAcross, glm::vec4(0));
    std::vector<int> counts(means.size());
    std::vector<std::uint32_t> places;
    std::vector<std::uint32_t> blocks;
    for (const Atlas::Texel& texel : atlas.texels()) {
        const std::size_t block = blockOf(places.emplace_back(texel.place));
        if (++counts[block] == 1)
            blocks.push_back(static_cast<std::uint32_t>(block));
        means[block] += (colors[texel.place] - means[block]) / static_cast<float>(counts[block]);
    }
    spread(means, static_cast<int>(blocksAcross), std::move(blocks), 2 * static_cast<int>(blocksAcross));
    const std::vector<char> isSet = spread(colors, atlas.size(), std::move(places), ringCount);
    for (std::size_t place = 0; place < colors.size(); ++place) {
        if (isSet[place] == 0)
            colors[place] = means[blockOf(place)];
    }
}

QImage imageOfColors(const std::vector<glm::vec4>& colors, int size)
{
    QImage image(size, size, QImage::Format_RGBA8888);
    if (image.isNull())
        throw std::bad_alloc();
    for (int y = 0; y < size; ++y) {
        uchar* row = image.scanLine(size - 1 - y);
        for (int x = 0; x < size; ++x) {
            glm::vec4 color = colors[static_cast<std::size_t>(y) * size + x];
            color = {glm::vec3(color) / std::max(color.a, 1.F / 255), color.a};
            for (int channel = 0; channel < 4; ++channel)
                row[4 * x + channel] = static_cast<uchar>(std::lround(255 * std::clamp(color[channel], 0.F, 1.F)));
        }
    }
    return image;
}

} // namespace

QImage paddedImageOf(const Atlas& atlas, std::vector<glm::vec4> colors)
{
    padCharts(atlas, colors);
    return imageOfColors(colors, atlas.size());
}

QImage developAtlas(const Atlas& atlas, const TexelSampler& sampler, const Progress& proceeds)
{
    TexelValues found = denoisedValues(atlas, sampler, partOf(proceeds, 0, 0.8F));
    buryIslands(atlas, found);
    stopLeaks(atlas, sampler, found);
    fillBuried(atlas, found);
    std::vector<glm::vec4> colors(static_cast<std::size_t>(atlas.size()) * atlas.size());
    inParallel(found.values.size(), texelsPerTask, partOf(proceeds, 0.9F, 1), [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) {
            const Atlas::Texel& texel = atlas.texels()[index];
            colors[texel.place] =
                colorOfTexel(*atlas.sideOf(texel).surface, found.values[index] * sampler.factorOf(index));
        }
    });
    clearUnderDecals(atlas, sampler, colors);
    stitchSeams(atlas, colors);
    QImage image = paddedImageOf(atlas, std::move(colors));
    switch (atlas.sides().front().surface->construction()) {
    case Construction::OcclusionMap: return image.convertToFormat(QImage::Format_Grayscale8);
    case Construction::LightMap: return image.convertToFormat(QImage::Format_RGB888);
    default: return image;
    }
}

} // namespace patina
