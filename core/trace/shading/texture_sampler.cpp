#include "core/trace/shading/texture_sampler.h"

#include "core/assets/panorama.h"
#include "core/base/color.h"

namespace patina {

namespace {

constexpr int outsideImage = -1;

std::array<float, 256> byteLevels(bool decodesSrgb)
{
    std::array<float, 256> levels{};
    for (std::size_t byte = 0; byte < levels.size(); ++byte) {
        const double level = static_cast<double>(byte) / 255;
        levels[byte] = static_cast<float>(decodesSrgb ? toLinear(level) : level);
    }
    return levels;
}

int wrappedIndex(int index, int size, Sampling::Wrap wrap)
{
    if (index >= 0 && index < size)
        return index;
    const auto repeated = [&](int period) { return (index % period + period) % period; };
    switch (wrap) {
    case Sampling::Wrap::Repeat: return repeated(size);
    case Sampling::Wrap::Mirror: return std::min(repeated(2 * size), 2 * size - 1 - repeated(2 * size));
    case Sampling::Wrap::Edge: return std::clamp(index, 0, size - 1);
    default: return outsideImage;
    }
}

/// Rounds down. What is too large for an int, or not a number, gives 0.
int texelIndexOf(float position)
{
    const int cut = std::abs(position) < 1e9F ? static_cast<int>(position) : 0;
    return position < static_cast<float>(cut) ? cut - 1 : cut;
}

} // namespace

TextureSampler::TextureSampler(const Texture& texture, bool decodesSrgb) : m_sampling(texture.sampling)
{
    static const std::array<std::array<float, 256>, 2> levels{byteLevels(false), byteLevels(true)};
    m_levels = &levels[decodesSrgb ? 1 : 0];
    for (const ImagePtr& image : texture.images) {
        const QImage& pixels = image->pixels();
        m_pictures.push_back({pixels, pixels.constBits(), {pixels.width(), pixels.height()}, pixels.bytesPerLine()});
    }
}

glm::vec4 TextureSampler::at(glm::vec3 coordinates) const
{
    if (m_pictures.size() == 1)
        return filtered(m_pictures.front(), {coordinates.s, 1 - coordinates.t});
    return onCube(coordinates);
}

glm::vec4 TextureSampler::onCube(glm::vec3 direction) const
{
    const FacePoint point = facePointOf(direction);
    if (!std::isfinite(point.at.x + point.at.y))
        return glm::vec4(0, 0, 0, 1);
    const auto nearest = [&](FacePoint place) {
        const Picture& picture = m_pictures[static_cast<std::size_t>(place.face)];
        const glm::ivec2 at =
            glm::clamp(glm::ivec2(place.at * glm::vec2(picture.size)), glm::ivec2(0), picture.size - 1);
        return texel(picture, at.x, at.y);
    };
    if (!m_sampling.smoothWhenEnlarged)
        return nearest(point);
    // A texel just off the face is taken from the neighbouring face.
    glm::ivec2 size(1);
    for (const Picture& picture : m_pictures)
        size = glm::max(size, picture.size);
    return PanoramaPoint{point.at * glm::vec2(size), {-1, -1, size.x + 2, size.y + 2}}.sample([&](int x, int y) {
        return nearest(facePointOf(directionOf({point.face, (glm::vec2(x, y) + 0.5F) / glm::vec2(size)})));
    });
}

glm::vec4 TextureSampler::filtered(const Picture& picture, glm::vec2 at) const
{
    const auto column = [&](int x) { return wrappedIndex(x, picture.size.x, m_sampling.wrap[0]); };
    const auto row = [&](int y) { return wrappedIndex(y, picture.size.y, m_sampling.wrap[1]); };
    at = at * glm::vec2(picture.size) - (m_sampling.smoothWhenEnlarged ? 0.5F : 0.F);
    const glm::ivec2 corner(texelIndexOf(at.x), texelIndexOf(at.y));
    const int left = column(corner.x);
    const int top = row(corner.y);
    if (!m_sampling.smoothWhenEnlarged)
        return texel(picture, left, top);
    const int right = column(corner.x + 1);
    const int bottom = row(corner.y + 1);
    const glm::vec2 share = at - glm::vec2(corner);
    return glm::mix(glm::mix(texel(picture, left, top), texel(picture, right, top), share.x),
                    glm::mix(texel(picture, left, bottom), texel(picture, right, bottom), share.x), share.y);
}

glm::vec4 TextureSampler::texel(const Picture& picture, int x, int y) const
{
    if (x == outsideImage || y == outsideImage)
        return {m_sampling.border[0], m_sampling.border[1], m_sampling.border[2], m_sampling.border[3]};
    const uchar* bytes = picture.bytes + y * picture.stride + 4 * x;
    const std::array<float, 256>& levels = *m_levels;
    return {levels[bytes[0]], levels[bytes[1]], levels[bytes[2]], static_cast<float>(bytes[3]) * (1.F / 255)};
}

} // namespace patina
